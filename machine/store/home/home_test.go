package home

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/store"
)

func open(t *testing.T, dir string) *Home {
	t.Helper()
	h, err := Open(dir)
	must(t, err)
	t.Cleanup(func() { h.Close() })
	return h
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func image(data []byte) store.Reel {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

func noise(r *rand.Rand, n int) []byte {
	data := make([]byte, n)
	for i := range data {
		data[i] = byte(r.IntN(16))
	}
	return data
}

// contents returns all that a store holds, with reels under "reel NAME".
func contents(s store.Store) (map[string]string, error) {
	all := map[string]string{}
	keys, err := s.Keys("")
	for i := 0; i < len(keys) && err == nil; i++ {
		var value []byte
		value, err = s.Get(keys[i])
		all[keys[i]] = string(value)
	}
	if err != nil {
		return nil, err
	}
	names, err := s.Reels()
	for _, name := range names {
		r, err := s.OpenReel(name)
		if err != nil {
			return nil, err
		}
		data, err := io.ReadAll(r)
		if err = errors.Join(err, r.Close()); err != nil {
			return nil, err
		}
		all["reel "+name] = string(data)
	}
	return all, err
}

func hostFiles(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, path))
		files[path] = string(data)
		return err
	}))
	return files
}

func randomBatch(r *rand.Rand, changes int) *store.Batch {
	var b store.Batch
	for range changes {
		key, reel := fmt.Sprintf("k/%03d", r.IntN(300)), fmt.Sprint("T", r.IntN(3))
		switch n := r.IntN(100); {
		case n < 2:
			b.PutReel(reel, image(noise(r, r.IntN(300))))
		case n < 3:
			b.DeleteReel(reel)
		case n < 45:
			b.Delete(key)
		default:
			b.Put(key, noise(r, r.IntN(1<<r.IntN(15))))
		}
	}
	return &b
}

func TestAgreesWithScratchStore(t *testing.T) {
	dir, model, r := t.TempDir(), store.Scratch(), rand.New(rand.NewPCG(1, 1))
	for round := range 40 {
		h := open(t, dir)
		b := randomBatch(r, r.IntN(1<<r.IntN(11)))
		must(t, errors.Join(b.Commit(model), b.Commit(h.Site("kaeri"))))
		want, _ := contents(model)
		got, err := contents(h.Site("kaeri"))
		if err != nil || !maps.Equal(got, want) {
			t.Fatalf("round %d: the home has %d things, want %d (%v)", round, len(got), len(want), err)
		}
		if other, _ := contents(h.Site("keio")); len(other) > 0 {
			t.Fatalf("another site sees %d things", len(other))
		}
		must(t, h.Close())
	}
}

func TestMadeOnlyWhenSomethingIsKept(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "a", "home")
	h := open(t, dir)
	s := h.Site("My Site/..")
	if _, err := s.Get("x"); !errors.Is(err, store.ErrNotFound) {
		t.Errorf("Get gave %v", err)
	}
	var b store.Batch
	must(t, b.Commit(s))
	if _, err := os.Stat(dir); err == nil {
		t.Fatal("the home was made with nothing to keep")
	}
	b.PutReel("T1", image([]byte("small")))
	b.PutReel("T2", image(make([]byte, largestPlain+1)))
	must(t, b.Commit(s))
	want := []string{"%4dy%20%53ite%2f%2e%2e/reels/T1.tap", "%4dy%20%53ite%2f%2e%2e/reels/T2.tap.zst", "FORMAT", "store.db"}
	if got := slices.Sorted(maps.Keys(hostFiles(t, dir))); !slices.Equal(got, want) {
		t.Errorf("the home has %q, want %q", got, want)
	}
	if got, err := contents(s); err != nil || len(got["reel T2"]) != largestPlain+1 || h.Sites()[0] != "My Site/.." {
		t.Errorf("read back %d bytes from %q: %v", len(got["reel T2"]), h.Sites(), err)
	}
}

func TestSecondOpenIsRefused(t *testing.T) {
	dir := t.TempDir()
	first, early := open(t, dir), open(t, dir)
	var b store.Batch
	b.Put("k", []byte("first"))
	must(t, b.Commit(first.Site("s")))
	if _, err := Open(dir); !errors.Is(err, ErrBusy) {
		t.Errorf("a second Open gave %v", err)
	}
	must(t, first.Close())
	if err := b.Commit(early.Site("s")); !errors.Is(err, ErrBusy) {
		t.Errorf("a run that began before the home was made gave %v", err)
	}
}

