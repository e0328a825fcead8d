// Package typo measures how far apart two words are, so that a message can
// name the one that was probably meant.
//
// Programs that embed Greenbar use package site; this is one of its parts.
package typo

// Distance counts the insertions, deletions, changes and swaps of neighbours
// that turn a into b.
func Distance[Letter byte | rune](a, b []Letter) int {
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
