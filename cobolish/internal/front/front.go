// Package front runs the stages that turn COBOL source into a checked tree.
package front

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/check"
	"github.com/greenbar-sim/greenbar/cobolish/internal/diag"
	"github.com/greenbar-sim/greenbar/cobolish/internal/parse"
	"github.com/greenbar-sim/greenbar/cobolish/internal/scan"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// A Result is all that the front end learns from a source.
type Result struct {
	Unit     *tree.Unit // only its Files may be used if Messages has an error
	Copies   [][]scan.Copy
	Programs []*check.Program
	diag.List
}

// Read scans, parses and checks a source.
func Read(source tree.SourceFile, opts scan.Options) *Result {
	r := &Result{}
	text := scan.Scan(source, opts, &r.List)
	c := check.New(opts.Code, opts.Std74, &r.List)
	if !r.Stopped() {
		parse.Parse(text, c, &r.List)
	}
	r.Unit, r.Copies, r.Programs = c.Unit(), text.Copies, c.Programs
	r.Unit.Files = text.Files
	if !r.Stopped() {
		slices.SortStableFunc(r.Messages, func(a, b diag.Message) int {
			return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Column, b.Pos.Column))
		})
	}
	return r
}

// Text checks a source that needs no copybooks, for the tests of later stages. It
// is in card columns if it starts with six blanks or digits, and else free.
func Text(source string, code charset.Set) (*tree.Unit, error) {
	first := strings.TrimLeft(source, "\n")
	free := len(first) < 6 || strings.Trim(first[:6], " 0123456789") != ""
	r := Read(tree.SourceFile{Name: "test.cbl", Lines: strings.Split(source, "\n")}, scan.Options{Code: code, Free: free})
	var errs []error
	for _, m := range r.Messages {
		if m.Severity == diag.Error {
			errs = append(errs, fmt.Errorf("line %d, column %d: %s", m.Pos.Line, m.Pos.Column, m.Reason))
		}
	}
	return r.Unit, errors.Join(errs...)
}
