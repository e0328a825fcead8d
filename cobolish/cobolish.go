// Package cobolish compiles COBOL-74, with what COBOL-85 added to it, into
// relocatable CYBER 73 machine code. docs/cobol.md is the language reference.
//
// Programs that embed Greenbar use package site; this is one of its parts.
package cobolish

import (
	"fmt"
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/diag"
	"github.com/greenbar-sim/greenbar/cobolish/internal/front"
	"github.com/greenbar-sim/greenbar/cobolish/internal/gen"
	"github.com/greenbar-sim/greenbar/cobolish/internal/library"
	"github.com/greenbar-sim/greenbar/cobolish/internal/listing"
	"github.com/greenbar-sim/greenbar/cobolish/internal/scan"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// A Source is the text of one or more programs, or of a copybook.
type Source struct {
	Name  string // for messages
	Lines []string
}

// Options says how to compile.
type Options struct {
	Code     charset.Set
	Std74    bool // refuse what came after COBOL-74
	Free     bool // ignore card columns
	NoChecks bool // leave out the run-time checks of subscripts and numeric data
	List     bool // make a listing
	Assembly bool // with the object code in it

	// Copy returns the copybook that a COPY statement names. The library is empty
	// if the statement gives none. If Copy is nil, COPY is an error.
	Copy func(member, library string) (Source, error)
}

// A Result is what came of a compilation.
type Result struct {
	Modules     []*asm.Module // one for each outermost program; none after an error
	Listing     []string      // each line begins with a carriage control character
	Diagnostics []Diagnostic
}

// A Diagnostic is a remark about a place in the source.
type Diagnostic struct {
	File         string
	Line, Column int    // from 1; columns are those of a card
	Source       string // the line, as a card holds it
	Reason       string
	Warning      bool // it does not stop the program from running
}

// String gives the place and the reason, then the line with a mark under the column.
func (d Diagnostic) String() string {
	kind := "error"
	if d.Warning {
		kind = "warning"
	}
	return fmt.Sprintf("%s:%d:%d: %s: %s\n%s\n%s^", d.File, d.Line, d.Column, kind, d.Reason, d.Source, strings.Repeat(" ", max(d.Column-1, 0)))
}

// Compile translates the programs of a source.
func Compile(src Source, opts Options) Result {
	r := front.Read(tree.SourceFile(src), opts.scanning())
	var result Result
	if !r.Failed() {
		var err error
		if result.Modules, err = gen.Generate(r.Unit, gen.Options{NoChecks: opts.NoChecks}); err != nil {
			result.Modules = nil
			r.Errorf(r.Unit.Programs[0].Pos, "%v", err)
		}
	}
	for _, m := range r.Messages {
		result.Diagnostics = append(result.Diagnostics, diagnostic(m, r.Unit))
	}
	if opts.List && opts.Assembly {
		result.Listing = listing.Lines(r, result.Modules)
	} else if opts.List {
		result.Listing = listing.Lines(r, nil)
	}
	return result
}

func (o Options) scanning() scan.Options {
	opts := scan.Options{Code: o.Code, Std74: o.Std74, Free: o.Free}
	if o.Copy != nil {
		opts.Copy = func(member, library string) (tree.SourceFile, error) {
			book, err := o.Copy(member, library)
			return tree.SourceFile(book), err
		}
	}
	return opts
}

func diagnostic(m diag.Message, unit *tree.Unit) Diagnostic {
	file := unit.Files[m.Pos.File]
	d := Diagnostic{File: file.Name, Line: int(m.Pos.Line), Column: int(m.Pos.Column), Reason: m.Reason, Warning: m.Severity != diag.Error}
	if d.Line >= 1 && d.Line <= len(file.Lines) {
		d.Source = scan.Card(file.Lines[d.Line-1], unit.Code)
	}
	return d
}

// Library returns the run-time routines to link with some compiled modules.
func Library(code charset.Set, loaded []*asm.Module) ([]*asm.Module, error) {
	return library.Modules(code, loaded)
}
