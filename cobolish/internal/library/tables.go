package library

import (
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// tables builds the constants and working words that routines and programs share.
func tables(code charset.Set) (*asm.Module, error) {
	t := tableBuilder{asm.NewBuilder("C.TABLES"), code}
	for _, name := range []string{"SIGN", "FAULT", "INTO", "OVER", "REST", "FIELD", "DELIMITER"} {
		t.Entry("C."+name, t.Reserve(1))
	}
	t.digits()
	t.lanes()
	t.messages()
	t.Entry("C.R.END", t.Data(abi.Request(abi.END, 0, 0)))
	t.Entry("C.R.ABORT", t.Data(abi.Request(abi.ABT, abi.AbortAt, 0)))
	t.Entry("C.R.FILE", t.Data(abi.Request(abi.ABT, abi.AbortFile, 0)))
	t.Entry("C.R.APPEND", t.Data(abi.Request(abi.LIN, abi.LineAppend, 0)))
	t.Entry("C.R.WRITE", t.Data(abi.Request(abi.LIN, abi.LineWrite, 0)))
	t.Entry("C.R.READ", t.Data(abi.Request(abi.LIN, abi.LineRead, 0)))
	return t.Finish()
}

type tableBuilder struct {
	*asm.Builder
	code charset.Set
}

// table adds n words under a name.
func (t tableBuilder) table(name string, n int, entry func(i int) word.Word) asm.Value {
	words := make([]word.Word, n)
	for i := range words {
		words[i] = entry(i)
	}
	at := t.Data(words...)
	t.Entry(name, at)
	return at
}

// digits adds C.DIG, and what serves to read and write numbers there.
func (t tableBuilder) digits() {
	code := t.code
	words := code.Words(Digits)
	dig := t.Reserve(words)
	t.Entry("C.DIG", dig)
	t.Entry("C.DIGSPAN", AddSpan(t.Builder, dig, 0, words*10))

	// By count of digits: the first word that holds any, and their bits in it.
	top := t.table("C.TOP", Digits+1, func(int) word.Word { return 0 })
	for n := 1; n <= Digits; n++ {
		t.Relocate(top.Plus(n), 0, dig.Plus(words-code.Words(n)))
	}
	t.table("C.USED", Digits+1, func(n int) word.Word {
		return 1<<(((n-1)%code.PerWord()+1)*code.Bits()) - 1
	})

	t.table("C.PLUS", 10, func(d int) word.Word { return word.Word(code.Overpunch(d, false)) })
	t.table("C.MINUS", 10, func(d int) word.Word { return word.Word(code.Overpunch(d, true)) })
	t.Entry("C.POWER", t.Data(1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6))
}

// lanes adds what serves to reach the characters within a word.
func (t tableBuilder) lanes() {
	code := t.code
	t.Entry("C.ZEROS", t.Data(code.Repeat(code.Digit(0))))
	t.Entry("C.BLANKS", t.Data(code.Repeat(code.Blank())))
	t.Entry("C.LOWBITS", t.Data(code.Repeat(1<<(code.Bits()-1)-1)))
	t.Entry("C.TENTH", t.Data(1<<26/10+1))
	t.table("C.MASK", 11, func(sixes int) word.Word { return word.Mask &^ (word.Mask >> (6 * sixes)) })

	// By offset in sixes: the bits to the right of that character, and its word.
	t.table("C.PLACE", Places, func(offset int) word.Word {
		return Packed(max(0, word.Bits-offset%10*6-code.Bits()), word.Word(offset/10))
	})
}

func (t tableBuilder) messages() {
	for _, m := range []struct{ name, text string }{
		{"BADDATA", "bad numeric data: "},
		{"HOLDS", ` holds "`},
		{"NONUMBER", `"`},
		{"NOSIGN", " has a sign that is neither + nor -"},
		{"MISFIT", " holds no binary number that fits its picture"},
		{"OF", " of "},
		{"OUTSIDE", " is out of range 1 to "},
		{"MINUS", "-"},
		{"MISSING", "CALL of a program that is not loaded: "},
		{"DEEP", "PERFORM of one range within itself more than 256 deep"},
		{"ZERO", "division by zero"},
		{"HUGE", "an intermediate result has more than 210 digits"},
		{"POWER", "no such power: a base of zero, or a root of a negative number"},
	} {
		at, length := addText(t.Builder, t.code, m.text)
		t.Entry("C.M."+m.name, AddSpan(t.Builder, at, 0, length))
	}
}

// directory lists the entry points of programs, for CALL and CANCEL by
// identifier. It is loaded only if one of them is used.
func directory(code charset.Set, programs []*asm.Module) (*asm.Module, error) {
	t := tableBuilder{asm.NewBuilder("C.DIRECTORY"), code}
	var callable []Callable
	for _, m := range programs {
		entries := m.Entries()
		for _, name := range entries {
			if strings.Contains(name, ".") {
				continue
			}
			c := Callable{Name: name, Call: t.External(name)}
			if slices.Contains(entries, name+CancelSuffix) {
				c.Cancel = t.External(name + CancelSuffix)
			}
			callable = append(callable, c)
		}
	}
	t.Entry("C.DIRECTORY", AddDirectory(t.Builder, code, callable, asm.Value{}))

	// Weights for C.COMPARE under which small letters equal capitals.
	var count word.Word
	if code == charset.ASCII {
		count = 'z' + 1
	}
	t.Entry("C.CAPITALS", t.Data(count))
	for c := range count {
		if c >= 'a' {
			c -= 'a' - 'A'
		}
		t.Data(c)
	}
	return t.Finish()
}
