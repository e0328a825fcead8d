package record

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk/disktest"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/store"
)

func TestRelativeStatuses(t *testing.T) {
	runProgram(t, nil, charset.Kana, func(p *program) {
		seq, dyn := p.fd("R", abi.Relative, abi.SequentialAccess, 1, 3), p.fd("R", abi.Relative, abi.DynamicAccess, 1, 3)
		key := func(n int) *fd { return dyn.set(abi.FITRelativeKey, n) }
		seq.set(abi.FITRelativeMax, 3).play(`output write:A write:B close extend write:C write:D=24 close
			i-o write=48 delete=43 read delete read rewrite:BBB close`)
		key(0).play(`i-o write:X=24 get=23 read=46 equal=23 greater read=00:BBB`)
		key(1).play(`get=23 rewrite:X=23 delete=23 equal=23 not-less read=00:BBB read=00:C read=10`)
		key(3).play(`write:X=22 greater=23 get=00:C`)
		key(999_999_999_999).play(`write:FAR read=00:FAR`)
		key(3).play(`delete close`)
		seq.play(`input read=00:BBB read=14 read=46`)
		if got := seq.get(abi.FITRelativeKey); got != 2 {
			t.Errorf("the relative key is %d", got)
		}
	})
}

func TestIndexedStatuses(t *testing.T) {
	keys := []abi.Key{{Length: 2}, {Offset: 2, Length: 1, Duplicates: true}}
	room := disktest.New(t, store.Scratch(), 2)
	runProgram(t, room, charset.Display, func(p *program) {
		p.room.Must(p.Do("DEFINE,X."))
		p.fd("X", abi.Indexed, abi.SequentialAccess, 3, 3, keys...).play(`input read=10 close
			output write:BBX write:BB=21 write:AA=21 write:CCX=02 close extend write:CA=21 write:11Y close
			i-o rewrite=43 read rewrite:BAX=21 read=00:CCX delete delete=43 read=00:11Y rewrite:11X=02 close`)
		p.fd("X", abi.Indexed, abi.RandomAccess, 4, 4, keys...).play(`input=39`)
		p.fd("X", abi.Indexed, abi.RandomAccess, 3, 3, keys[0], abi.Key{Offset: 2, Length: 1}).play(`input=39`)
		if want := "key 2 of the file is columns 3 to 3, with duplicates, and the program says columns 3 to 3"; !strings.HasSuffix(p.m.Failure(), want) {
			t.Errorf("the failure is %q", p.m.Failure())
		}
		p.sequential("X", 3, 3).play(`input=39`)
		p.room.Must(p.room.Disks.Keep(&p.Job.Job, nil))
	})
	runProgram(t, room, charset.ASCII, func(p *program) {
		p.room.Must(p.Do("GET,X."))
		p.fd("X", abi.Indexed, abi.DynamicAccess, 3, 3, keys...).play(`i-o get:11~=00:11X write:AAZ delete:BB close`)
		p.room.Must(p.Do("SAVE,X=Y.", "ATTACH,Y."))
		var got []string
		p.room.Must(Scan(p.Task, p.Files.Lookup("Y").(*disk.File), func(r file.Record) error { got = append(got, r.Text()); return nil }))
		if label := room.Disks.Catalog()[1].Label; !slices.Equal(got, []string{"AAZ", "11X"}) || label.Records != 2 || label.Code != charset.Display {
			t.Errorf("the file is %q, with the label %+v", got, label)
		}
	})
}

// An indexedModel is an indexed file as a list. Its records have a prime key,
// a unique alternate key and one with duplicates, of three digits each.
type indexedModel struct {
	rows      []row
	serial    int
	reference int
	place     row
	after     bool
	lost      bool
}

type row struct {
	text   string
	serial int
}

func (r row) key(n int) string { return r.text[3*n : 3*n+3] }

func compareRows(a, b row, n int) int {
	return cmp.Or(cmp.Compare(a.key(n), b.key(n)), cmp.Compare(a.serial, b.serial)*(n/2))
}

func (m *indexedModel) find(r row, n int) int {
	return slices.IndexFunc(m.rows, func(s row) bool { return s.key(n) == r.key(n) })
}

// first returns the lowest row by key n of those that pass the test.
func (m *indexedModel) first(n int, test func(row) bool) (best row, found bool) {
	for _, r := range m.rows {
		if test(r) && (!found || compareRows(r, best, n) < 0) {
			best, found = r, true
		}
	}
	return best, found
}

