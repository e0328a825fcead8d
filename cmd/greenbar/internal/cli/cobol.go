package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/site"
)

// sourceLibrary is the library through which a job reaches the source files and
// copybooks of the command line. Program n is its member Pn, and data file n is Dn.
const sourceLibrary = "source"

// CobolFlags say how to make a job of source files.
type CobolFlags struct {
	Code, Input, Std               string
	List, Assembly, Free, NoChecks bool
	Check                          bool
	CopyDirs, Files, Print         []string
	Switches                       []int
	Time, Lines                    int
}

// Register adds the flags to cmd.
func (c *CobolFlags) Register(cmd *cobra.Command) {
	set := cmd.Flags()
	set.StringVar(&c.Code, "code", "ascii", "the code `set`: display, ascii or kana")
	_ = cmd.RegisterFlagCompletionFunc("code", cobra.FixedCompletions([]string{"ascii", "display", "kana"}, cobra.ShellCompDirectiveNoFileComp))
	set.StringVar(&c.Input, "input", "", "a `file` of data cards for ACCEPT and for files assigned to INPUT")
	set.StringVar(&c.Std, "std", "85", "74 refuses what COBOL-85 added")
	set.BoolVar(&c.List, "list", false, "print the compiler's listing: source, data map and cross-reference")
	set.BoolVar(&c.Assembly, "assembly", false, "list the generated code under each statement too")
	set.BoolVar(&c.Free, "free", false, "the source has no fixed columns")
	set.BoolVar(&c.NoChecks, "no-checks", false, "leave out the run-time checks of subscripts and numeric data")
	set.BoolVar(&c.Check, "check", false, "compile, but do not run")
	set.StringArrayVarP(&c.CopyDirs, "copy", "I", nil, "a `folder` of copybooks, besides the source's own; repeatable")
	set.StringArrayVar(&c.Files, "file", nil, "make a local file of a text file, given as `FILE` or NAME=FILE; repeatable")
	set.StringArrayVar(&c.Print, "print", nil, "print this local `file` after the run; repeatable")
	set.IntSliceVar(&c.Switches, "switch", nil, "turn on these sense `switches`, 1 to 8")
	set.IntVar(&c.Time, "time", 0, "the time limit in simulated CPU `seconds` (default: the site's)")
	set.IntVar(&c.Lines, "lines", 0, "the limit on printed `lines` (default: the site's)")
}

// CobolBatch makes the job that compiles and runs source files. The first holds
// the main program.
func (s *Session) CobolBatch(c *CobolFlags, files []string) (Batch, error) {
	b := Batch{Bare: true, Params: s.Flags.Params}
	code, err := charset.Parse(c.Code)
	if err != nil {
		return b, err
	}
	if c.Std != "74" && c.Std != "85" {
		return b, fmt.Errorf("--std must be 74 or 85, not %q", c.Std)
	}
	if b.Site, err = s.Flags.Profile(site.Default); err != nil {
		return b, err
	}
	if b.Library, err = s.sources(files, c, code); err != nil {
		return b, err
	}
	cards := strings.Join(c.controlCards(files, s.Flags.Mounts, code), "\n") + "\n~eor\n"
	control, _, err := decks.Read("the command line", []byte(cards), decks.Options{Set: code, Data: true})
	if err != nil {
		return b, err
	}
	deck := new(decks.Deck)
	for i := range control.Len() {
		deck.Add(control.Card(i), decks.Origin{})
	}
	if c.Input != "" {
		data, err := s.ReadDeck(c.Input, code, true)
		if err != nil {
			return b, err
		}
		if err := checkOneJob(data); err != nil {
			return b, err
		}
		deck.Append(data)
	}
	b.Decks = []*decks.Deck{deck}
	return b, nil
}

// checkOneJob refuses data cards after a 6/7/8/9, which would be read as another job.
func checkOneJob(data *decks.Deck) error {
	ended := false
	for i := range data.Len() {
		card := data.Card(i)
		if ended && card != (decks.Card{}) && card.Separator() == decks.NoSeparator {
			at := data.Origin(i)
			return text.Errorf(at.File, at.Line, 0, "a card after ~eoi, which no program could read; a whole job deck is for greenbar run")
		}
		ended = ended || card.Separator() == decks.EOI
	}
	return nil
}

