package reel

import (
	"bytes"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/task"
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/machine/word"
	"github.com/greenbar-sim/greenbar/tapes"
	"github.com/greenbar-sim/greenbar/testdata/need"
)

// withTape runs use in a job that has mounted the file T.
func withTape(r *room, card string, use func(*task.Task, file.File)) {
	s := r.start("")
	r.finish()
	s.Task = task.Start(r.clock, func(t *task.Task) {
		must(r.t, r.do(s, card))
		use(t, s.Files.Lookup("T"))
		must(r.t, s.Files.ReturnAll(t, true))
		r.service.End(s.Job)
	})
	r.finish()
}

func TestRecordsAreKeptExactly(t *testing.T) {
	report := file.Line(charset.ASCII, charset.ASCII.Printable("도서관 Report:  "))
	report.Spacing = abi.BeforeLines | 2
	want := []file.Record{
		line("::COLONS::"), report, {Mark: file.EOR}, {Mark: file.EOR},
		{Code: charset.Kana, Length: 5, Words: []word.Word{0o7777_0000_0201_0001_4000}}, {Mark: file.EOF},
		{Binary: true, Length: 7000, Words: slices.Repeat([]word.Word{0, word.Mask}, 350)}, {Mark: file.EOF},
	}
	for _, labels := range []string{"KL", "KU"} {
		r := newRoom(t, 1, 2400)
		withTape(r, "LABEL,T,VSN=A,W,LB="+labels, func(tk *task.Task, f file.File) {
			for _, record := range want {
				must(t, f.Write(tk, record))
			}
		})
		withTape(r, "LABEL,T,VSN=A", func(tk *task.Task, f file.File) {
			for i, record := range append(want, file.Record{Mark: file.EOI}, file.Record{Mark: file.EOI}) {
				if got, err := f.Read(tk); err != nil || !reflect.DeepEqual(got, record) {
					t.Errorf("%s, record %d: got %+v, %v", labels, i, got, err)
				}
			}
		})
	}
}

func TestReelsByVSN(t *testing.T) {
	r := newRoom(t, 2, 2400)
	r.expect("LABEL,T,VSN=A.", "", "reel A is neither in the tape library nor mounted")
	r.expect("LABEL,T,VSN=A,NA.; get T", "none", "")
	r.expect("LABEL,T,VSN=A,FI=FIRST,PO=W,W.; put T ONE TWO; get T; put T THREE", "ONE TWO", "")
	r.expect("LABEL,T,VSN=A,FI=SECOND,QN=9999,W.; put T FOUR; UNLOAD,T.; abort", "", "aborted")
	r.expect("LABEL,T,VSN=A,W.; put T LOST; abort", "", "aborted")
	r.expect("LABEL,T,VSN=A.; put T NO", "", "reel A has no write ring")
	r.expect("VSN,T=A.; REQUEST,T,NT,D=1600.; get T; LABEL,T,FI=SECOND.; get T; LABEL,T,QN=1.; get T", "ONE TWO THREE ~eof FOUR FOUR ONE TWO THREE", "")
	r.expect("LABEL,T,VSN=A,FI=THIRD,NA.; get T; LABEL,T,VSN=A,FI=THIRD.", "none", "the reel has 2: 1 FIRST, 2 SECOND")
	r.expect("LABEL,T,VSN=A.; LABEL,U,VSN=A.", "", "already mounted as T")
	r.expect("REQUEST,WORK,NT,PO=W.; put WORK X; get WORK", "X", "")
	r.expect("LABEL,T,VSN=A,W,FL=2.; put T TOOLONG; UNLOAD,T.", "", "longer than the 2")
	r.expect("LABEL,T,VSN=A,QN=2.; get T", "FOUR", "")
	r.expect("LABEL,T,VSN=A,W,T=30.; UNLOAD,T.; LABEL,T,VSN=A.; get T; LABEL,T,VSN=A,W.", "", "until it expires, on 1978-07-01")
	r.expectReels("A")
}

func TestGenerations(t *testing.T) {
	const update = "LABEL,OLD,FI=AIMS-MASTER,G=0,NA.; LABEL,NEW,FI=AIMS-MASTER,G=+1,PO=W,W.; add OLD NEW"
	const all = "LABEL,T,FI=AIMS-MASTER.; get T; LABEL,T,FI=AIMS-MASTER,G=-1.; get T; LABEL,T,FI=AIMS-MASTER,G=-2.; get T; LABEL,T,FI=AIMS-MASTER,G=-3,NA.; get T"
	r := newRoom(t, 2, 2400)
	r.expect("LABEL,T,FI=AIMS-MASTER,G=0.", "", "no generation of AIMS-MASTER")
	for range 5 {
		r.expect(update, "", "")
	}
	r.expect(all, "5 4 3 none", "")
	r.expectReels("T00001 T00003 T00004")
	r.expect(update+"; UNLOAD,NEW.; abort", "", "aborted")
	r.expect("LABEL,NEW,FI=AIMS-MASTER,G=+1,W.; get NEW", "", "")
	r.expect("LABEL,T,VSN=T00003,W.", "", "holds generation 3 of AIMS-MASTER")
	r.expect("LABEL,T,FI=AIMS-MASTER,G=4.; get T; LABEL,T,FI=AIMS-MASTER,G=1.", "4", "keeps 3 to 5")
	r.expect(all, "5 4 3 none", "")
	// Within a job the numbers keep their meaning, and the new one can be read back.
	r.expect(update+"; UNLOAD,OLD,NEW.; LABEL,A,FI=AIMS-MASTER,G=0.; LABEL,B,FI=AIMS-MASTER,G=+1.; get A; get B; UNLOAD,B.", "5 6", "")
	r.expect(all, "6 5 4 none", "")
}

