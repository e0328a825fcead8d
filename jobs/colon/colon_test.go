// Package colon_test tests the automatic Colon classifier. The system itself is
// the COBOL in this folder, which package jobs embeds.
package colon_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/jobs"
	"github.com/greenbar-sim/greenbar/jobs/internal/rehearse"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

var _ = flag.Bool("update", false, "rewrite the golden listing")

const (
	ok       = rehearse.OK
	rejected = rehearse.Rejected
	aborted  = rehearse.Aborted
)

func open(t rehearse.T) rehearse.Library { return rehearse.Open(t, "colon") }

// numbers returns what a listing of classify gives for each title.
func numbers(listing rehearse.Result) []string { return listing.Find(`^[ \d]{6}\d  \S.{7}(\S+)`) }

// expect classifies rows of "class,title,number".
func expect(l rehearse.Library, rows ...string) rehearse.Result {
	l.T.Helper()
	table, want := "class,title\n", []string{}
	for _, row := range rows {
		part := strings.SplitN(row, ",", 3)
		table, want = table+part[0]+","+part[1]+"\n", append(want, part[2])
	}
	listing := l.Do(ok, "classify", table)
	rehearse.Same(l.T, "the numbers", numbers(listing), want...)
	return listing
}

func TestDemo(t *testing.T) {
	demo := rehearse.NewRoom(t, "colon").Demo(t).Has(t, "TOTAL 1,227,625,851,500", "2 100 1,296 6,480 3 1,000 46,656",
		"C52:2 Propagation of ultra violet", "C75:2 Intensity of terrestrial magnetism", "C216,13 Density of crystal",
		"C4:3 Thermometry", "2:111 Cooperation", "T:444 Cooperation", "Y:112 Cooperation", "9 P/E/S/T 500 X 400 X 200 X 100 4,000,000,000")
	if rows := demo.Find(`^ +\d+  ([PMEST](?:/[MEST])*) +\d00\b.*00$`); len(rows) != 31 {
		t.Errorf("table 3 has %d rows: %q", len(rows), rows)
	}
	rehearse.Golden(t, "colon.txt", demo.Listing)
}

func TestCapacity(t *testing.T) {
	l := open(t)
	l.Do(ok, "capacity", "", "P=1", "M=1", "E=1", "S=1", "T=2").Has(t, "TOTAL 47")
	l.Do(aborted, "capacity", "", "P=x").Has(t, "P MUST BE")
	l.Do(aborted, "capacity", "", "P=999999", "M=999999", "E=999999").Has(t, "18 DIGITS")
}

func TestFormulas(t *testing.T) {
	l := open(t)
	l.Do(ok, "classes", "class,main,name,formula\nzz,,Trial,\"ZZ[P], [P2] [P3]:[E] [2P]\"\nZZ1,zz,Part,:[E].[T]\n")
	terms := "class,term,category,code\n"
	for _, class := range []string{"A", "ZZ"} {
		for _, term := range []string{"pa,P,1", "pb,personality,a", "pc,[P],02", "level,P2,3", "third,p3,4", "ma,M,5", "ea,E,6", "round,2P,7", "sa,S,8", "ta,T,N9"} {
			terms += class + "," + term + "\n"
		}
	}
	l.Do(ok, "terms", terms+"ZZ1,eb,E,2\n*,everywhere,S,1\n")
	expect(l, "A,ta sa ea ma pa,A1;5:6.8'N9", "A,ma,A;5", "A,ta,A'N9", "a,everywhere,a.1",
		"A,pb pa pc pa,A02,1,a", "A,round level ea,A,3:6,7",
		"ZZ,round ea third level pa,ZZ1,34:67", "ZZ,third pa,ZZ1,4", "ZZ,round,ZZ,7", "ZZ,ta ea ma pa everywhere,ZZ1;5:6.1'N9",
		"ZZ1,ta eb,ZZ1:2.N9", "ZZ,eb ta,ZZ1:2.N9")
	l.Do(ok, "classes", "class,formula\nZZ,-\n")
	expect(l, "ZZ,round ea,ZZ:6,7")
	l.Do(rejected, "classes", "class,main,formula\nQQ,,[P][Q]\nQQ,,[P]:\nQQ,,[P][P]\nQQ,,[P\nQQ,C5,\nQ-Q,,\n").
		Has(t, "CARD 4 *** REJECTED: FORMULA", "CARD 5 *** REJECTED: MAIN", "CARD 6 *** REJECTED: CLASS", "0 ADDED 0 CHANGED 6 LEFT OUT")
}

