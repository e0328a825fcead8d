package disk_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk/disktest"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/machine/word"
)

func randomWords(r *rand.Rand, n int) (words []word.Word) {
	for range n {
		words = append(words, word.Word(r.Uint64())&word.Mask)
	}
	return words
}

func randomRecord(r *rand.Rand) file.Record {
	if r.IntN(10) == 0 {
		return file.Record{Mark: file.EOR + file.Mark(r.IntN(2))}
	}
	rec := file.Record{Code: charset.Set(r.IntN(3)), Trimmed: r.IntN(2) == 0, Binary: r.IntN(2) == 0,
		Spacing: abi.BeforeChannel >> r.IntN(16), Length: r.IntN(1 << r.IntN(16))}
	rec.Words = randomWords(r, rec.Code.Words(rec.Length))
	return rec
}

func same(a, b file.Record) bool {
	words := slices.Equal(a.Words, b.Words)
	a.Words, b.Words = nil, nil
	return words && reflect.DeepEqual(a, b)
}

// A model is a sequential file as a slice.
type model struct {
	records []file.Record
	at      int
}

// exercise does the same random things to a file and its model.
func (m *model) exercise(t *testing.T, room *disktest.Room, j *disktest.Job, r *rand.Rand, f *disk.File) {
	t.Helper()
	for op, n := r.IntN(7), r.IntN(1<<r.IntN(7)); n > 0; n-- {
		var got file.Record
		var err error
		want := file.Record{Mark: file.EOI}
		switch {
		case op <= 1:
			got = randomRecord(r)
			want, m.records, m.at = got, append(m.records[:m.at:m.at], got), m.at+1
			err = f.Write(j.Task, got)
		case op == 2:
			if got, err = f.ReadBack(j.Task); m.at > 0 {
				m.at--
				want = m.records[m.at]
			}
		case op == 3:
			got, m.at = want, 0
			if err = f.Rewind(j.Task); n%2 == 0 {
				m.at = len(m.records)
				f.SkipToEnd()
			}
		default:
			if got, err = f.Read(j.Task); m.at < len(m.records) {
				want = m.records[m.at]
				m.at++
			}
		}
		if room.Must(err); !same(got, want) {
			t.Fatalf("operation %d at record %d gave a wrong record", op, m.at)
		}
		if op == 4 && want.Mark == file.Data {
			m.records = slices.Clone(m.records)
			m.records[m.at-1].Words = randomWords(r, len(want.Words))
			room.Must(f.Rewrite(j.Task, m.records[m.at-1].Words))
		}
	}
}

// An attached file is changed at random, and now and then kept. After each job,
// in the same room or a new one, it must be as it was last kept.
func TestAttachedFileAgreesWithModel(t *testing.T) {
	st, r := store.Scratch(), rand.New(rand.NewPCG(1, 2))
	room := disktest.New(t, st, 2)
	room.Run(func(j *disktest.Job) { room.Must(errors.Join(j.Do("DEFINE,F."), room.Disks.Keep(&j.Job, nil))) })
	var durable []file.Record
	for round := range 40 {
		if round%3 == 0 {
			room = disktest.New(t, st, 2)
		}
		room.Run(func(j *disktest.Job) {
			room.Must(j.Do("GET,COPY=F.", "ATTACH,OLD=F/M=RM.", "ATTACH,F/M=W."))
			f, m, old := j.Files.Lookup("F").(*disk.File), model{records: durable}, durable
			for range 30 {
				if m.exercise(t, room, j, r, f); r.IntN(12) == 0 {
					room.Must(f.Keep(j.Task))
					durable = m.records
				}
			}
			for name, want := range map[string][]file.Record{"F": m.records, "OLD": old, "COPY": old} {
				if !slices.EqualFunc(j.Records(name), want, same) {
					t.Fatalf("round %d: %s is wrong", round, name)
				}
			}
		})
		entry := room.Disks.Catalog()[0]
		data := slices.DeleteFunc(slices.Clone(durable), func(r file.Record) bool { return r.Mark != file.Data })
		blocks := int(entry.Words+disk.BlockWords-1) / disk.BlockWords
		keys, _ := st.Keys("disk/block/")
		if used, _ := room.Disks.Sectors(); used != blocks*8 || len(keys) != blocks || entry.Records != int64(len(data)) {
			t.Fatalf("round %d: %d sectors and %d stored blocks hold %+v, of %d records", round, used, len(keys), entry, len(data))
		}
	}
}

