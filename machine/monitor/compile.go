package monitor

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
)

const (
	defaultObject = "LGO"
	// runObject is the object file of the RUN card.
	runObject = "ZZZZLGO"
	// none, as a file's name, asks for no listing or no object file.
	none = "0"
)

// A translation is the parameters of a COBOL5 or COMPASS card.
type translation map[string]string

// parseTranslation reads a card that has the extra parameters. It passes over
// the ignored ones, which CDC's translator had and ours has no use for.
func (j *job) parseTranslation(st step.Statement, ignored string, extra ...string) (translation, error) {
	p := translation{"I": file.Input, "L": file.Output, "B": defaultObject, "X": ""}
	for _, key := range extra {
		p[key] = ""
	}
	if err := keywords(st.Verb, j.passOver(joinLists(st), ignored), p); err != nil {
		return nil, err
	}
	if p["B"] != file.Punch && file.IsStream(p["B"]) {
		return nil, fmt.Errorf("object code cannot be written on %s", p["B"])
	}
	return p, errors.Join(jcl.CheckName(p["L"]), jcl.CheckName(p["B"]))
}

// joinLists returns all of a card's parameters, with a list such as LO=M/R/S
// as one value.
func joinLists(st step.Statement) []step.Arg {
	args := slices.Clone(st.Args)
	for _, o := range st.Options {
		if last := len(args) - 1; !o.Equals && len(o.Key) <= 2 && last >= 0 && (args[last].Key == "LO" || args[last].Key == "DB") {
			args[last].Value += "/" + o.Key
		} else {
			args = append(args, o)
		}
	}
	return args
}

// source reads the next section of the local file that I names, or else that
// member of the library that X names.
func (j *job) source(p translation, kind string) (Source, error) {
	if err := j.setField(compilerField); err != nil {
		return Source{}, err
	}
	if j.Files.Lookup(p["I"]) == nil {
		if src, ok := j.m.member(p["X"], p["I"], kind); ok {
			return src, nil
		}
	}
	src, err := j.readText(p["I"], file.EOR)
	if err == nil && len(src.Lines) == 0 {
		hint := "does it need a REWIND?"
		if p["I"] == file.Input {
			hint = "put it after a 7/8/9 card (~eor)"
		}
		return src, fmt.Errorf("there is no program where %s stands: %s", p["I"], hint)
	}
	return src, err
}

func (j *job) cobol(st step.Statement) error {
	p, err := j.parseTranslation(st, "ANSI APO BL CC1 DB E EL ET FDL LBZ MSB PD PS PSQ PW SB SY TAF U UC1", "STD", "LO", "FREE", "NOCHECK")
	if err != nil {
		return err
	}
	if !slices.Contains([]string{"", "74", "85"}, p["STD"]) {
		return fmt.Errorf("STD must be 74 or 85, not %s", p["STD"])
	}
	src, err := j.source(p, ".cbl")
	if err != nil {
		return err
	}
	return j.compile(src, p)
}

func (j *job) compile(src Source, p translation) error {
	j.remember(src)
	lines := len(src.Lines)
	c := j.m.Compiler.Compile(src, CompileOptions{
		Code: j.Code, Std74: p["STD"] == "74", Free: p["FREE"] != "", NoChecks: p["NOCHECK"] != "",
		List: p["L"] != none, Assembly: slices.Contains(strings.Split(p["LO"], "/"), "O"),
		Copy: func(member, library string) (Source, error) {
			book, err := j.copybook(member, library, p["X"])
			j.remember(book)
			lines += len(book.Lines)
			return book, err
		},
	})
	j.Task.Charge(cost.CompileLine, lines)
	return j.deliver(c, p)
}