func TestMatching(t *testing.T) {
	l := open(t)
	l.Do(ok, "terms", `class,term,category,code,see
A,retrieval,E,1,
A,information,M,2,
A,information retrieval,E,3,
A,information retrieval system,P,4,
A,system design,E,5,
A,IR,,,searching
A,searching,E,3,
A,glass,M,6,
A,glasses,P,7,
A,news,M,8,
A,정보 검색,E,3,
`)
	expect(l, "A,Information retrieval,A:3", "A,Retrieval of information,A;2:1", "A,INFORMATION-RETRIEVAL systems design,A4",
		"A,information retrieval design,A:3", "A,ir,A:3", "A,Glass,A;6", "A,Glasses,A7", "A,New,UNCLASSIFIED", "A,정보 검색의 이론,A:3",
		"c5,자외선의 전파,C52:2", "C,Density of crystals,C216,13", "C,Generation of heat,C4:1", "C,Nature of magnetism,C7:8",
		"C,Propagation,SEVERAL", "C4,Density of crystal,UNCLASSIFIED",
	).Has(t, "LEFT OVER: design", "LEFT OVER: 이론", "CANDIDATE C3:2 (Sound)", "CANDIDATE C5:2", "CANDIDATE C6:2")
	l.Do(ok, "terms", "class,term,action\nA,searching,delete\n")
	expect(l, "A,ir,UNCLASSIFIED")
}

func TestPluralsAndParticles(t *testing.T) {
	l, terms := open(t), "class,term,category,code\n"
	for i, term := range strings.Fields("analysis gas virus tomato shelf cache movie plastic lens base 한국 도서 효과") {
		terms += fmt.Sprintf("A,%s,P,%d\n", term, i+1)
	}
	l.Do(ok, "terms", terms)
	expect(l, "A,Analyses,A1", "A,Gases,A2", "A,Viruses,A3", "A,Tomatoes,A4", "A,Shelves,A5", "A,Caches,A6", "A,Movies,A7",
		"A,Plastics,A8", "A,Lenses,A9", "A,Bases,A10", "A,한국에서의,A11", "A,도서의,A12", "A,도서들을,A12", "A,효과의,A13",
		"C,Cosmic hypotheses,C8")
}

// Terms that the copy in memory holds in part, or not at all, must come from the disk.
func TestTermsBeyondTheGlossary(t *testing.T) {
	l, long := open(t), strings.Repeat("b", 22)
	var terms strings.Builder
	terms.WriteString("class,term,category,code\nA," + long + ",P,1\nA," + long + " c,P,2\nA," + long + "bb,P,3\nA," + long + "bbb,P,4\nA,bc,P,1234567z\n")
	var edge []string
	for i := range 7000 {
		fmt.Fprintf(&terms, "A,a%04d,E,%d\n", i, i)
		if i >= 6980 {
			edge = append(edge, fmt.Sprintf("A,a%04d,A:%d", i, i))
		}
	}
	table := terms.String()
	l.Do(ok, "terms", table[:strings.Index(table, "A,a0000")])
	rest := []string{"A," + long + ",A1", "A," + long + " c,A2", "A," + long + "bb,A3", "A," + long + "bbb,A4", "A,bc,A1234567z", "A,흫,UNCLASSIFIED"}
	expect(l, rest...)
	l.Do(ok, "terms", table+"A,a,M,1\nT,a6998,E,1\n")
	expect(l, append(edge, rest...)...)
}

// The first card ends in the middle of a syllable, and the last word is longer than a line.
func TestLongKoreanTitle(t *testing.T) {
	expect(open(t), "C,"+strings.Repeat("가 ", 23)+"자외선의 전파 "+strings.Repeat("나", 50)+",C52:2").
		Has(t, "자외선의 전파 "+strings.Repeat("나", 42)+" "+strings.Repeat("나", 8))
}

func TestAssignedCodes(t *testing.T) {
	l, table := open(t), "class,term,category,code\n"
	for i := range 37 {
		table += fmt.Sprintf("A,word%d,P,\n", i)
	}
	codes := l.Do(ok, "terms", table+"A,given,P,01\nA,given things,E,5\nA,given thing,E,\n").Find(`\] +(\S+) .*CODE ASSIGNED`)
	rehearse.Same(t, "base 36", slices.Concat(codes[:2], codes[8:10], codes[34:]), "00", "02", "09", "0a", "0z", "10", "11")
	expect(l, "A,given thing,A:5")
	codes = l.Do(ok, "terms", strings.ReplaceAll(table, "A,", "3,"), "BASE=10", "WIDTH=1").Find(`\] +(\S+) .*CODE ASSIGNED`)
	rehearse.Same(t, "base 10", codes[8:12], "8", "9", "10", "11")
	l.Do(aborted, "terms", "class,term,category\n4,other,P\n", "BASE=7").Has(t, "BASE MUST BE")
}

