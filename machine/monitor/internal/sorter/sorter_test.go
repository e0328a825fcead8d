package sorter

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk/disktest"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/layout"
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/machine/word"
)

func begin(room *disktest.Room, j *disktest.Job, code charset.Set, key abi.Key, merge bool) *Sorter {
	order, err := layout.NewOrder(code, []abi.Key{key}, nil, 1000)
	room.Must(err)
	return New(Config{j.Task, room.Disks, code, order, merge, j.Workspace})
}

func TestSortIsStableInAnyWorkspace(t *testing.T) {
	const code, keyLength = charset.ASCII, 7
	byKey := func(a, b string) int { return cmp.Compare(fmt.Sprintf("%-7.7s", a), fmt.Sprintf("%-7.7s", b)) }
	room := disktest.New(t, store.Scratch(), 3)
	for seed := range uint64(48) {
		r := rand.New(rand.NewPCG(seed, 5))
		records := make([]string, r.IntN(1<<r.IntN(15)))
		for i := range records {
			records[i] = fmt.Sprintf("%7d%d%s", r.IntN(300), i, strings.Repeat("X", r.IntN(1<<r.IntN(9))))
			if r.IntN(20) == 0 {
				records[i] = records[i][:r.IntN(keyLength)]
			}
		}
		if seed%4 == 0 { // a true merge; seed%4 == 2 is one whose input is not in order
			for part := range slices.Chunk(records, 1+len(records)/7) {
				slices.SortStableFunc(part, byKey)
			}
		}
		want := slices.SortedStableFunc(slices.Values(records), byKey)
		room.Workspace = []int{0, 5000, 20_000}[seed%3]
		room.Run(func(j *disktest.Job) {
			s := begin(room, j, code, abi.Key{Length: keyLength}, seed%2 == 0)
			defer s.Close()
			for _, text := range records {
				room.Must(s.Put(layout.Text{Words: code.Pack(nil, code.Printable(text)), Length: len(text)}))
				if held := len(s.arena) + len(s.index); held > max(room.Workspace, minWorkspace) {
					t.Fatalf("seed %d: %d words are in memory", seed, held)
				}
			}
			for pass, passes := 0, 1+r.IntN(2); pass < passes; pass++ {
				if passes > 1 {
					room.Must(s.Rewind())
				}
				var got []string
				for x, more, err := s.Next(); more || err != nil; x, more, err = s.Next() {
					room.Must(err)
					got = append(got, code.Decode(code.Unpack(nil, x.Words, 0, x.Length)))
				}
				if !slices.Equal(got, want) {
					t.Fatalf("seed %d, pass %d: %d records came out wrong, as %d", seed, pass, len(want), len(got))
				}
			}
		})
		if used, _ := room.Disks.Sectors(); used != 0 {
			t.Fatalf("seed %d: %d sectors were not freed", seed, used)
		}
	}
}

// runCards sorts the local files A and B, and returns C or the error.
func runCards(t *testing.T, cards, directives string) (result string) {
	room := disktest.New(t, store.Scratch(), 1)
	maps.Copy(room.Verbs, Verbs(room.Disks))
	room.Run(func(j *disktest.Job) {
		j.Put("A", charset.Display, "1 -12", "B +03", "~eor", "A -02", "~eof", "UNREAD")
		j.Put("B", charset.ASCII, "A +10", "+")
		j.Put("INPUT", charset.Display, strings.Split(directives, "|")...)
		if err := j.Do(strings.Fields(cards)...); err != nil {
			result = err.Error()
		} else if j.Files.Lookup("C") != nil {
			result = strings.Join(j.Lines("C"), "|")
		}
	})
	return result
}

func TestSortmrg(t *testing.T) {
	const files, first = "SORT|FILE,INPUT=A(CR),B,OUTPUT=C(R)|", "FIELD,K(1,1,DISPLAY)|"
	for _, c := range [][3]string{
		{"SORTMRG.", files + first + "KEY,K(A,COBOL6)|END", "+|A -02|A +10|B +03|1 -12"},
		{"SORTMRG.", files + first + "KEY,K(A,DISPLAY)", "A -02|A +10|B +03|1 -12|+"},
		{"SORTMRG.", files + first + "KEY, K(D, ASCII6).", "B +03|A -02|A +10|1 -12|+"},
		{"SORTMRG.", files + "FIELD,N(3,3,DISPLAY,SIGN,LEADING,SEPARATE)|KEY,N", "1 -12|A -02|+|B +03|A +10"},
		{"FILE,C,BT=C,RT=F,FL=6. SORTMRG.", "FILE,SORT=B,OUTPUT=C|" + first + "KEY,K", "+     |A +10 "},
		{"SORTMRG.", "FILE,INPUT=INPUT,OUTPUT=C|" + first + "KEY,K|END|~eor|Z|Y|~eor|X", "Y|Z"},
		{"SORTMRG.", "FILE,INPUT=INPUT,OUTPUT=C|" + first + "KEY,K|END", ""},
		{"FILE,C,RT=F,FL=2. SORTMRG.", files + first + "KEY,K", "SORTMRG. file C: record 2 has 5 characters, and the FILE statement allows 2"},
		{"SORTMRG.", files + "KEY,K", `SORTMRG. file INPUT: record 3: "KEY,K": key K has no FIELD directive before it`},
		{"SORTMRG.", "FILE,INPUT=X,OUTPUT=C|" + first + "KEY,K", "SORTMRG. file X: the job has no such file to read"},
		{"SORTMRG.", files, "SORTMRG. the directives must give a key, as in FIELD,TITLE(1,40,DISPLAY) and KEY,TITLE(A)"},
		{"SORTMRG.", "FIELD,K(1,2", `SORTMRG. file INPUT: record 1: "FIELD,K(1,2": its brackets do not pair`},
	} {
		if got := runCards(t, c[0], c[1]); got != c[2] {
			t.Errorf("%s with %s gave\n%q, want\n%q", c[0], c[1], got, c[2])
		}
	}
}

func FuzzDirectives(f *testing.F) {
	f.Add("MERGE|FILE,INPUT=A,B,OUTPUT=C|FIELD,K(1,9,NUMERIC),L(2,1,INTEGER)|KEY,K(D),L|END")
	f.Fuzz(func(t *testing.T, directives string) { runCards(t, "SORTMRG.", directives) })
}

func BenchmarkMillionRecords(b *testing.B) {
	room := disktest.New(b, store.Scratch(), 5)
	room.Run(func(j *disktest.Job) {
		for b.Loop() {
			r, words := rand.New(rand.NewPCG(1, 1)), make([]word.Word, 8)
			s := begin(room, j, charset.Display, abi.Key{Offset: 3, Length: 24}, false)
			for range 1_000_000 {
				words[0], words[1] = word.Word(r.IntN(1000)), word.Word(r.Uint64())&word.Mask
				if err := s.Put(layout.Text{Words: words, Length: 80}); err != nil {
					b.Fatal(err)
				}
			}
			for _, more, err := s.Next(); more || err != nil; _, more, err = s.Next() {
				if err != nil {
					b.Fatal(err)
				}
			}
			s.Close()
		}
	})
}
