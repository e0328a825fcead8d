package reel

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/tapes"
)

// The keys of the library's catalogue, whose values are JSON.
const (
	generationsKey = "tape/generations/" // and a file's name: a family
	nextKey        = "tape/next/"        // and a VSN: a link

	catalogueVersion = 1
)

// A link says on which reel another's last file goes on.
type link struct {
	Version int    `json:"version"`
	VSN     string `json:"vsn"`
	Scratch bool   `json:"scratch,omitempty"` // the librarian chose it, and may take it back
}

// A reel is a volume in a job's hands.
type reel struct {
	*tapes.Reel
	vsn     string
	mount   *Mount // nil for one of the library
	scratch bool
}

func (r *reel) String() string {
	if r.mount != nil {
		return fmt.Sprintf("reel %s (%s)", r.vsn, r.mount.Name)
	}
	return "reel " + r.vsn
}

// A library is the reels that jobs can ask for.
type library struct {
	store  store.Store
	mounts map[string]*Mount
}

// An entry is a value of the catalogue.
type entry interface{ link | family }

// get reads an entry of the catalogue, and reports whether there is one.
func get[E entry](l library, key string, into *E) (bool, error) {
	value, err := l.store.Get(key)
	if errors.Is(err, store.ErrNotFound) {
		return false, nil
	}
	var head struct{ Version int }
	if err == nil {
		err = json.Unmarshal(value, &head)
	}
	if err == nil && head.Version != catalogueVersion {
		err = fmt.Errorf("it is of version %d, and only version %d is known", head.Version, catalogueVersion)
	}
	if err == nil {
		err = json.Unmarshal(value, into)
	}
	if err != nil {
		return false, fmt.Errorf("the tape library's entry %s: %w", key, err)
	}
	return true, nil
}

func put[E entry](b *store.Batch, key string, e E) error {
	value, err := json.Marshal(e)
	b.Put(key, value)
	return err
}

func (l library) next(vsn string) (next link, ok bool, err error) {
	ok, err = get(l, nextKey+vsn, &next)
	return next, ok, err
}

// fetch returns a reel as it was last kept.
func (l library) fetch(vsn string) (r *reel, err error) {
	r = &reel{vsn: vsn, mount: l.mounts[vsn]}
	if m := r.mount; m != nil && m.Size == 0 {
		r.Reel = new(tapes.Reel)
	} else if m != nil {
		r.Reel, err = tapes.Open(m.Image, m.Size)
	} else if r.Reel, err = l.open(vsn); errors.Is(err, store.ErrNotFound) {
		return nil, absent{fmt.Errorf("reel %s is neither in the tape library nor mounted", vsn)}
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", r, err)
	}
	return r, nil
}

// absent is the error of asking for what does not exist, which NA forgives.
type absent struct{ error }

func (l library) open(vsn string) (*tapes.Reel, error) {
	src, err := l.store.OpenReel(vsn)
	if err != nil {
		return nil, err
	}
	defer src.Close()
	image, err := io.ReadAll(src)
	if err != nil {
		return nil, err
	}
	return tapes.Open(bytes.NewReader(image), int64(len(image)))
}

// scratch takes a blank reel, with the lowest serial number that is free.
func (j *job) scratch() (*reel, error) {
	const most = 99999
	kept, err := j.s.library.store.Reels()
	if err != nil {
		return nil, err
	}
	for n := 1; n <= most; n++ {
		vsn := fmt.Sprintf("T%05d", n)
		if _, taken := slices.BinarySearch(kept, vsn); !taken && j.s.library.mounts[vsn] == nil && j.s.locks[reelLock(vsn)] == nil {
			return &reel{Reel: new(tapes.Reel), vsn: vsn, scratch: true}, j.lock(reelLock(vsn), true)
		}
	}
	return nil, errors.New("the tape library has no scratch reel left")
}

// keep adds to b the written reels of a set, and the links between them. A reel
// from outside the library is saved at once.
func (l library) keep(b *store.Batch, set []*reel) error {
	for i, r := range set {
		var next link
		if i+1 < len(set) {
			next = link{catalogueVersion, set[i+1].vsn, set[i+1].scratch}
		}
		var err error
		switch {
		case !r.Changed():
		case r.mount != nil:
			err = r.saveMounted()
		default:
			b.PutReel(r.vsn, func(w io.Writer) error { return r.Save(w, tapes.Format{}) })
			err = l.relink(b, r.vsn, next, set)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", r, err)
		}
	}
	return nil
}

// relink changes what follows a reel, and frees the scratch reels that used to,
// unless they are still of the set.
func (l library) relink(b *store.Batch, vsn string, next link, set []*reel) error {
	for range maxReels {
		old, had, err := l.next(vsn)
		if err != nil {
			return err
		}
		if next.VSN != "" {
			err = put(b, nextKey+vsn, next)
		} else if had {
			b.Delete(nextKey + vsn)
		}
		if err != nil || !old.Scratch || slices.ContainsFunc(set, func(r *reel) bool { return r.vsn == old.VSN }) {
			return err
		}
		b.DeleteReel(old.VSN)
		vsn, next = old.VSN, link{}
	}
	return nil
}

// saveMounted replaces a reel's host file, in the format that it had.
func (r *reel) saveMounted() error {
	format := r.Format()
	if r.mount.Size == 0 {
		format, _ = tapes.FormatOf(r.mount.Name)
	}
	var image bytes.Buffer
	if err := r.Save(&image, format); err != nil {
		return err
	}
	err := r.mount.Save(func(w io.Writer) error {
		_, err := w.Write(image.Bytes())
		return err
	})
	if err == nil {
		r.mount.Image, r.mount.Size = bytes.NewReader(image.Bytes()), int64(image.Len())
	}
	return err
}
