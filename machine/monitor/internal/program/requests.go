package program

import (
	"errors"
	"fmt"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/clock"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/cost"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	recallPause  = 20 * clock.Millisecond
	messageWords = 8
)

func (p *Program) serve(request word.Word) error {
	name, function, at := abi.ParseRequest(request)
	p.Job.Task.Charge(cost.Request, 1)
	switch name {
	case abi.CRM:
		return p.Records.Request(function, at)
	case abi.S2K:
		return p.Database(at)
	case abi.LIN:
		return p.line(function, at)
	case abi.CIO:
		return p.Records.CIO(function, at)
	case abi.END:
		p.ended, p.ReturnCode = true, int(at)
		return nil
	case abi.ABT:
		return p.abort(function, at)
	case abi.MSG:
		return p.message(function, at)
	case abi.TIM:
		return p.time(function, at)
	case abi.RCL:
		p.Job.Task.Charge(cost.Recall, 1)
		p.Job.Task.Sleep(recallPause)
		return nil
	case abi.MEM:
		return p.memory(at)
	}
	return fmt.Errorf("unknown RA+1 request %s", request.Octal())
}

func (p *Program) abort(function abi.Function, at word.Addr) error {
	if function == abi.AbortPlain {
		return errors.New("the program asked to be aborted")
	}
	block, err := p.Job.Field.Read(at, 2)
	if err != nil {
		return err
	}
	cause := p.Records.Failure()
	if function != abi.AbortFile {
		if cause, err = p.Job.Field.Text(block[1]); err != nil {
			return err
		}
	}
	return p.fault(errors.New(strings.TrimRight(cause, " ")), block[0].Addr())
}

func (p *Program) message(function abi.Function, at word.Addr) error {
	field := &p.Job.Field
	words, err := field.Read(at, max(min(messageWords, int(field.FL)-int(at)), 1))
	if err != nil {
		return err
	}
	text := zeroEndedLine(words)
	if function == abi.MessageText {
		if text, err = field.Text(words[0]); err != nil {
			return err
		}
	}
	p.Job.Log(strings.TrimRight(text, " "))
	return nil
}

// zeroEndedLine reads display code up to a word whose last byte is zero.
func zeroEndedLine(words []word.Word) string {
	n := 0
	for n < len(words) {
		if n++; words[n-1].Field(0, 12) == 0 {
			break
		}
	}
	set := charset.Display
	return strings.TrimRight(set.Decode(set.Unpack(nil, words, 0, n*set.PerWord())), ":")
}

func (p *Program) time(function abi.Function, at word.Addr) error {
	now := p.Job.Now()
	var n int
	switch function {
	case abi.TimeDate:
		n = now.Year()*10000 + int(now.Month())*100 + now.Day()
	case abi.TimeOfDay:
		n = now.Hour()*1000000 + now.Minute()*10000 + now.Second()*100 + now.Nanosecond()/1e7
	case abi.TimeDay:
		n = now.Year()*1000 + now.YearDay()
	case abi.TimeWeekday:
		n = (int(now.Weekday())+6)%7 + 1
	case abi.TimeCPU:
		n = int((p.Share.CPU + p.Share.System) / clock.Millisecond)
	default:
		return fmt.Errorf("TIM has no function %o", function)
	}
	return p.Job.Field.Write(at, word.FromInt(int64(n)))
}

// memory grants the field length asked for, or with zero just tells it. The
// word comes back with the length and with bit 0 set.
func (p *Program) memory(at word.Addr) error {
	words, err := p.Job.Field.Read(at, 1)
	if err != nil {
		return err
	}
	if want := word.Addr(words[0].Field(30, 18)); want != 0 {
		if err := p.Resize(max(want, at+1)); err != nil {
			return err
		}
	}
	return p.Job.Field.Write(at, word.Word(p.Job.Field.FL)<<30|1)
}