func (m *indexedModel) store(r row, replace bool) (status int) {
	i, unique := m.find(r, 0), m.find(r, 1)
	switch {
	case replace && i < 0:
		return 23
	case !replace && i >= 0 || unique >= 0 && unique != i:
		return 22
	case replace && m.rows[i].key(2) == r.key(2):
		m.rows[i].text = r.text
		return 0
	case m.find(r, 2) >= 0:
		status = 2
	}
	if m.serial++; replace {
		m.rows = slices.Delete(m.rows, i, i+1)
	}
	m.rows = append(m.rows, row{r.text, m.serial})
	return status
}

func (m *indexedModel) start(f abi.Function, want row, n, length int) int {
	r, found := m.first(n, func(r row) bool {
		c := cmp.Compare(r.key(n)[:length], want.key(n)[:length])
		return c == 0 && f != abi.StartGreater || c > 0 && f != abi.StartEqual
	})
	if m.reference, m.place, m.after, m.lost = n, r, false, !found; !found {
		return 23
	}
	return 0
}

func (m *indexedModel) next() (int, string) {
	if m.lost {
		return 46, ""
	}
	n := m.reference
	following := func(r row) bool { c := compareRows(r, m.place, n); return c > 0 || c == 0 && !m.after }
	r, found := m.first(n, following)
	if m.lost = !found; !found {
		return 10, ""
	}
	m.place, m.after = r, true
	if s, found := m.first(n, following); found && s.key(n) == r.key(n) {
		return 2, r.text
	}
	return 0, r.text
}

func (m *indexedModel) do(f abi.Function, r row, n, length int) (status int, text string) {
	switch f {
	case abi.Write, abi.Rewrite:
		return m.store(r, f == abi.Rewrite), ""
	case abi.Delete:
		if i := m.find(r, 0); i >= 0 {
			m.rows = slices.Delete(m.rows, i, i+1)
			return 0, ""
		}
		return 23, ""
	case abi.ReadKeyed:
		if m.start(abi.StartEqual, r, n, 3) != 0 {
			return 23, ""
		}
		return m.next()
	case abi.ReadNext:
		return m.next()
	}
	return m.start(f, r, n, length), ""
}

func TestIndexedAgreesWithModel(t *testing.T) {
	functions := []abi.Function{abi.Write, abi.Write, abi.Write, abi.Rewrite, abi.Delete, abi.ReadKeyed,
		abi.ReadNext, abi.ReadNext, abi.ReadNext, abi.StartEqual, abi.StartGreater, abi.StartNotLess}
	for code := range charset.Kana + 1 {
		st, r, m := store.Scratch(), rand.New(rand.NewPCG(uint64(code), 7)), new(indexedModel)
		for job := range 4 {
			room := disktest.New(t, st, 2)
			room.Workspace = 0
			runProgram(t, room, code, func(p *program) {
				room.Must(p.Do([]string{"DEFINE,X.", "ATTACH,X/M=W."}[min(job, 1)]))
				f := p.fd("X", abi.Indexed, abi.DynamicAccess, 9, 9000,
					abi.Key{Length: 3}, abi.Key{Offset: 3, Length: 3}, abi.Key{Offset: 6, Length: 3, Duplicates: true})
				f.play(`i-o`)
				m.reference, m.place, m.after, m.lost = 0, row{text: "000000000"}, false, false
				for step := range 1000 {
					function, n, length := functions[r.IntN(len(functions))], r.IntN(3), 1+r.IntN(3)
					text := fmt.Sprintf("%03d%03d%03d%s", r.IntN(400), r.IntN(1000), r.IntN(40)*7, strings.Repeat("Z", r.IntN(1<<r.IntN(14))))
					got := f.move(text).set(abi.FITKeyNumber, n).set(abi.FITKeyLength, length).do(function)
					if status, record := m.do(function, row{text: text}, n, length); got != status || record != "" && record != f.record() {
						t.Fatalf("%s, job %d, step %d: %s gave %02d %.9s, want %02d %.9s", code, job, step, verb(function), got, f.record(), status, record)
					}
				}
				room.Must(p.m.End(true))
				room.Must(room.Disks.Keep(&p.Job.Job, nil))
			})
		}
	}
}

func BenchmarkIndexedWrite(b *testing.B) {
	runProgram(b, nil, charset.Display, func(p *program) {
		f := p.fd("X", abi.Indexed, abi.RandomAccess, 80, 80, abi.Key{Length: 10})
		for b.Loop() {
			r := rand.New(rand.NewPCG(1, 1))
			f.play(`output`)
			for range 100_000 {
				p.code.Put(p.Field.Memory.Words[p.Field.RA+f.area:], 0, p.code.Printable(fmt.Sprint(r.IntN(1e9))))
				_ = p.m.Request(abi.Write, f.at)
			}
			f.play(`close`)
		}
	})
}
