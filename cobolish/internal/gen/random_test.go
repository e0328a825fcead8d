package gen_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

// A writer makes up a program, one case at a time. Each case has items of its
// own and displays one line, which starts with its number.
type writer struct {
	*rand.Rand
	data, code strings.Builder
	items      int
	cases      []string // the text of each
}

func newWriter(seed uint64) *writer { return &writer{Rand: rand.New(rand.NewPCG(seed, 73))} }

const commonData = "DATA DIVISION.\nWORKING-STORAGE SECTION.\n" +
	"77 ONE PIC 9 VALUE 1.\n77 TWO PIC 99 COMP VALUE 2.\n77 FLAG PIC X.\n77 SINK PIC X.\n"

func (w *writer) source() string {
	return "IDENTIFICATION DIVISION.\nPROGRAM-ID. MADE-UP.\n" + commonData + w.data.String() +
		"PROCEDURE DIVISION.\nCASES.\n" + w.code.String() + "STOP RUN.\n"
}

// calledSource returns the cases as a subprogram, to which their items are arguments.
func (w *writer) calledSource() string {
	var using strings.Builder
	for line := range strings.Lines(w.data.String()) {
		if words := strings.Fields(line); words[0] == "01" {
			using.WriteString(strings.TrimSuffix(words[1], ".") + "\n")
		}
	}
	return "IDENTIFICATION DIVISION.\nPROGRAM-ID. CALLER.\n" + commonData + w.data.String() +
		"PROCEDURE DIVISION.\nCALLING.\nCALL \"MADE-UP\" USING " + using.String() + ".\nEND PROGRAM CALLER.\n" +
		"IDENTIFICATION DIVISION.\nPROGRAM-ID. MADE-UP.\n" + commonData + "LINKAGE SECTION.\n" + w.data.String() +
		"PROCEDURE DIVISION USING " + using.String() + ".\nCASES.\n" + w.code.String() + "STOP RUN.\nEND PROGRAM MADE-UP.\n"
}

// add writes a case, whose statements return what to display.
func (w *writer) add(statements func(*writer) []string) {
	data, code := w.data.Len(), w.code.Len()
	shown := statements(w)
	w.do(`DISPLAY "%d:" %s ":"`, len(w.cases)+1, strings.Join(shown, ` ":" `))
	w.cases = append(w.cases, w.data.String()[data:]+w.code.String()[code:])
}

// compareCases shows each case whose line is not the one wanted.
func compareCases(t *testing.T, code charset.Set, w *writer, got, want []string) {
	t.Helper()
	for i, text := range w.cases[:min(len(w.cases), len(got))] {
		if got[i] != want[i] {
			t.Errorf("%s:\n%s got %s\nwant %s", code, text, got[i], want[i])
		}
	}
	if t.Failed() || len(got) < len(w.cases) {
		t.Fatalf("%d lines from %d cases", len(got), len(w.cases))
	}
}

func (w *writer) do(format string, args ...any) { fmt.Fprintf(&w.code, format+".\n", args...) }

func (w *writer) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *writer) chance(percent int) bool { return w.IntN(100) < percent }

// item declares an item, alone or at any position of a record or a table, and
// returns a reference to it.
func (w *writer) item(clauses string) string {
	w.items++
	n := w.items
	switch w.IntN(4) {
	case 0:
		fmt.Fprintf(&w.data, "01 I%d %s.\n", n, clauses)
	case 1:
		fmt.Fprintf(&w.data, "01 G%d.\n 02 FILLER PIC X(%d).\n 02 I%d %s.\n", n, 1+w.IntN(10), n, clauses)
		w.do("MOVE G%d TO SINK", n) // keeps the item in characters
	default:
		gap := 1 + w.IntN(10)
		if w.chance(10) {
			gap += 300 // beyond the library's table of positions
		}
		fmt.Fprintf(&w.data, "01 G%d.\n 02 FILLER OCCURS 3.\n  03 FILLER PIC X(%d).\n  03 I%d %s.\n", n, gap, n, clauses)
		return fmt.Sprintf("I%d (%s)", n, w.pick("TWO", "TWO", "ONE", "3"))
	}
	return fmt.Sprintf("I%d", n)
}

