package check

import "github.com/greenbar-sim/greenbar/cobolish/internal/tree"

// firstIndependent is the lowest number of an independent segment.
const firstIndependent = 50

// A Procedure is a paragraph or a section.
type Procedure struct {
	first, last *tree.Paragraph
	section     *Procedure // itself, for a section; nil outside any
	segment     int
	symbol      *Symbol
	exit        *tree.Paragraph // where EXIT SECTION goes
	altered     *tree.GoTo
	reporting   *Report // that a USE BEFORE REPORTING section serves
}

// Kind implements Meaning.
func (p *Procedure) Kind() string {
	if p.section == p {
		return "section"
	}
	return "paragraph"
}

// procedures is the state of a program's PROCEDURE DIVISION.
type procedures struct {
	procedureNames scope
	inSection      *Procedure
	paragraph      *tree.Paragraph
	nextSentence   *tree.Label
	endParagraph   *tree.Label
	loops          []*loopExits
	arguments      map[*tree.Area]bool
	uses           []*use
	readNumber     *numberReader

	// Procedures may be named before they are defined, so these wait for the end.
	alterations, pending []func()

	mayAlter bool
	resets   map[int][]tree.Stmt // what returns each independent segment to its initial state
}

// BeginProcedures starts the PROCEDURE DIVISION. MayAlter is false if the source
// has no ALTER, so that segments need no resetting.
func (c *Checker) BeginProcedures(using []Name, mayAlter bool) {
	p := c.prog
	p.mayAlter, p.resets, p.arguments = mayAlter, map[int][]tree.Stmt{}, map[*tree.Area]bool{}
	for _, n := range using {
		c.At(n.Pos)
		it := c.item(n)
		if it.Area.Storage != tree.Linkage || it.parent != nil || p.arguments[it.Area] {
			c.errorf(n.Pos, "USING needs items of level 01 or 77 in the LINKAGE SECTION, each named once")
		}
		p.Using, p.arguments[it.Area] = append(p.Using, it.Area), true
	}
	c.newParagraph(Name{Pos: c.pos})
}

func (c *Checker) isArgument(a *tree.Area) bool {
	for p := c.prog; p != nil; p = p.parent {
		if p.arguments[a] {
			return true
		}
	}
	return false
}

// BeginMain marks where execution starts, after any declaratives.
func (c *Checker) BeginMain() {
	c.endSection()
	c.prog.Entry = c.newParagraph(Name{Pos: c.pos})
	c.editValues()
}

func (c *Checker) newParagraph(n Name) *tree.Paragraph {
	return c.enterParagraph(&tree.Paragraph{Pos: n.Pos, Name: n.Text})
}

func (c *Checker) enterParagraph(next *tree.Paragraph) *tree.Paragraph {
	p := c.prog
	if p.endParagraph != nil {
		c.emit(p.endParagraph)
	}
	if p.paragraph != nil {
		p.paragraph.Body = c.body
	}
	c.body, p.endParagraph, p.paragraph = nil, nil, next
	if next == nil {
		return nil
	}
	p.Paragraphs = append(p.Paragraphs, next)
	if p.inSection != nil {
		p.inSection.last = next
	}
	return next
}

func (c *Checker) endSection() {
	if s := c.prog.inSection; s != nil && s.exit != nil {
		c.enterParagraph(s.exit)
	}
	c.prog.inSection = nil
}

func (c *Checker) declareProcedure(n Name, proc *Procedure, owner *Symbol) {
	proc.first = c.newParagraph(n)
	proc.last = proc.first
	proc.symbol = &Symbol{Name: n.Text, Pos: n.Pos, Meaning: proc, owner: owner}
	c.prog.procedureNames.add(proc.symbol)
	c.prog.Symbols = append(c.prog.Symbols, proc.symbol)
}

