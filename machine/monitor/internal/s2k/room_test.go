package s2k

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk/disktest"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/step"
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A user is a job that gives commands and makes calls.
type user struct {
	*disktest.Job
	tb    testing.TB
	room  *disktest.Room
	calls *Calls

	// As after the last call.
	area, message         string
	count, record, parent int
}

func start(tb testing.TB, room *disktest.Room, name string, code charset.Set, body func(*user)) {
	room.Start(name, func(j *disktest.Job) {
		j.Code, j.Field = code, step.Field{Memory: new(core.Memory), FL: 0o2000}
		u := &user{Job: j, tb: tb, room: room, calls: NewCalls(&j.Job, room.Disks)}
		body(u)
		u.calls.End()
	})
}

func run(tb testing.TB, room *disktest.Room, code charset.Set, body func(*user)) {
	start(tb, room, "TEST", code, body)
	room.Wait()
}

func newRoom(tb testing.TB) *disktest.Room { return disktest.New(tb, store.Scratch(), 2) }

// try runs lines as one S2K step, and returns its report and its mistakes.
func (u *user) try(lines ...string) (report string, mistakes []string, err error) {
	u.Put("SCRIPT", u.Code, append([]string{"ECHO OFF:"}, lines...)...)
	u.Put("REPORT", u.Code)
	st := step.Statement{Args: []step.Arg{{Key: "I", Value: "SCRIPT", Equals: true}, {Key: "L", Value: "REPORT", Equals: true}}}
	err = Run(&u.Job.Job, u.room.Disks, st, nil, func(m Mistake) {
		mistakes = append(mistakes, fmt.Sprintf("%d:%d: %s", m.Line-1, m.Column, m.Cause))
	})
	_, report, _ = strings.Cut(strings.Join(u.Lines("REPORT"), "\n"), "\n") // after the echo of ECHO OFF
	return report, mistakes, err
}

// do runs lines that must all be obeyed.
func (u *user) do(lines ...string) string {
	u.tb.Helper()
	report, mistakes, err := u.try(lines...)
	if err != nil || mistakes != nil {
		u.tb.Errorf("%q: %v %q", lines, err, mistakes)
	}
	return report
}

// call makes a request as the routine S2K does, with u.area as the record area.
func (u *user) call(function string, view int, text string) status {
	u.tb.Helper()
	code := u.Code
	list, control, record := word.Addr(0o100), word.Addr(0o200), word.Addr(0o1000)
	head := code.Printable(fmt.Sprintf("%-8s%02d  %09d%09d%09d%121s%-400s", function, view, u.count, u.record, u.parent, "", text))
	area := code.Printable(u.area)
	if function == "COMMAND" {
		area = nil
	}
	u.room.Must(u.Field.Write(list, abi.Text{Code: code, Length: len(head), At: control}.Word(), abi.Text{Code: code, Length: len(area), At: record}.Word(), 0))
	u.room.Must(u.Field.Write(control, code.Pack(nil, head)...))
	u.room.Must(u.Field.Write(record, code.Pack(nil, area)...))
	if err := u.calls.Request(list); err != nil {
		u.tb.Errorf("%s %s: %v", function, text, err)
	}
	answer, _ := u.Field.Text(abi.Text{Code: code, Length: textField.offset(), At: control}.Word())
	number := func(f span) int { n, _ := strconv.Atoi(answer[f.offset():(f + 1).offset()]); return n }
	u.count, u.record, u.parent = number(countField), number(recordField), number(parentField)
	u.message = strings.TrimSpace(answer[messageField.offset():])
	if words, _ := u.Field.Read(record, code.Words(len(area))); area != nil {
		u.area = code.Decode(code.Unpack(nil, words, 0, len(area)))
	}
	return status(number(statusField))
}

func (u *user) want(st status, function string, view int, text string) {
	u.tb.Helper()
	if got := u.call(function, view, text); got != st {
		u.tb.Errorf("%s: %s %s gave %02d %s, want %02d", u.Name, function, text, got, u.message, st)
	}
}

func (u *user) wantArea(want string) {
	u.tb.Helper()
	if u.area != want {
		u.tb.Errorf("the record area is %q, want %q", u.area, want)
	}
}

// squeeze puts a report on one line, with single blanks.
func squeeze(report string) string { return strings.Join(strings.Fields(report), " ") }
