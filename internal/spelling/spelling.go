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
	var rows [3][]int // for the last three lengths of a
	for i := range len(a) + 1 {
		row, above, twoAbove := make([]int, len(b)+1), rows[(i+2)%3], rows[(i+1)%3]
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
		rows[i%3] = row
	}
	return rows[len(a)%3][len(b)]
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
