package record

import (
	"fmt"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/disk/disktest"
	"github.com/greenbar-sim/greenbar/machine/store"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A program stands in for compiled COBOL: it lays out tables and makes requests.
type program struct {
	*disktest.Job
	tb   testing.TB
	room *disktest.Room
	m    *Manager
	code charset.Set
	free word.Addr
}

func runProgram(tb testing.TB, room *disktest.Room, code charset.Set, body func(*program)) {
	tb.Helper()
	if room == nil {
		room = disktest.New(tb, store.Scratch(), 2)
	}
	room.Run(func(j *disktest.Job) {
		p := &program{j, tb, room, New(&j.Job, room.Disks), code, abi.Origin}
		body(p)
		room.Must(p.m.End(true))
	})
}

func (p *program) place(words ...word.Word) word.Addr {
	at := p.free
	p.room.Must(p.Field.Write(at, words...))
	p.free += word.Addr(len(words))
	return at
}

// An fd is a file of a program.
type fd struct {
	*program
	at, area word.Addr
	max      int
}

// fd declares a file. Its records vary in length unless min is max.
func (p *program) fd(name string, o abi.Organization, a abi.Access, min, max int, keys ...abi.Key) *fd {
	text := abi.Text{Code: p.code, Length: len(name), At: p.place(p.code.Pack(nil, p.code.Printable(name))...)}
	f := &fd{p, p.place(make([]word.Word, abi.FITSize)...), p.place(make([]word.Word, p.code.Words(max))...), max}
	p.room.Must(p.Field.Write(f.at, text.Word(), text.Word(), 0, word.Word(o), word.Word(a), 0, word.Word(f.area)))
	if min != max {
		f.set(abi.FITFlags, int(abi.Variable))
	}
	f.set(abi.FITMinLength, min).set(abi.FITMaxLength, max).set(abi.FITKeys, int(p.free)).set(abi.FITKeyCount, len(keys))
	for _, k := range keys {
		p.place(k.Word())
	}
	return f
}

func (f *fd) set(i word.Addr, n int) *fd {
	f.room.Must(f.Field.Write(f.at+i, word.FromInt(int64(n))))
	return f
}

func (f *fd) get(i word.Addr) int {
	w, _ := f.Field.Read(f.at+i, 1)
	return int(w[0].Int())
}

// move puts a record in the area.
func (f *fd) move(text string) *fd {
	f.room.Must(f.Field.Write(f.area, f.code.Pack(nil, f.code.Printable(fmt.Sprintf("%-*.*s", f.max, f.max, text)))...))
	return f.set(abi.FITLength, len(text))
}

func (f *fd) record() string {
	text, err := f.Field.Text(abi.Text{Code: f.code, Length: f.get(abi.FITLength), At: f.area}.Word())
	f.room.Must(err)
	return text
}

func (f *fd) do(function abi.Function) int {
	f.tb.Helper()
	f.room.Must(f.m.Request(function, f.at))
	return f.get(abi.FITStatus)
}

// play runs statements such as "write:ABC=44" or "read=00:ABC", in which the
// status, and the record that is read, are checked. The status may be left out.
func (f *fd) play(script string) {
	f.tb.Helper()
	functions := map[string]abi.Function{
		"input": abi.OpenInput, "output": abi.OpenOutput, "i-o": abi.OpenIO, "extend": abi.OpenExtend,
		"reversed": abi.OpenReversed, "input-no-rewind": abi.OpenInput + abi.NoRewind,
		"close": abi.Close, "lock": abi.CloseLock, "reel": abi.CloseReel, "no-rewind": abi.CloseNoRewind, "cancel": abi.Cancel,
		"read": abi.ReadNext, "get": abi.ReadKeyed, "write": abi.Write, "rewrite": abi.Rewrite, "delete": abi.Delete,
		"equal": abi.StartEqual, "greater": abi.StartGreater, "not-less": abi.StartNotLess,
		"sort": abi.SortBegin, "merge": abi.MergeBegin, "using": abi.SortUsing, "release": abi.SortRelease,
		"return": abi.SortReturn, "giving": abi.SortGiving, "end": abi.SortEnd,
	}
	for i, statement := range strings.Fields(script) {
		action, want, checked := strings.Cut(strings.ReplaceAll(statement, "_", " "), "=")
		name, record, moves := strings.Cut(action, ":")
		if moves {
			f.move(record)
		}
		got := fmt.Sprintf("%02d", f.do(functions[name]))
		if strings.Contains(want, ":") {
			got += ":" + f.record()
		}
		if checked && got != want || !checked && got != "00" {
			f.tb.Fatalf("statement %d, %s, gave %q", i+1, statement, got)
		}
	}
}
