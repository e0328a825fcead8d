package gen_test

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/cobolish/internal/gen"
	"github.com/greenbar-sim/greenbar/testdata/need"
)

// TestAgainstGnuCOBOL runs made-up programs under both compilers. The cases keep
// clear of where GnuCOBOL 3.1 departs from the standard; testdata has those.
func TestAgainstGnuCOBOL(t *testing.T) {
	need.Tool(t, "cobc")
	for _, kind := range []struct {
		name  string
		cases []func(*writer) []string
	}{
		{"move", []func(*writer) []string{moveNumber, moveToText, moveText, compareNumbers, compareText}},
		{"edit", []func(*writer) []string{editNumber}},
		{"arithmetic", []func(*writer) []string{compute, compute, verb, divideRemainder}},
		{"strings", []func(*writer) []string{inspect, concatenate, unstring}},
	} {
		for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
			t.Run(fmt.Sprint(kind.name, seed), func(t *testing.T) {
				w := newWriter(seed)
				for i := range 120 {
					w.add(kind.cases[i%len(kind.cases)])
				}
				compareWithPeer(t, w)
			})
		}
	}
}

// TestArgumentsAndChecksChangeNothing runs every kind of case on arguments, whose
// addresses vary and which are never private, and without checks.
func TestArgumentsAndChecksChangeNothing(t *testing.T) {
	kinds := []func(*writer) []string{
		moveNumber, moveToText, moveText, compareNumbers, compareText, editNumber,
		compute, verb, divideRemainder, inspect, concatenate, unstring,
	}
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		w := newWriter(seed)
		for i := range 20 * len(kinds) {
			w.add(kinds[i%len(kinds)])
		}
		for _, code := range codes() {
			lines := func(source string, options gen.Options) []string {
				return strings.Split(run(t, link(t, source, code, options)), "\n")
			}
			want := lines(w.source(), gen.Options{})
			compareCases(t, code, w, lines(w.calledSource(), gen.Options{}), want)
			compareCases(t, code, w, lines(w.calledSource(), gen.Options{NoChecks: true}), want)
			compareCases(t, code, w, lines(w.source(), gen.Options{NoChecks: true}), want)
		}
	}
}

var (
	firstSeed = flag.Uint64("first-seed", 1, "of the made-up programs")
	seeds     = flag.Uint64("seeds", 1, "how many programs of each kind to make up")
)

// runPeer returns what a program displays under GnuCOBOL.
func runPeer(t *testing.T, source string) string {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "p.cbl"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	build := exec.Command("cobc", "-x", "-std=cobol85", "-free", "-O0", "p.cbl")
	build.Dir = dir
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("cobc: %v\n%s", err, out)
	}
	out, err := exec.Command(filepath.Join(dir, "p")).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s\n%s", err, out, source)
	}
	return string(out)
}

func compareWithPeer(t *testing.T, w *writer) {
	want := strings.Split(runPeer(t, w.source()), "\n")
	for _, code := range codes() {
		compareCases(t, code, w, strings.Split(run(t, link(t, w.source(), code, gen.Options{})), "\n"), want)
	}
}

func moveNumber(w *writer) []string {
	from, to := w.operand(), w.number(w.shape())
	if len(from) > 9 && !strings.HasPrefix(from, "I") {
		from = w.number(w.shape()).ref // GnuCOBOL lets a long literal overflow a binary item.
	}
	w.do("MOVE %s TO %s", from, to.ref)
	return []string{w.show(to)}
}

func moveToText(w *writer) []string {
	s := w.shape()
	s.whole, s.places = s.whole+s.places, 0
	from, to, back := w.number(s), w.item(fmt.Sprintf("PIC X(%d)", 1+w.IntN(20))), w.number(w.shape())
	w.do("MOVE %s TO %s", from.ref, to)
	w.do("MOVE %s TO %s", w.letters(1+w.IntN(12), "0123456789"), back.ref)
	return []string{to, w.show(back)}
}

// part returns ref, or some of its n characters.
func (w *writer) part(ref string, n int) string {
	if n < 4 || w.chance(50) {
		return ref
	}
	return ref + w.pick(" (TWO:)", " (3:TWO)", " (TWO:3)", " (TWO + 1:ONE)", " (2:2)", " (TWO:1)")
}

func moveText(w *writer) []string {
	n, m := 1+w.IntN([]int{6, 20, 150}[w.IntN(3)]), 1+w.IntN([]int{6, 20, 300}[w.IntN(3)])
	from := w.part(w.letters(n, "ABCDEFGH 123"), n)
	if w.chance(20) {
		from = w.pick("SPACES", "ZEROS", `ALL "XYZ"`, `ALL "*"`, `"LITERAL"`)
	}
	to := w.item(fmt.Sprintf("PIC X(%d)", m))
	w.do(`MOVE ALL "." TO %s`, to)
	w.do("MOVE %s TO %s", from, w.part(to, m))
	other := w.item(w.pick("PIC X(9) JUSTIFIED", "PIC XXBXX/X0X", "PIC BXXX"))
	w.do("MOVE %s TO %s", w.part(to, m), other)
	return []string{to, other}
}

