package asm

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// pseudo carries out s if it is a pseudo-instruction, and reports whether it was.
func (a *assembler) pseudo(s statement) bool {
	return a.dataPseudo(s) || a.symbolPseudo(s) || a.programPseudo(s) || a.textPseudo(s)
}

func (a *assembler) programPseudo(s statement) bool {
	switch s.op {
	case "IDENT":
		a.ident(s)
	case "END":
		a.end(s)
	case "ABS", "PERIPH", "PPU":
		a.makeAbsolute(s.op)
	case "USE":
		a.use(firstName(s.rest))
	case "ORG":
		a.org(s)
	case "BASE":
		a.setBase(firstName(s.rest))
	case "QUAL":
		a.qualifier = strings.TrimPrefix(firstName(s.rest), "*")
	case "TITLE", "TTL", "EJECT", "SPACE", "LIST":
		a.listControl(s)
	case "COMMENT", "SST", "SYSCOM", "NOREF", "XREF", "CTEXT", "ENDX", "MACHINE", "B1=1", "B7=1":
	default:
		return false
	}
	return true
}

func (a *assembler) symbolPseudo(s statement) bool {
	switch s.op {
	case "EQU", "=":
		a.equate(s)
	case "SET":
		text := a.some(s, 0, 1)[0]
		a.set(s.label, a.known(text, a.contextFor(text)))
	case "MAX", "MIN":
		a.extreme(s)
	case "ENTRY":
		for _, name := range names(s.rest) {
			a.entries = append(a.entries, card{a.card.number, name})
		}
	case "EXT":
		if a.name == "" {
			a.halt("an IDENT card must come before EXT")
		}
		for _, name := range names(s.rest) {
			a.declareExternal(name, false)
		}
	case "ERR":
		a.failf("ERR: %s", printable(s.rest))
	case "ERRZR", "ERRNZ", "ERRPL", "ERRMI", "ERRNG":
		text := a.some(s, 1, 1)[0]
		a.evaluate(text, a.context(word.Bits)) // for its literals
		a.checks = append(a.checks, check{pending{text, a.context(word.Bits), a.card.number}, s})
	default:
		return false
	}
	return true
}

// A check is an ERRxx statement, made at the END card.
type check struct {
	pending
	statement
}

func (a *assembler) check(c check) {
	n, kind := a.final(&c.pending).n, c.op[len("ERR"):]
	if kind == "ZR" && n == 0 || kind == "NZ" && n != 0 || kind == "PL" && n >= 0 || (kind == "MI" || kind == "NG") && n < 0 {
		a.failf("%s: the value is %d: %s", c.op, n, printable(c.rest))
	}
}

func (a *assembler) setBase(mode string) {
	switch mode {
	case "D", "DECIMAL", "*", "":
		a.radix, a.mixed = 10, false
	case "O", "OCTAL":
		a.radix, a.mixed = 8, false
	case "M", "MIXED":
		a.radix, a.mixed = 8, true
	default:
		a.failf("BASE is O, D or M, not %s", quote(mode))
	}
}

func (a *assembler) org(s statement) {
	a.forceUpper()
	text := a.some(s, 1, 1)[0]
	v := a.known(text, a.context(word.Bits))
	switch {
	case v.of == nil && a.fixed:
		if a.block = a.blocks[0]; a.block.size == 0 || v.n < int64(a.origin) {
			a.origin = int(max(min(v.n, core.Size), 0))
		}
	case v.of == nil:
		a.failf("the origin %s is absolute, so the program needs an ABS card", quote(text))
		return
	case v.times != 1 || v.of.base < 0 || v.of == a.literals:
		a.failf("the origin %s is not an address in this program", quote(text))
		return
	default:
		a.block = v.of
	}
	a.forceUpper()
	a.moveTo(v.n)
	a.place(s.label, true)
}

func (a *assembler) dataPseudo(s statement) bool {
	switch s.op {
	case "BSS", "BSSZ":
		a.place(s.label, true)
		a.listing.show(a.location())
		text := a.some(s, 0, 1)[0]
		n := a.absolute(text, a.context(word.Bits))
		if n < 0 || n > int64(a.memorySize()) {
			a.failf("%s is %d, and must be from 0 to %d", quote(text), n, a.memorySize())
		} else if s.op == "BSSZ" && n > 0 {
			a.reserve(int(n) * a.wordBits)
		} else {
			a.moveTo(int64(a.block.at) + n)
		}
	case "DATA", "CON":
		a.data(s)
	case "LIT":
		a.lit(s)
	case "VFD":
		a.vfd(s)
	case "DIS":
		a.dis(s)
	default:
		return false
	}
	return true
}

func (a *assembler) emitWords(words []word.Word) {
	for _, w := range words {
		a.emit(a.wordBits, w)
	}
}

