package gen

import (
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// A picture is all that decides how a number is edited.
type picture struct {
	symbols                string
	scale                  int
	blankWhenZero          bool
	point, comma, currency rune
}

func pictureOf(item *tree.Item) picture {
	return picture{item.Edit, item.Scale, item.BlankWhenZero, item.Point, item.Comma, item.Currency}
}

// A layout says what each position of a picture is for.
type layout struct {
	symbols  string // without V
	floating byte   // + - or $, or 0
	digits   []int  // their positions
	// Leading zeros are suppressed from position start up to, at most, stop.
	start, stop int
}

func (p picture) layout() layout {
	l := layout{symbols: strings.ReplaceAll(p.symbols, "V", "")}
	for _, c := range []byte("$+-") {
		if strings.Count(l.symbols, string(c)) > 1 {
			l.floating = c
		}
	}
	l.start, l.stop = len(l.symbols), len(l.symbols)
	for i, c := range []byte(l.symbols) {
		suppresses := c == 'Z' || c == '*' || c == l.floating
		if c == '9' || suppresses && (c != l.floating || l.start < i) {
			l.digits = append(l.digits, i)
		}
		if suppresses {
			l.start = min(l.start, i)
		} else if c == '9' || c == '.' {
			l.stop = min(l.stop, i)
		}
	}
	if p.scale > 0 && len(l.digits) > 0 {
		l.stop = min(l.stop, l.digits[max(len(l.digits)-p.scale, 0)])
	}
	return l
}

// shows returns what a symbol that holds no digit prints as.
func (p picture) shows(symbol byte, credit, negative bool) rune {
	switch {
	case credit && negative, symbol == '0', symbol == '/':
		return rune(symbol)
	case symbol == '.':
		return p.point
	case symbol == ',':
		return p.comma
	case symbol == '$':
		return p.currency
	case (symbol == '+' || symbol == '-') && negative:
		return '-'
	case symbol == '+':
		return '+'
	}
	return ' '
}

// template returns the edited form of a number, but for its digits.
func (g *generator) template(p picture, l layout, negative bool) []charset.Char {
	chars := make([]charset.Char, len(l.symbols))
	credit := strings.IndexAny(l.symbols, "CD")
	for i, c := range []byte(l.symbols) {
		chars[i] = g.char(p.shows(c, credit >= 0 && (i == credit || i == credit+1), negative))
	}
	return chars
}

// A run says that n characters go from one offset to another.
type run struct{ from, to, n int }

// runs returns the moves that spread a string over the given positions.
func runs(positions []int) []run {
	var rs []run
	for i, at := range positions {
		if i > 0 && positions[i-1] == at-1 {
			rs[len(rs)-1].n++
		} else {
			rs = append(rs, run{i, at, 1})
		}
	}
	return rs
}

func (g *generator) spread(to, from place, positions []int) {
	for _, r := range runs(positions) {
		g.copy(g.part(to, r.to*g.unit, r.n*g.unit), g.part(from, r.from*g.unit, r.n*g.unit))
	}
}

// editText moves characters to an alphanumeric edited item.
func (g *generator) editText(to, from place, symbols string) {
	var positions []int
	template := make([]charset.Char, len(symbols))
	for i, c := range []byte(symbols) {
		template[i] = g.char(picture{}.shows(c, false, false))
		if c == 'A' || c == 'X' || c == '9' {
			positions = append(positions, i)
		}
	}
	text, result := g.buffer(len(positions)*g.unit), to
	g.moveChars(text, from, false)
	if !to.fixed() {
		result = g.buffer(to.size)
	}
	g.copy(result, g.literal(template))
	if g.spread(result, text, positions); !to.fixed() {
		g.copy(to, result)
	}
}

// An editor is the subroutine that edits the number in C.DIG and C.SIGN by one
// picture, and the place where it leaves the result.
type editor struct {
	picture
	layout layout
	entry  asm.Value
	result place
}

// edit stores in f the number in C.DIG and C.SIGN.
func (g *generator) edit(f field) {
	p := pictureOf(f.item)
	e := g.editors[p]
	if e == nil {
		e = &editor{picture: p, layout: p.layout(), result: place{base: g.Reserve(g.code.Words(f.item.Size)), size: f.size}}
		if len(e.layout.symbols) != f.item.Size || len(e.layout.digits) != f.digits {
			g.failf("picture %s does not agree with the size of %s", p.symbols, nameOf(f.item))
			return
		}
		e.entry = g.subroutine(func() { g.editor(e) })
		g.editors[p] = e
	}
	g.RJ(e.entry)
	g.copy(f.place, e.result)
}

// editor emits an editing subroutine. Comparing the digits with zeros counts the
// significant ones, and that count selects the one move which puts blanks or
// asterisks, and any floating symbol, over what comes before them.
func (g *generator) editor(e *editor) {
	g.PS()
	l := e.layout
	digits := g.workDigits(len(l.digits))
	g.Fields(asm.CU, digits.size, digits.cmu(), g.runOf(g.code.Digit(0), digits.size).cmu())
	g.Copy(asm.X1, asm.X0)
	g.magnitudeTo(asm.X5)
	if g.unit == 2 {
		g.SetSum(asm.X5, asm.X5, asm.B1)
		g.Right(asm.X5, 1)
	}
	g.SetSum(asm.B2, asm.X5, asm.B0)

	var zero, negative exit
	blank := g.zeroForm(e)
	if blank != nil {
		g.JumpX(asm.ZR, asm.X5, g.to(&zero))
	}
	if strings.ContainsAny(l.symbols, "+-CD") {
		positive := g.Label()
		g.JumpX(asm.ZR, asm.X5, positive)
		g.jumpIf(asm.MI, g.shared("C.SIGN"), g.to(&negative))
		g.Bind(positive)
	}
	g.editDigits(e, false)
	if g.land(&negative); negative.used {
		g.editDigits(e, true)
	}
	if g.land(&zero); zero.used {
		g.copy(e.result, g.literal(blank))
		g.Jump(e.entry)
	}
}

// editDigits emits the rest of an editor, for one sign. B2 counts the
// significant digits.
func (g *generator) editDigits(e *editor, negative bool) {
	l := e.layout
	g.copy(e.result, g.literal(g.template(e.picture, l, negative)))
	g.spread(e.result, g.workDigits(len(l.digits)), l.digits)
	if l.start < l.stop {
		cover := repeat(g.code.Blank(), l.stop-l.start)
		if strings.Contains(l.symbols, "*") {
			cover = repeat(g.char('*'), len(cover))
		} else if l.floating != 0 {
			cover[len(cover)-1] = g.char(e.shows(l.floating, false, negative))
		}
		from := g.stored(g.literal(cover))
		moves := g.Data()
		for significant := range len(l.digits) + 1 {
			end := l.stop
			if significant > 0 {
				end = min(end, l.digits[len(l.digits)-significant])
			}
			n := max(end-l.start, 0) * g.unit
			g.Descriptor(n, g.tail(from, n).cmu(), g.part(e.result, l.start*g.unit, n).cmu())
		}
		g.IM(asm.B2, moves)
	}
	g.Jump(e.entry)
}

// zeroForm returns what zero looks like, or nil if it is edited as any number is.
func (g *generator) zeroForm(e *editor) []charset.Char {
	l := e.layout
	stars := strings.Contains(l.symbols, "*")
	switch {
	case strings.Contains(l.symbols, "9") && (stars || !e.blankWhenZero):
		return nil
	case !stars:
		return repeat(g.code.Blank(), len(l.symbols))
	}
	chars := repeat(g.char('*'), len(l.symbols))
	if i := strings.IndexByte(l.symbols, '.'); i >= 0 {
		chars[i] = g.char(e.point)
	}
	return chars
}
