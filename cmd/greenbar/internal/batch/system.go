package batch

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/jobs"
	"github.com/greenbar-sim/greenbar/machine/site"
)

// OpenSystem returns a library system, built in or from a student's folder, and
// an empty batch for its site.
func OpenSystem(s *cli.Session, name, from string) (system *jobs.System, b cli.Batch, err error) {
	if from == "" {
		system, err = jobs.Open(name)
	} else {
		system, err = jobs.Load(name, os.DirFS(from))
		b.Library = func(library, member string) (site.Source, bool) {
			if library != system.Name {
				return site.Source{}, false
			}
			text, err := system.Member(member)
			if err != nil && !errors.Is(err, fs.ErrNotExist) {
				s.Notes([]string{err.Error()})
			}
			return site.NewSource(filepath.Join(from, member), text), err == nil || !errors.Is(err, fs.ErrNotExist)
		}
	}
	if err == nil {
		b.Site, err = s.Flags.Profile(system.Site)
	}
	return system, b, err
}

// extract writes a system's files into dir, refusing to write over any.
func extract(s *cli.Session, system *jobs.System, dir string) error {
	files, err := system.Files()
	if err != nil {
		return err
	}
	names := slices.Sorted(maps.Keys(files))
	for _, name := range names {
		if _, err := os.Lstat(filepath.Join(dir, name)); err == nil {
			return fmt.Errorf("%s is there already: choose another folder, so that no change of yours is lost", filepath.Join(dir, name))
		}
	}
	for _, name := range names {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, files[name], 0o666)); err != nil {
			return err
		}
	}
	s.Say(fmt.Sprintf("%d files are in %s. Change them, and add --from %[2]s to greenbar job %[3]s or greenbar demo %[3]s.",
		len(names), dir, system.Name))
	return nil
}