func TestFullDiskLosesNothingWritten(t *testing.T) {
	room := disktest.New(t, store.Scratch(), 1)
	room.Disks.Bypass()
	room.Run(func(j *disktest.Job) {
		j.Put("A", charset.Display, "OLD")
		room.Must(j.Do("SAVE,A."))
		j.Put("A", charset.Display, "NEW")
		f, written := room.Disks.NewFile(), 0
		var err error
		for rec := (file.Record{Length: 1000, Words: make([]word.Word, 100)}); err == nil; written++ {
			err = f.Write(j.Task, rec)
		}
		if !errors.Is(err, disk.ErrFull) || written-1 != (184_224-2*8)*64/101 {
			t.Errorf("write %d gave %v", written, err)
		}
		if err := j.Do("REPLACE,A."); !errors.Is(err, disk.ErrFull) {
			t.Errorf("REPLACE gave %v", err)
		}
		room.Must(f.Rewind(j.Task))
		for rec := (file.Record{}); rec.Mark != file.EOI; written-- {
			rec, err = f.Read(j.Task)
			room.Must(err)
		}
		room.Must(errors.Join(f.Release(j.Task, false), j.Do("GET,A.")))
		if got := j.Lines("A"); written != 0 || got[0] != "OLD" {
			t.Errorf("%d records were lost, and the permanent file is %q", written, got)
		}
	})
}

func TestTinyFilesAreCheap(t *testing.T) {
	const n = 50_000
	room := disktest.New(t, store.Scratch(), 5)
	room.Disks.Bypass()
	heap := func() uint64 {
		var m runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&m)
		return m.HeapAlloc
	}
	room.Run(func(j *disktest.Job) {
		before, files := heap(), make([]*disk.File, n)
		for i := range files {
			files[i] = room.Disks.NewFile()
			room.Must(errors.Join(files[i].Write(j.Task, file.Line(charset.Display, make([]charset.Char, 80))), files[i].Rewind(j.Task)))
		}
		if each := (heap() - before) / n; each > 1024 {
			t.Errorf("a file of one card takes %d bytes", each)
		}
		for _, f := range files {
			room.Must(f.Release(j.Task, false))
		}
	})
	if used, _ := room.Disks.Sectors(); used != 0 {
		t.Errorf("%d sectors are still in use", used)
	}
}

// A countingStore counts the values that are committed, and can refuse to.
type countingStore struct {
	store.Store
	commits, values int
	refusal         error
}

func (s *countingStore) Apply(values map[string][]byte, reels map[string]store.Reel) error {
	if s.refusal != nil {
		return s.refusal
	}
	s.commits, s.values = s.commits+1, s.values+len(values)
	return s.Store.Apply(values, reels)
}

func TestCommitWritesOnlyChangedBlocks(t *testing.T) {
	st := &countingStore{Store: store.Scratch()}
	room := disktest.New(t, st, 5)
	room.Run(func(j *disktest.Job) {
		room.Must(j.Do("DEFINE,DB."))
		f := j.Files.Lookup("DB").(*disk.File)
		room.Must(f.Format(j.Task, disk.Database, charset.ASCII))
		cache := disk.NewCache(f, 0)
		for range 200 {
			n, block, err := cache.Append(j.Task)
			room.Must(err)
			block[511] = word.Word(n)
		}
		room.Must(errors.Join(cache.Flush(j.Task), f.Keep(j.Task)))
		st.values = 0
		block, err := cache.Change(j.Task, 77)
		room.Must(err)
		block[511] = 1000
		room.Must(errors.Join(cache.Flush(j.Task), f.Keep(j.Task)))
		if st.values != 3 {
			t.Errorf("%d values were committed, want the entry, the new block and the old one's deletion", st.values)
		}
		block, err = cache.Change(j.Task, 78)
		room.Must(err)
		block[511] = 2000
		room.Must(cache.Flush(j.Task))
	})
	room = disktest.New(t, st, 5)
	room.Run(func(j *disktest.Job) {
		room.Must(j.Do("GET,DB."))
		cache := disk.NewCache(j.Files.Lookup("DB").(*disk.File), 0)
		for n, want := range map[int]word.Word{0: 0, 77: 1000, 78: 78, 199: 199} {
			if block, err := cache.Get(j.Task, n); err != nil || block[511] != want {
				t.Errorf("block %d does not hold %d: %v", n, want, err)
			}
		}
	})
}

func BenchmarkWriteAndRead(b *testing.B) {
	room := disktest.New(b, store.Scratch(), 5)
	room.Run(func(j *disktest.Job) {
		f, rec := room.Disks.NewFile(), file.Record{Length: 200, Words: make([]word.Word, 20)}
		for b.Loop() {
			for range 60_000 {
				_ = f.Write(j.Task, rec)
			}
			room.Must(f.Rewind(j.Task))
			for range 60_000 {
				_, _ = f.Read(j.Task)
			}
			room.Must(f.Truncate(j.Task))
		}
	})
}
