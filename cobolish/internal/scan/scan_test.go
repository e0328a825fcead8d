package scan

import (
	"fmt"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/cobolish/internal/diag"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// tokens returns a source's tokens with a bar between them, and a mark on those
// that are not names or keywords.
func tokens(t *testing.T, opts Options, lines ...string) string {
	t.Helper()
	var errs diag.List
	text := Scan(tree.SourceFile{Lines: lines}, opts, &errs)
	if errs.Failed() {
		t.Errorf("%q: %v", lines, errs.Messages)
	}
	var all []string
	for _, token := range text.Tokens[:len(text.Tokens)-1] {
		all = append(all, map[Kind]string{Number: "#", Literal: "'", Hex: "x", Picture: "%"}[token.Kind]+token.Text)
	}
	return strings.Join(all, "|")
}

func TestSeparators(t *testing.T) {
	for text, want := range map[string]string{
		"move a, b; to c.":                 "MOVE|A|B|TO|C|.",
		"A(I,J+1)(2:N - 1)":                "A|(|I|J|+|#1|)|(|#2|:|N|-|#1|)",
		"A (I -1) B-1 1-B 2**-3":           "A|(|I|#-1|)|B-1|1-B|#2|**|#-3",
		"X>=.5 1.":                         "X|>=|#.5|#1|.",
		"PIC IS $$,$$9.99. PIC 9(3).,":     "PIC|IS|%$$,$$9.99|.|PIC|%9(3).",
		"PIC 99,. PIC X, VALUE":            "PIC|%99,|.|PIC|%X|VALUE",
		`"a""b" 'it''s "x"' X"41" *> "c`:   `'a"b|'it's "x"|x41`,
		"“quoted” \"a “b” c\"":             `'quoted|'a "b" c`,
		"DECIMAL-POINT IS COMMA 1,5 1, 5.": "DECIMAL-POINT|IS|COMMA|#1.5|#1|#5|.",
		"서명 ＭＯＶＥ":                          "서명|MOVE",
	} {
		if got := tokens(t, Options{Code: charset.ASCII, Free: true}, text); got != want {
			t.Errorf("%s: %s; want %s", text, got, want)
		}
	}
}

func TestCardColumns(t *testing.T) {
	const margin = "           "
	gap := func(n int) string { return strings.Repeat(" ", n) }
	for _, c := range []struct {
		code  charset.Set
		lines []string
		want  string
	}{
		{charset.ASCII, []string{margin + "MO  ", "", "      *", "      -    VE"}, "MOVE"},
		{charset.ASCII, []string{margin + `"가`, `      -    "B"`}, "'가" + gap(58) + "B"},
		{charset.ASCII, []string{gap(69) + `"A"`, `      -    ""B"`}, `'A"B`},
		{charset.Kana, []string{margin + `"が`, `      -    "B"`}, "'ｶﾞ" + gap(58) + "B"},
		{charset.Display, []string{"\uFEFF\tdisplay \"é\"\r"}, "DISPLAY|'E"},
		{charset.ASCII, []string{gap(68) + "MOVEDECK0010", gap(72) + "DECK0020"}, "MOVE"},
		{charset.ASCII, []string{`      D "OPEN`, margin + "DEBUGGING MODE", "      D A"}, "DEBUGGING|MODE|A"},
		{charset.ASCII, []string{"       >>SOURCE FORMAT IS FREE", "A"}, "A"},
	} {
		if got := tokens(t, Options{Code: c.code}, c.lines...); got != c.want {
			t.Errorf("%q: %q; want %q", c.lines, got, c.want)
		}
	}
}

func TestCopyAndReplace(t *testing.T) {
	library := func(member, library string) (tree.SourceFile, error) {
		text, ok := map[string]string{"B": `A OF R (1) "A" (T)-X`, "B/L": "COPY B. C"}[strings.TrimSuffix(member+"/"+library, "/")]
		if !ok {
			return tree.SourceFile{}, fmt.Errorf("no %s", member)
		}
		return tree.SourceFile{Lines: []string{text}}, nil
	}
	for text, want := range map[string]string{
		"COPY B REPLACING A OF R (1) BY Z ==(T)== BY ==NEW==.":      "Z|'A|NEW-X",
		`COPY B IN L REPLACING "A" BY ==== ==(T)-X C== BY 5.`:       "A|OF|R|(|#1|)|#5",
		"REPLACE ==A== BY ==B== ==B== BY ==A==. A B REPLACE OFF. A": "B|A|A",
		"REPLACE ==N== BY ==4==. PIC X(N).":                         "PIC|%X(4)|.",
	} {
		if got := tokens(t, Options{Code: charset.ASCII, Free: true, Copy: library}, text); got != want {
			t.Errorf("%s: %s; want %s", text, got, want)
		}
	}
}