// copybook looks in the library that the COPY names, then in the card's, and
// then for a local file. A plain name such as SYSLIB may be a library of some
// other machine, so the card's stands in for it. Nothing stands in for a folder.
func (j *job) copybook(member, library, cardLibrary string) (Source, error) {
	qualified := path.Join(library, member)
	places, locals := [][2]string{{cardLibrary, qualified}, {library, member}}, []string{qualified}
	folder := strings.Contains(library, "/") || library == ".."
	if !folder {
		places, locals = append(places, [2]string{cardLibrary, member}), append(locals, member)
	}
	for _, place := range places {
		if src, ok := j.m.member(place[0], place[1], ".cpy", ""); ok {
			return src, nil
		}
	}
	for _, name := range locals {
		if name = strings.ToUpper(name); j.Files.Lookup(name) != nil && !file.IsStream(name) {
			return j.wholeText(name)
		}
	}
	if folder {
		return Source{}, fmt.Errorf("it is not in the folder %q, or that folder was not given with -I", library)
	}
	return Source{}, fmt.Errorf("%s is in no library or folder of copybooks, and is no local file", member)
}

func (j *job) compass(st step.Statement) error {
	p, err := j.parseTranslation(st, "A BL D F G LO ML N O P PC PD PS S")
	if err != nil {
		return err
	}
	src, err := j.source(p, ".asm")
	if err != nil {
		return err
	}
	j.remember(src)
	j.Task.Charge(cost.AssembleLine, len(src.Lines))
	a, err := asm.Assemble(src.Name, strings.Join(src.Lines, "\n"), asm.Options{Text: systemText, Code: j.Code, List: p["L"] != none})
	var faults asm.Errors
	if err != nil && !errors.As(err, &faults) {
		return err
	}
	c := Compilation{Modules: a.Modules, Listing: a.Listing}
	for _, f := range faults {
		msg := Message{Where: decks.Origin{File: f.File, Line: f.Line}, Cause: f.Cause}
		if f.File == src.Name && f.Line >= 1 && f.Line <= len(src.Lines) {
			msg.Source = src.Lines[f.Line-1]
		}
		c.Messages = append(c.Messages, msg)
	}
	return j.deliver(c, p)
}

// deliver writes a translator's listing and object code, and tells its messages.
func (j *job) deliver(c Compilation, p translation) error {
	j.Task.Settle()
	if p["L"] != none {
		if err := j.list(p["L"], c.Listing, 0); err != nil {
			return err
		}
	}
	faults := 0
	for _, msg := range c.Messages {
		if j.tell(msg); !msg.Warning {
			faults++
		}
	}
	if faults > 0 {
		j.log(fmt.Sprintf(" %d IN ALL. NO OBJECT CODE.", faults))
		return errTold
	}
	if p["B"] == none {
		return nil
	}
	return j.writeObject(p["B"], c.Modules)
}

// writeObject adds modules to an object file, or starts it afresh if it has
// been run, so that a job can compile and run one program after another.
func (j *job) writeObject(name string, modules []*asm.Module) error {
	f, err := j.Files.Open(name)
	if err == nil && j.executed[name] {
		delete(j.executed, name)
		err = f.Rewind(j.Task)
	}
	for _, module := range modules {
		if err == nil {
			err = writeWords(j.Task, f, module.Encode(nil))
		}
	}
	if err != nil {
		return fmt.Errorf("file %s: %w", name, err)
	}
	return nil
}

// runLibrary obeys RUN,main,subprogram.../X=library.
func (j *job) runLibrary(st step.Statement) error {
	p := translation{"X": "", "STD": "74", "NOCHECK": ""}
	if err := keywords(st.Verb, st.Options, p); err != nil {
		return err
	}
	if len(st.Args) == 0 || p["X"] == "" {
		return errors.New("write RUN,program/X=library")
	}
	p["L"], p["B"] = none, runObject
	if err := errors.Join(j.Files.Return(j.Task, runObject, false), j.setField(compilerField)); err != nil {
		return err
	}
	delete(j.executed, runObject)
	for _, arg := range st.Args {
		src, ok := j.m.member(p["X"], arg.Key, ".cbl")
		if !ok {
			return fmt.Errorf("the library %s has no program %s", p["X"], cmp.Or(arg.Key, "without a name"))
		}
		if err := j.compile(src, p); err != nil {
			return err
		}
	}
	return j.runFile(runObject)
}
