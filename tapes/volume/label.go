package volume

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/encoding/charmap"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

const (
	labelLength = 80
	nameLength  = 17
	system      = "GREENBAR" // opens the system code of the labels that we write
	countLimit  = 1_000_000  // block counts wrap here
)

// A span is the first and last column of a label's field.
type span uint16

// The fields of labels.
const (
	labelID span = 1<<8 | 4

	volSerial    span = 5<<8 | 10
	volSecurity  span = 11<<8 | 11
	volOwnerANSI span = 38<<8 | 51
	volOwnerIBM  span = 42<<8 | 51
	volLevel     span = 80<<8 | 80

	fileName       span = 5<<8 | 21
	fileSet        span = 22<<8 | 27
	fileSection    span = 28<<8 | 31
	fileSequence   span = 32<<8 | 35
	fileGeneration span = 36<<8 | 39
	fileVersion    span = 40<<8 | 41
	fileCreated    span = 42<<8 | 47
	fileExpires    span = 48<<8 | 53
	fileSecurity   span = 54<<8 | 54
	fileBlocks     span = 55<<8 | 60
	fileSystem     span = 61<<8 | 73

	recFormat  span = 5<<8 | 5
	recBlock   span = 6<<8 | 10
	recLength  span = 11<<8 | 15
	recDensity span = 16<<8 | 17 // IBM, with the data set position
	recOurs    span = 18<<8 | 34 // IBM's job and step, and for any system's use in ANSI
	recControl span = 37<<8 | 37
	recBlocked span = 39<<8 | 39 // IBM
	recPrefix  span = 51<<8 | 52 // ANSI
)

func (s span) bounds() (from, to int) { return int(s>>8) - 1, int(s & 0xFF) }

// A Label is one of the 80-frame blocks that name a reel and its files.
type Label struct {
	EBCDIC bool // it is IBM's and not ANSI's
	text   [labelLength]byte
}

// ParseLabel reports whether a block has the look of a label.
func ParseLabel(frames []byte) (l Label, ok bool) {
	// Some drives add a frame or so, to fill a word.
	if len(frames) < labelLength || len(frames) > labelLength+10 {
		return l, false
	}
	l.EBCDIC = frames[0] >= 0x80
	copy(l.text[:], Graphics(frames[:labelLength], l.EBCDIC))
	switch id := l.ID(); string(l.text[:3]) {
	case "VOL", "HDR", "EOF", "EOV", "UVL":
		return l, len(id) == 4 && id[3] >= '1' && id[3] <= '9'
	case "UHL", "UTL":
		return l, true
	}
	return l, false
}

func newLabel(id string, inEBCDIC bool) Label {
	l := Label{EBCDIC: inEBCDIC}
	copy(l.text[:], fmt.Sprintf("%-80s", id))
	return l
}

// ID returns the label's kind, such as HDR1.
func (l Label) ID() string { return l.field(labelID) }

func (l Label) field(s span) string {
	from, to := s.bounds()
	return strings.TrimSpace(string(l.text[from:to]))
}

func (l Label) number(s span) int {
	n, _ := strconv.Atoi(l.field(s))
	return max(n, 0)
}

func (l *Label) put(s span, text string) {
	from, to := s.bounds()
	copy(l.text[from:to], fmt.Sprintf("%-*s", to-from, text))
}

func (l *Label) putNumber(s span, n int) {
	from, to := s.bounds()
	digits := fmt.Sprintf("%0*d", to-from, n)
	l.put(s, digits[len(digits)-(to-from):])
}

// date reads cyyddd, where c is blank for the 1900s and 0 for the 2000s.
func (l Label) date(s span) time.Time {
	from, _ := s.bounds()
	n := l.number(s + 1<<8)
	year, day := 1900+n/1000, n%1000
	if c := l.text[from]; c >= '0' && c <= '9' {
		year += 100 * int(c-'0'+1)
	}
	if day == 0 || day > 366 {
		return time.Time{}
	}
	return time.Date(year, time.January, day, 0, 0, 0, 0, time.UTC)
}

func (l *Label) putDate(s span, t time.Time) {
	if t.Year() < 1900 || t.Year() > 2999 {
		l.put(s, " 00000")
		return
	}
	l.put(s, fmt.Sprintf("%c%02d%03d", " 0123456789"[t.Year()/100-19], t.Year()%100, t.YearDay()))
}

func (l Label) frames() []byte {
	frames := slices.Clone(l.text[:])
	if l.EBCDIC {
		for i, c := range frames {
			frames[i], _ = charmap.CodePage037.EncodeRune(rune(c))
		}
	}
	return frames
}

