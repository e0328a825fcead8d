package s2k

import (
	"fmt"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk/disktest"
	"github.com/greenbar-sim/greenbar/machine/store"
)

// scattered gives each of n orders its own key, in no order.
func scattered(i, n int) string { return fmt.Sprintf("K%07d", i*7919%n) }

// order360 is a record of 360 characters with two keys.
func order360(i, n int) string {
	return fmt.Sprintf("%s%06d%s", scattered(i, n), i, pad(fmt.Sprint("TITLE ", i), 345, false)+".")
}

// orders returns a room whose drives hold a data base of n records.
func orders(tb testing.TB, n int) *disktest.Room {
	st := store.Scratch()
	loader := disktest.New(tb, st, 2)
	loader.Disks.Bypass()
	run(tb, loader, charset.ASCII, func(u *user) {
		u.want(done, "COMMAND", 0, "NEW DATA BASE IS ORDERS: 1* CODE (NAME X(8)): 2* SERIAL (INTEGER 9(6)): 3* REST (NON-KEY TEXT X(346)): MAP:")
		u.want(done, "VIEW", 0, "C0")
		for i := range n {
			u.area = order360(i, n)
			u.want(done, "INSERT", 0, "")
		}
		u.want(done, "CLOSE", 0, "")
	})
	return disktest.New(tb, st, 2)
}

// lookUp opens the data base with empty buffers and finds one record by its key.
func (u *user) lookUp(i, n int) (sectors int64) {
	before := u.Task.Usage.Sectors
	u.want(done, "OPEN", 0, "ORDERS")
	u.want(done, "VIEW", 0, "C0")
	u.area = pad(scattered(i, n), 360, false)
	u.want(done, "FIND", 0, "WHERE CODE EQ ?")
	u.wantArea(order360(i, n))
	return u.Task.Usage.Sectors - before
}

func TestCostsDoNotGrowWithSize(t *testing.T) {
	var found, committed [2]int64
	for i, n := range []int{1000, 10_000} {
		run(t, orders(t, n), charset.ASCII, func(u *user) {
			found[i] = u.lookUp(n/3, n)
			u.area = "X" + u.area[1:]
			u.want(done, "MODIFY", 0, "")
			before := u.Task.Usage.Sectors
			u.want(done, "COMMIT", 0, "")
			committed[i] = u.Task.Usage.Sectors - before
		})
	}
	if found[1] > found[0]+16 || committed[0] > 48 || committed[1] > 48 {
		t.Errorf("a look-up read %v sectors, and a commit wrote %v", found, committed)
	}
}

func TestOrderBeyondTheWorkspace(t *testing.T) {
	const n = 2000
	room := orders(t, n)
	room.Workspace = 0
	room.Disks.Bypass()
	run(t, room, charset.ASCII, func(u *user) {
		u.lookUp(0, n)
		for query, key := range map[string]func(int) int{
			"ORDERED BY CODE": func(i int) int { return i }, "ORDERED BY HIGH CODE, REST": func(i int) int { return n - 1 - i },
		} {
			u.want(done, "LOCATE", 0, query)
			for i := range n {
				if u.want(done, "NEXT", 0, ""); u.area[:8] != fmt.Sprintf("K%07d", key(i)) {
					t.Errorf("%s: record %d is %s", query, i, u.area[:8])
					return
				}
			}
		}
	})
}

// BenchmarkLookUp reads every sector through the PP driver and the 844.
func BenchmarkLookUp(b *testing.B) {
	for _, n := range []int{5000, 50_000} {
		room := orders(b, n)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			run(b, room, charset.ASCII, func(u *user) {
				var sectors int64
				began := room.Clock.Now()
				for i := range b.N {
					sectors += u.lookUp(i*4099%n, n)
				}
				b.ReportMetric(float64(sectors)/float64(b.N), "sectors/op")
				b.ReportMetric(room.Clock.Now().Sub(began).Seconds()*1000/float64(b.N), "simulated-ms/op")
			})
		})
	}
}