func TestNewGenerationsBecomeCurrentTogether(t *testing.T) {
	r := newRoom(t, 2, 2400)
	r.expect("LABEL,A,FI=X,G=+1.; put A ONE; UNLOAD,A.; LABEL,B,FI=Y,G=+1,FL=2.; put B TOOLONG", "", "longer than")
	r.expectReels("")
}

func TestLongFilesTakeSeveralReels(t *testing.T) {
	r := newRoom(t, 1, 3)
	r.expect("LABEL,T,VSN=A/B,W.; fill T 2600; get T", numbered(2600), "")
	r.expectReels("A B T00001 T00002")
	r.expect("LABEL,T,VSN=A.; get T", numbered(2600), "")
	r.expect("LABEL,T,VSN=B.; get T", "", "begins on an earlier reel")
	r.expect("VSN,T=A/B.; LABEL,T,W.; fill T 1000; get T", numbered(1000), "")
	r.expectReels("A B")
	for range 5 {
		r.expect("LABEL,T,FI=BIG,G=+1.; fill T 1000", "", "")
	}
	r.expectReels("A B T00001 T00002 T00005 T00006 T00007 T00008")
	r.expect("LABEL,T,FI=BIG,G=-2.; get T", numbered(1000), "")
	r.expect("REQUEST,T.; fill T 2000; get T", numbered(2000), "")
	r.expect("REQUEST,T.; fill T 1000000", "", "limit of 255 reels")
}

func TestMountedReels(t *testing.T) {
	var image []byte
	r := newRoom(t, 1, 3, hostFile("out", "out.aws.gz", &image), Mount{VSN: "SAFE", Name: "safe.tap"})
	r.expect("LABEL,T,VSN=OUT,F=S,CV=EB,RT=V,W.; put T ONE TWO; UNLOAD,T.; LABEL,T,VSN=OUT.; get T", "ONE TWO", "")
	reel, err := tapes.Open(bytes.NewReader(image), int64(len(image)))
	must(t, err)
	if b, _ := reel.Read(); reel.Format().String() != "AWS, gzip" || !bytes.HasPrefix(b.Data, []byte("\xE5\xD6\xD3\xF1\xD6\xE4\xE3")) {
		t.Errorf("the host file is %s, and opens with %x", reel.Format(), b.Data)
	}
	before := slices.Clone(image)
	r.expect("LABEL,T,VSN=OUT.; put T NO", "", "reel OUT (out.aws.gz) has no write ring")
	r.expect("LABEL,T,VSN=OUT,W.; put T NO; abort", "", "aborted")
	r.expect("LABEL,T,VSN=OUT,W.; fill T 2000", "", "the reel is full")
	r.expect("LABEL,T,VSN=OUT,PO=W.; get T", "ONE TWO", "")
	r.expect("LABEL,T,VSN=SAFE,PO=W.", "", "for reading only")
	if r.expectReels(""); !bytes.Equal(image, before) {
		t.Error("the host file has changed")
	}
}

func TestForeignSampleThroughTheDrive(t *testing.T) {
	image, err := os.ReadFile(need.Shared(t, "samples/ibm-labelled-1978.tap"))
	must(t, err)
	torn := image[:268+5*1794+100]
	r := newRoom(t, 2, 2400, hostFile("LJS009", "whole.tap", &image), hostFile("TORN", "torn.tap", &torn))
	whole, part := r.start("LABEL,T,VSN=LJS009,F=S,CV=EB,LB=KL,PO=R.; get T"), r.start("LABEL,T,VSN=TORN.; get T")
	r.finish()
	if len(whole.read) != 468 || whole.err != nil || !strings.HasPrefix(whole.read[1], " //BLPLINSY JOB BLP$CG") {
		t.Errorf("%d lines, %v", len(whole.read), whole.err)
	}
	part.expect(t, strings.Join(whole.read[:5*13], " "), "reel TORN (torn.tap): damaged at byte 9238")
}

