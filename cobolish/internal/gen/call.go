package gen

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/library"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// An argumentCopy stands in for an argument that does not start a word.
type argumentCopy struct {
	original, aligned place
	before            *place // what it held, if the callee may reach the original in another way
}

// call passes A1 the address of a list of abi.Texts, which a zero word ends.
func (g *generator) call(s *tree.Call) {
	var missing exit
	target := g.callee(s.Callee, callWord, &missing)
	list, copies := g.arguments(s.Args)
	g.read(asm.X1, list)
	g.enter(target)
	g.Set(asm.B1, asm.B0, asm.Abs(1))
	for _, c := range copies {
		var unchanged exit
		if c.before != nil {
			g.compareChars(c.aligned, *c.before, g.code.Blank(), nil, asm.ZR, g.to(&unchanged))
		}
		g.moveChars(c.original, c.aligned, false)
		g.land(&unchanged)
	}
	if s.Exception == nil {
		g.reportMissing(s.Callee, &missing)
	}
	g.phrases(s.Exception, &missing)
}

// reportMissing aborts those who leave by missing.
func (g *generator) reportMissing(c tree.Callee, missing *exit) {
	if !missing.used {
		return
	}
	found := g.Label()
	g.Jump(found)
	g.land(missing)
	g.run("C.MISSING", g.spanOf(g.calleeName(c)))
	g.Bind(found)
	*missing = exit{}
}

func (g *generator) calleeName(c tree.Callee) place {
	if c.Ref != nil {
		return g.source(c.Ref)
	}
	return g.message(c.Name)
}

// The words of a directory entry.
const (
	callWord   = 1
	cancelWord = 2
)

// callee returns the address of the entry word that calls or cancels a program,
// or a cell that holds that address. It leaves by missing if there is none.
func (g *generator) callee(c tree.Callee, which int, missing *exit) *expr {
	switch {
	case c.Program != nil && g.programs[c.Program] != nil:
		p := g.programs[c.Program]
		return address([...]asm.Value{callWord: p.entry, cancelWord: p.cancel}[which])
	case c.Ref == nil:
		name := c.Name
		if c.Program != nil {
			name = c.Program.Name
		}
		if which == cancelWord {
			name += library.CancelSuffix
		}
		at := address(g.WeakExternal(name))
		g.jumpIf(asm.ZR, at, g.to(missing))
		return at
	}
	g.jumpIf(asm.ZR, g.result("C.LOOKUP", 0, g.spanOf(g.source(c.Ref)), address(g.directory(c.Visible))), g.to(missing))
	g.Set(asm.A1, asm.X1, asm.Abs(which))
	g.JumpX(asm.ZR, asm.X1, g.to(missing))
	return g.pin(computed(0, 0, func(to asm.X) { g.transfer(to, asm.X1) }))
}

// directory returns a directory of the visible programs and then all the rest.
func (g *generator) directory(visible []*tree.Program) asm.Value {
	rest := g.External("C.DIRECTORY")
	if len(visible) == 0 {
		return rest
	}
	var programs []library.Callable
	for _, v := range visible {
		if p := g.programs[v]; p != nil {
			programs = append(programs, library.Callable{Name: p.Name, Call: p.entry, Cancel: p.cancel})
		}
	}
	return library.AddDirectory(g.Builder, g.code, programs, rest)
}

// enter calls what callee returned. RJ takes only a constant address, so for a
// cell it does in steps what RJ does.
func (g *generator) enter(target *expr) {
	if target.kind == addressExpr {
		g.RJ(target.at)
		return
	}
	const jump = 0o0400 << 48
	back, link := g.Label(), g.Data(jump)
	g.Relocate(link, 30, back)
	g.load(asm.X2, target)
	g.read(asm.X3, link)
	g.Copy(asm.X6, asm.X3)
	g.SetSum(asm.A6, asm.X2, asm.B0)
	g.SetSum(asm.B2, asm.X2, asm.B1)
	g.JumpIndexed(asm.B2, asm.Value{})
	g.Bind(back)
}

// arguments builds the list for a call, and returns the copies to undo after it.
func (g *generator) arguments(args []*tree.Ref) (asm.Value, []argumentCopy) {
	var copies []argumentCopy
	places := make([]place, len(args))
	for i, ref := range args {
		g.survey.expose(ref.Item)
		p := g.locate(ref)
		if p.sixes != nil || p.first%sixesPerWord != 0 {
			// Scratch words do not survive the call.
			for _, e := range []**expr{&p.words, &p.sixes, &p.length} {
				if *e != nil {
					*e = g.keep(g.Reserve(1), *e)
				}
			}
			c := argumentCopy{original: p, aligned: g.lastingCopy(p)}
			if g.aliased(args, i) {
				c.before = new(g.lastingCopy(c.aligned))
			}
			copies, p = append(copies, c), c.aligned
		}
		places[i] = p
	}
	list := g.Data()
	for _, p := range places {
		library.AddAddress(g.Builder, g.argumentText(p), p.base.Plus(p.first/sixesPerWord))
	}
	g.Data(0)
	for i, p := range places {
		if p.words != nil {
			text := g.addressConstant(g.argumentText(p), p.base.Plus(p.first/sixesPerWord))
			g.store(list.Plus(i), g.bits(asm.Add, p.words, text))
		}
	}
	return list, copies
}

func (g *generator) lastingCopy(p place) place {
	copied := place{base: g.Reserve(g.code.Words(p.size / g.unit)), size: p.size}
	g.moveChars(copied, p, false)
	return copied
}

// aliased reports whether a callee might reach argument i as part of another, or
// as EXTERNAL or GLOBAL data.
func (g *generator) aliased(args []*tree.Ref, i int) bool {
	area := args[i].Item.Area
	shares := func(other *tree.Ref) bool { return other.Item.Area == area }
	return area.Storage != tree.Static || len(g.programs) > 1 ||
		slices.ContainsFunc(args[:i], shares) || slices.ContainsFunc(args[i+1:], shares)
}

// checkRoom aborts a store in a Linkage item that ends beyond the caller's
// argument. Only the first occurrence in a table has to fit, since a callee
// seldom knows how many there are.
func (g *generator) checkRoom(ref *tree.Ref) {
	item := ref.Item
	length, ok := g.lengths[item.Area]
	if !ok || !g.checks || ref.Start != nil || ref.Length != nil {
		return
	}
	g.jumpIf(asm.MI, g.subtract(cell(length, 0, indexLimit), count(item.Offset+item.Size)), g.aside(func() {
		g.run("C.FAIL", g.spanOf(g.message(nameOf(item)+" ends beyond the argument that the caller gave")))
	}))
}

func (g *generator) argumentText(p place) word.Word {
	return abi.Text{Code: g.code, Length: p.size / g.unit}.Word()
}

// cancel does nothing to a program that is not loaded, or is not COBOL.
func (g *generator) cancel(s *tree.Cancel) {
	var missing exit
	g.enter(g.callee(s.Callee, cancelWord, &missing))
	g.land(&missing)
}
