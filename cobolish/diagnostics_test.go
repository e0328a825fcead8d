package cobolish_test

import (
	"errors"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/greenbar-sim/greenbar/cobolish"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

const mark = "      *! "

func source(name, text string) cobolish.Source {
	return cobolish.Source{Name: name, Lines: strings.Split(strings.TrimSuffix(text, "\n"), "\n")}
}

// A sample is a source in testdata, with the options that its name calls for.
type sample struct {
	cobolish.Source
	cobolish.Options
	copied *[]cobolish.Source
}

func samples(t testing.TB) (all []sample) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range archive.Files {
			if filepath.Ext(f.Name) == ".cbl" {
				all = append(all, newSample(f, archive))
			}
		}
	}
	if len(all) == 0 {
		t.Fatal("no samples")
	}
	return all
}

func newSample(f txtar.File, archive *txtar.Archive) sample {
	s := sample{Source: source(f.Name, string(f.Data)), copied: new([]cobolish.Source)}
	s.Code, s.Std74, s.List = charset.ASCII, strings.Contains(f.Name, ".74."), true
	if strings.Contains(f.Name, ".display.") {
		s.Code = charset.Display
	}
	s.Copy = func(member, _ string) (cobolish.Source, error) {
		for _, book := range archive.Files {
			if book.Name == strings.ToLower(member)+".cpy" {
				*s.copied = append(*s.copied, source(book.Name, string(book.Data)))
				return source(book.Name, string(book.Data)), nil
			}
		}
		return cobolish.Source{}, errors.New("no such member")
	}
	return s
}

// marked returns the diagnostics that a source expects. Each Reason is a part of the real one.
func marked(src cobolish.Source) (want []cobolish.Diagnostic) {
	line := 0
	for i, text := range src.Lines {
		rest, ok := strings.CutPrefix(text, mark)
		if !ok {
			line = i + 1
			continue
		}
		column, reason, _ := strings.Cut(rest, " ")
		n, _ := strconv.Atoi(column)
		want = append(want, cobolish.Diagnostic{File: src.Name, Line: line, Column: n, Reason: reason})
	}
	return want
}

func TestDiagnostics(t *testing.T) {
	for _, s := range samples(t) {
		t.Run(s.Name, func(t *testing.T) {
			r := cobolish.Compile(s.Source, s.Options)
			want := marked(s.Source)
			for _, book := range *s.copied {
				want = append(want, marked(book)...)
			}
			failed := false
			for _, got := range r.Diagnostics {
				failed = failed || !got.Warning
				i := slices.IndexFunc(want, func(w cobolish.Diagnostic) bool {
					return w.File == got.File && w.Line == got.Line && w.Column == got.Column && strings.Contains(got.Reason, w.Reason)
				})
				if i < 0 {
					t.Errorf("unexpected %v", got)
					continue
				}
				want = slices.Delete(want, i, i+1)
			}
			for _, w := range want {
				t.Errorf("missing %s:%d:%d: %s", w.File, w.Line, w.Column, w.Reason)
			}
			if failed != (r.Modules == nil) {
				t.Errorf("failed is %v, with %d modules", failed, len(r.Modules))
			}
		})
	}
}
