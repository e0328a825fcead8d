package jobs

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/pelletier/go-toml/v2"

	"github.com/greenbar-sim/greenbar/decks/keypunch"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

const schemaVersion = 1

// A System is one library system.
type System struct {
	Name    string // in lower case
	Title   string
	Source  string // the publication that describes it
	Site    string
	Code    charset.Set
	Jobs    []*Job
	Layouts map[string]*keypunch.Layout
	Demo    []Step

	library, shipped fs.FS
}

// A Step is one part of a demonstration: a line of narration, and then a shipped
// deck, or a job with any shipped file that it takes.
type Step struct {
	Say    string   `toml:"say"`
	Deck   string   `toml:"deck"`
	Job    string   `toml:"job"`
	File   string   `toml:"file"`
	Date   string   `toml:"date"` // YYYY-MM-DD, or "" for the site's
	TTY    []string `toml:"tty"`
	Params []string `toml:"params"`

	Rejects bool `toml:"rejects"` // it shows bad cards being rejected, which is no failure
	Short   bool `toml:"short"`   // it is part of the short demonstration
}

// systemFile is system.toml.
type systemFile struct {
	Version int                         `toml:"version"`
	Title   string                      `toml:"title"`
	Source  string                      `toml:"source"`
	Site    string                      `toml:"site"`
	Code    string                      `toml:"code"`
	Jobs    []jobEntry                  `toml:"job"`
	Layouts map[string]*keypunch.Layout `toml:"layout"`
	Demo    []Step                      `toml:"demo"`
}

type jobEntry struct {
	Name      string `toml:"name"`
	Summary   string `toml:"summary"`
	Procedure string `toml:"procedure"`
	Arguments string `toml:"arguments"`
	Limits    string `toml:"limits"`
	Layout    string `toml:"layout"`
	Optional  bool   `toml:"optional"`

	Params map[string]string `toml:"params"`
}

func load(name string, library, shipped fs.FS) (*System, error) {
	if !isName(name) {
		return nil, fmt.Errorf("%q cannot name a system: use up to 30 letters, digits and hyphens", name)
	}
	where := path.Join(name, manifest)
	data, err := readFile(library, manifest)
	if err != nil {
		return nil, &text.Error{File: name, Err: err}
	}
	source, err := text.Decode(where, data, text.Detect)
	if err != nil {
		return nil, err
	}
	var file systemFile
	if err := toml.NewDecoder(strings.NewReader(source)).DisallowUnknownFields().Decode(&file); err != nil {
		return nil, placeTOMLError(where, err)
	}
	s := &System{Name: name, Title: file.Title, Source: file.Source, Site: file.Site,
		Layouts: file.Layouts, Demo: file.Demo, library: library, shipped: shipped}
	if err := s.adopt(&file); err != nil {
		return nil, &text.Error{File: where, Err: err}
	}
	return s, nil
}

func placeTOMLError(where string, err error) error {
	if strict := new(toml.StrictMissingError); errors.As(err, &strict) {
		first := &strict.Errors[0]
		line, column := first.Position()
		return text.Errorf(where, line, column, "unknown key %q", strings.Join(first.Key(), "."))
	}
	if bad := new(toml.DecodeError); errors.As(err, &bad) {
		line, column := bad.Position()
		return text.Errorf(where, line, column, "%s", strings.TrimPrefix(bad.Error(), "toml: "))
	}
	return &text.Error{File: where, Err: err}
}

// adopt checks what the file says, and ties its parts together.
func (s *System) adopt(file *systemFile) (err error) {
	if file.Version != schemaVersion {
		return fmt.Errorf("version is %d; this Greenbar reads version = %d", file.Version, schemaVersion)
	}
	if s.Code, err = charset.Parse(cmp.Or(file.Code, "display")); err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(s.Layouts)) {
		if s.Layouts[name] == nil {
			return fmt.Errorf("layout %s is empty", name)
		}
		if err := s.Layouts[name].Check(s.Code); err != nil {
			return fmt.Errorf("layout %s: %w", name, err)
		}
	}
	for _, entry := range file.Jobs {
		if err := s.addJob(entry); err != nil {
			return fmt.Errorf("job %q: %w", entry.Name, err)
		}
	}
	for i, step := range s.Demo {
		if err := s.checkStep(step); err != nil {
			return fmt.Errorf("demo step %d: %w", i+1, err)
		}
	}
	return nil
}

func (s *System) addJob(e jobEntry) error {
	job := &Job{Name: e.Name, Summary: e.Summary, Layout: s.Layouts[e.Layout], Optional: e.Optional, Params: e.Params,
		system: s, procedure: strings.ToLower(cmp.Or(e.Procedure, e.Name)), arguments: e.Arguments, limits: e.Limits}
	switch _, err := s.Job(e.Name); {
	case !isName(e.Name) || !isName(job.procedure):
		return errors.New("a name has up to 30 small letters, digits and hyphens")
	case err == nil:
		return errors.New("two jobs have this name")
	case e.Layout != "" && job.Layout == nil:
		return fmt.Errorf("there is no layout %q", e.Layout)
	}
	s.Jobs = append(s.Jobs, job)
	return nil
}

func (s *System) checkStep(step Step) error {
	if _, err := time.Parse(time.DateOnly, step.Date); err != nil && step.Date != "" {
		return fmt.Errorf("the date %q is not YYYY-MM-DD", step.Date)
	}
	switch {
	case (step.Deck == "") == (step.Job == ""):
		return errors.New("it needs either a deck or a job")
	case step.Deck != "" && (step.File != "" || len(step.Params) > 0):
		return errors.New("only a job takes a file or params")
	case step.Deck != "":
		return nil
	}
	_, err := s.Job(step.Job)
	return err
}

// Job finds a job by name, in either case.
func (s *System) Job(name string) (*Job, error) {
	var names []string
	for _, job := range s.Jobs {
		if strings.EqualFold(job.Name, name) {
			return job, nil
		}
		names = append(names, job.Name)
	}
	return nil, fmt.Errorf("%s has no job %q: its jobs are %s", s.Name, name, strings.Join(names, ", "))
}

// Member returns a file of the system's library, such as "update.cbl", named in
// either case. An absent one is fs.ErrNotExist.
func (s *System) Member(file string) (string, error) { return member(s.library, file) }

// Files returns all that a student needs to change the system, by relative path:
// its library with the common members, its system.toml, and its shipped decks
// under "decks".
func (s *System) Files() (map[string][]byte, error) {
	files := map[string][]byte{}
	for _, part := range []struct {
		folder fs.FS
		prefix string
	}{{within(builtIn, common), ""}, {s.library, ""}, {s.shipped, decksFolder}} {
		entries, err := fs.ReadDir(part.folder, ".")
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		for _, e := range entries {
			if e.IsDir() || part.prefix == "" && e.Name() != manifest && !isMember(e.Name()) {
				continue
			}
			if files[path.Join(part.prefix, e.Name())], err = readFile(part.folder, e.Name()); err != nil {
				return nil, err
			}
		}
	}
	return files, nil
}
