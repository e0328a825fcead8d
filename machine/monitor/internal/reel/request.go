package reel

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

// A request is what a LABEL or REQUEST card asks for.
type request struct {
	name string
	vsns []string
	spec volume.Spec

	byGeneration bool
	generation   int
	relative     bool // generation counts from the current one

	ring     bool // PO=W
	readOnly bool // PO=R or R
	blank    bool // W: write new labels
	optional bool // NA
}

func driveKinds() []string { return []string{"NT", "MT", "PE", "GE", "HD", "HY", "HI", "LO"} }

func spell(arg step.Arg) string {
	if arg.Equals {
		return arg.Key + "=" + arg.Value
	}
	return arg.Key
}

func checkLocalName(arg step.Arg) error {
	switch {
	case arg.Equals:
		return fmt.Errorf("%s stands where a file name belongs", spell(arg))
	case file.IsStream(arg.Key):
		return fmt.Errorf("%s cannot be a tape", arg.Key)
	}
	return jcl.CheckName(arg.Key)
}

func checkVSN(vsn string) error {
	if store.CheckReelName(vsn) != nil {
		return fmt.Errorf("%q is not a VSN: use letters, digits and hyphens", vsn)
	}
	return nil
}

func (j *job) parseRequest(st step.Statement) (*request, error) {
	if len(st.Args) == 0 {
		return nil, jcl.CheckName("")
	}
	if err := checkLocalName(st.Args[0]); err != nil {
		return nil, err
	}
	y, m, d := j.Now().Date()
	q := &request{name: st.Args[0].Key, vsns: j.serial[st.Args[0].Key]}
	q.spec.Today, q.spec.Text = time.Date(y, m, d, 0, 0, 0, 0, time.UTC), j.Code
	inVSNs := false // a slash divides VSNs as well as options
	for i, arg := range slices.Concat(st.Args[1:], st.Options) {
		var err error
		switch {
		case arg == step.Arg{}:
		case arg.Equals:
			err, inVSNs = q.set(arg.Key, arg.Value), arg.Key == "VSN"
		case q.flag(arg.Key):
			inVSNs = false
		case inVSNs && i+1 >= len(st.Args):
			q.vsns, err = append(q.vsns, arg.Key), checkVSN(arg.Key)
		default:
			err = errUnknown
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", spell(arg), err)
		}
	}
	return q, q.settle()
}

var errUnknown = errors.New("a tape has no such parameter")

func (q *request) flag(word string) bool {
	switch word {
	case "W":
		q.blank = true
	case "R":
	case "NA":
		q.optional = true
	default:
		return slices.Contains(driveKinds(), word)
	}
	return true
}

func (q *request) set(key, value string) (err error) {
	switch key {
	case "VSN":
		q.vsns, err = []string{value}, checkVSN(value)
	case "FI", "L":
		q.spec.Name, err = value, checkText(value, jcl.MaxName)
	case "SI":
		q.spec.Set, err = value, checkText(value, vsnLength)
	case "QN":
		q.spec.Sequence, err = number(value, 1, volume.Append)
	case "G":
		q.generation, err = number(value, -9999, 9999)
		q.byGeneration, q.relative = true, q.generation <= 0 || strings.HasPrefix(value, "+")
	case "E":
		q.spec.Version, err = number(value, 0, 99)
	case "T":
		var days int
		days, err = number(value, 0, 999)
		q.spec.Expires = q.spec.Today.AddDate(0, 0, days)
	case "LB":
		err = q.setLabels(value)
	case "PO":
		err = q.setOptions(value)
	case "D":
		if !slices.Contains(append(driveKinds()[2:], "200", "556", "800", "1600", "6250"), value) {
			err = errors.New("use a density of 200, 556, 800, 1600 or 6250")
		}
	case "AC", "FA", "OFA", "VA", "CR": // accessibility and dates, which no one here checks
	case "NS":
		_, err = number(value, 0, 31)
	default:
		err = q.setLayout(key, value)
	}
	return err
}

func (q *request) setLayout(key, value string) error {
	// NOS gives a retention date by the same key as a record type.
	if expires, err := time.Parse("06002", value); key == "RT" && err == nil {
		q.spec.Expires = expires
		return nil
	}
	if key == "F" && value == "SI" {
		value = "I" // the same records, in blocks of the same size
	}
	if key == "FC" {
		key = "MBL"
	}
	known, err := q.spec.Layout.Set(key, value)
	if !known {
		return errUnknown
	}
	return err
}

func (q *request) setLabels(value string) error {
	switch value {
	case "KL":
		q.spec.Labels = volume.Labelled
	case "KU", "NS":
		q.spec.Labels = volume.Unlabelled
	default:
		return errors.New("use KL (labelled) or KU (unlabelled)")
	}
	return nil
}

func (q *request) setOptions(letters string) error {
	if letters == "" || strings.Trim(letters, "RWEAU") != "" {
		return errors.New("use R (no write ring) or W (a ring), and E to read blocks with parity errors")
	}
	q.ring, q.readOnly, q.spec.AcceptBad = strings.Contains(letters, "W"), strings.Contains(letters, "R"), strings.Contains(letters, "E")
	return nil
}

func number(value string, least, most int) (int, error) {
	n, err := strconv.Atoi(value)
	if err != nil || n < least || n > most {
		return 0, fmt.Errorf("use a number from %d to %d", least, most)
	}
	return n, nil
}

func checkText(text string, most int) error {
	if text == "" || len(text) > most || strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return fmt.Errorf("use from 1 to %d Latin letters, digits and signs", most)
	}
	return nil
}

// settle draws what the parameters imply, and refuses those that conflict.
func (q *request) settle() error {
	work := slices.Equal(q.vsns, []string{"SCRATCH"}) || slices.Equal(q.vsns, []string{"0"})
	q.ring, q.spec.New = q.ring || q.blank, q.blank
	switch {
	case q.ring && q.readOnly:
		return errors.New("PO=R leaves out the write ring that writing needs")
	case len(slices.Compact(slices.Sorted(slices.Values(q.vsns)))) < len(q.vsns):
		return errors.New("a reel is named twice")
	case work:
		q.vsns, q.byGeneration = nil, false
	case len(q.vsns) > 0 && q.byGeneration && q.relative:
		return errors.New("give either a VSN or a relative generation: the librarian chooses a generation's reels")
	case len(q.vsns) > 0:
		q.spec.Generation = q.generation
	case q.spec.Name != "" || q.byGeneration:
		if err := q.settleGeneration(); err != nil {
			return err
		}
	case q.readOnly:
		return errors.New("say which reel to read, with VSN or FI")
	}
	return q.spec.Layout.Check()
}

func (q *request) settleGeneration() error {
	if !q.byGeneration {
		q.byGeneration, q.relative = true, true
		if q.blank {
			q.generation = 1
		}
	}
	switch making := q.relative && q.generation > 0; {
	case q.spec.Name == "":
		return errors.New("a generation needs the name of its file, with FI")
	case making && q.generation > 1:
		return errors.New("a job makes one generation of a file: use G=+1")
	case q.ring && !making:
		return errors.New("a kept generation is never rewritten: G=+1 makes the next")
	}
	return nil
}
