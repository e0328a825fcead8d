// Package diag collects what the compiler has to say about a program.
package diag

import (
	"fmt"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// A Severity says whether a message stops the program from running.
type Severity uint8

const (
	Error Severity = iota
	Warning
	Note
)

func (s Severity) String() string { return [...]string{"error", "warning", "note"}[s] }

// maxMessages is how many errors, and how many lesser messages, a List keeps.
const maxMessages = 50

// A Message is one remark about a place in the source.
type Message struct {
	Pos      tree.Pos
	Severity Severity
	Reason   string
}

// A List holds messages in the order they were found. The zero List is empty.
type List struct {
	Messages []Message
	errors   int
	others   int
	stopped  bool
	seen     map[tree.Pos]bool
}

// Errorf adds an error, unless there is one at the same place.
func (l *List) Errorf(pos tree.Pos, format string, args ...any) {
	if l.stopped || l.seen[pos] {
		return
	}
	if l.seen == nil {
		l.seen = map[tree.Pos]bool{}
	}
	l.seen[pos] = true
	l.errors++
	reason := fmt.Sprintf(format, args...)
	if l.errors > maxMessages {
		reason, l.stopped = "too many errors: the rest of the program was not checked", true
	}
	l.Messages = append(l.Messages, Message{pos, Error, reason})
}

// Fatalf adds an error after which any other would be noise.
func (l *List) Fatalf(pos tree.Pos, format string, args ...any) {
	delete(l.seen, pos)
	l.Errorf(pos, format, args...)
	l.stopped = true
}

// Warnf adds a warning.
func (l *List) Warnf(pos tree.Pos, format string, args ...any) { l.remark(pos, Warning, format, args) }

// Notef adds a note.
func (l *List) Notef(pos tree.Pos, format string, args ...any) { l.remark(pos, Note, format, args) }

func (l *List) remark(pos tree.Pos, s Severity, format string, args []any) {
	if l.others++; l.others <= maxMessages && !l.stopped {
		l.Messages = append(l.Messages, Message{pos, s, fmt.Sprintf(format, args...)})
	}
}

// Failed reports whether there is an error.
func (l *List) Failed() bool { return l.errors > 0 }

// Stopped reports whether the compilation should go no further.
func (l *List) Stopped() bool { return l.stopped }

// Not74 refuses a feature that came after COBOL-74.
func (l *List) Not74(pos tree.Pos, feature string) {
	l.Errorf(pos, "%s is not in COBOL-74; compile without --std 74 (STD=74) to use it", feature)
}
