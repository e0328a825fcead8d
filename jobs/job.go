package jobs

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"path"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/decks/keypunch"
	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

// A Job is one thing that a system can be asked to do.
type Job struct {
	Name, Summary string
	Layout        *keypunch.Layout  // of its file; nil if it takes none
	Optional      bool              // the file may be left out
	Params        map[string]string // the keys that it reads from PARAM cards, each with its help

	system                       *System
	procedure, arguments, limits string
}

// Input is what the user brings to a job.
type Input struct {
	Name     string // of the file; "" for none
	Data     []byte
	Encoding text.Encoding
	Truncate bool        // cut cards at column 80; a table's values are never cut
	Params   []string    // KEY=VALUE, each a PARAM card
	SiteCode charset.Set // the job card names its code unless both are display
}

// A Run is what goes to the machine room.
type Run struct {
	Deck  *decks.Deck
	Tape  papertape.Tape // for the paper tape reader, or nil
	Notes []string

	code charset.Set
}

// WriteDeck writes the deck as text, which the card reader takes as it is.
func (r *Run) WriteDeck(w io.Writer) error { return decks.Write(w, r.Deck, decks.Options{Set: r.code}) }

// Build punches the input and wraps it in the job's control cards.
func (j *Job) Build(in Input) (*Run, error) {
	title := j.system.Name + " " + j.Name
	switch {
	case in.Name != "" && j.Layout == nil:
		return nil, fmt.Errorf("%s takes no file", title)
	case in.Name == "" && j.Layout != nil && !j.Optional:
		return nil, fmt.Errorf("%s needs a file, with the columns %s", title, strings.Join(j.columnNames(), ", "))
	}
	run := &Run{Deck: new(decks.Deck), code: in.SiteCode}
	if err := j.punchControlCards(run, in, decks.Origin{File: title}); err != nil {
		return nil, err
	}
	if in.Name != "" {
		punched, err := j.punch(in)
		if err != nil {
			return nil, err
		}
		run.Tape, run.Notes = punched.Tape, append(run.Notes, punched.Notes...)
		if punched.Deck != nil {
			run.Deck.Add(decks.EOR.Card(), decks.Origin{File: title})
			before := run.Deck.Len()
			if err := addData(run.Deck, punched.Deck); err != nil {
				return nil, err
			}
			if j.Optional && run.Deck.Len() == before { // so that the program can tell an empty file from none
				run.Deck.Add(decks.Card{}, decks.Origin{File: title})
			}
		}
	}
	run.Deck.Add(decks.EOI.Card(), decks.Origin{File: title})
	return run, nil
}

func (j *Job) punchControlCards(run *Run, in Input, from decks.Origin) error {
	set, code := j.system.Code, ""
	if set != charset.Display || in.SiteCode != charset.Display {
		code = "CODE=" + set.String()
	}
	statement := func(parts ...string) string {
		return strings.ToUpper(strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), ",")) + "."
	}
	lines := []string{statement(j.Name, withDefaults(j.limits), code)}
	for _, param := range in.Params {
		key, value, ok := strings.Cut(param, "=")
		if !ok || key == "" {
			return fmt.Errorf("the param %q is not KEY=VALUE", param)
		}
		if _, known := j.Params[strings.ToLower(key)]; !known && len(j.Params) > 0 {
			run.Notes = append(run.Notes, fmt.Sprintf("%s has no param %.40q; it reads %s",
				from, key, strings.Join(slices.Sorted(maps.Keys(j.Params)), ", ")))
		}
		lines = append(lines, "PARAM,"+strings.ToUpper(key)+"="+value)
	}
	for _, line := range append(lines, statement("BEGIN", j.procedure, j.system.Name, j.arguments)) {
		chars, err := set.Encode(set.Fold(line))
		if err == nil && len(chars) > decks.Columns {
			err = fmt.Errorf("it takes %d columns and a card has 80", len(chars))
		}
		if err != nil {
			return fmt.Errorf("%s: the card %.40q: %w", from, line, err)
		}
		card, _ := decks.Code{Set: set}.Punch(chars)
		run.Deck.Add(card, from)
	}
	return nil
}