func TestBadCards(t *testing.T) {
	l := open(t)
	l.Do(rejected, "terms", `class,term,category,code,see
NOSUCHCLASS,x,P,1,
C5,ultra violet,P,9,
C5,ultra violet,E,2,
C5,`+strings.Repeat("long ", 10)+`x,P,9,
C5,--,P,9,
C5,laser,Q,9,
C5,laser,P,9.1,
C5,laser,,,maser
C5,Ultra-Violet,P,2,
2,book,P,99,
`).Has(t, "CARD 1 *** REJECTED: UNKNOWN CLASS", "CARD 2 *** REJECTED: CONFLICTING CODE: THE FILE HAS [P] 2", "CARD 3 *** REJECTED: CONFLICTING",
		"CARD 4 *** REJECTED: TERM IS TOO LONG", "CARD 6 *** REJECTED: TERM IS BLANK", "CARD 7 *** REJECTED: CATEGORY",
		"CARD 8 *** REJECTED: CODE", "CARD 9 *** REJECTED: SEE", "REPLACES A SAMPLE", "1 ADDED 0 DELETED 1 IN THE FILE ALREADY 8 LEFT OUT")
	expect(l, "C5,ultra violet laser,C52", "2,Books,299")
	l.Do(rejected, "classify", "class,title\nC9,Heat\nC4,\n,Heat\nC4,"+strings.Repeat("heat ", 85)+"\nC,"+strings.Repeat("x ", 209)+"\nC4,Heat\n").
		Has(t, "CARD 1 *** REJECTED: UNKNOWN CLASS", "CARD 2 *** REJECTED: TITLE IS BLANK", "CARD 3 *** REJECTED: UNKNOWN CLASS",
			"CARD 4 *** REJECTED: TITLE IS LONGER", "TOO MANY TERMS", "1 GIVEN A NUMBER")
}

func TestShelfAndFind(t *testing.T) {
	l := open(t)
	l.Do(ok, "shelf", "").Has(t, "0 TITLES")
	expect(l, "C5,Propagation of UV,C52:2", "C5,Laser propagation,C5:2", "C,Infrasound propagation,C32:2", "2,Books,2;43", "2,Books,2;43")
	l.Do(ok, "terms", "class,term,category,code\nC5,laser,P,8\n")
	expect(l, "C5,Laser propagation,C58:2", "C5,Dispersion,C5:3")
	rehearse.Same(t, "the shelf", numbers(l.Do(ok, "shelf", "")), "2;43", "C32:2", "C5:3", "C52:2", "C58:2")
	for params, want := range map[string]string{
		"CLASS=c5": "C5:3 C52:2 C58:2", "CATEGORY=P": "C32:2 C52:2 C58:2", "CLASS=C&CATEGORY=P&CODE=2": "C32:2 C52:2",
		"TERM=전파": "C32:2 C52:2 C58:2", "TERM=ultra violet, propagation": "C52:2", "TERM=kites": "",
		"TERM=propagation of UV": "C52:2", "TERM=propagation of kites": "", "TERM=of": "", "FACET=M": "2;43",
	} {
		rehearse.Same(t, params, numbers(l.Do(ok, "find", "", strings.Split(params, "&")...)), strings.Fields(want)...)
	}
	rehearse.Same(t, "two queries", numbers(l.Do(rejected, "find", "class,term\n,book\nQQ,\nC3,\n").Has(t, "CARD 2 *** REJECTED")), "2;43", "C32:2")
}

func TestScheduleForms(t *testing.T) {
	l := open(t)
	l.Do(ok, "schedule", "", "FORM=general").
		Has(t, "cooperation 2 [E] 111 FROM THE PAPER cooperation T [E] 444 FROM THE PAPER cooperation Y [E] 112 FROM THE PAPER")
	l.Do(ok, "schedule", "", "CLASS=C").Has(t, "C2 Properties of Matter [P], [P2]", "C7 Magnetism [P]:[E]").Lacks(t, "cooperation")
	l.Do(aborted, "schedule", "", "CLASS=QQ")
}

