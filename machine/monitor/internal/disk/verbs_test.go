package disk_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk/disktest"
	"github.com/greenbar-sim/greenbar/machine/store"
)

// stocked returns a room with permanent files of the given names, each holding "0".
func stocked(t *testing.T, st store.Store, names ...string) *disktest.Room {
	room := disktest.New(t, st, 5)
	room.Run(func(j *disktest.Job) {
		for _, name := range names {
			j.Put(name, charset.Display, "0")
			room.Must(j.Do("SAVE," + name + "."))
		}
	})
	return room
}

func kept(room *disktest.Room, name string) (line string) {
	room.Run(func(j *disktest.Job) {
		room.Must(j.Do("GET," + name + "."))
		line = strings.Join(j.Lines(name), "|")
	})
	return line
}

func TestCards(t *testing.T) {
	for cards, want := range map[string]string{
		"GET,X=A. SAVE,X. PURGE,A. GET,X. ATTACH,Y=X.": "",
		"GET,NONE/NA. ATTACH,NONE/NA. PURGE,NONE/NA.":  "",
		"ATTACH,A/M=W. REPLACE,A. PURGE,A. SAVE,A.":    "",
		"GET,A. DEFINE,A=B/CT=PU,M=R. PURGE,B.":        "",
		"GET,NONE.":                                    "permanent file NONE not found",
		"GET,A/UN=KIM.":                                "A of user KIM not found; jobs without a USER card have one",
		"GET,A. SAVE,A.":                               "A already exists; REPLACE overwrites it",
		"DEFINE,A.":                                    "A already exists; ATTACH it",
		"DEFINE,B. DEFINE,C=B.":                        "B already exists",
		"SAVE,B.":                                      "no local file B",
		"GET,A. REPLACE,A,A.":                          "names A twice",
		"ATTACH,A. ATTACH,B=A/M=W.":                    "already attached",
		"GET,B=A. ATTACH,A. REPLACE,B=A.":              "attached to this job",
		"ATTACH,A. DEFINE,A=B.":                        "is an attached file",
		"ATTACH,A/M=Q.":                                "no mode M=Q",
		"GET,A/XY.":                                    "no option XY",
		"GET.":                                         "needs the name of a file",
		"GET,X=A*B.":                                   `"A*B" is not a file name`,
		"GET,OUTPUT=A.":                                "as in GET,WORK=A",
		"CATLIST,X.":                                   "no parameter X",
	} {
		room := stocked(t, store.Scratch(), "A")
		room.Run(func(j *disktest.Job) {
			if err := j.Do(strings.Fields(cards)...); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
				t.Errorf("%s gave %v, want %q", cards, err, want)
			}
		})
	}
}

func TestCatlist(t *testing.T) {
	room := stocked(t, store.Scratch(), "B")
	room.Run(func(j *disktest.Job) {
		room.Must(j.Do("DEFINE,A."))
		j.Put("A", charset.Kana, strings.Repeat("X", 400), "Y", "~eor")
		room.Must(errors.Join(j.Files.Return(j.Task, "A", true), j.Do("CATLIST.")))
		want := []string{"CATALOG OF PERMANENT FILES", "",
			"FILE NAME                      ACCESS   TYPE       CODE      RECORDS  SECTORS  LAST CHANGED",
			"A                              DIRECT   SEQUENTIAL KANA            2        2  76/03/01. 09.00.00.",
			"B                              INDIRECT SEQUENTIAL DISPLAY         1        1  76/03/01. 09.00.00.",
			"", "2 FILE(S), 3 SECTOR(S)."}
		if !slices.Equal(j.Printed, want) {
			t.Errorf("CATLIST printed\n%s", strings.Join(j.Printed, "\n"))
		}
	})
}

func TestCommitsAreAllOrNothing(t *testing.T) {
	st := &countingStore{Store: store.Scratch()}
	room := stocked(t, st, "A", "B", "C")
	room.Run(func(j *disktest.Job) {
		room.Must(j.Do("ATTACH,C/M=W.", "DEFINE,D."))
		for _, name := range []string{"A", "B", "C", "D"} {
			j.Put(name, charset.Display, "1")
		}
		also := func(b *store.Batch) error { b.Put("tape/x", nil); return nil }
		st.commits, st.refusal = 0, errors.New("no space left on device")
		for _, err := range []error{j.Do("REPLACE,A,B."), room.Disks.Keep(&j.Job, also)} {
			if !errors.Is(err, st.refusal) {
				t.Errorf("a failed commit gave %v", err)
			}
		}
		if st.refusal = nil; j.Do("REPLACE,A,NONE.") == nil || st.commits > 0 {
			t.Error("REPLACE kept one file of two")
		}
		room.Must(room.Disks.Keep(&j.Job, also))
	})
	_, err := st.Get("tape/x")
	for _, room := range []*disktest.Room{room, disktest.New(t, st, 5)} {
		if got := kept(room, "A") + kept(room, "B") + kept(room, "C") + kept(room, "D"); got != "0011" || st.commits != 1 || err != nil {
			t.Errorf("after %d commits the files hold %s (%v)", st.commits, got, err)
		}
	}
}

