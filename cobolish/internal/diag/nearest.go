package diag

import "iter"

// Nearest returns the candidate that word is most likely a slip for, or "".
// The result does not depend on the order of the candidates.
func Nearest(word string, candidates iter.Seq[string]) string {
	best, least := "", min(len(word)/3, 3)
	if len(word) == 2 {
		least = 1
	}
	for c := range candidates {
		if c == word || max(len(c)-len(word), len(word)-len(c)) > least {
			continue
		}
		if d := distance(word, c); d < least || d == least && (best == "" || c < best) {
			best, least = c, d
		}
	}
	return best
}

// distance counts the insertions, deletions, changes and swaps of neighbours
// that turn a into b.
func distance(a, b string) int {
	n := len(b) + 1
	rows := make([]int, 3*n)
	older, old, row := rows[:n], rows[n:2*n], rows[2*n:]
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j < n; j++ {
			change := old[j-1]
			if a[i-1] != b[j-1] {
				change++
			}
			row[j] = min(change, old[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[n-1]
}