// The teletypewriter stands in for the CRT.
func TestDialogue(t *testing.T) {
	room := rehearse.NewRoom(t, "colon")
	source, err := jobs.Member("colon", "dialogue.cbl")
	if err != nil {
		t.Fatal(err)
	}
	room.Patches = map[string]string{"dialogue.cbl": strings.Replace(source, "TERMINAL IS", "CONSOLE IS", 1)}
	talk := func(lines ...string) rehearse.Result {
		result := room.RunDeck(t, "TALK,CODE=ASCII.\nBEGIN,DIALOGUE,COLON.\n", lines...).Must(t, ok)
		for line := range strings.Lines(result.Typed) {
			if charset.Columns(strings.TrimRight(line, " \n")) > 64 {
				t.Errorf("%q is wider than the screen", line)
			}
		}
		return result
	}
	talk("QQ", "c", "Propagation of ultra violet", "y", "Thermometry", "n", "Generation", "Kites", "", "").
		Has(t, "UNKNOWN CLASS", "LEFT OVER: of CLASS NUMBER C52:2", "CLASS NUMBER C4:3", "CANDIDATE C6:1", "UNCLASSIFIED")
	talk("C", "?uv", "?thermometry", "", "").Has(t, "C52:2 Propagation of ultra violet 1 ON THE SHELF", "0 ON THE SHELF")
}

// A vocabulary is made-up terms for class A: for each category, codes in base 36,
// and for each code its synonyms.
type vocabulary [5][][]string

func makeVocabulary(r *rand.Rand, codes, synonyms int) (v vocabulary, table string) {
	var rows [][]string
	word := func() string {
		return fmt.Sprintf("%c%c%c%dq", 'a'+r.IntN(26), 'a'+r.IntN(26), 'a'+r.IntN(26), len(rows))
	}
	for category := range v {
		v[category] = make([][]string, codes)
		for code := range codes {
			for range synonyms {
				term := []string{word(), word(), word() + " " + word(), fmt.Sprintf("%c%d용어", '가'+r.IntN(11172), len(rows))}[r.IntN(4)]
				v[category][code] = append(v[category][code], term)
				rows = append(rows, []string{"A", term, "PMEST"[category : category+1], codeOf(code)})
			}
		}
	}
	return v, rehearse.Table("class,term,category,code", rows)
}

func codeOf(n int) string { return strconv.FormatInt(int64(36*36+n), 36)[1:] }

// A subject is the codes of each category, ascending.
type subject [5][]int

func (v vocabulary) drawSubject(r *rand.Rand) (s subject) {
	for range 1 + r.IntN(6) {
		category := r.IntN(5)
		s[category] = append(s[category], r.IntN(len(v[category])))
		slices.Sort(s[category])
	}
	return s
}

func (s subject) number() string {
	var joined string
	for category, codes := range s {
		for _, code := range slices.Compact(slices.Clone(codes)) {
			joined += ",;:.'"[category:category+1] + codeOf(code)
		}
	}
	return "A" + strings.TrimPrefix(joined, ",")
}

// title puts a subject in words, with any synonyms, in any order and case.
func (v vocabulary) title(r *rand.Rand, s subject) string {
	words := []string{"of", "a study"}
	for category, codes := range s {
		for _, code := range codes {
			term := v[category][code][r.IntN(len(v[category][code]))]
			words = append(words, []string{term, strings.ToUpper(term), term + ","}[r.IntN(3)])
		}
	}
	r.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	return strings.Join(words, " ")
}

func TestOrderCaseAndSynonymsChangeNoNumber(t *testing.T) {
	r, l := rand.New(rand.NewPCG(8, 0)), open(t)
	v, terms := makeVocabulary(r, 40, 3)
	l.Do(ok, "terms", terms)
	var titles [][]string
	var want []string
	for range 200 {
		s := v.drawSubject(r)
		for range 4 {
			titles, want = append(titles, []string{"A", v.title(r, s)}), append(want, s.number())
		}
	}
	got := numbers(l.Do(ok, "classify", rehearse.Table("class,title", titles)))
	if len(got) != len(want) {
		t.Fatalf("%d numbers for %d titles", len(got), len(want))
	}
	for i := range want {
		if got[i] != want[i] {
			t.Errorf("%q is %s, want %s", titles[i][1], got[i], want[i])
		}
	}
}

// BenchmarkClassify uses all 1,296 codes of two places in each category.
func BenchmarkClassify(b *testing.B) {
	for _, count := range []int{10_000, 20_000, 40_000} {
		b.Run(fmt.Sprint("titles=", count), func(b *testing.B) {
			r := rand.New(rand.NewPCG(1, 0))
			v, terms := makeVocabulary(r, 1296, 1)
			var titles [][]string
			for range count {
				titles = append(titles, []string{"A", v.title(r, v.drawSubject(r))})
			}
			table := rehearse.Table("class,title", titles)
			for b.Loop() {
				b.StopTimer()
				l := open(b)
				l.Do(ok, "terms", terms)
				b.StartTimer()
				l.Do(ok, "classify", table)
			}
		})
	}
}