func increment(j *disktest.Job, name string) {
	n, _ := strconv.Atoi(j.Lines(name)[0])
	j.Task.Sleep(clock.Second)
	j.Put(name, charset.Display, strconv.Itoa(n+1))
}

// Jobs attach files in any order. Those that attach all before using any must
// never fail; the others may be told of a deadlock, but no update may be lost.
func TestAttachNeverHangs(t *testing.T) {
	names := []string{"A", "B", "C", "D"}
	for seed := range uint64(30) {
		r, room := rand.New(rand.NewPCG(seed, 0)), stocked(t, store.Scratch(), names...)
		counts := map[string]int{}
		for i := range 12 {
			order, eager := r.Perm(len(names))[:1+r.IntN(3)], seed%2 == 0 && r.IntN(2) == 0
			delay := clock.Duration(r.IntN(3000)) * clock.Millisecond
			room.Start(fmt.Sprint("J", i), func(j *disktest.Job) {
				for _, n := range order {
					j.Task.Sleep(delay)
					if err := j.Do("ATTACH," + names[n] + "/M=W."); err != nil {
						if !eager || !strings.Contains(err.Error(), "deadlock") {
							t.Errorf("seed %d: %v", seed, err)
						}
						return
					}
					if eager {
						increment(j, names[n])
					}
				}
				for _, n := range order {
					if counts[names[n]]++; !eager {
						increment(j, names[n])
					}
				}
				room.Must(room.Disks.Keep(&j.Job, nil))
			})
		}
		room.Wait()
		for _, name := range names {
			if got := kept(room, name); got != strconv.Itoa(counts[name]) {
				t.Errorf("seed %d: %s was updated %s times, want %d", seed, name, got, counts[name])
			}
		}
	}
}

func TestWaitersAreServedInOrder(t *testing.T) {
	room := stocked(t, store.Scratch(), "A")
	var order []string
	for i, mode := range []string{"R", "W", "R", "RM", "W"} {
		room.Start(fmt.Sprint(mode, i), func(j *disktest.Job) {
			j.Task.Sleep(clock.Duration(i) * clock.Second)
			if i == 4 {
				room.Clock.After(clock.Second, func() { j.Task.Interrupt(errors.New("dropped")) })
			}
			err := j.Do("ATTACH,A/M=" + mode + ".")
			order = append(order, fmt.Sprint(j.Name, j.Logged, err != nil))
			j.Task.Sleep(clock.Minute)
		})
	}
	room.Wait()
	const busy = "[WAITING FOR PERMANENT FILE A, IN USE BY R0.]"
	want := []string{"R0[] false", "RM3[] false", "W4" + busy + " true", "W1" + busy + " false", "R2[WAITING FOR PERMANENT FILE A.] false"}
	if !slices.Equal(order, want) {
		t.Errorf("got %q", order)
	}
}

func TestDamageSpoilsOnlyItsFile(t *testing.T) {
	st := store.Scratch()
	stocked(t, st, "A", "B", "C", "D")
	var b store.Batch
	b.Put("disk/file//A", []byte("{"))
	b.Delete("disk/block/3/00000")
	room := disktest.New(t, st, 5)
	room.Must(b.Commit(st))
	room = disktest.New(t, st, 5)
	room.Run(func(j *disktest.Job) {
		for card, want := range map[string]string{"GET,A/NA.": "A: its catalogue entry is malformed", "GET,B.": "disk/block/3/00000"} {
			if err := j.Do(card); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s gave %v", card, err)
			}
		}
		room.Must(j.Do("GET,C.", "REPLACE,C=A.", "PURGE,B."))
	})
	if got := kept(room, "A"); got != "0" {
		t.Errorf("the replaced file holds %q", got)
	}
	if small := disktest.New(t, st, 1); !slices.ContainsFunc(small.Disks.Catalog(), func(e disk.Entry) bool { return e.Fault != nil }) {
		t.Error("no file is missed at a site with fewer units")
	}
}

func FuzzCatalogEntry(f *testing.F) {
	f.Add(`{"kind":0,"words":600,"last":3,"extents":[5,2]}`)
	f.Fuzz(func(t *testing.T, entry string) {
		st := store.Scratch()
		var b store.Batch
		b.Put("disk/file//A", []byte(entry))
		if err := b.Commit(st); err != nil {
			t.Fatal(err)
		}
		room := disktest.New(t, st, 1)
		room.Run(func(j *disktest.Job) {
			_ = j.Do("GET,A.")
			room.Must(j.Do("CATLIST.", "PURGE,A."))
		})
	})
}
