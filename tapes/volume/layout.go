package volume

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// A Layout says how records lie in blocks. A zero field is left open. Set fills
// the fields from the parameters of a LABEL card.
type Layout struct {
	format       byte // I, S or L
	kind         kind
	code         frameCode
	recordLength int // in frames, without any length field
	blockLength  int
	perBlock     int
	control      byte // carriage control: A for ASA, M for IBM machine codes
	prefix       int  // frames to skip in each block of an ANSI file
	padded       bool // an ANSI file, whose blocks may end in circumflexes
}

// A kind is a way of marking where records end.
type kind uint8

const (
	anyKind   kind = iota
	counted        // W: a control word before each record; keeps all of a Record
	zeroByte       // Z: lines of display code that end in 12 zero bits
	binary         // S: words as they lie
	fixed          // F
	variable       // V: IBM's binary length fields; records may span blocks
	decimal        // D: ANSI's four-digit length fields
	spanned        // ANSI's format S, whose records span blocks
	undefined      // U: a block is a record
)

func (k kind) String() string {
	return [...]string{"", "W", "Z", "S", "F", "V", "D", "spanned", "U"}[k]
}

func (k kind) inWords() bool { return k == counted || k == zeroByte }

const (
	maxS       = 5120  // frames in a block of S format
	maxLabel   = 99999 // the largest length that a label can state
	maxV       = 32760
	maxD       = 9999
	cardLength = 80
)

// Set takes one parameter: F, RT, CV, CC, FL, MBL or RB. It reports whether the
// key is one of those.
func (l *Layout) Set(key, value string) (known bool, err error) {
	value = strings.ToUpper(value)
	switch key {
	case "F":
		l.format, err = choose(value, "I, S or L", map[string]byte{"I": 'I', "S": 'S', "L": 'L', "F": 'L'})
	case "RT":
		l.kind, err = choose(value, "W, Z, S, F, V, D or U", map[string]kind{"W": counted, "Z": zeroByte, "S": binary,
			"F": fixed, "FB": fixed, "V": variable, "VB": variable, "VS": variable, "VBS": variable, "D": decimal, "U": undefined})
	case "CV":
		l.code, err = choose(value, "AS (ASCII), EB (EBCDIC), KANA or BCD", map[string]frameCode{"AS": ascii, "US": ascii,
			"ASCII": ascii, "EB": ebcdic, "EBCDIC": ebcdic, "KANA": kana, "BCD": bcd})
	case "CC":
		l.control, err = choose(value, "A (ASA) or M (machine codes)", map[string]byte{"A": 'A', "M": 'M'})
	case "FL":
		l.recordLength, err = length(value)
	case "MBL":
		l.blockLength, err = length(value)
	case "RB":
		l.perBlock, err = length(value)
	default:
		return false, nil
	}
	return true, err
}

func choose[T any](value, choices string, from map[string]T) (T, error) {
	v, ok := from[value]
	if !ok {
		return v, fmt.Errorf("use %s", choices)
	}
	return v, nil
}

func length(value string) (int, error) {
	n, err := strconv.Atoi(value)
	if err != nil || n < 1 || n > maxLabel {
		return 0, fmt.Errorf("use a number from 1 to %d", maxLabel)
	}
	return n, nil
}

// coded reports whether anything in l speaks of a frame for each character.
func (l Layout) coded() bool {
	return l.kind >= fixed || l.code != anyCode || l.recordLength+l.blockLength+l.perBlock > 0
}

// Check refuses parameters that contradict each other.
func (l Layout) Check() error {
	switch {
	case l.format == 'I' && l.kind >= fixed:
		return fmt.Errorf("record type %s needs F=S or F=L", l.kind)
	case l.format != 'I' && l.format != 0 && l.kind.inWords():
		return fmt.Errorf("record type %s needs F=I", l.kind)
	case l.format == 'S' && l.blockLength > maxS:
		return fmt.Errorf("a block of %d frames needs F=L: S format takes up to %d", l.blockLength, maxS)
	case l.blockLength > 0 && l.recordLength > l.blockLength:
		return fmt.Errorf("a record of %d does not fit in a block of %d", l.recordLength, l.blockLength)
	}
	return nil
}

// settleFormat fills in the format where the other parameters imply it.
func (l *Layout) settleFormat() {
	switch {
	case l.format != 0:
	case l.kind.inWords():
		l.format = 'I'
	case l.coded():
		l.format = 'L'
	}
}

// over fills what l leaves open from what a label says.
func (l Layout) over(label Layout) Layout {
	if l.format == 'I' || l.kind.inWords() || label.format == 'I' && (l.format != 0 || l.kind >= fixed) {
		return l
	}
	if l.kind == anyKind || l.kind == label.kind {
		l.kind, l.prefix, l.padded = label.kind, label.prefix, label.padded
		l.recordLength = cmp.Or(l.recordLength, label.recordLength)
	}
	if l.code == anyCode || l.code == ebcdic && label.code == kana {
		l.code = label.code
	}
	l.format = cmp.Or(l.format, label.format)
	l.blockLength = cmp.Or(l.blockLength, label.blockLength)
	l.control = cmp.Or(l.control, label.control)
	return l
}

// forWriting supplies the defaults of a new file.
func (l Layout) forWriting() (Layout, error) {
	if l.settleFormat(); l.format == 0 || l.format == 'I' {
		return Layout{format: 'I', kind: cmp.Or(l.kind, counted)}, nil
	}
	l.code = cmp.Or(l.code, ascii)
	if l.kind == anyKind && l.recordLength+l.perBlock > 0 {
		l.kind = fixed
	}
	l.kind = cmp.Or(l.kind, undefined)
	if l.kind == fixed {
		l.recordLength = cmp.Or(l.recordLength, cardLength)
	}
	l.blockLength = cmp.Or(l.blockLength, l.naturalBlock())
	switch l.kind {
	case fixed:
		l.blockLength -= l.blockLength % l.recordLength
	case variable:
		l.recordLength = cmp.Or(l.recordLength, l.blockLength-2*lengthField)
	case decimal:
		l.recordLength = cmp.Or(l.recordLength, min(l.blockLength, maxD)-lengthField)
	}
	return l, cmp.Or(l.Check(), l.checkSizes())
}

// overhead returns the frames that each block and each record spend on lengths.
func (l Layout) overhead() (block, record int) {
	switch l.kind {
	case variable:
		return lengthField, lengthField
	case decimal:
		return 0, lengthField
	}
	return 0, 0
}

func (l Layout) naturalBlock() int {
	block, record := l.overhead()
	switch {
	case l.perBlock > 0 && l.recordLength > 0:
		return block + l.perBlock*(record+l.recordLength)
	case l.format == 'L' && l.recordLength == 0 && record == 0:
		return maxV
	}
	return max(maxS, block+record+l.recordLength)
}

func (l Layout) checkSizes() error {
	block, record := l.overhead()
	switch {
	case l.blockLength < block+record+max(l.recordLength, 1):
		return errors.New("the block length leaves no room for a record")
	case l.blockLength > maxLabel:
		return fmt.Errorf("a block of %d frames is over the limit of %d", l.blockLength, maxLabel)
	case l.kind == variable && l.blockLength > maxV:
		return fmt.Errorf("a block of type V records takes up to %d frames", maxV)
	case l.kind == decimal && l.recordLength > maxD-lengthField:
		return fmt.Errorf("a type D record takes up to %d characters", maxD-lengthField)
	case l.code == bcd && record > 0:
		return errors.New("BCD reels take only record types F and U")
	}
	return nil
}
