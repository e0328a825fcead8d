package check

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/picture"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// maxProgramDepth limits programs within programs.
const maxProgramDepth = 50

// A Program is a program with its declarations.
type Program struct {
	*tree.Program
	Symbols []*Symbol // in source order
	Records []*Item   // of level 01 and 77

	parent    *Program
	contained map[string]*Program
	common    bool
	depth     int
	names     scope
	scratch   map[scratchKey]*Item
	routines  []*tree.Paragraph

	configuration
	data
	procedures
}

// configuration is what a contained program inherits.
type configuration struct {
	symbols      picture.Symbols
	collation    *Alphabet // nil for the native order
	classes      map[string]*Class
	hasSymbolics bool
}

// BeginProgram starts a program, within the current one if that has not ended.
func (c *Checker) BeginProgram(name Name, common, initial bool) {
	c.At(name.Pos)
	p := &Program{
		Program: &tree.Program{Pos: name.Pos, Name: name.Text, Initial: initial},
		parent:  c.prog, common: common,
		contained: map[string]*Program{}, names: scope{}, scratch: map[scratchKey]*Item{},
	}
	p.procedureNames = scope{}
	c.prog = p
	c.Programs = append(c.Programs, p)
	if p.parent != nil {
		c.contain(p)
		return
	}
	if common {
		c.errorf(name.Pos, "only a program within another can be COMMON")
	}
	p.configuration = configuration{symbols: picture.Symbols{Currency: '$'}, classes: map[string]*Class{}}
	c.returnCode = c.wordItem(c.wordArea("RETURN-CODE", tree.External, []word.Word{0}), 0)
	c.returnCode.Name, c.returnCode.Digits = "RETURN-CODE", 4
}

func (c *Checker) contain(p *Program) {
	outer := p.parent
	if p.depth = outer.depth + 1; p.depth > maxProgramDepth {
		c.errs.Fatalf(p.Pos, "programs are nested more than %d deep; is an END PROGRAM missing?", maxProgramDepth)
	}
	if outer.contained[p.Name] != nil {
		c.errorf(p.Pos, "program %s already contains a program named %s", outer.Name, p.Name)
	}
	outer.contained[p.Name] = p
	outer.Contained = append(outer.Contained, p.Program)
	p.Parent, p.configuration, p.Weights = outer.Program, outer.configuration, outer.Weights
}

// EndProgram ends the current program, and those within it.
func (c *Checker) EndProgram() {
	if c.prog = c.prog.parent; c.prog == nil {
		c.resolveCalls()
	}
}

// Unit returns the outermost programs.
func (c *Checker) Unit() *tree.Unit {
	unit, seen := &tree.Unit{Code: c.code}, map[string]bool{}
	for _, p := range c.Programs {
		if p.parent != nil {
			continue
		}
		if seen[p.Name] {
			c.errs.Errorf(p.Pos, "there is already a program named %s", p.Name)
		}
		seen[p.Name] = true
		unit.Programs = append(unit.Programs, p.Program)
	}
	return unit
}

// declareRegisters declares RETURN-CODE and SORT-RETURN, unless the program uses
// those names itself. A sort that fails aborts, so SORT-RETURN stays zero.
func (c *Checker) declareRegisters() {
	if name := (Name{Text: c.returnCode.Name}); c.Peek(name) == nil {
		c.declare(name, nil, false, c.returnCode)
	}
	if name := (Name{Text: "SORT-RETURN"}); c.Peek(name) == nil && slices.ContainsFunc(c.prog.files, func(f *File) bool { return f.Sort }) {
		it := c.wordItem(c.wordArea(name.Text, tree.Static, []word.Word{0}), 0)
		it.Name, it.Digits = name.Text, 4
		c.declare(name, nil, false, it)
	}
}
