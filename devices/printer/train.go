package printer

import (
	"fmt"
	"strings"
)

// A Train is the set of graphics that a printer's slugs carry. A small letter
// that it lacks prints as the capital, and anything else as charset.Unprintable.
type Train uint8

const (
	FullTrain    Train = iota // every graphic of the three code sets
	DisplayTrain              // the 64 of display code
	KanaTrain                 // capitals, digits, signs and katakana
)

// ParseTrain returns the Train of the given name, in either case.
func ParseTrain(name string) (Train, error) {
	for t := FullTrain; t <= KanaTrain; t++ {
		if strings.EqualFold(name, t.String()) {
			return t, nil
		}
	}
	return 0, fmt.Errorf("unknown character train %q: use full, display or kana", name)
}

func (t Train) String() string {
	switch t {
	case DisplayTrain:
		return "display"
	case KanaTrain:
		return "kana"
	}
	return "full"
}
