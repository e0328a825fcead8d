package gen_test

import (
	"fmt"
	"sort"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/cobolish/internal/gen"
	"github.com/greenbar-sim/greenbar/testdata/need"
)

// TestWholePrograms runs made-up programs whose statements share their data, so
// that a value kept in the wrong place, or for too long, changes what follows.
func TestWholePrograms(t *testing.T) {
	need.Tool(t, "cobc")
	for seed := *firstSeed; seed < *firstSeed+2**seeds; seed++ {
		source := wholeProgram(seed)
		want := runPeer(t, source)
		for _, code := range codes() {
			for _, options := range []gen.Options{{}, {NoChecks: true}} {
				if !sameLines(t, run(t, link(t, source, code, options)), want) {
					t.Fatalf("seed %d in %s with %+v:\n%s", seed, code, options, source)
				}
			}
		}
	}
}

// An author writes a whole program. Its plain records hold only unsigned digits,
// so any view of them is valid. The other records come in pairs of one layout.
type author struct {
	*writer
	numbers []number // with ? for each subscript
	ends    []int    // in numbers, of each record with its redefinitions
	views   []view   // of the plain records
	pairs   [][2]string
	loops   int
}

// A view is some characters of a plain record.
type view struct {
	ref  string
	size int
}

const paragraphs = 8

func wholeProgram(seed uint64) string {
	a := &author{writer: newWriter(seed)}
	for range 6 {
		a.group(1, nil, 0)
		a.ends = append(a.ends, len(a.numbers))
		a.pair()
		a.ends = append(a.ends, len(a.numbers))
	}
	for p := range paragraphs {
		a.do("P%d", p)
		for range 6 {
			a.do("%s", a.statement(p, 2))
		}
		a.do("%s", a.report(a.numbers[a.IntN(len(a.numbers))]))
		if p+3 < paragraphs && a.chance(25) {
			a.do("GO TO P%d P%d DEPENDING ON %s", p+2, p+3, a.subscript())
		}
	}
	a.do("FINISH")
	for _, n := range a.numbers {
		a.do("%s", a.report(n))
	}
	return fmt.Sprintf(wholeFrame, &a.data, &a.code)
}

const wholeFrame = `IDENTIFICATION DIVISION. PROGRAM-ID. WHOLE.
DATA DIVISION. WORKING-STORAGE SECTION.
77 I PIC 9 VALUE 1. 77 J PIC S9(4) COMP VALUE 2. 77 SHOWN PIC -(12)9.9(6).
01 KS. 02 K PIC 99 VALUE 3. 01 KT VALUE "231". 02 NEXT-OF PIC 9 OCCURS 3.
%sPROCEDURE DIVISION.
%sSTOP RUN.
END PROGRAM WHOLE.
IDENTIFICATION DIVISION. PROGRAM-ID. BUMP.
DATA DIVISION. WORKING-STORAGE SECTION. 77 CALLS PIC 9 VALUE 4.
LINKAGE SECTION. 77 A PIC 9. 77 B PIC 9.
PROCEDURE DIVISION USING A B.
ONLY-ONE. COMPUTE CALLS = CALLS + B + 1 ON SIZE ERROR MOVE 0 TO CALLS.
MOVE CALLS TO A. EXIT PROGRAM.
END PROGRAM BUMP.
`

func (a *author) name() string {
	a.items++
	return fmt.Sprint("N", a.items)
}

func subscripted(name string, tables int) string {
	if tables == 0 {
		return name
	}
	return name + " (" + strings.Repeat("? ", tables) + ")"
}

// group declares a plain group, or a redefinition of another, and returns its size.
func (a *author) group(level int, over *view, tables int) int {
	name, clause, times, size := a.name(), "", 1, 0
	if over != nil {
		clause = " REDEFINES " + over.ref
	} else if level == 1 {
		clause = fmt.Sprintf(` VALUE ALL "%d"`, 100+a.IntN(900))
	} else if a.chance(40) {
		clause, times, tables = " OCCURS 3", 3, tables+1
	}
	fmt.Fprintf(&a.data, "%02d %s%s.\n", level, name, clause)
	for n := 1 + a.IntN(4); over == nil && n > 0 || over != nil && size < over.size; n-- {
		if over == nil && level < 3 && a.chance(30) {
			size += a.group(level+1, nil, tables)
			continue
		}
		digits := 1 + a.IntN(9)
		if over != nil {
			digits = min(digits, over.size-size)
		}
		places := a.IntN(min(digits, 3)) * a.IntN(2)
		item, s := a.name(), shape{whole: digits - places, places: places}
		fmt.Fprintf(&a.data, "%02d %s %s.\n", level+1, item, s.picture("", "V"))
		a.numbers = append(a.numbers, number{s, subscripted(item, tables)})
		if size += digits; a.chance(15) {
			a.views = append(a.views, view{subscripted(item, tables) + " (1:)", digits})
		}
	}
	if a.views == nil || a.chance(40) {
		a.views = append(a.views, view{subscripted(name, tables), size})
	}
	if over == nil && times == 1 && a.chance(25) {
		a.group(level, &view{name, size}, tables)
	}
	return size * times
}

// pair declares two records of one layout, with items of any usage.
func (a *author) pair() {
	pair, items := [2]string{a.name(), a.name()}, ""
	for range 1 + a.IntN(3) {
		item, s := a.name(), shape{1 + a.IntN(10), a.IntN(2) * a.IntN(5), a.chance(70)}
		items += fmt.Sprintf("02 %s %s%s VALUE %s.\n", item, s.picture("S", "V"), a.pick("", " COMP", " PACKED-DECIMAL"), a.literal(s))
		a.numbers = append(a.numbers, number{s, item + " OF " + pair[0]}, number{s, item + " OF " + pair[1]})
	}
	fmt.Fprintf(&a.data, "01 %s.\n%s01 %s.\n%[2]s", pair[0], items, pair[1])
	a.pairs = append(a.pairs, pair)
}

