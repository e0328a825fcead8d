package keypunch

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pelletier/go-toml/v2"
	"pgregory.net/rapid"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

func layout(t testing.TB, source string) *Layout {
	l := new(Layout)
	if err := toml.Unmarshal([]byte(source), l); err != nil {
		t.Fatal(err)
	}
	return l
}

// punch returns the cards as text with a bar between them, or the error.
func punch(l *Layout, set charset.Set, table string) (cards string, notes []string) {
	p, err := l.Punch("f", []byte(table), text.Detect, set)
	if err != nil {
		return err.Error(), nil
	}
	var lines []string
	for i := range p.Deck.Len() {
		card := p.Deck.Card(i)
		lines = append(lines, decks.Code{Set: set}.Text(&card))
	}
	return strings.Join(lines, "|"), p.Notes
}

// checkValues punches column x of a table with the given delimiter. Each case is
// its cells, with bars between, and either their cards or "!" and part of an error.
func checkValues(t *testing.T, column string, width int, delimiter string, cases map[string]string) {
	t.Helper()
	l := layout(t, fmt.Sprintf(`columns = [{name = "x", %s}, {name = "y"}]
		card = [{fields = [{at = "1-%d", column = "x"}]}]`, column, width))
	for cells, want := range cases {
		got, _ := punch(l, charset.Display, "x"+delimiter+"y\n\""+strings.ReplaceAll(cells, "|", "\"\n\"")+`"`)
		if part, fails := strings.CutPrefix(want, "!"); fails && !strings.Contains(got, part) || !fails && got != want {
			t.Errorf("%s, %q: got %q, want %q", column, cells, got, want)
		}
	}
}

func TestNumbers(t *testing.T) {
	const money = `type = "number", decimals = 2`
	checkValues(t, money, 7, ",", map[string]string{
		"120|120.5|.05|0|+1.500|１２": "0012000|0012050|0000005|0000000|0000150|0001200",
		"1,234.50|1 234.5|1'234":    "0123450|0123450|0123400",
		"1.234,50|12,5|1.234":       "0123450|0001250|0123400",
		"1.20050E+03|1.2E+03":       "0120050|1.2E+03",
		"1,234":                     "0123400",
		"12x|*|-1|1.005|1,2,3|.":    "12X|*|-1|1.005|1,2,3|.",
		"100000":                    `!line 2, column 1: x: "100000" is too long`,
		"not known":                 "!is not a number, and is too long to punch as typed",
		"1.5|1,5|1,234":             "!line 4, column 1: x: \"1,234\" may have thousands or decimals",
	})
	checkValues(t, money, 7, ";", map[string]string{"1.234": "!may have", "1,234": "!may have", "1,234|2.50": "0123400|0000250", "7,5": "0000750"})
	checkValues(t, `type = "number"`, 6, ",", map[string]string{"77,307|12.0|007": "077307|000012|000007", "1.000": "!may have", "1.5": "1.5"})
	checkValues(t, `type = "number"`, 6, ";", map[string]string{"77.307": "077307", "77,307": "077307"})
	checkValues(t, `type = "number", signed = true`, 3, ",", map[string]string{"-12|(10)|5-|−1|7": "01K|01!|00N|00J|007", "12A": "!pass for a signed"})
	checkValues(t, `type = "digits"`, 6, ",", map[string]string{"42|42.0|12,456|A12|0000042|0": "000042|000042|012456|A12|000042|000000", "1234567": "!too long"})
}

func TestSpreadsheetFormats(t *testing.T) {
	const money = `type = "number", decimals = 2`
	checkValues(t, money, 7, ",", map[string]string{"$1,200.50|7": "0120050|0000700", `\8,500`: "0850000", "8,500원": "0850000", "$|$$5|$X": "$|$$5|$X",
		"$5|¥500": `!line 3, column 1: x: "¥500" is in ¥ and an earlier row in $`})
	checkValues(t, money, 7, ";", map[string]string{"1.200,50 €|1.200 €": "0120050|0120000"})
	checkValues(t, `type = "digits"`, 6, ";", map[string]string{"1.042|4,2E+01|1.04": "001042|000042|1.04"})
	_, notes := punch(layout(t, book), charset.ASCII, "title,author,price,due\nA,B,$5,29660\nA,B,$6,29661")
	want := `f: line 2, column 3: price: left the currency sign out of "$5" (and the like on 1 more line)` +
		`|f: line 2, column 4: due: took 29660 for a spreadsheet's count of days: 1981-03-15 (and the like on 1 more line)`
	if got := strings.Join(notes, "|"); got != want {
		t.Errorf("got %s", got)
	}
}

