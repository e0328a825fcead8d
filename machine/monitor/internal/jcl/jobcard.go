package jcl

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// MaxPriority is the highest priority that a job card can give.
const MaxPriority = 0o77

// MaxSeconds is the longest time limit.
const MaxSeconds = 99_999_999

// A JobCard is the first card of a job.
type JobCard struct {
	Name        string
	TimeLimit   clock.Duration
	FieldLength word.Addr // 0 lets each step have what it needs
	Priority    int
	LineLimit   int64
	Code        charset.Set
	Arrival     clock.Duration // when the deck is handed in
	ByWallClock bool           // Arrival is a time of day, not a time from the start of the run
}

// ParseJobCard reads NAME,Tt,CMfl,Pp,PLn,CODE=c,AT=t. over the site's defaults.
// With an error it still returns what it could read, so that the job can be
// named in its dayfile.
func ParseJobCard(text string, defaults JobCard) (JobCard, error) {
	job := defaults
	card, err := Parse(text)
	switch {
	case card.Verb == "":
		return job, errors.New("the first card is not a job card: a job begins with one like MYJOB,T100. and its control cards follow")
	case len(card.Verb) > MaxName:
		return job, CheckName(card.Verb)
	}
	job.Name = card.Verb
	for _, arg := range append(card.Args, card.Options...) {
		if argErr := job.set(arg); err == nil {
			err = argErr
		}
	}
	return job, err
}

func (job *JobCard) set(arg step.Arg) (err error) {
	key, value := arg.Key, arg.Value
	if !arg.Equals {
		digits := strings.IndexAny(key+"0", "0123456789")
		key, value = key[:digits], key[digits:]
	}
	var n int64
	switch key {
	case "T":
		if n, err = number("time limit", value, 10, 1, MaxSeconds); err == nil {
			job.TimeLimit = clock.Duration(n) * clock.Second
		}
	case "CM":
		if n, err = number("field length", value, 8, 1, int64(word.AddrMask)); err == nil {
			job.FieldLength = word.Addr(n)
		}
	case "P":
		var priority int
		if priority, err = Priority(value); err == nil {
			job.Priority = priority
		}
	case "PL":
		if n, err = number("line limit", value, 10, 1, 1e12); err == nil {
			job.LineLimit = n
		}
	case "CODE":
		var code charset.Set
		if code, err = charset.Parse(value); err == nil {
			job.Code = code
		}
	case "EC": // extended core storage, which no site has
	case "AT":
		job.Arrival, job.ByWallClock, err = arrival(value)
	default:
		if arg != (step.Arg{}) {
			err = fmt.Errorf("unknown job card parameter %s: use T, CM, P, PL, CODE= or AT=", arg.Key)
		}
	}
	return err
}

// Priority reads a priority, in octal.
func Priority(text string) (int, error) {
	n, err := number("priority", text, 8, 0, MaxPriority)
	return int(n), err
}

// Octal reads an octal parameter that is at most an address.
func Octal(what, text string) (word.Addr, error) {
	n, err := number(what, text, 8, 0, int64(word.AddrMask))
	return word.Addr(n), err
}

// Count reads a decimal parameter from 1 to most.
func Count(what, text string, most int) (int, error) {
	n, err := number(what, text, 10, 1, int64(most))
	return int(n), err
}

// number reads digits in the given base, or in the one that a final B (octal)
// or D (decimal) names.
func number(what, text string, base int, least, most int64) (int64, error) {
	digits, radix := text, base
	if rest, ok := strings.CutSuffix(text, "B"); ok {
		digits, radix = rest, 8
	} else if rest, ok := strings.CutSuffix(text, "D"); ok {
		digits, radix = rest, 10
	}
	n, err := strconv.ParseInt(digits, radix, 64)
	if err != nil || n < least || n > most {
		kind := "a number"
		if base == 8 {
			kind = "an octal number"
		}
		return 0, fmt.Errorf("the %s must be %s from %s to %s, not %q",
			what, kind, strconv.FormatInt(least, base), strconv.FormatInt(most, base), text)
	}
	return n, nil
}

// arrival reads hh:mm or hh:mm:ss on the wall, or seconds from the start.
func arrival(text string) (at clock.Duration, byWallClock bool, err error) {
	parts := strings.Split(text, ":")
	if len(parts) == 1 {
		n, err := number("arrival time", text, 10, 0, MaxSeconds)
		return clock.Duration(n) * clock.Second, false, err
	}
	units := []clock.Duration{clock.Hour, clock.Minute, clock.Second}
	for i, part := range parts {
		n, err := strconv.Atoi(part)
		if err != nil || i >= len(units) || n < 0 || n > 59 || i == 0 && n > 23 {
			return 0, false, fmt.Errorf("the arrival time must be hh:mm, hh:mm:ss or seconds, not %q", text)
		}
		at += clock.Duration(n) * units[i]
	}
	return at, true, nil
}
