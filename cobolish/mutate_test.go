package cobolish_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/cobolish"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// mutate changes a few words of a working program, which gets much further into
// the checker and the generator than changing bytes does.
func mutate(text string, r *rand.Rand) string {
	lines := strings.Split(text, "\n")
	words := strings.Fields(strings.NewReplacer(". ", " . ", ".\n", " . ").Replace(text))
	for range 1 + r.IntN(3) {
		i := r.IntN(len(lines))
		line := strings.Fields(lines[i])
		if len(line) == 0 || line[0] == "*" {
			continue
		}
		at, word := r.IntN(len(line)), words[r.IntN(len(words))]
		switch r.IntN(6) {
		case 0:
			line = nil
		case 1:
			line = strings.Fields(lines[r.IntN(len(lines))])
		case 2:
			line = slices.Delete(line, at, at+1)
		case 3:
			line = slices.Insert(line, at, word)
		default:
			line[at] = word
		}
		lines[i] = strings.Join(line, " ")
	}
	for i := range lines {
		lines[i] = strings.TrimSpace(lines[i])
	}
	return strings.Join(lines, "\n")
}

func FuzzMutatedPrograms(f *testing.F) {
	programs := scriptPrograms(f)
	for seed := range uint64(100) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		r := rand.New(rand.NewPCG(seed, 0))
		for range 5 {
			text := mutate(programs[r.IntN(len(programs))], r)
			compilesOrExplains(t, source("mutant.cbl", text), cobolish.Options{Code: charset.Set(r.IntN(3)), Free: true, List: true})
		}
	})
}
