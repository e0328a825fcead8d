// Package home keeps the data of every site in a folder on the host: values in
// one transactional file, and reels as SIMH images that other programs can read.
// Everything is checksummed, so that damage is named and never passed on.
// The format is described in docs/home.md.
//
// It is part of the API for embedding Greenbar, which starts at package site.
package home

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

const (
	format     = 1
	formatFile = "FORMAT"
	formatText = "greenbar home, format %d\n"
	storeFile  = "store.db"
	bucket     = "greenbar"

	pageSize = 4096
	lockWait = 300 * time.Millisecond
)

// Errors that may be found in those of this package.
var (
	ErrBusy    = errors.New("is in use by another greenbar; wait for it to finish, or give another --home")
	ErrDamaged = errors.New("is damaged")
	ErrNewer   = errors.New("was written by a newer greenbar")
)

// A Home is an open home, which no other process can open until it is closed.
type Home struct {
	dir   string
	db    *bolt.DB // nil until something is first kept
	keys  map[string]bool
	codec codec
	doubt error // a commit that failed, but may have reached the disk
}

// Open opens the home in dir. If there is none, it is made by the first commit.
func Open(dir string) (*Home, error) {
	h := &Home{dir: dir, keys: map[string]bool{}}
	made, err := h.checkFormat()
	if err != nil {
		return nil, err
	}
	switch info, err := os.Stat(h.path(storeFile)); {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return nil, h.wrap(err)
	case (err != nil || info.Size() == 0) && made:
		return nil, h.damaged(storeFile, "it is missing or empty")
	case err != nil || info.Size() == 0:
		return h, nil
	}
	if err := h.connect(); err != nil {
		return nil, err
	}
	if err := h.load(); err != nil {
		return nil, errors.Join(err, h.Close())
	}
	h.tidyReels()
	return h, nil
}

// Close releases the home.
func (h *Home) Close() error {
	if h.db == nil {
		return nil
	}
	return h.db.Close()
}

// Sites returns the names of the sites that have kept something, in order.
func (h *Home) Sites() []string {
	sites := map[string]bool{}
	for key := range h.keys {
		folder, _, _ := strings.Cut(key, "/")
		sites[folder] = true
	}
	var names []string
	for folder := range sites {
		names = append(names, unescape(folder))
	}
	slices.Sort(names)
	return names
}

// Check reads every value and reel, and returns an error for each that is damaged.
func (h *Home) Check() (faults []error) {
	for _, key := range slices.Sorted(maps.Keys(h.keys)) {
		_, err := h.get(key)
		if folder, name, ok := parseReelKey(key); ok && err == nil {
			var f *os.File
			if f, _, err = h.openReel(folder, name); err == nil {
				err = f.Close()
			}
		}
		if err != nil {
			faults = append(faults, err)
		}
	}
	return faults
}

func (h *Home) path(names ...string) string { return filepath.Join(h.dir, filepath.Join(names...)) }

func (h *Home) wrap(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("home %s: %w", h.dir, err)
}

func (h *Home) damaged(what, how string) error {
	return h.wrap(fmt.Errorf("%s %w: %s", what, ErrDamaged, how))
}

// checkFormat reports whether the making of the home has been finished.
func (h *Home) checkFormat() (made bool, err error) {
	if info, err := os.Stat(h.dir); err == nil && !info.IsDir() {
		return false, fmt.Errorf("home %s is a file, not a folder", h.dir)
	}
	text, err := os.ReadFile(h.path(formatFile))
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	} else if err != nil {
		return false, h.wrap(err)
	}
	var version int
	switch _, err := fmt.Sscanf(string(text), formatText, &version); {
	case err != nil || version < 1:
		return false, h.damaged(formatFile, fmt.Sprintf("it should read %q", strings.TrimSpace(fmt.Sprintf(formatText, format))))
	case version > format:
		return false, fmt.Errorf("home %s %w: it has format %d, and this one knows only %d", h.dir, ErrNewer, version, format)
	}
	return true, nil
}

func (h *Home) openStore(readOnly bool) (*bolt.DB, error) {
	db, err := bolt.Open(h.path(storeFile), 0o666, &bolt.Options{
		Timeout: lockWait, ReadOnly: readOnly, PageSize: pageSize, FreelistType: bolt.FreelistMapType, NoStatistics: true,
	})
	var host *fs.PathError
	switch {
	case errors.Is(err, bolterrors.ErrTimeout):
		return nil, fmt.Errorf("home %s %w", h.dir, ErrBusy)
	case err != nil && readOnly && !errors.As(err, &host):
		return nil, h.damaged(storeFile, err.Error())
	}
	return db, h.wrap(err)
}

// connect locks an existing store. Its pages are inspected under a shared lock
// first, because bbolt trusts them as soon as it opens a file for writing.
func (h *Home) connect() error {
	reader, err := h.openStore(true)
	if err != nil {
		return err
	}
	fault := inspect(h.path(storeFile))
	if err := reader.Close(); err != nil {
		return h.wrap(err)
	}
	if fault != nil {
		return h.damaged(storeFile, fault.Error())
	}
	if h.db, err = h.openStore(false); errors.Is(err, fs.ErrPermission) {
		h.db, err = h.openStore(true)
	}
	return err
}

// create makes the home, or finishes the making of one that was cut short.
func (h *Home) create() error {
	if h.db == nil {
		if err := os.MkdirAll(h.dir, 0o777); err != nil {
			return h.wrap(err)
		}
		if info, err := os.Stat(h.path(storeFile)); err == nil && info.Size() > 0 {
			return fmt.Errorf("home %s %w", h.dir, ErrBusy)
		}
		db, err := h.openStore(false)
		if err != nil {
			if !errors.Is(err, ErrBusy) {
				_ = os.Remove(h.path(storeFile)) // the part that a full disk allowed
			}
			return err
		}
		h.db = db
		if err := h.load(); err != nil || len(h.keys) > 0 {
			h.db, h.keys = nil, map[string]bool{}
			return errors.Join(fmt.Errorf("home %s %w", h.dir, ErrBusy), db.Close())
		}
	}
	if made, err := h.checkFormat(); made || err != nil {
		return err
	}
	draft := h.path(formatFile + draftSuffix)
	err := writeFile(draft, func(f *os.File) error {
		_, err := fmt.Fprintf(f, formatText, format)
		return err
	})
	if err == nil {
		err = os.Rename(draft, h.path(formatFile))
	}
	syncDir(h.dir)
	syncDir(filepath.Dir(h.dir))
	return h.wrap(err)
}

// writeFile makes a file and waits until it is on the disk. If it fails, it
// leaves none.
func writeFile(path string, write func(*os.File) error) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	if err = write(f); err == nil {
		err = f.Sync()
	}
	if err = errors.Join(err, f.Close()); err != nil {
		_ = os.Remove(path)
	}
	return err
}

// syncDir puts a folder's entries on the disk, where the host has a way to.
func syncDir(dir string) {
	if f, err := os.Open(dir); err == nil {
		_ = f.Sync()
		_ = f.Close()
	}
}
