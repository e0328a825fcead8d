package btree

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk/disktest"
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// withTree gives body an empty tree behind the smallest cache.
func withTree(t *testing.T, width int, body func(*disktest.Room, *Tree)) {
	room := disktest.New(t, store.Scratch(), 1)
	room.Disks.Bypass()
	room.Run(func(j *disktest.Job) {
		f := room.Disks.NewFile()
		room.Must(f.Format(j.Task, disk.Indexed, charset.Display))
		space := Space{j.Task, disk.NewCache(f, 0)}
		_, _, err := space.Cache.Append(j.Task)
		room.Must(err)
		root, err := space.NewRoot()
		room.Must(err)
		tree, err := space.Tree(root, width)
		room.Must(err)
		body(room, tree)
	})
}

func keyOf(n, width int) []word.Word { return append(make([]word.Word, width-1), word.Word(n)) }

func TestAgreesWithMap(t *testing.T) {
	for _, width := range []int{1, 9, maxKey} {
		withTree(t, width, func(room *disktest.Room, tree *Tree) {
			r, model := rand.New(rand.NewPCG(uint64(width), 0)), map[int][]word.Word{}
			check := func(what string, n int, there bool, e Entry, found bool, err error) {
				room.Must(err)
				if found != there || found && (!slices.Equal(e.Key, keyOf(n, width)) || !slices.Equal(e.Value, model[n])) {
					t.Fatalf("width %d: %s did not give key %d", width, what, n)
				}
			}
			for step := range 24_000 {
				n := r.IntN(700)
				_, there := model[n]
				var existed bool
				var err error
				if filling := step/4000%2 == 0; filling && r.IntN(4) > 0 {
					value, replace := slices.Repeat([]word.Word{word.Word(step)}, r.IntN(1<<r.IntN(12))), r.IntN(2) == 0
					if existed, err = tree.Put(keyOf(n, width), value, replace); replace || !there {
						model[n] = value
					}
				} else {
					existed, err = tree.Delete(keyOf(n, width))
					delete(model, n)
				}
				if room.Must(err); existed != there {
					t.Fatalf("width %d, step %d: key %d existed %v", width, step, n, existed)
				}
				if step%10 > 0 {
					continue
				}
				keys := append(slices.Sorted(maps.Keys(model)), -1)
				n = r.IntN(700)
				i, there := slices.BinarySearch(keys[:len(model)], n)
				e, found, err := tree.Get(keyOf(n, width))
				check("Get", n, there, e, found, err)
				e, found, err = tree.Seek(keyOf(n, width), false)
				check("Seek", keys[i], keys[i] >= 0, e, found, err)
				e, found, err = tree.Before(keyOf(n, width))
				check("Before", keys[max(i-1, 0)], i > 0, e, found, err)
				i, _ = slices.BinarySearch(keys[:len(model)], n+1)
				e, found, err = tree.Seek(keyOf(n, width), true)
				check("Seek after", keys[i], keys[i] >= 0, e, found, err)
				e, found, err = tree.Last()
				check("Last", keys[max(len(model)-1, 0)], len(model) > 0, e, found, err)
			}
		})
	}
}

func TestSpaceIsFilledAndUsedAgain(t *testing.T) {
	withTree(t, 1, func(room *disktest.Room, tree *Tree) {
		const n, perLeaf = 10_000, capacity / 11
		for round := range 3 {
			for i := range n {
				_, err := tree.Put(keyOf(round*n+i, 1), make([]word.Word, 9), false)
				room.Must(err)
			}
			if got := tree.Cache.Len(); got > n/perLeaf+6 {
				t.Errorf("round %d: the file has %d blocks for %d leaves", round, got, n/perLeaf+1)
			}
			for i := range n {
				_, err := tree.Delete(keyOf(round*n+i, 1))
				room.Must(err)
			}
		}
	})
}

// TestTransfersOfALargeTree has room in the cache for the branches, but not for the leaves.
func TestTransfersOfALargeTree(t *testing.T) {
	const keys, turns, blockSectors = 40_000, 1000, 8
	withTree(t, 1, func(room *disktest.Room, tree *Tree) {
		tree.Cache.Grow(24 * disk.BlockWords)
		r, value := rand.New(rand.NewPCG(1, 0)), make([]word.Word, 6)
		put := func(n int) {
			value[0]++
			_, err := tree.Put(keyOf(n, 1), value, true)
			room.Must(err)
		}
		for n := range keys {
			put(n)
		}
		room.Must(tree.Cache.Flush(tree.Task))
		before := tree.Task.Usage.Sectors
		for range turns {
			put(r.IntN(keys))
		}
		if each := float64(tree.Task.Usage.Sectors-before) / turns; each > blockSectors+1.2 {
			t.Errorf("a replacement moves %.1f sectors; it should read one block, and write one sector or two", each)
		}
	})
}
