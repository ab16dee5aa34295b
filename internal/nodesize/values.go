package nodesize

import (
	"math"
	"strconv"
	"strings"
)

// number reads the number that a value starts with, as Graphviz does, and brings it into a range.
func number(value string, fallback, low, high float64) float64 {
	if value == "" {
		return fallback
	}
	if parsed, _, ok := leadingNumber(value); ok {
		return min(max(parsed, low), high)
	}
	return fallback
}

// whole is number for attributes that Graphviz reads as integers.
func whole(value string, fallback, low, high int) int {
	return int(number(value, float64(fallback), float64(low), float64(high)))
}

// leadingNumber splits a decimal number off the front of a text. It may be infinite, but is never NaN.
func leadingNumber(text string) (parsed float64, rest string, ok bool) {
	const longest = 64
	text = strings.TrimSpace(text)
	end := 0
	for end < min(len(text), longest) && strings.IndexByte("0123456789.+-eE", text[end]) >= 0 {
		end++
	}
	for ; end > 0; end-- {
		if parsed, err := strconv.ParseFloat(text[:end], 64); err == nil || math.IsInf(parsed, 0) {
			return parsed, text[end:], true
		}
	}
	return 0, text, false
}

func isTrue(value string) bool {
	if value == "" {
		return false
	}
	return strings.EqualFold(value, "true") || strings.EqualFold(value, "yes") || whole(value, 0, 0, 1) == 1
}
