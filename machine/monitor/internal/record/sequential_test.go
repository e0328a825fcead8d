package record

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk/disktest"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/machine/word"
)

func (p *program) sequential(name string, min, max int) *fd {
	return p.fd(name, abi.Sequential, abi.SequentialAccess, min, max)
}

func TestSequentialStatuses(t *testing.T) {
	for code := range charset.Kana + 1 {
		runProgram(t, nil, code, func(p *program) {
			p.sequential("F", 3, 3).play(`input=35 i-o=35 extend=35 close=42 read=47 write=48 rewrite=49
				output output=41 read=47 rewrite=49 write:A reel=07 write:BBB no-rewind=07
				extend read=47 write:C close
				i-o write=48 rewrite=43 read=00:A__ rewrite:AA rewrite=43 read read read=10 rewrite=43 read=46 close
				input-no-rewind=07 write=48 read=00:AA_ cancel
				reversed read=00:C__ read=00:BBB read read=10 close
				output close input read=10 lock input=38`)
			p.sequential("V", 2, 12).play(`output write:A=44 write:ABCDEFGHIJKLM=44 write:AB write:ABCDEFGHIJK close
				i-o read=00:AB rewrite:ABC=44 read=00:ABCDEFGHIJK rewrite:KJIHGFEDCBA close`)
			p.sequential("V", 3, 3).play(`input read=04:AB_ read=04:KJI close`)
			p.sequential("O", 1, 1).set(abi.FITFlags, int(abi.Optional)).play(`input=05 read=10 read=46 close
				extend=05 write:X close input read=00:X`)
			p.sequential("O", 1, 1).play(`output=61 input read=00:X read=10`)
			p.fd("V", abi.Relative, abi.SequentialAccess, 3, 3).play(`input=39`)
			want := "OPEN of file V failed with status 39: the file's organization is sequential, and the program says relative"
			if got := p.m.Failure(); got != want {
				t.Errorf("the failure is %q", got)
			}
		})
	}
}

func TestCardsAndOtherCodes(t *testing.T) {
	runProgram(t, nil, charset.Display, func(p *program) {
		p.Put("INPUT", charset.ASCII, "A", "B", "~eor", "C    ", "~eor", "한")
		in := p.sequential("INPUT", 3, 3)
		in.play(`output=37 input read=00:A__ close input read=00:C__ read=10 close input`)
		if err := p.m.Request(abi.ReadNext, in.at); err == nil || !strings.Contains(err.Error(), "file INPUT: record 1, column 1: the display code has no '한'") {
			t.Errorf("reading Hangul gave %v", err)
		}
		p.Put("F", charset.ASCII, "a", "~eor", "B", "~eor", "~eof")
		p.sequential("F", 12, 12).play(`i-o read rewrite:TWELVE_CHARS read read=10 close extend write:C close`)
		if got, want := p.Lines("F"), []string{"TWELVE CHARS", "~eor", "B           ", "C           "}; !slices.Equal(got, want) || len(p.Logged) != 1 {
			t.Errorf("the file is %q, and the dayfile %q", got, p.Logged)
		}
		p.room.Must(p.Do("SAVE,F.", "ATTACH,F."))
		p.sequential("F", 12, 12).play(`output=37 i-o=37 extend=37 input`)
	})
}

// A reel hides that a file is on disk.
type reel struct{ file.File }

func TestTape(t *testing.T) {
	runProgram(t, nil, charset.Display, func(p *program) {
		tape := reel{p.room.Disks.NewFile()}
		p.room.Must(p.Files.Assign(p.Task, "T", tape))
		for _, r := range []file.Record{file.Line(charset.ASCII, []charset.Char{'A', 7, 'B'}), {Mark: file.EOR}, {Mark: file.EOF}} {
			p.room.Must(tape.Write(p.Task, r))
		}
		p.sequential("T", 3, 3).play(`i-o=37 extend write:C reel no-rewind input-no-rewind read=10 close
			input read=00:A_B read=00:C__ close reversed read=00:C__ read read=10`)
		if want := "FILE T: CODES WITH NO GRAPHIC ARE READ AS BLANKS, FROM RECORD 1. CODE=ASCII KEEPS THEM."; p.Logged[0] != want {
			t.Errorf("the dayfile is %q", p.Logged)
		}
	})
}

func TestReadLeavesWhatFollowsTheArea(t *testing.T) {
	runProgram(t, nil, charset.Display, func(p *program) {
		p.Put("F", charset.Display, "A")
		f := p.sequential("F", 3, 3)
		p.room.Must(p.Field.Write(f.area, word.Mask))
		f.play(`input read`)
		if got := f.set(abi.FITLength, 10).record(); got != "A  ;;;;;;;" {
			t.Errorf("the word is %q", got)
		}
	})
}

