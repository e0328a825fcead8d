package gen_test

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/cobolish/internal/gen"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// TestExactArithmetic holds sums, products, quotients and remainders of every size
// to rational arithmetic. It needs no other compiler.
func TestExactArithmetic(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*seeds+1; seed++ {
		w := newWriter(seed)
		var want []string
		for range 300 {
			w.add(func(w *writer) []string {
				shown, expected := w.exactCase()
				want = append(want, fmt.Sprintf("%d:%s:", len(want)+1, expected))
				return shown
			})
		}
		for _, code := range codes() {
			compareCases(t, code, w, strings.Split(run(t, link(t, w.source(), code, gen.Options{})), "\n"), want)
		}
	}
}

// known returns an operand and its value.
func (w *writer) known() (string, *big.Rat) {
	s := w.shape()
	text := w.literal(s)
	value, _ := new(big.Rat).SetString(text)
	if w.chance(30) {
		return text, value
	}
	n := w.number(s)
	w.do("MOVE %s TO %s", text, n.ref)
	return n.ref, value
}

// knownExpression returns sums and products, and their value.
func (w *writer) knownExpression(depth int) (string, *big.Rat) {
	if depth == 0 {
		return w.known()
	}
	left, l := w.knownExpression(w.IntN(depth))
	right, r := w.knownExpression(w.IntN(depth))
	switch w.IntN(3) {
	case 0:
		return "(" + left + " + " + right + ")", l.Add(l, r)
	case 1:
		return "(" + left + " - " + right + ")", l.Sub(l, r)
	}
	return "(" + left + " * " + right + ")", l.Mul(l, r)
}

func (w *writer) exactCase() (shown []string, expected string) {
	to, rounded := w.number(w.shape()), w.rounded()
	left, l := w.knownExpression(w.IntN(4))
	right, r := w.knownExpression(w.IntN(3))
	switch {
	case r.Sign() == 0 || w.chance(30):
		w.do("COMPUTE %s%s = %s", to.ref, rounded, left)
	case w.chance(40):
		// A quotient within an expression is cut off after 38 places, or a few more.
		factor, f := w.known()
		term, t := w.known()
		w.do("COMPUTE %s%s = %s - %s / %s * %s", to.ref, rounded, term, left, right, factor)
		l.Quo(l, r)
		l.SetFrac(shape{places: 38}.units(l, false), tenTo(38))
		l.Sub(t, l.Mul(l, f))
	case strings.HasPrefix(left, "(") || strings.HasPrefix(right, "("):
		w.do("COMPUTE %s%s = %s / %s", to.ref, rounded, left, right)
		l.Quo(l, r)
	default:
		rest, quotient := w.number(w.shape()), new(big.Rat).Quo(l, r)
		w.do("DIVIDE %s BY %s GIVING %s%s REMAINDER %s", left, right, to.ref, rounded, rest.ref)
		taken := new(big.Rat).SetFrac(to.units(quotient, false), tenTo(to.places))
		l.Sub(l, taken.Mul(taken, r))
		return []string{w.show(to), w.show(rest)}, to.shows(quotient, rounded != "") + ":" + rest.shows(l, false)
	}
	return []string{w.show(to)}, to.shows(l, rounded != "")
}

func tenTo(n int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil) }

// units returns v in units of the last place of s.
func (s shape) units(v *big.Rat, rounded bool) *big.Int {
	scaled := new(big.Rat).Mul(v, new(big.Rat).SetInt(tenTo(s.places)))
	if rounded {
		scaled.Add(scaled, big.NewRat(int64(v.Sign()), 2))
	}
	return new(big.Int).Quo(scaled.Num(), scaled.Denom())
}

// shows returns what writer.show displays once v has been stored in an item of shape s.
func (s shape) shows(v *big.Rat, rounded bool) string {
	n := s.units(v, rounded)
	n.Rem(n, tenTo(s.whole+s.places))
	text := fmt.Sprintf("%0*d", s.whole+s.places, new(big.Int).Abs(n))
	if s.places > 0 {
		text = text[:s.whole] + "." + text[s.whole:]
	}
	switch {
	case !s.signed:
		return text
	case n.Sign() < 0:
		return "-" + text
	}
	return " " + text
}

// TestFractionalPowers holds X ** (P / Q) to 18 digits: the Qth powers of the
// result and of the next number up must lie on either side of X ** P.
func TestFractionalPowers(t *testing.T) {
	raise := func(x *big.Rat, n int) *big.Rat {
		e := big.NewInt(int64(max(n, -n)))
		r := new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), e, nil), new(big.Int).Exp(x.Denom(), e, nil))
		if n < 0 {
			r.Inv(r)
		}
		return r
	}
	w := newWriter(*firstSeed)
	var holds []func(shown string) bool
	for len(holds) < 300 {
		text := w.literal(shape{whole: w.IntN(10), places: w.IntN(10)})
		x, _ := new(big.Rat).SetString(text)
		p, q := w.IntN(40)-15, 2+w.IntN(15)
		base, _ := x.Float64()
		whole := max(int(math.Log10(base)*float64(p)/float64(q))+1, 1)
		if x.Sign() == 0 || whole > 17 || p%q == 0 {
			continue
		}
		result := w.item("PIC " + strings.Repeat("9", whole) + "." + strings.Repeat("9", 18-whole))
		w.do("COMPUTE %s = %s ** (%d / %d) DISPLAY %[1]s", result, text, p, q)
		holds = append(holds, func(shown string) bool {
			r, _ := new(big.Rat).SetString(shown)
			next := new(big.Rat).Add(r, new(big.Rat).SetFrac(big.NewInt(1), tenTo(18-whole)))
			return raise(r, q).Cmp(raise(x, p)) <= 0 && raise(next, q).Cmp(raise(x, p)) > 0
		})
		w.cases = append(w.cases, fmt.Sprintf("%s ** (%d / %d)", text, p, q))
	}
	lines := strings.Split(run(t, link(t, w.source(), charset.Display, gen.Options{})), "\n")
	for i, ok := range holds {
		if !ok(lines[i]) {
			t.Errorf("%s is not %s", w.cases[i], lines[i])
		}
	}
}
