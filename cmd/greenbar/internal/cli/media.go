package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/site"
)

// ReadDeck reads a deck of jobs, or with data set a stack of data cards, and
// prints the reader's notes.
func (s *Session) ReadDeck(name string, code charset.Set, data bool) (*decks.Deck, error) {
	content, err := ReadFile(name)
	if err != nil {
		return nil, err
	}
	opt := decks.Options{Set: code, Encoding: s.Encoding, Truncate: s.Flags.Truncate, Data: data}
	if root, err := os.OpenRoot(filepath.Dir(name)); err == nil && name != "-" {
		defer root.Close()
		opt.Folder = root.FS()
	}
	deck, notes, err := decks.Read(name, content, opt)
	s.Notes(notes)
	if err == nil && deck.Len() == 0 && !data {
		err = fmt.Errorf("%s: the deck has no cards", name)
	}
	return deck, err
}

// mounts opens the reels of --mount.
func (s *Session) mounts() (mounts []site.Mount, err error) {
	for _, arg := range s.Flags.Mounts {
		vsn, name, ok := strings.Cut(arg, "=")
		if !ok || vsn == "" || name == "" {
			return nil, fmt.Errorf("--mount must be VSN=FILE, not %q", arg)
		}
		m, err := s.Reel(vsn, name)
		if err != nil {
			return nil, err
		}
		mounts = append(mounts, m)
	}
	return mounts, nil
}

// Reel opens a reel image for the rest of the session. A file that does not exist
// is a blank reel, for writing only.
func (s *Session) Reel(vsn, name string) (site.Mount, error) {
	m := site.Mount{VSN: strings.ToUpper(vsn), Name: name}
	m.Save = func(write func(io.Writer) error) error { return ReplaceFile(name, write) }
	// A pipe or a device has no size, and would pass for a blank reel.
	if info, err := os.Stat(name); err == nil && info.IsDir() {
		return m, fmt.Errorf("%s is a folder, not a reel image", name)
	} else if err == nil && !info.Mode().IsRegular() {
		return m, fmt.Errorf("%s is not an ordinary file, which a reel image must be", name)
	}
	f, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		s.Notes([]string{fmt.Sprintf("%s does not exist, so %s is a blank reel", name, m.VSN)})
		return m, nil
	} else if err != nil {
		return m, plain(err)
	}
	s.closers = append(s.closers, f)
	info, err := f.Stat()
	if err != nil {
		return m, plain(err)
	}
	m.Image, m.Size = f, info.Size()
	return m, nil
}

// DeckBatch reads job decks for the site of --site, or else the one named.
func (s *Session) DeckBatch(siteName string, names []string) (Batch, error) {
	profile, err := s.Flags.Profile(siteName)
	b := Batch{Site: profile, Params: s.Flags.Params}
	for i := 0; err == nil && i < len(names); i++ {
		var deck *decks.Deck
		s.suggestCommand(names[i])
		deck, err = s.ReadDeck(names[i], profile.Code(), false)
		b.Decks = append(b.Decks, deck)
	}
	return b, err
}

// suggestCommand points elsewhere if a deck is named like a program or a table.
// It may be a job all the same, so it is still read.
func (s *Session) suggestCommand(name string) {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".cbl", ".cob", ".cobol":
		s.Say(fmt.Sprintf("note: %s is read as a job deck; to run a program alone, use greenbar cobol", name))
	case ".csv", ".tsv":
		s.Say(fmt.Sprintf("note: %s is read as a job deck; to give a table to a library system, use greenbar job", name))
	}
}