func (w *writer) compare(left, right string) []string {
	w.do(`MOVE "?" TO FLAG`)
	w.do(`IF %s < %s MOVE "L" TO FLAG`, left, right)
	w.do(`IF %s = %s MOVE "E" TO FLAG`, left, right)
	w.do(`IF %s NOT > %s NEXT SENTENCE ELSE MOVE "G" TO FLAG`, left, right)
	return []string{"FLAG"}
}

func compareNumbers(w *writer) []string {
	left := w.number(w.shape())
	if w.chance(30) {
		right := w.number(left.shape)
		if w.chance(50) {
			w.do("MOVE %s TO %s", left.ref, right.ref)
		}
		return w.compare(left.ref, right.ref)
	}
	// GnuCOBOL misjudges a negative literal that is longer than the item.
	return w.compare(left.ref, w.pick(w.number(w.shape()).ref, w.literal(left.shape)))
}

// compareText uses blanks and letters, which every code set orders alike.
func compareText(w *writer) []string {
	from := w.pick("A ", "AAAAAAAAAAAAAB", "               Z")
	n := 1 + w.IntN([]int{3, 12, 140}[w.IntN(3)])
	left, right := w.part(w.letters(n, from), n), w.someLetters(1+w.IntN(n+2), from)
	if w.chance(20) {
		right = w.pick("SPACES", `ALL "A"`, `ALL "AAB"`)
	}
	return w.compare(left, right)
}

// editedPicture returns a picture for numbers of shape s.
func (w *writer) editedPicture(s shape) string {
	fill := w.pick("9", "Z", "Z", "*", "$", "+", "-")
	nines := w.IntN(s.whole + 1)
	var p string
	for i := s.whole; i > 0; i-- {
		if i <= nines {
			p += "9"
		} else {
			p += fill
		}
		if i%3 == 1 && i > 1 && w.chance(70) {
			p += ","
		}
	}
	floating := strings.Contains("$+-", fill) && nines < s.whole
	if floating {
		p = fill + p
	}
	if s.places > 1 && nines == 0 && s.whole > 0 && w.chance(30) {
		p += "." + strings.Repeat(fill, s.places)
	} else if s.places > 0 {
		p += "." + strings.Repeat("9", s.places)
	}
	currency := !floating && w.chance(25)
	if currency {
		p = "$" + p
	}
	switch {
	case floating && (fill != "$" || strings.HasSuffix(p, "$")) || !s.signed:
	case !floating && !currency && w.chance(40):
		p = w.pick("+", "-") + p
	default:
		p += w.pick("+", "-", "CR", "DB", "BCR")
	}
	if fill != "*" && w.chance(15) {
		p += " BLANK WHEN ZERO"
	}
	return "PIC " + p
}

func editNumber(w *writer) []string {
	s := w.shape()
	for s.whole+s.places > 16 {
		s = w.shape()
	}
	picture := w.editedPicture(s)
	to := w.item(picture)
	// The number may lose places but not its highest digits.
	from := w.number(shape{w.IntN(s.whole + 1), s.places + 1 + w.IntN(2), w.chance(70)})
	back := w.number(shape{s.whole, s.places, true})
	// GnuCOBOL may show a sign on what has been cut down to zero.
	w.do("MOVE %s TO %s IF %[2]s = 0 MOVE 0 TO %[1]s", from.ref, back.ref)
	w.do("MOVE %s TO %s", from.ref, to)
	if strings.Contains(picture, "DB") {
		return []string{to}
	}
	w.do("MOVE %s TO %s", to, back.ref)
	return []string{to, w.show(back)}
}

const sizePhrases = "\n" + `ON SIZE ERROR MOVE "Y" TO FLAG NOT ON SIZE ERROR MOVE "N" TO FLAG`

func (w *writer) result() number { return w.number(w.shape()) }

func (w *writer) rounded() string { return w.pick("", " ROUNDED") }

func compute(w *writer) []string {
	value, a, b := w.expression(1+w.IntN(3)), w.result(), w.result()
	if w.chance(75) {
		w.do("COMPUTE %s%s = %s"+sizePhrases, a.ref, w.rounded(), value)
	} else {
		w.do("COMPUTE %s%s %s%s = %s"+sizePhrases, a.ref, w.rounded(), b.ref, w.rounded(), value)
	}
	return []string{"FLAG", w.show(a), w.show(b)}
}