func TestNewerFormatIsRefusedUntouched(t *testing.T) {
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, formatFile), []byte("greenbar home, format 2\n"), 0o666))
	must(t, os.WriteFile(filepath.Join(dir, storeFile), []byte("who knows"), 0o666))
	before := hostFiles(t, dir)
	if _, err := Open(dir); !errors.Is(err, ErrNewer) || !strings.Contains(err.Error(), "format 2") {
		t.Errorf("Open gave %v", err)
	}
	if !maps.Equal(before, hostFiles(t, dir)) {
		t.Error("the home was changed")
	}
}

func TestFailedReelChangesNothing(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir).Site("s")
	var b store.Batch
	b.PutReel("A", image([]byte("old")))
	must(t, b.Commit(s))
	before := hostFiles(t, dir)
	b.Put("k", nil)
	b.PutReel("A", image([]byte("new")))
	b.PutReel("B", func(io.Writer) error { return io.ErrShortWrite })
	b.Then(func() { t.Error("the commit was reported") })
	if err := b.Commit(s); !errors.Is(err, io.ErrShortWrite) || !maps.Equal(before, hostFiles(t, dir)) {
		t.Errorf("the home was changed, or the error is wrong: %v", err)
	}
}

func TestOpenFinishesRenaming(t *testing.T) {
	dir := t.TempDir()
	h := open(t, dir)
	var b store.Batch
	b.PutReel("A", image([]byte("new")))
	must(t, b.Commit(h.Site("s")))
	record, err := h.reelRecord("s", "A")
	reel := func(name string) string { return h.path("s", reelsFolder, name) }
	must(t, errors.Join(err, h.Close(), os.Rename(reel("A.tap"), reel(record.draft("A"))),
		os.WriteFile(reel("A.tap"), []byte("old"), 0o666), os.WriteFile(reel("A.uncommitted.new"), nil, 0o666)))
	open(t, dir)
	if got := hostFiles(t, reel("")); !maps.Equal(got, map[string]string{"A.tap": "new"}) {
		t.Errorf("the reels are %q", got)
	}
}

// Most of a page is values, so half the damage is aimed at its header.
func TestDamageIsNamedOrHarmless(t *testing.T) {
	dir, r := t.TempDir(), rand.New(rand.NewPCG(2, 2))
	h := open(t, dir)
	for range 3 {
		b := randomBatch(r, 25)
		b.PutReel("T0", image(noise(r, 100)))
		must(t, b.Commit(h.Site("s")))
	}
	want, err := contents(h.Site("s"))
	must(t, errors.Join(err, h.Close()))
	files := hostFiles(t, dir)
	named := 0
	for i := range 400 {
		name := []string{formatFile, "s/reels/T0.tap", storeFile}[min(i%50, 2)]
		data := []byte(files[name])
		at := r.IntN(len(bytes.TrimRight(data, "\x00")))
		if name == storeFile && i%2 == 0 {
			at = at&^(pageSize-1) + r.IntN(96)
		}
		if data[at] ^= 1 << r.IntN(8); i%37 == 0 {
			data = data[:at]
		}
		must(t, os.WriteFile(filepath.Join(dir, name), data, 0o666))
		got, err := readHome(dir)
		switch {
		case errors.Is(err, ErrDamaged) || errors.Is(err, ErrNewer):
			named++
		case err != nil || !maps.Equal(got, want):
			t.Fatalf("byte %d of %s: the damage was not named (%v)", at, name, err)
		}
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(files[name]), 0o666))
	}
	if named < 80 {
		t.Errorf("only %d of the changes did any damage", named)
	}
}

func readHome(dir string) (map[string]string, error) {
	h, err := Open(dir)
	if err != nil {
		return nil, err
	}
	defer h.Close()
	all, err := contents(h.Site("s"))
	if faults := h.Check(); (len(faults) > 0) != (err != nil) {
		return nil, fmt.Errorf("Check found %v, and reading %v", faults, err)
	}
	return all, err
}
