package debugger

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A breakpoint is kept as it was written, and sought anew in each program.
type breakpoint struct {
	number    int
	place     string
	condition string
	byLine    bool
	hits      int
}

func (b *breakpoint) String() string {
	if b.condition != "" {
		return b.place + " if " + b.condition
	}
	return b.place
}

// errElsewhere marks a place that another program of the run may have.
var errElsewhere = errors.New("is not in this program")

func (p *program) arm(b *breakpoint) error {
	spots, err := p.find(b.place)
	p.places[b] = spots
	for _, at := range spots {
		p.traps[at] = true
	}
	return err
}

// hits returns the breakpoints that stop the program at a spot.
func (p *program) hits(at spot, fresh bool) (reasons []string) {
	if int(at) >= len(p.traps) || !p.traps[at] {
		return nil
	}
	for _, b := range p.d.breakpoints {
		if !slices.Contains(p.places[b], at) || b.byLine && !fresh {
			continue
		}
		if holds, err := p.holds(b.condition); err != nil {
			reasons = append(reasons, fmt.Sprintf("Breakpoint %d, whose condition failed: %v", b.number, err))
		} else if holds {
			b.hits++
			reasons = append(reasons, fmt.Sprintf("Breakpoint %d.", b.number))
		}
	}
	return reasons
}

// find returns the spots of *ADDRESS, LINE, FILE:LINE, NAME or PROGRAM:NAME.
func (p *program) find(place string) ([]spot, error) {
	if octal, ok := strings.CutPrefix(place, "*"); ok {
		at, err := p.parseSpot(octal)
		if err == nil && int(at) >= len(p.traps) {
			err = fmt.Errorf("the program ends at %o", p.Image.End)
		}
		if err != nil {
			return nil, err
		}
		return []spot{at}, nil
	}
	within, name := cutLast(place)
	if number, err := strconv.Atoi(name); err == nil {
		return p.findLine(within, number)
	}
	return p.findLabel(strings.ToUpper(within), strings.ToUpper(name))
}

func cutLast(place string) (within, name string) {
	i := strings.LastIndexByte(place, ':')
	return place[:max(i, 0)], place[i+1:]
}

// parseSpot reads an octal address, which may have a parcel after a point.
func (p *program) parseSpot(text string) (spot, error) {
	address, part, _ := strings.Cut(text, ".")
	at, err := strconv.ParseUint(strings.TrimSuffix(strings.ToUpper(address), "B"), 8, 18)
	parcel, partErr := strconv.ParseUint("0"+part, 10, 2)
	if err != nil || partErr != nil {
		return 0, fmt.Errorf("%q is no address: write it in octal, as 1750, or with a parcel, as 1750.2", text)
	}
	return spotOf(word.Addr(at), int(parcel)), nil
}

// sourceNamed returns the key in Sources of the text that holds a line of a file.
// The file may be given by its last part, or by its program's name.
func (p *program) sourceNamed(name string, number int) (key string, err error) {
	if l := p.lineAt(p.userSpot()); name == "" && l != nil {
		name = p.Sources[l.File].File
	}
	holds := false
	for _, m := range p.modules {
		for i, l := range m.lines {
			src, ok := p.Sources[l.File]
			base := filepath.Base(src.File)
			names := []string{src.File, base, strings.TrimSuffix(base, filepath.Ext(base))}
			if i == 0 {
				names = append(names, m.Name)
			}
			if ok && !holds && slices.ContainsFunc(names, func(n string) bool { return strings.EqualFold(n, name) }) {
				key, holds = l.File, number > src.Before && number <= src.Before+len(src.Lines)
			}
		}
	}
	switch src := p.Sources[key]; {
	case key == "":
		return "", fmt.Errorf("the file %s %w", name, errElsewhere)
	case !holds:
		return "", fmt.Errorf("line %d %w, which has lines %d to %d of %s", number, errElsewhere, src.Before+1, src.Before+len(src.Lines), src.File)
	}
	return key, nil
}