func TestValueLongerThanTheProgramTakes(t *testing.T) {
	l := layout(t, `columns = [{name = "x", longest = 3}]
		card = [{fields = [{at = "1-9", column = "x"}]}]`)
	cards, notes := punch(l, charset.Display, "x\nABC\nABCD")
	want := `f: line 3, column 1: x: "ABCD" is too long: it takes 4 columns and the program allows 3`
	if cards != "ABC|ABCD" || strings.Join(notes, "|") != want {
		t.Errorf("got %q, %q", cards, notes)
	}
}

func TestCodes(t *testing.T) {
	const codes = `codes = {add = "A", "see also" = "*", "05" = "Q"}`
	checkValues(t, codes, 2, ",", map[string]string{"ADD|a|See-Also|*|5|zz": "A|A|*|*|Q|ZZ", "drop": `!"drop" is not one of 05, add, see also`})
	checkValues(t, codes+`, other = "?"`, 2, ",", map[string]string{"drop|한|z": "?|?|Z"})
	checkValues(t, `type = "digits", other = "?"`, 2, ",", map[string]string{"7|123|abc": "07|?|?"})
}

func TestDates(t *testing.T) {
	for _, spelt := range []string{"1981-03-15", "1981.3.15", "1981. 3. 15.", "1981/3/15", "810315", "19810315", "81.3.15", "1981년 3월 15일",
		"81년3월15일 (일)", "1981年3月15日", "昭和56年3月15日", "S56.3.15", "Showa 56-3-15", "s560315", "15/03/1981", "3/15/81", "15.3.1981", "15-Mar-81",
		"March 15th, 1981", "Sunday, 15 March 1981", "1981-03-15T00:00:00Z", "1981-03-15 오전 12:00:00", "3/15/1981 12:00 AM", "１９８１－３－１５",
		"15. März 1981", "15. Mrz 81", "Sonntag, 15. März 1981", "29660"} {
		checkValues(t, `type = "date"`, 6, ",", map[string]string{spelt: "810315"})
		checkValues(t, `type = "date", format = "yyyymmdd"`, 8, ",", map[string]string{spelt: "19810315"})
		checkValues(t, `type = "date", format = "showa"`, 6, ",", map[string]string{spelt: "560315"})
	}
	checkValues(t, `type = "date"`, 6, ",", map[string]string{
		"03/04/1981":                      `!line 2, column 1: x: the date "03/04/1981" is ambiguous`,
		"03/04/05":                        "!ambiguous",
		"03/04/1981|15/4/1981":            "810403|810415",
		"03/04/1981|4/15/1981":            "810304|810415",
		"03/04/1981|4/15/1981|15/4/1981":  "!ambiguous",
		"4/4/1981|50315|平成元年1月8日":         "810404|050315|890108",
		"1981-02-30|1975-13-45|soon|1981": "810230|751345|SOON|1981",
		"29660|30115|1981-01-02":          "810315|820613|810102",
		"30115":                           "!it may be 030115, or a spreadsheet's count of days for 1982-06-13",
		"30115|991231":                    "030115|991231",
		"470401|47401|99999":              "470401|47401|99999",
		"29660|30115|991231":              "!line 3",
		"1949-12-31":                      "!years 1950 to 2049",
		"some time ago":                   "!is not a date, and is too long",
	})
	checkValues(t, `type = "date", format = "showa"`, 6, ",", map[string]string{"47-4-1|470401|1972-04-01": "470401|470401|470401", "2026-01-01": "!does not fit"})
	checkValues(t, `type = "date", format = "mmdd"`, 4, ",", map[string]string{"04-17|417|17-Apr|4월 17일|1972-04-17|2-29": "0417|0417|0417|0417|0417|0229"})
}

const book = `
columns = [
  {name = "action", codes = {add = "A", delete = "D"}, default = "add"},
  {name = "title", required = true, aliases = ["서명"]},
  {name = "author"},
  {name = "price", type = "number", decimals = 1},
  {name = "due", type = "date"},
]
[[card]]
fields = [{at = "1", column = "action"}, {at = "2", row = true}, {at = "3", count = true}, {at = "4-7", column = "title", continued = true}]
[[card]]
name = "more title"
when = ["title"]
repeat = 2
fields = [{at = "1", constant = "T"}, {at = "2-3", sequence = 1}, {at = "4-7", column = "title", continued = true}]
[[card]]
when = ["author"]
fields = [{at = "1", constant = "N"}, {at = "2-7", column = "author"}, {at = "8-10", column = "price"}, {at = "11-16", column = "due"}]
`

