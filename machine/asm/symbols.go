package asm

import (
	"sort"
	"strings"
)

// A scope holds the names of one program, or those common to all of a source.
type scope struct {
	symbols map[string]*definition
	macros  map[string]*macro
}

func newScope() scope { return scope{map[string]*definition{}, map[string]*macro{}} }

// A definition is what is known of a symbol.
type definition struct {
	name    string // with its qualifier
	line    int
	value   value
	history []setting // of a SET symbol, by serial
	waiting *pending  // an EQU that refers forward
}

type setting struct {
	serial int
	value  value
}

// A defaultSymbol was named as =X, =Y or =S. If nothing defines it, it becomes
// an external, a weak external or a word of storage.
type defaultSymbol struct {
	name string
	kind byte
}

func qualify(name, qualifier string) string {
	if qualifier == "" {
		return name
	}
	return "/" + qualifier + "/" + name
}

func (a *assembler) lookup(name, qualifier string) *definition {
	if qualifier != "" {
		if d := a.symbols[qualify(name, qualifier)]; d != nil {
			return d
		}
	}
	if d := a.symbols[name]; d != nil {
		return d
	}
	return a.global.symbols[name]
}

// valueOf returns the value that a symbol had at the statement of a serial number.
func (a *assembler) valueOf(name, qualifier string, serial int) (value, bool) {
	d := a.lookup(name, qualifier)
	if d == nil {
		n, ok := a.opt.Symbols[name]
		return value{n: n}, ok
	}
	if d.history != nil {
		i := sort.Search(len(d.history), func(i int) bool { return d.history[i].serial >= serial })
		return d.history[max(i, 1)-1].value, true
	}
	return d.value, d.waiting == nil
}

// define enters a symbol, and returns nil if it cannot.
func (a *assembler) define(name string, v value) *definition {
	name, ok := a.newName(name)
	if !ok {
		return nil
	}
	if d := a.symbols[name]; d != nil {
		if d.value != v || v.unknown || d.history != nil {
			a.failf("%s is already defined, on line %d", name, d.line)
		}
		return nil
	}
	d := &definition{name: name, line: a.card.number, value: v}
	a.symbols[name] = d
	a.order = append(a.order, d)
	return d
}

func (a *assembler) newName(name string) (string, bool) {
	switch _, _, isRegister := plainRegister(name); {
	case name == "":
		a.failf("the statement needs a symbol in its location field")
	case !isName(name):
		a.failf("%s cannot be a symbol", quote(name))
	case len(name) > maxName:
		a.failf("the symbol %s is longer than %d characters", quote(name), maxName)
	case isRegister && !a.pp:
		a.failf("%s is a register, and cannot be a symbol", name)
	default:
		return qualify(name, a.qualifier), true
	}
	return "", false
}

// equate is EQU. Its expression may refer forward.
func (a *assembler) equate(s statement) {
	text := a.some(s, 0, 1)[0]
	ctx := a.contextFor(text)
	v, _ := a.evaluate(text, ctx)
	if d := a.define(s.label, v); d != nil && v.unknown {
		d.waiting = &pending{text: text, ctx: ctx, line: a.card.number}
	}
	a.listing.show(v)
}

// contextFor forces upper if text begins with the location counter, so that
// EQU * names the word in which the next instruction will start.
func (a *assembler) contextFor(text string) context {
	if text == "*" || strings.HasPrefix(text, "*+") || strings.HasPrefix(text, "*-") {
		a.forceUpper()
	}
	return a.context(a.wordBits)
}

// set gives a symbol a value that a later statement may change.
func (a *assembler) set(name string, v value) {
	d := a.symbols[qualify(name, a.qualifier)]
	if d == nil || d.history == nil {
		if d = a.define(name, value{unknown: true}); d == nil {
			return
		}
	}
	d.value, d.history = v, append(d.history, setting{a.serial, v})
	a.listing.show(v)
}

// extreme is MAX and MIN.
func (a *assembler) extreme(s statement) {
	var best int64
	for i, text := range a.operands(s.rest) {
		if n := a.absolute(text, a.context(a.wordBits)); i == 0 || (n > best) == (s.op == "MAX") {
			best = n
		}
	}
	a.set(s.label, value{n: best})
}

// declareExternal makes a symbol stand for another module's entry point.
func (a *assembler) declareExternal(name string, weak bool) {
	if d := a.symbols[name]; d != nil && d.value.of != nil && d.value.of.base < 0 {
		x := &a.externals[d.value.of.base.external()]
		x.weak = x.weak && weak
		return
	}
	if a.fixed {
		a.failf("an absolute program cannot have the external %s", quote(name))
	}
	qualifier := a.qualifier
	a.qualifier = ""
	a.define(name, value{of: &block{name: name, base: externalBase(len(a.externals))}, times: 1})
	a.qualifier = qualifier
	a.externals = append(a.externals, external{name, weak})
}

// settleSymbols defines what was left to the END card.
func (a *assembler) settleSymbols() {
	var waiting []*definition
	for _, d := range a.order {
		if d.waiting != nil {
			waiting = append(waiting, d)
		}
	}
	// An EQU mostly waits for a later one, so work backwards.
	for range maxDepth {
		progress := false
		for i := len(waiting) - 1; i >= 0; i-- {
			if d := waiting[i]; d.waiting != nil {
				a.card.number = d.line
				if d.value, _ = a.evaluate(d.waiting.text, d.waiting.ctx); !d.value.unknown {
					d.waiting, progress = nil, true
				}
			}
		}
		if !progress {
			break
		}
	}
	for _, d := range waiting {
		if d.waiting != nil {
			a.final(d.waiting)
			d.value, d.waiting = value{}, nil
		}
	}
}

// final evaluates an expression for the last time.
func (a *assembler) final(p *pending) value {
	a.card.number = p.line
	v, missing := a.evaluate(p.text, p.ctx)
	if !v.unknown {
		return v
	}
	if _, _, ok := plainRegister(missing); ok && !a.pp {
		a.failf("the register %s cannot stand in %s", missing, quote(p.text))
	} else if a.lookup(missing, p.ctx.qualifier) != nil {
		a.failf("%s depends on itself, or on an undefined symbol", quote(missing))
	} else {
		a.failf("%s is not defined", quote(missing))
	}
	return value{}
}
