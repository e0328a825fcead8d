package program

import (
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	nearP        = 4 // words shown on each side of P
	wordsPerLine = 4
)

// DumpRegisters returns the exchange package, and the code around P, as lines.
func DumpRegisters(r *cpu.Registers, field []word.Word) []string {
	lines := []string{
		"EXCHANGE PACKAGE", "",
		fmt.Sprintf("P %06o   RA %06o   FL %06o   EM %o", r.P, r.RA, r.FL, r.Mode), "",
	}
	for i := range r.X {
		line := fmt.Sprintf("A%d %06o   B%d %06o   X%d %s  %s", i, r.A[i], i, r.B[i], i, r.X[i].Octal(), characters(r.X[i]))
		if int(r.A[i]) < len(field) {
			line += fmt.Sprintf("   (A%d) %s", i, field[r.A[i]].Octal())
		}
		lines = append(lines, line)
	}
	lines = append(lines, "")
	for at := max(int(r.P)-nearP, 0); at <= int(r.P)+nearP && at < len(field); at++ {
		var texts []string
		for _, in := range asm.Disassemble(field[at]) {
			texts = append(texts, fmt.Sprintf("%-20s", in.Text))
		}
		mark := "  "
		if at == int(r.P) {
			mark = "P>"
		}
		lines = append(lines, fmt.Sprintf("%s %06o  %s  %s", mark, at, field[at].Octal(), strings.Join(texts, " ")))
	}
	return lines
}

// DumpWords returns words, which begin at address first, in octal and display
// code. A run of equal lines is shown once.
func DumpWords(first word.Addr, words []word.Word) []string {
	var lines []string
	var last []word.Word
	at, skipping := first, false
	for row := range slices.Chunk(words, wordsPerLine) {
		if same := slices.Equal(row, last); !same {
			var octal, text string
			for _, w := range row {
				octal, text = octal+"  "+w.Octal(), text+characters(w)
			}
			lines, skipping = append(lines, fmt.Sprintf("%06o%-88s  %s", at, octal, text)), false
		} else if !skipping {
			lines, skipping = append(lines, "        THE SAME"), true
		}
		at, last = at+wordsPerLine, row
	}
	return lines
}

func characters(w word.Word) string {
	set := charset.Display
	return set.Decode(set.Unpack(nil, []word.Word{w}, 0, set.PerWord()))
}