func TestRows(t *testing.T) {
	const list = "the columns are action, title, author, price, due"
	for table, want := range map[string]string{
		"title\nABCD\nABCDE\nABC EFGHIJKL": "A11ABCD|A22ABCD|T01E|A33ABC|T01EFGH|T02IJKL",
		"Author,서명,ACTION\nKim,,delete":    "D12|NKim",
		"title\nABCDEFGHIJKLM":             `f: line 2, column 1: title: "ABCDEFGHIJKLM" is too long: it takes 13 columns and the field has 12`,
		"title,author\nA,한국원자":             `f: line 2, column 2: author: "한국원자" is too long: it takes 8 columns and the field has 6`,
		"author,title\nA,原":                "f: line 2, column 2: title: the ascii code has no '原' (U+539F)",
		"title,auhtor\n":                   `f: line 1, column 2: unknown column "auhtor" (the nearest is "author"); ` + list,
		"Book title\nA":                    `f: line 1, column 1: unknown column "Book title" (the nearest is "title"); the file needs a header, and ` + list,
		"title\nA\nSum":                    "A11A|A21Sum",
		"due,title\n,A\nTotal,":            "A11A",
		"title,Title\n":                    "f: line 1, column 2: the column title is given twice",
		"author\nKim":                      "f: line 1: the column title is missing; " + list,
	} {
		if got, _ := punch(layout(t, book), charset.ASCII, table); got != want {
			t.Errorf("%q:\ngot  %q\nwant %q", table, got, want)
		}
	}
}

func TestNotes(t *testing.T) {
	_, notes := punch(layout(t, book), charset.Display, "New books\ntitle,author,price\nÉ,A,X\nb,,1\nTotal,,1\n")
	want := `f: line 1: passed over "New books", above the header
f: line 4, column 1: folded "b" to "B" for the display code
f: line 3, column 1: folded "É" to "E" for the display code
f: line 4, column 3: price: no card of this row has a place for it
f: line 3, column 3: price: "X" is not a number
f: line 5: passed over a last row of totals`
	if got := strings.Join(notes, "\n"); got != want {
		t.Errorf("got\n%s", got)
	}
}

// The pieces of a title must join up again, even where a cut parts a syllable.
func TestContinuedTextJoins(t *testing.T) {
	l, code := layout(t, book), decks.Code{Set: charset.ASCII}
	rapid.Check(t, func(t *rapid.T) {
		title := rapid.StringMatching(`[a가-힣][a 가-힣]{0,4}[a가-힣]`).Draw(t, "title")
		p, err := l.Punch("f", []byte("title\n"+title), text.Detect, code.Set)
		if err != nil {
			t.Fatal(err)
		}
		var joined []charset.Char
		for i := range p.Deck.Len() {
			card := p.Deck.Card(i)
			chars, _ := code.Read(nil, &card)
			if joined = append(joined, chars[3:7]...); l.Match(chars, code.Set) != &l.Cards[min(i, 1)] {
				t.Fatalf("card %d is taken for another kind", i+1)
			}
		}
		if got := strings.TrimRight(code.Set.Decode(joined), " "); got != title {
			t.Fatalf("got %q", got)
		}
	})
}

func FuzzPunch(f *testing.F) {
	l := layout(f, book)
	f.Add("title,author,price,due\nAbc déf,Kim,\"1,5\",1981년 3월 15일\nX,Y,(1.0),15-Mar-81 12:00\nX,Y,1 000,S560315")
	f.Fuzz(func(t *testing.T, table string) {
		got, notes := punch(l, charset.Set(len(table)%3), table)
		if all := got + strings.Join(notes, ""); text.Safe(all) != all {
			t.Fatalf("a control character in %q", all)
		}
	})
}

func BenchmarkPunchRows(b *testing.B) {
	l := layout(b, book)
	table := []byte("title,author,price,due\n" + strings.Repeat("Acta Physica,Kim,12.5,1981-03-15\n", 100_000))
	for b.Loop() {
		if _, err := l.Punch("f", table, text.Detect, charset.Display); err != nil {
			b.Fatal(err)
		}
	}
}
