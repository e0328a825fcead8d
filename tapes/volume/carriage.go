package volume

import "github.com/greenbar-sim/greenbar/machine/charset"

// machineControl turns IBM's machine carriage control, which moves the paper
// after a line, into ASA's, which moves it before.
type machineControl struct{ owed rune }

// translate returns the ASA character for a record that opens with the given
// frame. It reports false if that is no machine code: labels often claim them
// for files that hold ASA characters.
func (m *machineControl) translate(code byte) (asa rune, ok bool) {
	const print, immediate, skip = 1, 3, 0x80
	motion := int(code>>3) & 0xF
	if code&7 != print && code&7 != immediate || code&skip == 0 && motion > 3 || code&skip != 0 && (motion < 1 || motion > 12) {
		return 0, false
	}
	if m.owed == 0 && code&skip != 0 && code >= 0xC1 && code <= 0xC3 {
		return 0, false // ASA's A and C, in a file that has shown no machine code
	}
	switch asa = m.owed; {
	case asa != 0:
	case code&7 == immediate:
		asa = '+'
	default:
		asa = ' '
	}
	if code&skip != 0 {
		m.owed = rune("123456789ABC"[motion-1])
	} else {
		m.owed = rune("+ 0-"[motion])
	}
	return asa, true
}

// The kinds of Record.Spacing, above a count of 12 bits.
const (
	afterLines = 1 + iota
	beforeLines
	afterChannel
	beforeChannel
)

// A spacer writes a record's Spacing as ASA carriage control, for the record
// types that have no other place for it.
type spacer struct {
	lines   int // owed from the last record
	channel int
	begun   bool
}

// expand passes to put the records that print as r does.
func (s *spacer) expand(r Record, put func(Record) error) error {
	kind, n := r.Spacing>>12, int(r.Spacing&(1<<12-1))
	line := func(control byte, text []charset.Char) error {
		first, _ := r.Code.Char(rune(control))
		chars := append([]charset.Char{first}, text...)
		return put(Record{Code: r.Code, Trimmed: true, Length: len(chars), Words: r.Code.Pack(nil, chars)})
	}
	skip := func(channel int) byte { return "123456789ABC"[min(channel, 12)-1] }
	text := r.Chars(nil)
	var controls []byte
	if s.channel > 0 {
		controls = append(controls, skip(s.channel))
	}
	switch {
	case kind == afterChannel:
		controls, s.lines = append(controls, skip(max(n, 1))), 0
	case kind == afterLines:
		s.lines += n
	case !s.begun:
		s.lines = 1
	}
	for ; s.lines > 0; s.lines -= min(s.lines, 3) {
		controls = append(controls, " 0-"[min(s.lines, 3)-1])
	}
	if len(controls) == 0 {
		controls = append(controls, '+')
	}
	switch *s = (spacer{begun: true}); kind {
	case beforeLines:
		s.lines = n
	case beforeChannel:
		s.channel = max(n, 1)
	}
	for _, control := range controls[:len(controls)-1] {
		if err := line(control, nil); err != nil {
			return err
		}
	}
	return line(controls[len(controls)-1], text)
}
