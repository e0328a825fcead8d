package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// contents maps the names in an archive to the files that they come from.
type contents map[string]string

// papers returns all that goes beside the program: the manual and the licences.
func (t target) papers() (contents, error) {
	files := contents{"LICENSE": "LICENSE", "README.md": "README.md"}
	err := fs.WalkDir(os.DirFS("."), "docs", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			files[name] = filepath.FromSlash(name)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return files, t.addLicences(files)
}

// A linked is a package in the program, as go list describes it.
type linked struct {
	Dir, Root  string
	EmbedFiles []string
	Module     *struct { // nil in the standard library
		Path, Dir string
		Main      bool
	}
}

// addLicences adds the licences of Go, of each module that is linked in, and of
// the files that we embed. A package may have one of its own, besides its module's.
func (t target) addLicences(files contents) error {
	list, err := t.goTool("list", "-deps", "-json=Dir,Root,EmbedFiles,Module", command)
	for decoder := json.NewDecoder(bytes.NewReader(list)); err == nil && decoder.More(); {
		var p linked
		if err = decoder.Decode(&p); err == nil {
			err = files.addLicencesOf(p)
		}
	}
	return err
}

func (c contents) addLicencesOf(p linked) error {
	switch {
	case p.Module == nil:
		return c.needLicence("go", p.Root)
	case p.Module.Main:
		for _, name := range p.EmbedFiles {
			// Ours begin with LICENSE: library jobs have names such as notices and copying.
			beside, _ := fs.Glob(os.DirFS(p.Dir), path.Join(path.Dir(name), "LICENSE*"))
			for _, licence := range beside {
				c[path.Join("licences", licence)] = filepath.Join(p.Dir, licence)
			}
		}
		return nil
	}
	within := filepath.ToSlash(strings.TrimPrefix(p.Dir, p.Module.Dir))
	for ; len(within) > 1; within = path.Dir(within) {
		c.addLicencesIn(p.Module.Path+within, filepath.Join(p.Module.Dir, within))
	}
	return c.needLicence(p.Module.Path, p.Module.Dir)
}

func (c contents) needLicence(owner, dir string) error {
	if !c.addLicencesIn(owner, dir) {
		return fmt.Errorf("%s has no licence file in %s", owner, dir)
	}
	return nil
}

// addLicencesIn adds the licence files of one folder, and reports whether it has any.
func (c contents) addLicencesIn(owner, dir string) (found bool) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		name := strings.ToUpper(entry.Name())
		legal := slices.ContainsFunc([]string{"LICENSE", "LICENCE", "COPYING", "NOTICE", "PATENTS"},
			func(start string) bool { return strings.HasPrefix(name, start) })
		if legal && !entry.IsDir() && path.Ext(name) != ".GO" {
			c[path.Join("licences", owner, entry.Name())], found = filepath.Join(dir, entry.Name()), true
		}
	}
	return found
}
