package s2k

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk/disktest"
	"github.com/greenbar-sim/greenbar/machine/store"
)

func (u *user) openView(text, area string) {
	u.tb.Helper()
	u.want(done, "OPEN", 0, "JOURNALS")
	u.want(done, "VIEW", 0, text)
	u.area = area
}

func stocked(t *testing.T, st store.Store, code charset.Set) *disktest.Room {
	room := disktest.New(t, st, 2)
	run(t, room, code, func(u *user) { u.do(journals...) })
	return room
}

func TestCallsInEveryCode(t *testing.T) {
	for codes := range charset.Set(9) {
		run(t, stocked(t, store.Scratch(), codes/3), codes%3, func(u *user) {
			u.want(noBase, "OPEN", 0, "NONE")
			u.openView("C1, C2, C3", strings.Repeat(" ", 24))
			u.want(done, "FIND", 0, "ORDERED BY HIGH C1")
			u.wantArea("WAR AND PE00002N20000101")
			u.area = "WAR AND PE00010000000000"
			u.want(done, "MODIFY", 0, "")
			u.want(done, "NEXT", 0, "")
			u.wantArea("PHYSICS (B00000000000000")
			u.want(done, "LAST", 0, "")
			u.want(atEnd, "NEXT", 0, "")
			u.want(mistaken, "REMOVE", 0, "")
			u.want(done, "PREVIOUS", 0, "")
			u.wantArea("NATURE    00095019991231")

			u.want(done, "VIEW", 1, "C11, C1 X(6)")
			u.area, u.parent = "282IGNORE", u.record
			u.want(done, "ATTACH", 1, "")
			u.want(done, "CHILDREN", 1, "")
			u.want(done, "FIRST", 1, "")
			u.wantArea("280NATURE")
			u.want(done, "REMOVE", 1, "")
			u.want(notFound, "GET", 1, "")
			u.want(notFound, "FIND", 1, "WHERE C11 LE ? AND C1 EQ ?")
			u.area = "28X      "
			u.want(mistaken, "INSERT", 1, "")
			u.want(mistaken, "INSERT", 0, "")
			u.want(mistaken, "NEXT", 2, "")
			u.want(done, "CLOSE", 0, "")
			got := squeeze(u.do(openJournals, "PRINT C1, C2, C3, C11 WHERE C2 EXISTS:"))
			if want := "1* NATURE 2* 9.50 3* 12/31/1999 11* 281 11* 282 1* WAR AND PEACE: A REVIEW 2* 1.00 11* 5"; got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}

func TestSyllablesStayWhole(t *testing.T) {
	run(t, stocked(t, store.Scratch(), charset.ASCII), charset.ASCII, func(u *user) {
		u.openView("C4", "     ")
		u.want(done, "COMMAND", 0, "INSERT C0 EQ 4* 원자력* END*:")
		u.want(done, "FIND", 0, "WHERE C4 GT 워")
		u.wantArea("원자 ")
	})
}

func TestRollbackForgetsNewRecords(t *testing.T) {
	run(t, stocked(t, store.Scratch(), charset.Display), charset.Display, func(u *user) {
		u.openView("C11", "777")
		u.want(done, "INSERT", 0, "")
		u.want(done, "FIND", 0, "WHERE C11 EQ ?")
		u.want(done, "ROLLBACK", 0, "")
		u.want(done, "COMMAND", 0, "INSERT C10 EQ 11* 888* END*:")
		u.want(mistaken, "REMOVE", 0, "")
		u.want(atEnd, "FIRST", 0, "")
		u.want(notFound, "FIND", 0, "WHERE C11 EQ ?")
	})
}

// A room that is dropped with a transaction open stands for a kill.
func TestKillLosesOnlyTheOpenTransaction(t *testing.T) {
	st := store.Scratch()
	room := stocked(t, st, charset.Display)
	room.Workspace = 0 // so that the open transaction reaches the packs
	killed := false
	start(t, room, "KILLED", charset.Display, func(u *user) {
		u.openView("C11", "777")
		u.want(done, "INSERT", 0, "")
		u.want(done, "COMMIT", 0, "")
		for range 300 {
			u.want(done, "INSERT", 0, "")
		}
		killed = true
		u.Task.Suspend()
	})
	for !killed && room.Clock.Step() {
	}
	run(t, disktest.New(t, st, 2), charset.Display, func(u *user) {
		if got := squeeze(u.do(openJournals, "PRINT C11: PRINT COUNT C10 WHERE C11 EQ 777:")); got != "11* 280 11* 281 11* 5 11* 777 COUNT 10* 1" {
			t.Errorf("got %s", got)
		}
	})
}

func TestJobsSideBySide(t *testing.T) {
	const writers, turns = 3, 20
	room := stocked(t, store.Scratch(), charset.Display)
	for w := range writers {
		start(t, room, fmt.Sprint("WRITER", w), charset.Display, func(u *user) {
			u.openView("C11", "000")
			for range turns { // moves 1 from one issue to the next
				u.want(done, "HOLD", 0, "")
				u.want(done, "LOCATE", 0, "WHERE C1 EQ NATURE")
				for _, by := range []int{-1, +1} {
					u.want(done, "NEXT", 0, "")
					n, _ := strconv.Atoi(u.area)
					u.area = fmt.Sprintf("%03d", n+by)
					u.want(done, "MODIFY", 0, "")
					u.Task.Sleep(7 * clock.Millisecond)
				}
				u.want(done, "COMMIT", 0, "")
			}
			if len(u.Logged) != 1 {
				t.Errorf("the dayfile has %q, and should tell once of waiting", u.Logged)
			}
		})
	}
	start(t, room, "READER", charset.Display, func(u *user) {
		for range turns {
			if got := squeeze(u.do(openJournals, "PRINT SUM C11:")); got != "SUM 11* 566" {
				t.Errorf("a reader saw %s", got)
			}
		}
	})
	room.Wait()
	run(t, room, charset.Display, func(u *user) {
		if got := squeeze(u.do(openJournals, "PRINT C11:")); got != "11* 220 11* 341 11* 5" {
			t.Errorf("got %s", got)
		}
		u.room.Must(u.Do("PURGE,JOURNALS."))
	})
	if used, _ := room.Disks.Sectors(); used != 0 {
		t.Errorf("%d sectors were never freed", used)
	}
}

func TestIdleHolderAndStaleRecord(t *testing.T) {
	room := stocked(t, store.Scratch(), charset.Display)
	var holder *user
	answered := false
	start(t, room, "IDLE", charset.Display, func(u *user) {
		holder = u
		u.openView("C11", "   ")
		u.want(done, "FIND", 0, "WHERE C11 EQ 5")
		u.area = "006"
		u.want(done, "MODIFY", 0, "")
		u.room.Must(u.Task.Park(func() bool { return answered }))
		u.want(done, "COMMIT", 0, "")
	})
	start(t, room, "BATCH", charset.Display, func(u *user) {
		u.Task.Sleep(clock.Second)
		u.openView("C11", "   ")
		u.want(done, "FIND", 0, "WHERE C11 EQ 5")
		u.area = "007"
		if u.want(busy, "MODIFY", 0, ""); !strings.Contains(u.message, "JOB IDLE HOLDS JOURNALS") {
			t.Error(u.message)
		}
		answered = true
		holder.Task.Wake()
		u.want(outdated, "MODIFY", 0, "")
		u.want(done, "GET", 0, "")
		u.wantArea("006")
	})
	room.Wait()
}

func TestFullDiskLosesOnlyTheOpenTransaction(t *testing.T) {
	room := disktest.New(t, store.Scratch(), 1)
	room.Disks.Bypass()
	run(t, room, charset.Display, func(u *user) {
		u.do(journals...)
		all, hog := u.do(openJournals, "PRINT C0:"), room.Disks.NewFile()
		cache := disk.NewCache(hog, 0)
		for used, total := room.Disks.Sectors(); used < total-32; used, total = room.Disks.Sectors() {
			_, _, err := cache.Append(u.Task)
			room.Must(err)
		}
		if _, _, err := u.try(openJournals, "REMOVE TREE C0 WHERE C0 EXISTS:"); !errors.Is(err, disk.ErrFull) {
			t.Errorf("the step ended with %v", err)
		}
		room.Must(hog.Release(u.Task, false))
		if got := u.do(openJournals, "PRINT C0:"); got != all {
			t.Errorf("the data base has changed to\n%s", got)
		}
	})
}