func (c *CobolFlags) controlCards(files, mounts []string, code charset.Set) []string {
	job := jobName(files[0]) + ",CODE=" + strings.ToUpper(code.String())
	job += when(c.Time != 0, ",T"+strconv.Itoa(c.Time)) + when(c.Lines != 0, ",PL"+strconv.Itoa(c.Lines))
	cards := []string{job + "."}
	for _, n := range c.Switches {
		cards = append(cards, fmt.Sprintf("ONSW,%d.", n))
	}
	options := when(!c.List && !c.Assembly, ",L=0") + when(c.Assembly, ",LO=O") + when(c.Free, ",FREE") + when(c.NoChecks, ",NOCHECK")
	for i := range files {
		cards = append(cards, fmt.Sprintf("COBOL5,I=P%d,X=%s,B=LGO,STD=%s%s.", i+1, strings.ToUpper(sourceLibrary), c.Std, options))
	}
	if c.Check {
		return cards
	}
	for i, arg := range c.Files {
		name, _ := splitFile(arg)
		cards = append(cards, fmt.Sprintf("GET,%s=D%d/UN=%s.", quoted(name), i+1, strings.ToUpper(sourceLibrary)))
	}
	for _, arg := range mounts {
		// A reel that exists gets no write ring.
		vsn, name, _ := strings.Cut(arg, "=")
		_, err := os.Stat(name)
		cards = append(cards, fmt.Sprintf("LABEL,%s,VSN=%[1]s%s.", quoted(vsn), when(err != nil, ",PO=W,W")))
	}
	cards = append(cards, "LGO.")
	for _, name := range c.Print {
		cards = append(cards, "REWIND,"+quoted(name)+".", "COPYSBF,"+quoted(name)+".")
	}
	return cards
}

// quoted writes any name of a local file for a control card.
func quoted(name string) string {
	return "$" + strings.ReplaceAll(strings.ToUpper(name), "$", "$$") + "$"
}

// splitFile returns the local file and the host file of a --file.
func splitFile(arg string) (name, path string) {
	if name, path, ok := strings.Cut(arg, "="); ok {
		return name, path
	}
	return filepath.Base(arg), arg
}

func checkLocalName(name, arg string) error {
	const longest = 50 // leaves room on a GET card
	switch {
	case name == "" || charset.Columns(name) > longest:
		return fmt.Errorf("--file %s: the name of a local file has from 1 to %d characters", arg, longest)
	case slices.Contains([]string{"INPUT", "OUTPUT", "PUNCH", "CONSOLE", "TERMINAL", "LGO"}, strings.ToUpper(name)):
		return fmt.Errorf("--file %s: %s is one of the job's own files; --input gives its cards", arg, strings.ToUpper(name))
	}
	return nil
}

// checkData refuses a data file that the code set cannot hold, and notes one
// that it spells in another way.
func (s *Session) checkData(src site.Source, code charset.Set) error {
	noted := false
	for i, line := range src.Lines {
		folded := code.Fold(line)
		if _, err := code.Encode(folded); err != nil {
			return fmt.Errorf("%s: line %d: %w", src.Name, i+1, err)
		}
		if folded != line && !noted {
			noted = true
			s.Notes([]string{fmt.Sprintf("%s: from line %d, characters that the %s code lacks are spelt as a keypunch operator would", src.Name, i+1, code)})
		}
	}
	return nil
}

