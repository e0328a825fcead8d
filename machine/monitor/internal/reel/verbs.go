package reel

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

// label carries out LABEL and REQUEST.
func (j *job) label(st step.Statement) error {
	q, err := j.parseRequest(st)
	if err != nil {
		return err
	}
	j.Task.Charge(cost.Open, 1)
	if err := j.Files.Return(j.Task, q.name, true); err != nil {
		return err
	}
	err = j.mount(q)
	if q.optional && (errors.As(err, new(absent)) || errors.Is(err, volume.ErrAbsent)) {
		j.Log(fmt.Sprintf("NO TAPE FOR %s: THERE IS NONE TO READ.", q.name))
		return nil
	}
	return err
}

func (j *job) mount(q *request) error {
	if n := len(j.tapes) + 1; n > j.s.drives.total && q.ring {
		return tooFewDrives(n, j.s.drives.total)
	}
	s, err := j.reels(q)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(j.tapes, func(tp *tape) bool { return tp.set == s }); i >= 0 {
		return fmt.Errorf("reel %s is already mounted as %s", s.reels[0].vsn, j.tapes[i].name)
	}
	tp := &tape{name: q.name, transport: transport{owner: j, t: j.Task, set: s, ring: q.ring}}
	q.spec.Note = func(note string) { j.Log(strings.ToUpper(fmt.Sprintf("REEL %s: %s.", tp.reel().vsn, note))) }
	tp.file = volume.Open(&tp.transport, q.spec)
	j.tapes = append(j.tapes, tp)
	if s.about != "" {
		j.Log(fmt.Sprintf("%s IS %s.", q.name, s.about))
	}
	err = tp.call(j.Task, false, tp.file.Seek)
	if q.ring && errors.Is(err, volume.ErrAbsent) {
		err = nil // writing will add the file
	}
	if err == nil && q.blank {
		err = tp.Truncate(j.Task)
	}
	if err != nil {
		return errors.Join(err, tp.Release(j.Task, false))
	}
	return j.Files.Assign(j.Task, q.name, tp)
}

// reels returns the set that q asks for: by VSN, by generation, or for work.
func (j *job) reels(q *request) (*set, error) {
	switch {
	case len(q.vsns) > 0:
		return j.namedSet(q)
	case q.byGeneration:
		return j.generation(q)
	}
	q.ring, q.blank, q.spec.New = true, false, true
	return &set{reels: []*reel{workReel()}, fate: never, about: "A WORK REEL, WHICH WILL NOT BE KEPT"}, nil
}

// vsn carries out VSN,lfn=A/B,... which gives reels to a later LABEL or REQUEST.
func (j *job) vsn(st step.Statement) error {
	name := ""
	for i, arg := range slices.Concat(st.Args, st.Options) {
		vsn := arg.Key
		switch {
		case arg.Equals:
			name, vsn = arg.Key, arg.Value
			delete(j.serial, name)
		case name == "" || i < len(st.Args):
			return errVSNForm
		}
		if err := checkVSN(vsn); err != nil {
			return err
		}
		j.serial[name] = append(j.serial[name], vsn)
	}
	if name == "" {
		return errVSNForm
	}
	return nil
}

var errVSNForm = errors.New("give a file its reels as in VSN,TAPE=A/B")

// resource carries out RESOURC,NT=n, which declares the most drives that the
// job will use at once. All the drives are alike, so the kinds are added up.
func (j *job) resource(st step.Statement) error {
	total := 0
	for _, arg := range slices.Concat(st.Args, st.Options) {
		n, err := strconv.ParseUint(arg.Value, 10, 16)
		if err != nil || !slices.Contains(driveKinds(), arg.Key) {
			return fmt.Errorf("%s: give a number of drives, as in RESOURC,NT=2", spell(arg))
		}
		total += int(n)
	}
	d := &j.s.drives
	if total > d.total {
		return tooFewDrives(total, d.total)
	}
	j.declared = total
	d.setClaim(j, max(total, j.held)) // if that is unsafe now, it is tried again at the next mount
	return nil
}

// unload carries out UNLOAD,lfn,... which releases local files of any kind.
func unload(j *step.Job, st step.Statement) error {
	if len(st.Args) == 0 {
		return errors.New("name the files to unload")
	}
	for _, arg := range slices.Concat(st.Args, st.Options) {
		if err := checkLocalName(arg); err != nil {
			return err
		}
		if err := j.Files.Return(j.Task, arg.Key, true); err != nil {
			return err
		}
	}
	return nil
}