func (a *author) subscript() string { return a.pick("I", "J", "K") }

func (a *author) filled(ref string) string {
	for strings.Contains(ref, "?") {
		ref = strings.Replace(ref, "?", a.pick("I", "J", "K", "2"), 1)
	}
	return ref
}

func (a *author) variable() string { return a.filled(a.numbers[a.IntN(len(a.numbers))].ref) }

func (a *author) value() string {
	if a.chance(25) {
		return a.pick("1", "2", "17", "0.25", "I", "J")
	}
	return a.variable()
}

// report shows a number with no sign on a zero, where GnuCOBOL may keep one.
func (a *author) report(n number) string {
	return fmt.Sprintf("COMPUTE SHOWN = %s + 0 DISPLAY \"%s\" SHOWN", a.filled(n.ref), n.ref)
}

func (a *author) condition() string {
	c := a.variable() + a.pick(" < ", " > ", " = ", " NOT < ") + a.value() + a.pick("", " + "+a.value())
	if a.chance(30) {
		return c + a.pick("\nAND (", "\nOR (", "\nAND NOT (") + a.condition() + ")"
	}
	return c
}

// statement may perform only the paragraphs near the end, which perform none.
func (a *author) statement(paragraph, depth int) string {
	if depth == 0 || a.chance(60) {
		return a.simple()
	}
	inner := func() string { return "\n" + a.statement(paragraph, depth-1) + "\n" + a.simple() + "\n" }
	switch kind := a.IntN(5); {
	case kind == 0:
		a.loops++
		fmt.Fprintf(&a.data, "77 L%d PIC S99%s.\n", a.loops, a.pick("", " COMP"))
		return fmt.Sprintf("PERFORM %sVARYING L%d FROM %s BY -1 UNTIL L%[2]d < 1", a.pick("", "TEST AFTER "), a.loops, a.subscript()) +
			inner() + "END-PERFORM"
	case kind == 1:
		return "EVALUATE " + a.subscript() + " ALSO TRUE WHEN 1 THRU 2 ALSO I > J" + inner() +
			"WHEN 3 ALSO ANY" + inner() + "WHEN OTHER" + inner() + "END-EVALUATE"
	case kind == 2 && paragraph < paragraphs-2:
		return fmt.Sprintf("PERFORM P%d THRU P%d %s", paragraphs-1-a.IntN(2), paragraphs-1, a.pick("", a.subscript()+" TIMES"))
	}
	return "IF " + a.condition() + inner() + "ELSE" + inner() + "END-IF"
}

func (a *author) simple() string {
	x, y := a.views[a.IntN(len(a.views))], a.views[a.IntN(len(a.views))]
	pair, side := a.pairs[a.IntN(len(a.pairs))], a.IntN(2)
	onError := "\nON SIZE ERROR MOVE NEXT-OF (K) TO K\nEND-"
	switch a.IntN(16) {
	case 0:
		return "MOVE NEXT-OF (" + a.subscript() + ") TO " + a.subscript() + " " + a.variable()
	case 1:
		n := 1 + a.IntN(min(x.size, y.size, 12))
		return fmt.Sprintf("MOVE %s TO SHOWN (1:%d) MOVE SHOWN (1:%[2]d) TO %s", a.filled(x.ref), n, a.filled(y.first(n)))
	case 2:
		return fmt.Sprintf(`INSPECT %s CONVERTING "0379" TO "5120"`, a.filled(x.ref))
	case 3:
		return a.pick("MOVE ", "MOVE CORRESPONDING ") + pair[side] + " TO " + pair[1-side]
	case 4:
		return "ADD CORRESPONDING " + pair[side] + " TO " + pair[1-side] + onError + "ADD"
	case 5:
		return fmt.Sprintf(`CALL "BUMP" USING %s %s%s`, a.filled(x.first(1)), a.pick("", "CONTENT "), a.filled(y.first(1)))
	case 6:
		return a.pick("INITIALIZE "+pair[side], "DISPLAY "+a.filled(x.ref), "MOVE ALL \"82\" TO "+a.filled(x.ref))
	case 7, 8:
		return "ADD " + a.value() + " " + a.value() + " TO " + a.variable() + onError + "ADD"
	case 9:
		return "SUBTRACT " + a.value() + " FROM " + a.variable() + a.rounded() + onError + "SUBTRACT"
	case 10, 11:
		return "COMPUTE " + a.variable() + a.rounded() + " = " + a.value() + a.pick(" + ", " - ", " * ") + a.value() +
			a.pick("", " / 7", " * "+a.value()) + onError + "COMPUTE"
	}
	return a.move()
}

// move keeps clear of overlap, which is undefined, and of GnuCOBOL's minus zero.
func (a *author) move() string {
	i, j := a.IntN(len(a.numbers)), a.IntN(len(a.numbers))
	from := a.filled(a.numbers[i].ref)
	if sort.SearchInts(a.ends, i+1) == sort.SearchInts(a.ends, j+1) {
		from = a.subscript()
	}
	return fmt.Sprintf("MOVE %s TO %s IF %[2]s + 0 = 0 MOVE 0 TO %[2]s END-IF", from, a.filled(a.numbers[j].ref))
}

func (v view) first(n int) string {
	return fmt.Sprintf("%s (1:%d)", strings.TrimSuffix(v.ref, " (1:)"), n)
}
