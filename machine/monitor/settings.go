package monitor

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/cpu"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/jcl"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	senseSwitches = 8
	maxParams     = 1000
	minField      = 2 * abi.Origin
)

// only returns the one bare parameter of a card.
func only(st step.Statement, what string) (string, error) {
	if len(st.Args) != 1 || st.Args[0].Equals || len(st.Options) > 0 {
		return "", fmt.Errorf("%s takes one parameter: %s", st.Verb, what)
	}
	return st.Args[0].Key, nil
}

func (j *job) user(st step.Statement) error {
	if len(st.Args) > 0 {
		j.User = st.Args[0].Key
	}
	return nil
}

func (j *job) param(text string) error {
	if key, _, ok := strings.Cut(text, "="); !ok || key == "" {
		return errors.New("write PARAM,KEY=VALUE")
	}
	if len(j.params) >= maxParams {
		return fmt.Errorf("a job may have %d parameters", maxParams)
	}
	j.params = append(j.params, text)
	return j.writeParams()
}

func (j *job) setFixedField(st step.Statement) error {
	if len(st.Args) == 1 && st.Args[0].Key == "CM" && st.Args[0].Equals {
		st.Args = []step.Arg{{Key: st.Args[0].Value}}
	}
	text, err := only(st, "the field length in octal, or 0 for as much as each step needs")
	if err != nil {
		return err
	}
	n, err := jcl.Octal("field length", text)
	if err != nil {
		return err
	}
	if j.fixedField = 0; n == 0 {
		return j.setField(controlField)
	}
	if err = j.share.Resize(max(n, minField)); err == nil {
		j.fixedField = j.Field.FL
	}
	return err
}

func (j *job) setTimeLimit(st step.Statement) error {
	text, err := only(st, "the CPU seconds that the job may use in all")
	if err != nil {
		return err
	}
	if text == "*" {
		j.share.TimeLimit = max(j.share.TimeLimit, j.m.TimeLimit)
		return nil
	}
	n, err := jcl.Count("time limit", text, jcl.MaxSeconds)
	if err == nil {
		j.share.TimeLimit = clock.Duration(n) * clock.Second
	}
	return err
}

func (j *job) setPriority(st step.Statement) error {
	text, err := only(st, "the priority in octal")
	if err != nil {
		return err
	}
	priority, err := jcl.Priority(text)
	if err == nil {
		j.share.SetPriority(priority)
	}
	return err
}

func (j *job) setMode(st step.Statement) error {
	text, err := only(st, "a digit from 0 to 7")
	if err != nil {
		return err
	}
	if len(text) != 1 || text[0] < '0' || text[0] > '7' {
		return fmt.Errorf("the exit mode must be a digit from 0 to 7, not %q", text)
	}
	j.mode = cpu.Mode(text[0] - '0')
	return nil
}

func (j *job) setSwitches(st step.Statement) error {
	for _, arg := range st.Args {
		n, err := jcl.Count("switch", arg.Key, senseSwitches)
		if err != nil {
			return err
		}
		bit := word.Word(1) << (abi.SwitchBit + n - 1)
		if j.switches |= bit; st.Verb == "OFFSW" {
			j.switches &^= bit
		}
	}
	return nil
}

// passOver returns args without those whose keys are among the words of
// ignored, and says so in the dayfile.
func (j *job) passOver(args []step.Arg, ignored string) []step.Arg {
	var keys []string
	args = slices.DeleteFunc(args, func(arg step.Arg) bool {
		if !slices.Contains(strings.Fields(ignored), arg.Key) {
			return false
		}
		keys = append(keys, arg.Key)
		return true
	})
	if keys != nil {
		j.log(" NO EFFECT HERE: " + strings.Join(keys, ", ") + ".")
	}
	return args
}

// keywords sorts a card's KEY=value parameters and options into values, whose
// keys are the ones allowed. A bare key gets the value "1".
func keywords(verb string, args []step.Arg, values map[string]string) error {
	for _, arg := range args {
		if _, known := values[arg.Key]; !known && arg.Key != "" {
			return fmt.Errorf("%s has no parameter %s", verb, arg.Key)
		}
		if arg.Equals {
			values[arg.Key] = arg.Value
		} else if arg.Key != "" && (values[arg.Key] == "" || values[arg.Key] == "0") {
			values[arg.Key] = "1"
		}
	}
	return nil
}
