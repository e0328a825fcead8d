package sheet

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/greenbar-sim/greenbar/decks/text"
)

func known(heading string) bool { return Key(heading) == "title" || Key(heading) == "pervolume" }

func readRows(source string) (rows []Row, err error) {
	table, err := Read("f", []byte(source), text.Detect, known)
	if err != nil {
		return nil, err
	}
	for row, err := range table.Rows() {
		if err != nil {
			return nil, err
		}
		rows = append(rows, Row{row.Line, slices.Clone(row.Cells)})
	}
	return rows, nil
}

func TestRead(t *testing.T) {
	for source, want := range map[string]string{
		"title,per_volume\r\n\"A, \"\"B\"\"\",1\r\n,\r\nC":       `2:A, "B"|1 4:C`,
		"Serials, 1975;;\n;;\n Title ;Per Volume;\nA, B;1,5;\n":  "4:A, B|1,5",
		"sep=;\ntitle;\nA, B;\n":                                 "3:A, B",
		"Title\nTITLE\tPER-VOLUME\nA\t1\nTITLE\tPER-VOLUME\nB":   "3:A|1 5:B",
		",title\n,\"two \n lines\"\n,next":                       "2:|two lines 4:|next",
		"title\nA, B; C\n\"D\"\nTitle":                           "2:A, B; C 3:D 4:Title",
		"title,per volume\n12\" discs,=\"007\"\n\"A\" B, \"1\" ": `2:12" discs|007 3:"A" B|1`,
		"title,per volume\nA, B,1":                               `f: line 2, column 3: "1" is under no heading; if it belongs to the cell before, put that cell in quotation marks`,
		"title\nA\n\"B\nC\n":                                     "f: line 3: a quotation mark opens a cell and none closes it",
		"title\n\"B\n\"C, D\"\n":                                 "f: line 2: a quotation mark opens a cell and none closes it",
		"\n \n":                                                  "f: the file is empty: it needs a header and rows",
		"PK\x03\x04":                                             "f: this is a workbook or an archive: save the sheet as CSV",
	} {
		rows, err := readRows(source)
		var got []string
		for _, row := range rows {
			got = append(got, fmt.Sprint(row.Line, ":", strings.Join(row.Cells, "|")))
		}
		if err != nil {
			got = []string{err.Error()}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q:\ngot  %q\nwant %q", source, got, want)
		}
	}
}

func write(rows ...[]string) string {
	var b strings.Builder
	w := NewWriter(&b)
	for _, row := range rows {
		w.Write(row)
	}
	w.Flush()
	return b.String()
}

func TestWriterDisarmsFormulas(t *testing.T) {
	got := write([]string{"=1+1", " +A1", "-2", "-2+A1", "@SUM(A1,B1)", "\t=1", "a=b", "x;=1"})
	if want := `'=1+1,' +A1,-2,'-2+A1,"'@SUM(A1,B1)",·=1,a=b,"x;=1"` + "\n"; got != want {
		t.Errorf("got %q", got)
	}
}

func TestRoundTrip(t *testing.T) {
	cell := rapid.StringMatching(`[a한=@'",;|-]([a한 =@'",;|-]{0,6}[a'",;])?`)
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.SliceOfN(rapid.SliceOfN(cell, 2, 2), 0, 5).Draw(t, "rows")
		source := write(append([][]string{{"title", "per volume"}}, want...)...)
		got, err := readRows(source)
		if err != nil || !slices.EqualFunc(got, want, func(r Row, cells []string) bool { return slices.Equal(r.Cells, cells) }) {
			t.Fatalf("%q was read as %v, %v", source, got, err)
		}
	})
}

func FuzzRead(f *testing.F) {
	f.Add("sep=;\nx\ntitle;per volume\n\"a\"\"\n\";=\"1\"\n")
	f.Fuzz(func(t *testing.T, source string) {
		rows, _ := readRows(source)
		if !slices.IsSortedFunc(rows, func(a, b Row) int { return a.Line - b.Line }) {
			t.Fatalf("rows out of order: %v", rows)
		}
	})
}
