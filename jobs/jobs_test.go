package jobs_test

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/jobs"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/testdata/need"
)

// example returns the system.toml and the deck that docs/layouts.md shows.
func example(t testing.TB) (manifest, deck string) {
	page, err := os.ReadFile("../docs/layouts.md")
	if err != nil {
		t.Fatal(err)
	}
	blocks := strings.Split(strings.ReplaceAll(string(page), "\r", ""), "```")
	return strings.TrimPrefix(blocks[1], "toml\n"), blocks[3][1:]
}

func folder(manifest string) fstest.MapFS {
	return fstest.MapFS{
		"system.toml":        {Data: []byte(manifest)},
		"update.cbl":         {Data: []byte("\uFEFF\tSTOP RUN.\r\n")},
		"notes.txt":          {Data: []byte("not a member")},
		"decks/serials.csv":  {Data: []byte("title\nNature\n")},
		"decks/catalog.deck": {Data: []byte("CAT.\n~include body.deck\n")},
		"decks/body.deck":    {Data: []byte("BEGIN,CATALOG,EXAMPLE.\n")},
	}
}

// open loads the example with each pair of edits made to its system.toml.
func open(t testing.TB, edits ...string) *jobs.System {
	t.Helper()
	manifest, _ := example(t)
	s, err := jobs.Load("Example", folder(strings.NewReplacer(edits...).Replace(manifest)))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func asText(run *jobs.Run, err error) string {
	var b strings.Builder
	if err == nil {
		err = run.WriteDeck(&b)
	}
	if err != nil {
		return err.Error()
	}
	return b.String()
}

func file(name, data string) jobs.Input { return jobs.Input{Name: name, Data: []byte(data)} }

func TestBuild(t *testing.T) {
	_, documented := example(t)
	s := open(t)
	const head = "UPDATE,T500,PL999999999.\nBEGIN,UPDATE,EXAMPLE.\n~eor\n"
	for _, c := range []struct {
		job  string
		in   jobs.Input
		want string
	}{
		{"update", file("a.csv", "title,shelf,price\nNature,42,\"1,200.5\"\n"), documented},
		{"UPDATE", file("-", "Price;Shelf Number;TITLE\n1.200,5;42;Nature"), documented},
		{"update", file("a.txt", "D0000421\n\nD0000431\n~eoi\n"), head + "D0000421\n\nD0000431\n~eoi\n"},
		{"update", file("a.cards", "TITLE\n"), head + "TITLE\n~eoi\n"},
		{"update", file("a.txt", "A\n~eor\nB\n"), "a.txt: line 2: a separator among the data cards; a whole job deck is for greenbar run"},
		{"update", jobs.Input{}, "example update needs a file, with the columns action, shelf, title, price, received"},
		{"catalog", file("a.csv", ""), "example catalog takes no file"},
		{"catalog", jobs.Input{Params: []string{"head=Für A.B"}, SiteCode: charset.Kana},
			"CATALOG,T99999999,PL999999999,CODE=DISPLAY.\nPARAM,HEAD=FUR A.B\nBEGIN,CATALOG,EXAMPLE.\n~eoi\n"},
		{"catalog", jobs.Input{Params: []string{"head"}}, `the param "head" is not KEY=VALUE`},
		{"catalog", jobs.Input{Params: []string{"a=b\nc"}}, `example catalog: the card "PARAM,A=b\nc": the display code has no '\n' (U+000A)`},
	} {
		job, err := s.Job(c.job)
		if err != nil {
			t.Fatal(err)
		}
		if got := asText(job.Build(c.in)); got != c.want {
			t.Errorf("%s %q:\ngot  %q\nwant %q", c.job, c.in.Data, got, c.want)
		}
	}
}

func TestPaperTapeJob(t *testing.T) {
	s := open(t, `"display"`, `"kana"`, "copybook =", "medium = 'tape'\ncopybook =")
	for _, in := range []jobs.Input{file("a.csv", "title\nげんし\n"), file("a.txt", "A      1\nA      2  ｹﾞﾝｼ\n")} {
		run, err := s.Jobs[0].Build(in)
		if got, want := asText(run, err), "UPDATE,T500,PL999999999,CODE=KANA.\nBEGIN,UPDATE,EXAMPLE.\n~eoi\n"; got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
		if lines, err := run.Tape.Lines(); err != nil || strings.Join(lines, "|") != "A      1|A      2  ｹﾞﾝｼ" {
			t.Errorf("%s: tape %q, %v", in.Name, lines, err)
		}
	}
}

func TestDemoSteps(t *testing.T) {
	s := open(t)
	for i, want := range []string{"~eor\nA      1\nA      2  NATURE\n~eoi\n", "CAT.\nBEGIN,CATALOG,EXAMPLE.\n~eoi\n"} {
		if got := asText(s.BuildStep(s.Demo[i])); !strings.HasSuffix(got, want) {
			t.Errorf("step %d: got %q, want %q", i+1, got, want)
		}
	}
}

func TestMembers(t *testing.T) {
	s := open(t)
	if got, err := s.Member("UPDATE.CBL"); err != nil || got != "        STOP RUN.\n" {
		t.Errorf("got %q, %v", got, err)
	}
	for _, name := range []string{"absent.cbl", "notes.txt", "../update.cbl", "decks/body.deck", ""} {
		if _, err := s.Member(name); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("member %q: %v", name, err)
		}
		if _, err := jobs.Member(name, "update.cbl"); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("library %q: %v", name, err)
		}
	}
}

