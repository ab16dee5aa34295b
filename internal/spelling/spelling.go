// Package spelling finds the word that a mistyped one was meant to be.
package spelling

import "strings"

// longest bounds the words worth comparing.
const longest = 64

// Slips returns how many letters must be added, dropped, changed or swapped with
// their neighbour to turn one word into the other, in any case (the optimal string
// alignment distance).
func Slips(typed, meant string) int {
	a, b := strings.ToLower(typed[:min(len(typed), longest)]), strings.ToLower(meant)
	width := len(b) + 1
	cells := make([]int, 3*width)
	rows := [...][]int{cells[:width], cells[width : 2*width], cells[2*width:]} // for the last three lengths of a
	for i := range len(a) + 1 {
		row, above, twoAbove := rows[i%3], rows[(i+2)%3], rows[(i+1)%3]
		for j := range row {
			if row[j] = i + j; i == 0 || j == 0 {
				continue
			}
			row[j] = min(row[j-1], above[j], above[j-1]) + 1
			if a[i-1] == b[j-1] {
				row[j] = above[j-1]
			} else if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], twoAbove[j-2]+1)
			}
		}
	}
	return rows[len(a)%3][len(b)]
}

// IsOneSlip reports whether at most one slip turns one word into the other.
func IsOneSlip(typed, meant string) bool {
	return max(len(typed)-len(meant), len(meant)-len(typed)) <= 1 && Slips(typed, meant) <= 1
}

// Nearest returns the first of the words that takes the fewest slips, if that is
// at most one in three letters; else nothing.
func Nearest(typed string, words []string) (nearest string) {
	fewest := longest
	for _, word := range words {
		if slips := Slips(typed, word); slips < fewest && 3*slips <= len(word) {
			nearest, fewest = word, slips
		}
	}
	return nearest
}
