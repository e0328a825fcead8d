package archive

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/tapes"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func line(text string) volume.Record {
	return volume.Record{Length: len(text), Words: charset.Display.Pack(nil, charset.Display.Printable(text))}
}

func collect(lines *[]string) func(volume.Record) error {
	return func(r volume.Record) error {
		if r.Mark == volume.Data {
			*lines = append(*lines, r.Code.Decode(r.Chars(nil)))
		}
		return nil
	}
}

func TestFailedWriteKeepsTheOldFileAndDamageIsNamed(t *testing.T) {
	st := store.Scratch()
	a, err := Open(st)
	must(t, err)
	must(t, a.WriteFile("", "F", time.Time{}, func(put func(volume.Record) error) error { return put(line("OLD")) }))
	if a.WriteFile("", "F", time.Time{}, func(put func(volume.Record) error) error {
		return errors.Join(put(line("NEW")), put(volume.Record{Length: 11}))
	}) == nil {
		t.Error("a record without its words was taken")
	}
	var got []string
	if must(t, a.ReadFile("", "F", collect(&got))); !slices.Equal(got, []string{"OLD"}) {
		t.Errorf("the file holds %q", got)
	}
	var b store.Batch
	b.Put("disk/block/0/00000", []byte("short"))
	must(t, b.Commit(st))
	a, err = Open(st)
	must(t, err)
	if err := a.CheckFile(a.Files()[0]); err == nil || !strings.HasPrefix(err.Error(), "permanent file F: disk/block/0/00000") {
		t.Errorf("the check gave %v", err)
	}
}

// twoReels is a drive whose first reel is full after a few blocks.
type twoReels struct {
	volume.Device
	reels [2]tapes.Reel
	at    int
}

func (d *twoReels) Full() bool { return d.at == 0 && d.reels[0].Position() > 6 }

func (d *twoReels) Load(n int, writing bool) (string, error) {
	d.at, d.Device = n, volume.Single(&d.reels[n], []string{"ONE", "TWO"}[n])
	return d.Device.Load(0, writing)
}

func TestReadFollowsASetOfReels(t *testing.T) {
	var drive twoReels
	f, want := volume.Open(&drive, volume.Spec{Name: "BIG", New: true}), slices.Repeat([]string{strings.Repeat("X", 900)}, 60)
	for _, text := range want {
		must(t, f.Write(line(text)))
	}
	must(t, f.Flush())
	var b store.Batch
	for i, vsn := range []string{"ONE", "TWO"} {
		b.PutReel(vsn, func(w io.Writer) error { return drive.reels[i].Save(w, tapes.Format{}) })
	}
	b.Put("tape/next/ONE", []byte(`{"version":1,"vsn":"TWO"}`))
	st := store.Scratch()
	must(t, b.Commit(st))
	a, err := Open(st)
	must(t, err)
	var got []string
	if must(t, a.ReadReel("ONE", collect(&got))); drive.at != 1 || !slices.Equal(got, want) {
		t.Errorf("read %d records of %d, from %d reels", len(got), len(want), drive.at+1)
	}
}