func TestFaultsInSystemFile(t *testing.T) {
	manifest, _ := example(t)
	for _, c := range [][3]string{
		{"version = 1", "version = 2", "version is 2"},
		{"site =", "sight =", `example/system.toml: line 4, column 1: unknown key "sight"`},
		{`"display"`, `"bcd"`, "unknown code set"},
		{`layout = "serial"`, `layout = "cereal"`, `no layout "cereal"`},
		{`name = "catalog"`, `name = "update"`, "two jobs"},
		{`"9-15"`, `"8-15"`, "the fields at 8 and 8-15 overlap"},
		{`"9-15"`, `"15-9"`, "not a column or a range"},
		{`"11-80"`, `"11-81"`, "within columns 1-80"},
		{`"16-21"`, `"16-22"`, "its date has 6 digits"},
		{`column = "price"`, `column = "cost"`, `no column "cost"`},
		{`constant = "1"`, `constant = "12"`, "does not fit"},
		{`constant = "1"`, `constant = "1", row = true`, "just one of"},
		{`default = "add"`, `default = "sum"`, "its default"},
		{`"shelf number"`, `"Title"`, "belongs to two columns"},
		{"repeat = 2", "repeat = 9", `"10" does not fit`},
		{"continued = true,", "", "only a card with a continued field"},
		{`job = "update"`, `job = "upload"`, "demo step 1"},
		{"1975-03-01", "1975-3-1", "not YYYY-MM-DD"},
	} {
		_, err := jobs.Load("example", folder(strings.Replace(manifest, c[0], c[1], 1)))
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %q", c[1], err, c[2])
		}
	}
}

// A student's copy must make the same decks as the system that it came from.
func TestExtractedCopies(t *testing.T) {
	systems := []*jobs.System{open(t)}
	for _, name := range jobs.Names() {
		s, err := jobs.Open(name)
		if err != nil {
			t.Fatal(err)
		}
		systems = append(systems, s)
	}
	for _, s := range systems {
		files, err := s.Files()
		if err != nil {
			t.Fatal(err)
		}
		extracted := fstest.MapFS{}
		for name, data := range files {
			extracted[name] = &fstest.MapFile{Data: data}
		}
		copied, err := jobs.Load(s.Name, extracted)
		if err != nil {
			t.Fatal(err)
		}
		for i, step := range s.Demo {
			want := asText(s.BuildStep(step))
			if got := asText(copied.BuildStep(step)); got != want || !strings.HasSuffix(want, "~eoi\n") {
				t.Errorf("%s, step %d: the copy gives %.200q and the original %.200q", s.Name, i+1, got, want)
			}
		}
	}
}

func TestEveryShippedFileIsEmbedded(t *testing.T) {
	for _, system := range jobs.Names() {
		names, _ := fs.Glob(os.DirFS("../decks"), system+"/*")
		for _, name := range names {
			if _, err := fs.Stat(decks.Shipped(), name); err != nil {
				t.Errorf("decks/%s is not embedded: see decks/shipped.go", name)
			}
		}
	}
}

func TestEveryRealTitleIsPunched(t *testing.T) {
	data, err := os.ReadFile(need.Shared(t, "samples/serial-titles.csv"))
	if err != nil {
		t.Fatal(err)
	}
	run, err := open(t).Jobs[0].Build(jobs.Input{Name: "titles.csv", Data: data})
	if err != nil {
		t.Fatal(err)
	}
	titles := 0
	for i := range run.Deck.Len() {
		if run.Deck.Card(i)[7] == decks.Row(2) {
			titles++
		}
	}
	if titles != 5350 || len(run.Notes) != 2 {
		t.Errorf("%d titles, notes %q", titles, run.Notes)
	}
}

func FuzzLoad(f *testing.F) {
	manifest, _ := example(f)
	f.Add(manifest)
	f.Fuzz(func(t *testing.T, manifest string) {
		s, err := jobs.Load("example", folder(manifest))
		if err != nil {
			return
		}
		for _, job := range s.Jobs {
			job.Usage()
			job.Build(file("a.csv", "title,price,shelf,received\nNature,-1.5,7,1981-03-15\n"))
		}
	})
}
