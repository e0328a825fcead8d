package check

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/abi"
)

// The first file status of each class. Those below atEnd are successes.
const (
	atEnd          = 10
	invalidKey     = 20
	permanentError = 30

	alreadyOpen = 41
)

// A use is a USE AFTER ERROR procedure.
type use struct {
	section *Procedure
	global  bool
	files   []*File
	mode    abi.Function // of OPEN, if there are no files
}

// UseAfterError makes the current section the error procedure of some files, or
// of all those open in a mode.
func (c *Checker) UseAfterError(global bool, files []Name, mode abi.Function) {
	u := &use{section: c.prog.inSection, global: global, mode: mode}
	if files == nil && slices.ContainsFunc(c.prog.uses, func(old *use) bool { return old.files == nil && old.mode == mode }) {
		c.errorf(c.pos, "this open mode already has a USE procedure")
	}
	for _, n := range files {
		f := c.file(n)
		if f != nil && slices.ContainsFunc(c.prog.uses, func(old *use) bool { return slices.Contains(old.files, f) }) {
			c.errorf(n.Pos, "file %v already has a USE procedure", n)
		}
		u.files = append(u.files, f)
	}
	c.prog.uses = append(c.prog.uses, u)
}

func (c *Checker) performSection(s *Procedure) {
	s.last.EndsRange = true
	c.emit(&tree.Perform{Pos: c.pos, From: s.first, Thru: s.last})
}

// request calls the record manager.
func (c *Checker) request(f *File, function abi.Function) {
	c.emit(&tree.Request{Pos: c.pos, Name: abi.CRM, Function: function, At: f.fit})
}

// An outcome says what follows a request.
type outcome struct {
	success  func()       // may be nil
	class    int          // atEnd or invalidKey: what the phrases catch
	phrases  *tree.Branch // may be nil
	openMode tree.Expr    // nil if the file's own word has it
	implicit bool         // the program has no chance to look at the status
}

// conclude sets the FILE STATUS item and acts on the status.
func (c *Checker) conclude(f *File, o outcome) {
	status := f.word(abi.FITStatus)
	if f.status != nil {
		c.set(f.status, status)
	}
	failed := &tree.If{Pos: c.pos, Cond: is(status, tree.NotLess, integer(atEnd))}
	if o.success != nil {
		failed.Else = c.Block(o.success)
	}
	c.emit(failed)
	handler := &failed.Then
	if o.phrases != nil {
		failed.Else = append(failed.Else, o.phrases.NotOn...)
	}
	if o.phrases != nil && o.phrases.On != nil {
		caught := &tree.If{Pos: c.pos, Cond: is(status, tree.Less, integer(invalidKey)), Then: o.phrases.On}
		if o.class == invalidKey {
			caught.Cond = &tree.And{Left: not(caught.Cond), Right: is(status, tree.Less, integer(permanentError))}
		}
		failed.Then, handler = []tree.Stmt{caught}, &caught.Else
	}
	if o.openMode == nil {
		o.openMode = f.word(fitOpenMode)
	}
	pos := c.pos
	c.prog.pending = append(c.prog.pending, func() {
		c.pos = pos
		*handler = c.Block(func() { c.handleError(f, o, c.usesFor(f)) })
	})
}

// usesFor returns the USE procedures that could apply to a file, in order of
// precedence: the nearest program's first, and by name before by mode.
func (c *Checker) usesFor(f *File) (uses []*use) {
	for p := c.prog; p != nil && !f.Sort; p = p.parent {
		var byMode []*use
		for _, u := range p.uses {
			switch {
			case p != c.prog && !u.global:
			case u.files == nil:
				byMode = append(byMode, u)
			case slices.Contains(u.files, f):
				return append(uses, u)
			}
		}
		uses = append(uses, byMode...)
	}
	return uses
}

// handleError performs the first USE procedure that applies. If there is none,
// and no FILE STATUS for the program to look at, the job step ends.
func (c *Checker) handleError(f *File, o outcome, uses []*use) {
	switch {
	case len(uses) == 0 && (f.status == nil || o.implicit):
		c.abort("")
	case len(uses) == 0:
	case uses[0].files != nil:
		c.performSection(uses[0].section)
	default:
		c.either(equals(o.openMode, int(uses[0].mode)),
			func() { c.performSection(uses[0].section) },
			func() { c.handleError(f, o, uses[1:]) })
	}
}

func (c *Checker) cancelFiles() {
	for _, f := range c.prog.files {
		if !f.External && f.fit != nil {
			c.request(f, abi.Cancel)
		}
	}
}
