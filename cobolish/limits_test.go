package cobolish_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"unicode"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/greenbar-sim/greenbar/cobolish"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

const preamble = "IDENTIFICATION DIVISION. PROGRAM-ID. P. DATA DIVISION. WORKING-STORAGE SECTION.\n" +
	"77 A PIC 9. 01 T. 02 E PIC 9 OCCURS 9. PROCEDURE DIVISION.\n"

// doubling is a library in which copybook Bn copies B(n+1) twice, without end or with one.
func doubling(depth int) func(string, string) (cobolish.Source, error) {
	return func(member, _ string) (cobolish.Source, error) {
		var n int
		fmt.Sscanf(member, "B%d", &n)
		if n == depth {
			return source(member, strings.Repeat("MOVE 1 TO A.\n", 50)), nil
		}
		return source(member, fmt.Sprintf("COPY B%d. COPY B%[1]d.", n+1)), nil
	}
}

func TestAbsurdSourcesAreRefused(t *testing.T) {
	const n = 20000
	many := func(text string) string { return strings.Repeat(text+"\n", n) }
	for _, c := range []struct {
		text, want string
		depth      int
	}{
		{text: many("IF A = 1") + "STOP RUN.", want: "statements are nested more than 1000 deep"},
		{text: many("PERFORM 2 TIMES"), want: "statements are nested more than 1000 deep"},
		{text: "COMPUTE A = " + many("("), want: "parentheses are nested more than 100 deep"},
		{text: "IF " + many("(") + "A = 1", want: "parentheses are nested more than 100 deep"},
		{text: "MOVE " + many("E ("), want: "parentheses are nested more than 100 deep"},
		{text: "COMPUTE A = " + many("-") + "1.", want: "more than 1000 operators"},
		{text: "COMPUTE A = " + many("A +") + "1.", want: "more than 1000 operators"},
		{text: "IF " + many("NOT") + "A = 1 STOP RUN.", want: "more than 1000 operators"},
		{text: "IF A = 1 " + many("OR 2") + "STOP RUN.", want: "more than 1000 operators"},
		{text: many("IDENTIFICATION DIVISION. PROGRAM-ID. Q.") + "END PROGRAM Q.", want: "programs are nested more than 50 deep"},
		{text: "EVALUATE A" + strings.Repeat(" * A", 900) + many(" WHEN 1 STOP RUN") + ".", want: "too large"},
		{text: many("MOVE."), want: "too many errors"},
		{text: "COPY B0.", depth: 19, want: "make the source too large"},
		{text: "COPY B0.", depth: -1, want: "copybooks are nested more than 20 deep"},
		{text: "REPLACE ==X== BY ==" + many("A") + "==.\n" + many("X"), want: "make the source too large"},
	} {
		r := cobolish.Compile(source("absurd.cbl", preamble+c.text), cobolish.Options{Free: true, List: true, Copy: doubling(c.depth)})
		if len(r.Diagnostics) == 0 {
			t.Errorf("%.30q compiled", c.text)
		} else if last := r.Diagnostics[len(r.Diagnostics)-1]; !strings.Contains(last.Reason, c.want) || r.Modules != nil {
			t.Errorf("%.30q: %s; want %s", c.text, last.Reason, c.want)
		}
	}
}

func FuzzCompile(f *testing.F) {
	for i, s := range samples(f) {
		f.Add(strings.Join(s.Lines, "\n"), uint8(i))
	}
	for _, text := range scriptPrograms(f) {
		f.Add(text, uint8(charset.ASCII))
	}
	f.Fuzz(func(t *testing.T, text string, choices uint8) {
		compilesOrExplains(t, source("fuzz.cbl", text), cobolish.Options{
			Code: charset.Set(choices & 3 % 3), Std74: choices&4 != 0, Free: choices&8 != 0, List: true,
			Copy: func(member, _ string) (cobolish.Source, error) {
				return source("book", "       01  COPIED PIC X."), nil
			},
		})
	})
}

// compilesOrExplains checks what must hold for any source at all.
func compilesOrExplains(t *testing.T, src cobolish.Source, opts cobolish.Options) {
	r := cobolish.Compile(src, opts)
	failed := false
	for _, d := range r.Diagnostics {
		failed = failed || !d.Warning
		if d.Line < 1 || d.Column < 1 || d.Reason == "" || d.File == src.Name && d.Line > len(src.Lines) {
			t.Errorf("a diagnostic has no place or no reason: %+v", d)
		}
		if strings.ContainsFunc(d.Reason+d.Source, unicode.IsControl) {
			t.Errorf("a diagnostic holds a control character: %q", d)
		}
	}
	if failed != (r.Modules == nil) {
		t.Errorf("failed is %v, with %d modules", failed, len(r.Modules))
	}
}

// scriptPrograms returns the working programs of the command's transcripts.
func scriptPrograms(t testing.TB) (texts []string) {
	paths, _ := filepath.Glob("../testdata/script/cobol*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range archive.Files {
			if filepath.Ext(f.Name) == ".cbl" {
				texts = append(texts, string(f.Data))
			}
		}
	}
	return texts
}