func TestLinage(t *testing.T) {
	runProgram(t, nil, charset.ASCII, func(p *program) {
		f := p.sequential("OUTPUT", 9, 9).set(abi.FITLinage, 5).set(abi.FITFooting, 4).set(abi.FITTop, 2).set(abi.FITBottom, 3)
		f.play(`output`)
		var counters []string
		for _, s := range []abi.Spacing{abi.BeforeLines | 1, 0, abi.AfterLines | 1, abi.AfterLines | 2, abi.BeforeChannel | 1, abi.AfterLines} {
			f.set(abi.FITSpacing, int(s)).play(`write:LINE`)
			counters = append(counters, fmt.Sprint(f.get(abi.FITLineCounter), f.get(abi.FITEndOfPage)))
		}
		line := 1
		var lines []int
		for _, r := range p.Records("OUTPUT") {
			n := int(r.Spacing & abi.SpacingCount)
			if r.Spacing < abi.BeforeLines {
				line, n = line+n, 0
			}
			if r.Text() == "LINE" {
				lines = append(lines, line)
			}
			line += n
		}
		if got := fmt.Sprintf("%q %d", counters, lines); got != `["2 0" "3 0" "4 1" "1 1" "1 0" "1 0"] [3 5 6 13 13 23]` {
			t.Errorf("the counters and lines are %s", got)
		}
	})
}

func TestSortFile(t *testing.T) {
	runProgram(t, nil, charset.Display, func(p *program) {
		p.Put("IN", charset.ASCII, "B1", "A2", "B3", "94")
		s := p.fd("S", abi.SortFile, 0, 3, 3, abi.Key{Length: 1, Descending: true})
		in, short, relative := p.sequential("IN", 2, 2), p.sequential("SHORT", 1, 1), p.fd("R", abi.Relative, abi.RandomAccess, 4, 4)
		s.set(abi.FITOperand, int(p.sequential("NONE", 1, 1).at)).play(`sort using=35`)
		s.set(abi.FITOperand, int(in.at)).play(`using release:A5X`)
		s.set(abi.FITOperand, int(short.at)).play(`giving`)
		s.set(abi.FITOperand, int(relative.at)).play(`giving end`)
		relative.set(abi.FITRelativeKey, 5).play(`input get=00:A5X_`)
		if got := strings.Join(p.Lines("SHORT"), ""); got != "9BBAA" {
			t.Errorf("the first GIVING file is %q", got)
		}
		weights := make([]word.Word, 64)
		weights[charset.Display.Printable("A")[0]] = 1
		s.set(abi.FITCollation, int(p.place(weights...))).set(abi.FITOperand, int(in.at))
		s.play(`merge using return=00:A2_ return=00:B1_ return=00:B3_ return=00:94_ return=10 end`)
	})
}

func TestRecordsCostNoAllocation(t *testing.T) {
	runProgram(t, nil, charset.Display, func(p *program) {
		f, s := p.sequential("F", 9, 9), p.fd("S", abi.SortFile, 0, 9, 9, abi.Key{Length: 9})
		measure := func(f *fd, function abi.Function) {
			if n := testing.AllocsPerRun(3000, func() { _ = p.m.Request(function, f.at) }); n > 0 || f.get(abi.FITStatus) != 0 {
				t.Errorf("%s makes %v allocations", verb(function), n)
			}
		}
		f.play(`output`)
		measure(f, abi.Write)
		f.play(`close input`)
		measure(f, abi.ReadNext)
		s.play(`sort`)
		measure(s, abi.SortRelease)
		measure(s, abi.SortReturn)
	})
}

// abuse makes random requests on tables that it keeps overwriting.
func abuse(t *testing.T, room *disktest.Room, seed uint64) {
	r := rand.New(rand.NewPCG(seed, 6))
	runProgram(t, room, charset.Set(seed%3), func(p *program) {
		var files []*fd
		for i := range 8 {
			files = append(files, p.fd([]string{"A", "B", "C", "INPUT"}[r.IntN(4)], abi.Organization(i%4), abi.Access(r.IntN(3)), r.IntN(13), 12,
				abi.Key{Length: 3}, abi.Key{Offset: 9, Length: 3, Duplicates: true, Kind: abi.KeyKind(r.IntN(7))}))
		}
		for range 600 {
			f := files[r.IntN(len(files))]
			f.move(fmt.Sprint(r.Uint64())[:r.IntN(14)]).set(abi.FITOperand, int(files[r.IntN(len(files))].at)).set(abi.FITRelativeKey, r.IntN(9)-1)
			if r.IntN(12) == 0 {
				w := word.Word(r.Uint64()) & word.Mask >> r.IntN(60)
				p.room.Must(p.Field.Write(abi.Origin+word.Addr(r.IntN(int(p.free-abi.Origin))), []word.Word{w, w ^ word.Mask, w % 4}[r.IntN(3)]))
			}
			at := []word.Addr{f.at, f.at + 1, p.Field.FL - 3}[r.IntN(60)/58*(1+r.IntN(2))]
			if p.m.Request(abi.Function(r.IntN(int(abi.SortEnd)+2)), at) == nil && at == f.at && f.get(abi.FITStatus) >= 10 && p.m.Failure() == "" {
				t.Fatalf("seed %d: a failure has no explanation", seed)
			}
		}
		_ = p.m.End(false)
	})
	if used, _ := room.Disks.Sectors(); used != 0 {
		t.Fatalf("seed %d: %d sectors were not freed", seed, used)
	}
}

func TestHostileTablesAreOnlyErrors(t *testing.T) {
	room := disktest.New(t, store.Scratch(), 1)
	for seed := range uint64(300) {
		abuse(t, room, seed)
	}
}

func FuzzHostileTables(f *testing.F) {
	f.Add(uint64(0))
	f.Fuzz(func(t *testing.T, seed uint64) { abuse(t, disktest.New(t, store.Scratch(), 1), seed) })
}