// A shape is the digits of a number on each side of its point.
type shape struct {
	whole, places int
	signed        bool
}

func (w *writer) shape() shape {
	digits := 1 + w.IntN([]int{4, 9, 18}[w.IntN(3)])
	if w.chance(8) {
		digits = 18
	}
	s := shape{whole: digits, signed: w.chance(65)}
	if w.chance(55) {
		s.places = w.IntN(min(digits, 6) + 1)
		s.whole -= s.places
	}
	return s
}

func (s shape) picture(sign, point string) string {
	if !s.signed {
		sign = ""
	}
	if s.places == 0 {
		point = ""
	}
	return "PIC " + sign + strings.Repeat("9", s.whole) + point + strings.Repeat("9", s.places)
}

// digits returns up to n digits, often zeros or nines.
func (w *writer) digits(n int) string {
	from := w.pick("0123456789", "0123456789", "0123456789", "9", "09", "05", "0001")
	if w.chance(40) {
		n = w.IntN(n + 1)
	}
	var b strings.Builder
	for range n {
		b.WriteByte(from[w.IntN(len(from))])
	}
	return b.String()
}

// literal returns a number that fits s.
func (w *writer) literal(s shape) string {
	text := strings.TrimLeft(w.digits(s.whole), "0")
	if fraction := w.digits(s.places); fraction != "" {
		text += "." + fraction
	}
	if strings.Trim(text, "0.") == "" {
		return "0"
	}
	if s.signed && w.chance(45) {
		return "-" + text
	}
	return text
}

// A number is a numeric item.
type number struct {
	shape
	ref string
}

// number declares an item of any usage, and gives it a value.
func (w *writer) number(s shape) number {
	usage := w.pick("", "", "", " COMP", " PACKED-DECIMAL")
	if usage == "" && s.signed {
		usage = w.pick("", "", "", " SIGN LEADING", " SIGN LEADING SEPARATE", " SIGN TRAILING SEPARATE")
	}
	n := number{s, w.item(s.picture("S", "V") + usage)}
	w.do("MOVE %s TO %s", w.literal(s), n.ref)
	return n
}

// show returns an item that shows n in the same way under any compiler.
func (w *writer) show(n number) string {
	w.items++
	fmt.Fprintf(&w.data, "01 I%d %s.\n", w.items, n.picture("-", "."))
	w.do("MOVE %s TO I%d", n.ref, w.items)
	return fmt.Sprintf("I%d", w.items)
}

func (w *writer) operand() string {
	if w.chance(25) {
		return w.literal(w.shape())
	}
	return w.number(w.shape()).ref
}

// nonzero returns an operand that can divide.
func (w *writer) nonzero() string {
	for w.chance(25) {
		if text := w.literal(w.shape()); text != "0" {
			return text
		}
	}
	s := w.shape()
	n := w.number(s)
	w.do("IF %s = 0 MOVE %s TO %s", n.ref, map[bool]string{true: "7", false: ".7"}[s.whole > 0], n.ref)
	return n.ref
}

func (w *writer) expression(depth int) string {
	switch {
	case depth == 0:
		return w.operand()
	case w.chance(25):
		return "(" + w.expression(depth-1) + " / " + w.nonzero() + ")"
	case w.chance(6):
		return "(" + w.nonzero() + " ** " + w.pick("2", "3", "TWO") + ")"
	}
	return "(" + w.expression(w.IntN(depth)) + w.pick(" + ", " - ", " * ") + w.expression(depth-1) + ")"
}

func (w *writer) text(n int, from string) string {
	b := make([]byte, n)
	for i := range b {
		b[i] = from[w.IntN(len(from))]
	}
	return `"` + string(b) + `"`
}

// letters declares an item of n characters, and fills it.
func (w *writer) letters(n int, from string) string {
	ref := w.item(fmt.Sprintf("PIC X(%d)", n))
	w.do("MOVE %s TO %s", w.text(n, from), ref)
	return ref
}

// someLetters returns a literal or an item.
func (w *writer) someLetters(n int, from string) string {
	if w.chance(60) {
		return w.text(n, from)
	}
	return w.letters(n, from)
}