// TestTapeMovesWhileTheJobWorks gives each block of work the time that a block of tape takes.
func TestTapeMovesWhileTheJobWorks(t *testing.T) {
	const blocks, each = 200, 20 * clock.Millisecond
	r := newRoom(t, 1, 2400)
	withTape(r, "REQUEST,T.", func(tk *task.Task, f file.File) {
		timed := func(name string, do func() error) {
			start := r.clock.Now()
			for range blocks {
				must(t, do())
				tk.Sleep(each)
			}
			if took := r.clock.Now().Sub(start); took > blocks*each*5/4 {
				t.Errorf("%s took %.2f s, where the work alone takes 4", name, took.Seconds())
			}
		}
		timed("writing", func() error { return f.Write(tk, file.Record{Length: 5110, Words: make([]word.Word, 511)}) })
		must(t, f.Rewind(tk))
		tk.Sleep(clock.Minute)
		timed("reading", func() error { _, err := f.Read(tk); return err })
	})
}

func TestUnfinishedRewindIsNotCountedAsBusy(t *testing.T) {
	r := newRoom(t, 1, 2400)
	r.service.mountTime = 0
	r.expect("REQUEST,T.; fill T 10000", "", "")
	if busy, all := r.service.drives.free[0].Device.Report().Busy, clock.Duration(r.clock.Now()); busy > all || busy < all*9/10 {
		t.Errorf("busy for %.2f s of %.2f", busy.Seconds(), all.Seconds())
	}
}

func TestBadCards(t *testing.T) {
	r := newRoom(t, 2, 2400)
	for card, want := range map[string]string{
		"LABEL.":                             "a file name is missing",
		"LABEL,VSN=A.":                       "stands where a file name belongs",
		"LABEL,OUTPUT,VSN=A.":                "OUTPUT cannot be a tape",
		"LABEL,T,VSN=$../X$,W.":              "is not a VSN",
		"LABEL,T,VSN=TOOLONG,W.":             "longer than the 6",
		"LABEL,T,VSN=A/A,W.":                 "named twice",
		"LABEL,T,VSN=A,XX=1.":                "XX=1: a tape has no such parameter",
		"LABEL,T,VSN=A,B.":                   "B: a tape has no such parameter",
		"LABEL,T,VSN=A,F=Q.":                 "F=Q: use I, S or L",
		"LABEL,T,VSN=A,F=I,RT=F.":            "needs F=S or F=L",
		"LABEL,T,VSN=A,F=S,MBL=9000.":        "needs F=L",
		"LABEL,T,VSN=A,PO=R,W.":              "PO=R",
		"LABEL,T,VSN=A,D=9.":                 "density",
		"LABEL,T,PO=R.":                      "say which reel",
		"LABEL,T,G=0.":                       "needs the name",
		"LABEL,T,FI=X,G=+2.":                 "use G=+1",
		"LABEL,T,FI=X,G=0,PO=W.":             "never rewritten",
		"LABEL,T,FI=X,G=0,VSN=A.":            "either a VSN or",
		"RESOURC,NT=3.":                      "needs 3 tape drives at once, and the site has 2",
		"RESOURC,NT=-1.":                     "give a number of drives",
		"VSN,T.":                             "VSN,TAPE=A/B",
		"UNLOAD.":                            "name the files",
		"REQUEST,A.; REQUEST,B.; REQUEST,C.": "needs 3 tape drives",
	} {
		r.expect(card, "", want)
	}
	r.expectReels("")
}

func TestDamagedCatalogueIsNamed(t *testing.T) {
	r := newRoom(t, 1, 2400)
	for entry, want := range map[string]string{
		`{"version":2}`: "tape/generations/X: it is of version 2",
		`{"vers`:        "tape/generations/X: unexpected end",
		`{"version":1,"generations":[{"number":1,"vsn":"GONE"}]}`: "reel GONE is missing",
	} {
		var b store.Batch
		b.Put(generationsKey+"X", []byte(entry))
		must(t, b.Commit(r.store))
		r.expect("LABEL,T,FI=X,G=0,NA.", "", want)
	}
}

func FuzzCards(f *testing.F) {
	f.Add("LABEL,T,VSN=A/B,FI=X,QN=1,F=S,CV=EB,RT=F,FL=80,RB=2,PO=W,T=1,W.")
	f.Add("LABEL,T,FI=X,G=+1,RT=78300,LB=KU.")
	f.Add("VSN,T=A/B,U=C.;REQUEST,T,PO=W.;RESOURC,NT=1,PE=1.;UNLOAD,U.")
	f.Fuzz(func(t *testing.T, cards string) {
		r := newRoom(t, 2, 3)
		s := r.start(strings.ToUpper(cards))
		if r.finish(); s.err == nil {
			r.start(strings.ToUpper(cards))
			r.finish()
		}
	})
}

func BenchmarkWriteAndRead(b *testing.B) {
	const records = 50_000
	record := line(strings.Repeat("X", 200))
	r := newRoom(b, 1, 2400)
	for b.Loop() {
		withTape(r, "REQUEST,T.", func(t *task.Task, f file.File) {
			for range records {
				if err := f.Write(t, record); err != nil {
					b.Error(err)
				}
			}
			must(b, f.Rewind(t))
			for range records {
				if r, err := f.Read(t); err != nil || r.Length != record.Length {
					b.Error(err)
				}
			}
		})
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(2*records*b.N), "ns/record")
}