func verb(w *writer) []string {
	a, b := w.result(), w.result()
	targets := a.ref + w.rounded() + w.pick("", " "+b.ref+w.rounded())
	switch w.IntN(6) {
	case 0:
		w.do("ADD %s TO %s"+sizePhrases, w.operand(), targets)
	case 1:
		w.do("SUBTRACT %s FROM %s"+sizePhrases, w.operand(), targets)
	case 2:
		w.do("MULTIPLY %s BY %s"+sizePhrases, w.operand(), targets)
	case 3:
		w.do("DIVIDE %s INTO %s"+sizePhrases, w.number(w.shape()).ref, targets)
	case 4:
		w.do("MULTIPLY %s BY %s GIVING %s"+sizePhrases, w.operand(), w.operand(), targets)
	default:
		w.do("DIVIDE %s BY %s GIVING %s"+sizePhrases, w.operand(), w.nonzero(), targets)
	}
	return []string{"FLAG", w.show(a), w.show(b)}
}

func divideRemainder(w *writer) []string {
	quotient, remainder := w.result(), w.result()
	w.do(`MOVE "N" TO FLAG`)
	w.do(`DIVIDE %s BY %s GIVING %s%s REMAINDER %s ON SIZE ERROR MOVE "Y" TO FLAG`,
		w.operand(), w.nonzero(), quotient.ref, w.rounded(), remainder.ref)
	// GnuCOBOL goes on to the remainder after a size error in the quotient.
	w.do(`IF FLAG = "Y" MOVE 0 TO %s`, remainder.ref)
	return []string{"FLAG", w.show(quotient), w.show(remainder)}
}

func inspect(w *writer) []string {
	const from = "AAB  C"
	subject, count := w.letters(1+w.IntN(40), from), w.number(shape{whole: 3})
	w.do("MOVE 5 TO %s", count.ref)
	limit := func() string {
		if w.chance(60) {
			return ""
		}
		return w.pick(" BEFORE ", " AFTER ") + w.someLetters(1+w.IntN(2), from)
	}
	n := 1 + w.IntN(2)
	match, by := w.someLetters(n, from), w.someLetters(n, "XYZ")
	switch w.IntN(6) {
	case 0:
		w.do("INSPECT %s TALLYING %s FOR %s %s%s", subject, count.ref, w.pick("ALL", "LEADING"), match, limit())
	case 1:
		w.do("INSPECT %s TALLYING %s FOR CHARACTERS%s", subject, count.ref, limit())
	case 2:
		w.do("INSPECT %s REPLACING %s %s BY %s%s", subject, w.pick("ALL", "LEADING", "FIRST"), match, by, limit())
	case 3:
		w.do(`INSPECT %s REPLACING CHARACTERS BY "*"%s`, subject, limit())
	case 4:
		w.do(`INSPECT %s REPLACING ALL "A" BY %s ALL "B" BY "A"`, subject, w.someLetters(1, "XYZ"))
	default:
		w.do(`INSPECT %s CONVERTING "AB " TO %s%s`, subject, w.someLetters(3, "XYZ"), limit())
	}
	return []string{subject, w.show(count)}
}

const overflowPhrases = "\n" + `ON OVERFLOW MOVE "Y" TO FLAG NOT ON OVERFLOW MOVE "N" TO FLAG`

func concatenate(w *writer) []string {
	const from = "ABCD  "
	into, pointer := w.letters(1+w.IntN(40), "."), w.number(shape{whole: 2})
	w.do("MOVE %d TO %s", w.IntN(9), pointer.ref)
	var sources string
	for range 1 + w.IntN(3) {
		sources += w.someLetters(1+w.IntN(14), from) + " DELIMITED BY " + w.pick("SIZE", w.someLetters(1+w.IntN(2), from)) + " "
	}
	w.do("STRING %s INTO %s%s"+overflowPhrases, sources, into, w.pick("", " POINTER "+pointer.ref))
	return []string{"FLAG", into, w.show(pointer)}
}

func unstring(w *writer) []string {
	const from = "ABCD,,  "
	subject, pointer, count := w.letters(1+w.IntN(30), from), w.number(shape{whole: 2}), w.number(shape{whole: 2})
	a, b, delimiter := w.letters(1+w.IntN(9), "."), w.letters(1+w.IntN(9), "."), w.letters(3, ".")
	w.do("MOVE %d TO %s", w.IntN(5), pointer.ref)
	tail := w.pick("", " POINTER "+pointer.ref) + overflowPhrases
	if w.chance(20) {
		w.do("UNSTRING %s INTO %s %s%s", subject, a, b, tail)
	} else {
		delimiters := w.pick("", "ALL ") + w.someLetters(1+w.IntN(2), ", ") + w.pick("", ` OR "A"`, ` OR ALL "B"`)
		w.do("UNSTRING %s DELIMITED BY %s INTO %s DELIMITER %s %s COUNT %s%s", subject, delimiters, a, delimiter, b, count.ref, tail)
	}
	return []string{"FLAG", a, b, delimiter, w.show(pointer), w.show(count)}
}