// RunCobol runs the job of CobolBatch, and points out any data that it lacked
// or that it wrote where nobody sees it.
func (s *Session) RunCobol(c *CobolFlags, b Batch) error {
	room, err := s.Open(b, nil)
	if err != nil {
		return err
	}
	defer s.Finish(room, b)
	err = s.drive(room)
	for _, job := range room.Jobs() {
		if job.Starved {
			s.Say("note: an ACCEPT found no data card, and gave blanks; give cards with --input FILE, or --input - for standard input")
		}
		for _, name := range job.Unread {
			if !job.Aborted && !slices.ContainsFunc(c.Print, func(p string) bool { return strings.EqualFold(p, name) }) {
				s.Say(fmt.Sprintf("note: the program wrote the local file %s, which ends with the job; --print %[1]s shows it", name))
			}
		}
	}
	return err
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// jobName makes a job's name of the letters and digits of a file's.
func jobName(file string) string {
	name := strings.Map(func(r rune) rune {
		if r >= 'A' && r <= 'Z' || r >= '0' && r <= '9' {
			return r
		}
		return -1
	}, strings.ToUpper(strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))))
	if name == "" {
		return "COBOL"
	}
	return name[:min(len(name), 20)]
}

// sources reads the programs and data files, and returns the library that holds them and the
// copybooks of their folders.
func (s *Session) sources(files []string, c *CobolFlags, code charset.Set) (func(library, member string) (site.Source, bool), error) {
	programs, dirs := map[string]site.Source{}, slices.Clone(c.CopyDirs)
	var errs []error
	add := func(member, name string) {
		data, err := ReadFile(name)
		if err == nil {
			programs[member+".cbl"], err = s.source(name, data)
		}
		errs = append(errs, err)
	}
	for i, name := range files {
		add(fmt.Sprint("p", i+1), name)
		dirs = append(dirs, filepath.Dir(name))
	}
	for i, arg := range c.Files {
		name, path := splitFile(arg)
		member := fmt.Sprint("d", i+1)
		add(member, path)
		errs = append(errs, checkLocalName(name, arg), s.checkData(programs[member+".cbl"], code))
	}
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	return func(library, member string) (site.Source, bool) {
		if src, ok := programs[member]; ok || library != sourceLibrary {
			return src, ok && library == sourceLibrary
		}
		folder, name := path.Split(member)
		for _, dir := range dirs {
			// COPY NAME IN LIBRARY means a named folder, or one inside it.
			if folder != "" && strings.EqualFold(path.Base(folder), filepath.Base(dir)) {
				if src, ok := s.copybook(dir, name); ok {
					return src, true
				}
			}
			if src, ok := s.copybook(dir, member); ok {
				return src, true
			}
		}
		return site.Source{}, false
	}, nil
}

func (s *Session) source(name string, data []byte) (site.Source, error) {
	decoded, err := text.Source(name, data, s.Encoding)
	return site.NewSource(name, decoded), err
}

// copybook finds a member inside dir, whatever its case. For NAME.cpy it also
// takes NAME.cbl and NAME.cob.
func (s *Session) copybook(dir, member string) (site.Source, bool) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return site.Source{}, false
	}
	defer root.Close()
	names := []string{member}
	if stem, ok := strings.CutSuffix(member, ".cpy"); ok {
		names = append(names, stem, stem+".cbl", stem+".cob")
	}
	for _, name := range names {
		path, ok := findFolded(root.FS(), name)
		if !ok {
			continue
		}
		f, err := root.Open(path)
		if err != nil {
			continue
		}
		path = filepath.Join(dir, path)
		data, err := text.ReadAll(path, f)
		f.Close()
		var src site.Source
		if err == nil {
			src, err = s.source(path, data)
		}
		if err == nil {
			return src, true
		}
		s.Notes([]string{err.Error()})
	}
	return site.Source{}, false
}

// findFolded finds a file by a slash-separated name, ignoring case.
func findFolded(folder fs.FS, name string) (path string, ok bool) {
	path = "."
	for part := range strings.SplitSeq(name, "/") {
		entries, _ := fs.ReadDir(folder, path)
		ok = false
		for _, e := range entries {
			if !ok && strings.EqualFold(e.Name(), part) {
				path, ok = strings.TrimPrefix(path+"/"+e.Name(), "./"), true
			}
		}
		if !ok {
			return "", false
		}
	}
	info, err := fs.Stat(folder, path)
	return path, err == nil && info.Mode().IsRegular()
}