// withDefaults lifts the site's limits on time and printed lines, which a large
// catalogue would pass, unless the job sets its own.
func withDefaults(limits string) string {
	params := strings.FieldsFunc(strings.ToUpper(limits), func(r rune) bool { return r == ',' || r == ' ' })
	key := func(param string) string { return strings.TrimRight(param, "=0123456789") }
	for _, lifted := range []string{"T99999999", "PL999999999"} {
		if !slices.ContainsFunc(params, func(p string) bool { return key(p) == key(lifted) }) {
			params = append(params, lifted)
		}
	}
	return strings.Join(params, ",")
}

// punch punches a table, or takes cards or paper tape as they are.
func (j *Job) punch(in Input) (p *keypunch.Punched, err error) {
	set, p := j.system.Code, new(keypunch.Punched)
	switch {
	case j.Layout.IsTable(in.Name, in.Data, in.Encoding):
		return j.Layout.Punch(in.Name, in.Data, in.Encoding, set)
	case j.Layout.Medium == keypunch.Tape:
		p.Tape, p.Notes, err = papertape.Read(in.Name, in.Data, in.Encoding, set)
	default:
		p.Deck, p.Notes, err = decks.Read(in.Name, in.Data,
			decks.Options{Set: set, Encoding: in.Encoding, Truncate: in.Truncate, Data: true})
	}
	return p, err
}

// addData adds a job's data cards. Separators may close them, but one among them
// would hide the rest from the program.
func addData(deck, data *decks.Deck) error {
	closed := -1
	for i := range data.Len() {
		switch card := data.Card(i); {
		case card.Separator() != decks.NoSeparator:
			closed = i
		case closed < 0:
			deck.Add(card, data.Origin(i))
		case card != decks.Card{}:
			at := data.Origin(closed)
			return text.Errorf(at.File, at.Line, 0, "a separator among the data cards; a whole job deck is for greenbar run")
		}
	}
	return nil
}

// BuildStep punches the deck of a step, with the step's params.
func (s *System) BuildStep(step Step) (*Run, error) {
	in := Input{Params: step.Params, SiteCode: s.Code}
	if file := cmp.Or(step.Deck, step.File); file != "" {
		var err error
		in.Name = path.Join(decksFolder, s.Name, file)
		if in.Data, err = readFile(s.shipped, file); err != nil {
			return nil, fmt.Errorf("the shipped files of %s: %w", s.Name, err)
		}
	}
	if step.Deck != "" {
		deck, notes, err := decks.Read(in.Name, in.Data, decks.Options{Set: s.Code, Folder: s.shipped})
		if err != nil {
			return nil, err
		}
		return &Run{Deck: deck, Notes: notes, code: s.Code}, nil
	}
	job, err := s.Job(step.Job)
	if err != nil {
		return nil, err
	}
	return job.Build(in)
}

func (j *Job) columnNames() (names []string) {
	for _, c := range j.Layout.Columns {
		names = append(names, c.Name)
	}
	return names
}

// Usage describes the columns of the job's file and then its params, one to a line.
func (j *Job) Usage() string {
	var b strings.Builder
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	if j.Layout != nil {
		for _, c := range j.Layout.Columns {
			fmt.Fprintf(w, "%s\t%s\n", text.Safe(c.Name), text.Safe(describe(&c, j.Layout.Room(c.Name))))
		}
	}
	for _, key := range slices.Sorted(maps.Keys(j.Params)) {
		fmt.Fprintf(w, "--param %s=\t%s\n", text.Safe(key), text.Safe(j.Params[key]))
	}
	w.Flush()
	return b.String()
}

func describe(c *keypunch.Column, room int) string {
	var parts []string
	if c.Required {
		parts = append(parts, "required")
	}
	switch {
	case c.Help != "":
		parts = append(parts, c.Help)
	case len(c.Codes) > 0:
		parts = append(parts, strings.Join(slices.Sorted(maps.Keys(c.Codes)), ", "))
	case c.Type == keypunch.Date:
		parts = append(parts, "a date")
	case c.Type == keypunch.Number:
		parts = append(parts, "up to "+strings.TrimSuffix(strings.Repeat("9", room-c.Decimals)+"."+strings.Repeat("9", c.Decimals), "."))
	default:
		parts = append(parts, fmt.Sprintf("up to %d characters", room))
	}
	if c.Default != "" && !strings.Contains(c.Help, "default") {
		parts = append(parts, "default "+c.Default)
	}
	return strings.Join(parts, "; ")
}