// DeclareSection starts a section.
func (c *Checker) DeclareSection(n Name, segment int) {
	p := c.prog
	from := c.segment()
	c.At(n.Pos)
	if c.endSection(); segment >= firstIndependent && segment != from && p.mayAlter {
		entry := c.newParagraph(Name{Pos: n.Pos})
		p.pending = append(p.pending, func() { entry.Body = p.resets[segment] })
	}
	s := &Procedure{segment: segment}
	s.section = s
	c.declareProcedure(n, s, nil)
	p.inSection = s
}

// DeclareParagraph starts a paragraph.
func (c *Checker) DeclareParagraph(n Name) {
	proc := &Procedure{section: c.prog.inSection, segment: c.segment()}
	var owner *Symbol
	if proc.section != nil {
		owner = proc.section.symbol
	}
	c.declareProcedure(n, proc, owner)
}

func (c *Checker) segment() int {
	if s := c.prog.inSection; s != nil {
		return s.segment
	}
	return 0
}

// EndSentence marks a period.
func (c *Checker) EndSentence() {
	if p := c.prog; p.nextSentence != nil {
		c.emit(p.nextSentence)
		p.nextSentence = nil
	}
}

// EndProcedures ends the PROCEDURE DIVISION, and resolves the procedure names.
func (c *Checker) EndProcedures(pos tree.Pos) {
	p := c.prog
	c.At(pos)
	c.endSection()
	c.newParagraph(Name{Pos: pos})
	c.GoBack()
	c.enterParagraph(nil)
	for _, r := range p.reports {
		c.writeReport(r)
	}
	c.finish(p.alterations)
	c.finish(p.pending)
	p.Paragraphs = append(p.Paragraphs, p.routines...)
	p.Paragraphs = append(p.Paragraphs, &tree.Paragraph{Pos: pos, Body: c.Block(c.StopRun)})
	p.OnCancel = c.Block(c.cancelFiles)
}

func (c *Checker) finish(steps []func()) {
	for _, step := range steps {
		c.quiet = false
		step()
	}
}

// procedure resolves a name used within a section, or reports it and returns nil.
func (c *Checker) procedure(n Name, from *Procedure) *Procedure {
	names := c.prog.procedureNames
	sym, other := names.find(n, false)
	if other != nil && from != nil && n.Qualifiers == nil {
		if local, twin := names.find(Name{Text: n.Text, Qualifiers: []string{from.symbol.Name}}, false); local != nil {
			sym, other = local, twin
		}
	}
	switch {
	case sym == nil:
		c.reportUndefined(n, "paragraph ", names)
	case other != nil:
		c.reportAmbiguous(n, sym, other)
	default:
		sym.Uses = append(sym.Uses, n.Pos)
		return sym.Meaning.(*Procedure)
	}
	return nil
}

// withProcedure calls use with the procedure that n names, once all are known.
func (c *Checker) withProcedure(n Name, use func(*Procedure)) {
	from := c.prog.inSection
	c.prog.pending = append(c.prog.pending, func() {
		if proc := c.procedure(n, from); proc != nil {
			use(proc)
		}
	})
}

// enterSegment prepares for a transfer to a procedure. An independent segment
// entered from another is in its initial state, as if read afresh from the disk.
func (c *Checker) enterSegment(n Name) {
	p := c.prog
	if !p.mayAlter {
		return
	}
	from, segment := p.inSection, c.segment()
	reset := &tree.If{Pos: c.pos, Cond: constant(true)}
	c.emit(reset)
	p.pending = append(p.pending, func() {
		if proc := c.procedure(n, from); proc != nil && proc.segment != segment {
			reset.Then = p.resets[proc.segment]
		}
	})
}

// GoTo checks GO TO. Depending may be missing; there are no targets if an ALTER
// is to supply one.
func (c *Checker) GoTo(targets []Name, depending Operand) {
	s := &tree.GoTo{Pos: c.pos, Targets: make([]*tree.Paragraph, len(targets))}
	if !depending.Missing() {
		s.Depending = c.integerReceiver(depending)
	}
	for i, n := range targets {
		c.enterSegment(n)
		c.withProcedure(n, func(proc *Procedure) { s.Targets[i] = proc.first })
	}
	if len(targets) > 0 {
		c.emit(s)
		return
	}
	unset := c.routine(func() { c.abort("this GO TO has no destination: no ALTER has given it one") })
	s.Targets = []*tree.Paragraph{unset}
	c.emit(s)
}

