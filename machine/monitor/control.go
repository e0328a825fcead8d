package monitor

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
)

const (
	maxProcedureDepth = 50
	// A job that has reached a limit gets this much more for its EXIT cards, once.
	reprieveTime  = 8 * clock.Second
	reprieveLines = 2000

	unlimited clock.Duration = math.MaxInt64
)

// A controlCard is a card of the job or a line of a procedure. A procedure's
// lines have the number of the card that began it.
type controlCard struct {
	text      string
	number    int
	procedure string
}

// An outcome is how a run of control cards ended.
type outcome uint8

const (
	finished outcome = iota // at its end, or at REVERT
	exited                  // at an EXIT met with no error: the job is over
	failed                  // after an error that no EXIT took up
)

// errFailed and errExited carry the outcome of a procedure through its BEGIN.
var (
	errFailed = errors.New("the procedure failed")
	errExited = errors.New("the procedure ended the job")
)

func (j *job) readControlCards() ([]controlCard, error) {
	var lines []string
	for {
		r, err := j.input.Read(j.Task)
		switch {
		case err != nil || r.Mark != file.Data:
			return statements(lines, func(i int) int { return i + 2 }, ""), err
		case r.Binary:
			return nil, fmt.Errorf("card %d is binary, and stands among the control cards", j.input.card)
		case j.input.card > 1:
			lines = append(lines, r.Text())
		}
	}
}

// statements joins continued cards. Line i is on the job's card number(i).
func statements(lines []string, number func(i int) int, procedure string) (cards []controlCard) {
	for i := 0; i < len(lines); {
		text, n := jcl.Joined(lines[i:])
		cards, i = append(cards, controlCard{text, number(i), procedure}), i+n
	}
	return cards
}

// interpret obeys control cards. After an error it passes over them up to the
// next EXIT; an EXIT that is reached without one ends the job.
func (j *job) interpret(cards []controlCard, depth int) outcome {
	skipping := false
	for _, c := range cards {
		card, err := jcl.Parse(c.text)
		if j.dropped && !j.report.Aborted {
			j.abort(errDropped, c)
		}
		if j.dropped {
			return failed
		}
		if strings.TrimSpace(c.text) == "" || skipping && card.Verb != "EXIT" {
			continue
		}
		j.report.Step = jcl.Echo(c.text)
		j.log(j.report.Step)
		switch {
		case err != nil:
			err = fmt.Errorf("bad control card: %w", err)
		case card.Verb == "EXIT" && !skipping:
			return exited
		case card.Verb == "EXIT":
			if skipping = false; !j.reprieve() {
				return failed
			}
		case card.Verb == "REVERT" && depth > 0 && len(card.Args) > 0 && card.Args[0].Key == "ABORT":
			return j.revertAbort(c)
		case card.Verb == "REVERT" && depth > 0:
			return finished
		default:
			err = j.obey(card, c, depth)
		}
		if errors.Is(err, errExited) {
			return exited
		}
		skipping = err != nil && j.fail(err, c)
	}
	if skipping {
		return failed
	}
	return finished
}

func (j *job) revertAbort(c controlCard) outcome {
	if !j.report.Aborted {
		j.abort(errors.New("the procedure gave up"), c)
	}
	j.Files.Suspect()
	return failed
}

// fail deals with a step's error, and reports whether the job must skip to EXIT.
func (j *job) fail(err error, c controlCard) bool {
	switch {
	case errors.Is(err, errFailed):
	case j.noExit && j.Task.Interrupted() == nil:
		j.explain(err, c)
		j.report.Rejected = true
		return false
	default:
		j.abort(err, c)
	}
	return true
}

// reprieve lets a job that has reached a limit run its EXIT cards, once.
func (j *job) reprieve() bool {
	if j.Task.Interrupted() == nil {
		return true
	}
	if j.reprieved {
		return false
	}
	j.reprieved = true
	j.Task.Interrupt(nil)
	j.share.TimeLimit = max(j.share.TimeLimit, j.share.CPU+j.share.System+reprieveTime)
	j.card.LineLimit += reprieveLines
	return true
}

// obey carries out one card. A local file of the verb's name comes first.
func (j *job) obey(card jcl.Card, c controlCard, depth int) (err error) {
	j.Task.Charge(cost.ControlCard, 1)
	own, service := j.ownVerb(card, c, depth), j.m.verbs[card.Verb]
	switch local := j.Files.Lookup(card.Verb); {
	case card.Verb == "":
	case local != nil && !card.System && (own == nil && service == nil || j.holdsProgram(card.Verb)):
		err = j.callFile(card.Statement, c, depth)
	case own != nil:
		err = own(card.Statement)
	case service != nil:
		err = service(&j.Job, card.Statement)
	default:
		err = unknownVerb(card.Verb)
	}
	err = errors.Join(err, j.input.finishSection(j.Task))
	if j.Task.Settle(); err == nil {
		return j.Task.Interrupted()
	}
	return err
}

func unknownVerb(verb string) error {
	switch {
	case verb == "LGO":
		return errors.New("there is no local file LGO to run: compile a program first, with COBOL5")
	case verb == "IDENTIFICATION" || verb == "IDENT" || verb[0] >= '0' && verb[0] <= '9':
		return fmt.Errorf("unknown control card %s: is the 7/8/9 card (~eor) missing before it?", verb)
	}
	return fmt.Errorf("unknown control card %s, and there is no local file of that name", verb)
}

// ownVerb returns the verbs that need more of a job than package step offers.
func (j *job) ownVerb(card jcl.Card, c controlCard, depth int) func(step.Statement) error {
	switch card.Verb {
	case "BEGIN":
		return func(st step.Statement) error { return j.begin(st, c, depth) }
	case "PARAM":
		return func(step.Statement) error { return j.param(card.Rest) }
	case "COMMENT", "CHARGE":
		return func(step.Statement) error { return nil }
	case "FAMILY", "LDSET", "MAP", "MFL", "NORERUN", "PACKNAM", "REDUCE", "RERUN", "SETASL", "SETJSL":
		return func(st step.Statement) error { j.log(" NO EFFECT HERE: " + st.Verb + "."); return nil }
	case "DAYFILE":
		return j.copyDayfile
	case "SETPR":
		return j.setPriority
	case "NOEXIT", "ONEXIT":
		return func(st step.Statement) error { j.noExit = st.Verb == "NOEXIT"; return nil }
	case "REVERT":
		return func(step.Statement) error { return errors.New("REVERT belongs in a procedure") }
	case "USER", "ACCOUNT":
		return j.user
	case "RFL":
		return j.setFixedField
	case "SETTL":
		return j.setTimeLimit
	case "MODE":
		return j.setMode
	case "ONSW", "OFFSW", "SWITCH":
		return j.setSwitches
	case "GET":
		return j.get
	case "REQUEST":
		return j.request
	case "ROUTE":
		return j.route
	case "COBOL5", "COBOL":
		return j.cobol
	case "COMPASS":
		return j.compass
	case "RUN":
		return j.runLibrary
	case "LOAD":
		return j.load
	case "EXECUTE":
		return j.execute
	case "S2K":
		return j.database
	case "DMP", "DMD":
		return j.dump
	}
	return nil
}