// data is DATA and CON, which give a word for each expression. DATA also takes
// strings of any length.
func (a *assembler) data(s statement) {
	a.place(s.label, true)
	a.noteLine()
	items := a.split(s.rest, s.op == "DATA")
	if items == nil {
		items = []string{""}
	}
	for _, text := range items {
		if c, ok := a.dataString(text); ok && s.op == "DATA" && c.length == len(text) {
			a.emitWords(a.stringWords(c))
			continue
		}
		ctx := a.context(a.wordBits)
		a.fill(a.emit(a.wordBits, 0), text, ctx, plainField)
	}
}

// lit is LIT, which puts words among the literals.
func (a *assembler) lit(s statement) {
	var words []word.Word
	for _, text := range a.split(s.rest, true) {
		if c, ok := a.dataString(text); ok && c.length == len(text) {
			words = append(words, a.stringWords(c)...)
		} else {
			words = append(words, a.fit(value{n: a.absolute(text, a.context(a.wordBits))}, a.wordBits, text))
		}
	}
	if v := a.pooled(words); s.label != "" {
		a.define(s.label, v)
	}
}

func (a *assembler) vfd(s statement) {
	a.place(s.label, false)
	a.noteLine()
	for _, item := range a.operands(s.rest) {
		size, text, ok := cutWidth(item)
		if !ok {
			a.failf("%s is not a VFD field, which is WIDTH/VALUE", quote(item))
			return
		}
		if width := a.count(size, word.Bits); width > 0 {
			ctx := a.context(width)
			a.fill(a.emit(width, 0), text, ctx, plainField)
		}
	}
}

// cutWidth cuts a VFD field at its first slash outside brackets.
func cutWidth(item string) (width, text string, ok bool) {
	depth := 0
	for i := range len(item) {
		switch c := item[i]; {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == '/' && depth == 0:
			return item[:i], item[i+1:], true
		}
	}
	return "", "", false
}

// dis is DIS: n words of text, or text between delimiters and then twelve zero bits.
func (a *assembler) dis(s statement) {
	a.place(s.label, true)
	size, text, ok := strings.Cut(s.rest, ",")
	if !ok {
		a.failf("DIS takes a count of words, a comma and the text")
		return
	}
	if n := a.count(size, maxStatement/10); n > 0 {
		text, _ = takeColumns(text, n*a.wordBits/a.opt.Code.Bits())
		words := a.stringWords(characters{kind: 'H', text: text})
		a.emitWords(words[:min(n, len(words))])
	} else if text, _, ok = a.delimited(text); ok {
		a.emitWords(a.stringWords(characters{kind: 'C', text: text}))
	}
}

// delimited cuts off the text between the first character of s and its next occurrence.
func (a *assembler) delimited(s string) (text, rest string, ok bool) {
	_, size := utf8.DecodeRuneInString(s)
	if text, rest, ok = strings.Cut(s[size:], s[:size]); !ok || s == "" {
		a.failf("the text %s lacks its closing delimiter", quote(s))
		return "", "", false
	}
	return text, rest, true
}

// micro is MICRO, which names a part of a string.
func (a *assembler) micro(s statement) {
	parts := strings.SplitN(s.rest, ",", 3)
	if len(parts) < 3 {
		a.failf("MICRO takes a position, a length and a text between delimiters")
		return
	}
	text, _, _ := a.delimited(parts[2])
	runes := []rune(text)
	runes = runes[min(max(a.count(parts[0], maxStatement), 1)-1, len(runes)):]
	if n := a.count(parts[1], maxStatement); n > 0 {
		runes = runes[:min(n, len(runes))]
	}
	a.micros[s.label] = string(runes)
}

// numberMicro is DECMIC and OCTMIC, which name the digits of a number.
func (a *assembler) numberMicro(s statement, radix int) {
	args := a.some(s, 1, 2)
	digits := strconv.FormatInt(a.absolute(args[0], a.context(word.Bits)), radix)
	if n := a.count(args[1], 20); n > 0 {
		digits = strings.Repeat("0", n) + digits
		digits = digits[len(digits)-n:]
	}
	a.micros[s.label] = digits
}

// edit puts in the text of each "MICRO" that a statement names.
func (a *assembler) edit(text string) string {
	if len(a.micros) == 0 || !strings.Contains(text, `"`) {
		return text
	}
	var b strings.Builder
	for b.Len() <= maxStatement {
		before, after, found := strings.Cut(text, `"`)
		b.WriteString(before)
		if !found {
			return b.String()
		}
		name, rest, closed := strings.Cut(after, `"`)
		if micro, ok := a.micros[strings.ToUpper(name)]; ok && closed {
			a.spend(len(micro))
			b.WriteString(micro)
			text = rest
		} else {
			b.WriteByte('"')
			text = after
		}
	}
	a.halt("the statement is longer than %d characters", maxStatement)
	return ""
}