// Alter checks ALTER. The GO TO becomes one that depends on a counter.
func (c *Checker) Alter(paragraph, to Name) {
	p, from := c.prog, c.prog.inSection
	choose := &tree.Move{Pos: c.pos}
	c.emit(choose)
	p.alterations = append(p.alterations, func() {
		proc, target := c.procedure(paragraph, from), c.procedure(to, from)
		if proc == nil || target == nil {
			return
		}
		if s := c.alterable(proc, paragraph); s != nil {
			s.Targets = append(s.Targets, c.entrance(target, proc.segment))
			choose.From, choose.To = integer(len(s.Targets)), s.Depending
		}
	})
}

// alterable returns the GO TO that is all of a paragraph, made to depend on a counter.
func (c *Checker) alterable(proc *Procedure, n Name) *tree.GoTo {
	if proc.altered != nil {
		return proc.altered
	}
	var s *tree.GoTo
	body := proc.first.Body
	if len(body) == 1 || len(body) == 2 {
		s, _ = body[len(body)-1].(*tree.GoTo)
	}
	if s == nil || s.Depending != nil || body[0].Position() != s.Pos {
		c.errorf(n.Pos, "ALTER needs a paragraph that holds one GO TO and nothing else, and %v is not one", n)
		return nil
	}
	c.pos = s.Pos
	proc.altered, s.Depending = s, c.counter(1)
	if proc.segment >= firstIndependent {
		reset := c.Block(func() { c.setInt(s.Depending, 1) })
		c.prog.resets[proc.segment] = append(c.prog.resets[proc.segment], reset...)
	}
	return s
}

// entrance returns the way into a procedure for an altered GO TO in a segment.
func (c *Checker) entrance(proc *Procedure, from int) *tree.Paragraph {
	if proc.segment < firstIndependent || proc.segment == from {
		return proc.first
	}
	p := c.prog
	way := c.routine(func() { c.emit(&tree.GoTo{Pos: c.pos, Targets: []*tree.Paragraph{proc.first}}) })
	reset := &tree.If{Pos: c.pos, Cond: constant(true)}
	way.Body = append([]tree.Stmt{reset}, way.Body...)
	p.pending = append(p.pending, func() { reset.Then = p.resets[proc.segment] })
	return way
}

// NextSentence checks NEXT SENTENCE.
func (c *Checker) NextSentence() { c.jumpAhead(&c.prog.nextSentence) }

// ExitParagraph checks EXIT PARAGRAPH.
func (c *Checker) ExitParagraph() { c.jumpAhead(&c.prog.endParagraph) }

// jumpAhead jumps to a label that is made only if some statement needs it.
func (c *Checker) jumpAhead(to **tree.Label) {
	if *to == nil {
		*to = c.label()
	}
	c.jump(*to)
}

// ExitSection checks EXIT SECTION.
func (c *Checker) ExitSection() {
	s := c.prog.inSection
	if s == nil {
		c.errorf(c.pos, "this EXIT SECTION is in no section")
		return
	}
	if s.exit == nil {
		s.exit = &tree.Paragraph{Pos: c.pos}
	}
	c.emit(&tree.GoTo{Pos: c.pos, Targets: []*tree.Paragraph{s.exit}})
}

// ExitProgram checks EXIT PROGRAM.
func (c *Checker) ExitProgram() { c.emit(&tree.ExitProgram{Pos: c.pos}) }

// StopRun checks STOP RUN.
func (c *Checker) StopRun() { c.emit(&tree.StopRun{Pos: c.pos, Code: c.returnCode.whole()}) }

// GoBack returns to the caller, or ends the run if there is none.
func (c *Checker) GoBack() {
	c.ExitProgram()
	c.StopRun()
}
