package diag

import (
	"iter"

	"github.com/greenbar-sim/greenbar/machine/typo"
)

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
		if d := typo.Distance([]byte(word), []byte(c)); d < least || d == least && (best == "" || c < best) {
			best, least = c, d
		}
	}
	return best
}
