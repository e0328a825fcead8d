// Package jobs is the catalogue of library systems. A system is a folder of COBOL,
// copybooks and procedures with a system.toml, which docs/layouts.md describes.
// Nothing is read until it is asked for.
//
// It is part of the API for embedding Greenbar, which starts at package site.
package jobs

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/text"
)

//go:embed */system.toml */*.cbl */*.cpy */*.proc
var builtIn embed.FS

const (
	manifest    = "system.toml"
	decksFolder = "decks"  // within a student's copy
	common      = "common" // the members that every system's library has, unless it has its own
)

// Names lists the built-in systems, in alphabetical order.
func Names() []string {
	names, _ := fs.Glob(builtIn, "*/"+manifest) // only a bad pattern fails
	for i := range names {
		names[i] = path.Dir(names[i])
	}
	return names
}

// Open reads a built-in system, named in either case.
func Open(name string) (*System, error) {
	lower, names := strings.ToLower(name), Names()
	if !slices.Contains(names, lower) {
		return nil, fmt.Errorf("unknown system %q: the systems are %s", name, strings.Join(names, ", "))
	}
	return load(lower, within(builtIn, lower), within(decks.Shipped(), lower))
}

// Load reads a system from a folder laid out as Files gives it. The name is that
// of its library on control cards.
func Load(name string, folder fs.FS) (*System, error) {
	return load(strings.ToLower(name), folder, within(folder, decksFolder))
}

// within is fs.Sub for a name that is known to be valid.
func within(parent fs.FS, name string) fs.FS {
	sub, _ := fs.Sub(parent, name)
	return sub
}

// Member returns a file of a built-in system's library, such as "update.cbl",
// without reading its system.toml. An absent one is fs.ErrNotExist.
func Member(system, file string) (string, error) {
	system = strings.ToLower(system)
	if _, err := fs.Stat(builtIn, system); err != nil || !isName(system) {
		return "", fs.ErrNotExist
	}
	return member(within(builtIn, system), file)
}

func isMember(file string) bool {
	ext := path.Ext(file)
	return (ext == ".cbl" || ext == ".cpy" || ext == ".proc") && isName(strings.TrimSuffix(file, ext))
}

// isName reports whether s can be a name on a control card, given in lower case.
func isName(s string) bool {
	return s != "" && len(s) <= 30 && strings.Trim(s, "abcdefghijklmnopqrstuvwxyz0123456789-") == ""
}

func member(library fs.FS, file string) (string, error) {
	if file = strings.ToLower(file); !isMember(file) {
		return "", fs.ErrNotExist
	}
	data, err := readFile(library, file)
	if errors.Is(err, fs.ErrNotExist) {
		data, err = readFile(within(builtIn, common), file)
	}
	if err != nil {
		return "", err
	}
	return text.Source(file, data, text.Detect)
}

func readFile(folder fs.FS, name string) ([]byte, error) {
	f, err := folder.Open(name)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return text.ReadAll(name, f)
}