// String returns what the label says, in words.
func (l Label) String() string {
	var parts []string
	add := func(name, value string) {
		if value != "" {
			parts = append(parts, strings.TrimSpace(name+" "+value))
		}
	}
	count := func(name string, s span, above int) {
		if n := l.number(s); n > above {
			add(name, strconv.Itoa(n))
		}
	}
	day := func(name string, s span) {
		if t := l.date(s); !t.IsZero() {
			add(name, t.Format(time.DateOnly)+" ("+l.field(s+1<<8)+")")
		}
	}
	switch l.ID() {
	case "VOL1":
		add("serial", l.field(volSerial))
		if l.EBCDIC {
			add("owner", l.field(volOwnerIBM))
			add("", "IBM labels in EBCDIC")
		} else {
			add("owner", l.field(volOwnerANSI))
			add("", "ANSI labels in ASCII")
			add("level", l.field(volLevel))
		}
	case "HDR1":
		add("file", l.field(fileName))
		count("section", fileSection, 1)
		count("sequence", fileSequence, 0)
		count("generation", fileGeneration, 0)
		day("created", fileCreated)
		day("expires", fileExpires)
		add("system", l.field(fileSystem))
	case "EOF1", "EOV1":
		add("file", l.field(fileName))
		count("blocks", fileBlocks, -1)
	case "HDR2", "EOF2", "EOV2":
		add("format", l.field(recFormat))
		count("block length", recBlock, 0)
		count("record length", recLength, 0)
		if l.EBCDIC {
			add("", map[string]string{"B": "blocked", "S": "spanned", "R": "blocked and spanned"}[l.field(recBlocked)])
		}
		add("carriage control", l.field(recControl))
		add("", l.field(recOurs))
	default:
		add("", strings.TrimSpace(string(l.text[4:])))
	}
	return strings.TrimSpace(l.ID() + " " + strings.Join(parts, ", "))
}

// shortName returns as much of a file's name as a label holds: its end.
func shortName(name string) string { return name[max(0, len(name)-nameLength):] }

// ourPrefix opens the field of HDR2 in which we give the format and code set.
const ourPrefix = "GB1/"

// layout returns what a HDR2 label says.
func (l Label) layout() Layout {
	ours, isOurs := strings.CutPrefix(l.field(recOurs), ourPrefix)
	lay := Layout{format: 'L', code: ascii, blockLength: l.number(recBlock), recordLength: l.number(recLength)}
	if l.EBCDIC {
		lay.code = ebcdic
	} else {
		lay.prefix, lay.padded = l.number(recPrefix), true
	}
	switch c := l.field(recControl); {
	case c == "A", c == "M" && l.EBCDIC:
		lay.control = c[0]
	}
	switch l.field(recFormat) {
	case "F":
		lay.kind = fixed
	case "V":
		lay.kind = variable
	case "D":
		lay.kind = decimal
	case "S":
		lay.kind = spanned
	default:
		// NOS may call its own blocks undefined, so the first block decides.
		lay.format, lay.recordLength = 0, 0
	}
	_, field := lay.overhead()
	lay.recordLength = max(0, lay.recordLength-field)
	if parts := strings.Split(ours, "/"); isOurs && len(parts) == 3 {
		if parts[0] == "I" {
			lay = Layout{}
		}
		// A field that does not parse stays open.
		lay.Set("F", parts[0])
		lay.Set("RT", parts[1])
		if lay.format != 'I' {
			lay.Set("CV", parts[2])
		}
	}
	return lay
}

// label returns the HDR2 of a file whose text is in the given code set.
func (l Layout) label(inEBCDIC bool, text charset.Set) Label {
	h := newLabel("HDR2", inEBCDIC)
	block, field := l.overhead()
	format, code := "U", l.code.String()
	h.putNumber(recBlock, l.blockLength)
	h.putNumber(recLength, 0)
	switch {
	case l.format == 'I':
		h.putNumber(recBlock, iFrames(iWords))
		code = text.String()
	case l.kind == fixed || field > 0:
		format = l.kind.String()
		h.putNumber(recLength, l.recordLength+field)
	}
	h.put(recFormat, format)
	h.put(recOurs, strings.ToUpper(fmt.Sprintf("%s%c/%s/%s", ourPrefix, map[bool]byte{true: 'I', false: 'L'}[l.format == 'I'], l.kind, code)))
	if l.control != 0 {
		h.put(recControl, string(l.control))
	}
	if !inEBCDIC {
		h.putNumber(recPrefix, 0)
		return h
	}
	h.put(recDensity, "30") // 1,600 frames an inch
	if format != "U" && (block > 0 || l.blockLength > l.recordLength) {
		h.put(recBlocked, "B")
	}
	return h
}