// findLine returns where the code of a line begins, or that of the next with any.
func (p *program) findLine(file string, number int) (spots []spot, err error) {
	key, err := p.sourceNamed(file, number)
	if err != nil {
		return nil, err
	}
	want, best := number-p.Sources[key].Before, 0
	for _, m := range p.modules {
		for _, l := range m.lines {
			at := spotOf(l.Addr, l.Parcel)
			if l.File != key || l.Number < want || int(at) >= len(p.traps) {
				continue
			}
			if best == 0 || l.Number < best {
				best, spots = l.Number, nil
			}
			if l.Number == best {
				spots = append(spots, at)
			}
		}
	}
	if best == 0 {
		return nil, fmt.Errorf("there is no statement at or after line %d", number)
	}
	return spots, nil
}

// findLabel finds paragraphs, assembler labels and programs.
func (p *program) findLabel(within, name string) (spots []spot, err error) {
	for _, m := range p.modules {
		if within != "" && within != m.Name {
			continue
		}
		labels := slices.DeleteFunc(slices.Clone(m.symbols), func(s asm.Symbol) bool { return s.Length != 0 || s.Name != name })
		if len(labels) == 0 && name == m.Name && len(m.lines) > 0 {
			labels = append(labels, asm.Symbol{Addr: m.lines[0].Addr})
		}
		for _, s := range labels {
			if s.Addr < p.Image.End {
				spots = append(spots, spotOf(s.Addr, 0))
			}
		}
	}
	if at, ok := p.Image.Lookup(name); spots == nil && ok && at < p.Image.End {
		spots = append(spots, spotOf(at, 0))
	}
	if spots == nil {
		return nil, fmt.Errorf("the paragraph %s %w", name, errElsewhere)
	}
	return spots, nil
}

func (p *program) setBreakpoint(arg string) error {
	if arg == "" {
		p.listStops()
		return nil
	}
	b := &breakpoint{place: arg}
	if i := strings.Index(strings.ToLower(arg), " if "); i >= 0 && i+4 <= len(arg) {
		b.place, b.condition = strings.TrimSpace(arg[:i]), strings.TrimSpace(arg[i+4:])
		if _, err := parseCondition(b.condition); err != nil {
			return err
		}
	}
	file, name := cutLast(b.place)
	if _, err := strconv.Atoi(name); err == nil {
		if l := p.lineAt(p.userSpot()); file == "" && l != nil {
			b.place = p.Sources[l.File].File + ":" + name
		}
		b.byLine = true
	}
	err := p.arm(b)
	if err != nil && (p.d.onePiece || !errors.Is(err, errElsewhere)) {
		return err
	}
	p.d.numbered++
	b.number, p.d.breakpoints = p.d.numbered, append(p.d.breakpoints, b)
	if err != nil {
		p.d.say("Breakpoint %d waits for a later program: %v.", b.number, err)
	}
	for i, at := range p.places[b] {
		if i == 0 || !b.byLine {
			p.d.say("Breakpoint %d at %s, address %06o.", b.number, p.describe(at), at.word())
		}
	}
	return nil
}

func (p *program) listStops() {
	if len(p.d.breakpoints)+len(p.watches) == 0 {
		p.d.say("There are no breakpoints or watches.")
	}
	for _, b := range p.d.breakpoints {
		p.d.say("%d  break %s  (stops so far: %d)", b.number, b, b.hits)
	}
	for _, w := range p.watches {
		p.d.say("%d  watch %s", w.number, w.name)
	}
}

func (p *program) deleteStops(arg string) error {
	d := p.d
	number, err := strconv.Atoi(arg)
	before := len(d.breakpoints) + len(p.watches)
	d.breakpoints = slices.DeleteFunc(d.breakpoints, func(b *breakpoint) bool { return arg == "" || b.number == number })
	p.watches = slices.DeleteFunc(p.watches, func(w *watch) bool { return arg == "" || w.number == number })
	if arg != "" && (err != nil || len(d.breakpoints)+len(p.watches) == before) {
		return fmt.Errorf(`no breakpoint or watch has the number %s: "break" lists them`, arg)
	}
	return nil
}
