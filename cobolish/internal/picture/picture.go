// Package picture reads PICTURE character-strings.
package picture

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

const (
	// MaxDigits is the most digit positions of a number, counting P.
	MaxDigits = 18

	maxEdited = 255 // characters of an edited item
	maxRepeat = 9_999_999
	maxLength = 50 // of the string itself
)

// A Picture is what a character-string says of an item. The fields are those of
// tree.Item, for USAGE DISPLAY with no separate sign.
type Picture struct {
	Category      tree.Category
	Size          int
	Digits, Scale int
	Signed        bool
	Edit          string // also set for a Numeric picture, for BLANK WHEN ZERO
}

// Symbols holds the choices that SPECIAL-NAMES makes.
type Symbols struct {
	Currency     rune
	DecimalComma bool
}

// A run is a symbol repeated. C stands for CR and D for DB.
type run struct {
	symbol byte
	count  int
}

// Parse reads a character-string that is in upper case.
func Parse(text string, symbols Symbols) (Picture, error) {
	runs, err := symbols.runs([]rune(text))
	if err != nil {
		return Picture{}, err
	}
	var count [128]int
	size := 0
	for _, r := range runs {
		count[r.symbol] += r.count
		size += r.count
	}
	if count['A']+count['X'] > 0 && count['A']+count['X']+count['9'] == size {
		if count['A'] == size {
			return Picture{Category: tree.Alphabetic, Size: size}, nil
		}
		return Picture{Category: tree.Alphanumeric, Size: size}, nil
	}
	if size > maxEdited {
		if count['9']+count['S']+count['V']+count['P'] == size {
			return Picture{}, tooManyDigits(count['9'] + count['P'])
		}
		return Picture{}, fmt.Errorf("an edited item has at most %d characters", maxEdited)
	}
	var all strings.Builder
	for _, r := range runs {
		all.WriteString(strings.Repeat(string(r.symbol), r.count))
	}
	if count['A']+count['X'] > 0 {
		return editedText(all.String())
	}
	return number(all.String())
}

func tooManyDigits(n int) error {
	return fmt.Errorf("it has %d digits, and a number has at most %d", n, MaxDigits)
}

func (s Symbols) runs(text []rune) ([]run, error) {
	if len(text) > maxLength {
		return nil, fmt.Errorf("it is longer than %d characters", maxLength)
	}
	var runs []run
	for i := 0; i < len(text); i++ {
		symbol, n := s.symbol(text[i:])
		if n == 0 {
			return nil, fmt.Errorf("%q is not a picture symbol", text[i])
		}
		i += n - 1
		count := 1
		if i+1 < len(text) && text[i+1] == '(' {
			digits, _, closed := strings.Cut(string(text[i+2:]), ")")
			count, _ = strconv.Atoi(digits)
			if !closed || strings.Trim(digits, "0123456789") != "" || count < 1 || count > maxRepeat {
				return nil, fmt.Errorf("the parentheses must hold a count from 1 to %d", maxRepeat)
			}
			i += len(digits) + 2
		}
		runs = append(runs, run{symbol, count})
	}
	return runs, nil
}

// symbol returns the standard form of the symbol that text starts with, and
// its length, which is 0 if there is none.
func (s Symbols) symbol(text []rune) (byte, int) {
	switch r := text[0]; {
	case len(text) > 1 && (r == 'C' && text[1] == 'R' || r == 'D' && text[1] == 'B'):
		return byte(r), 2
	case r == unicode.ToUpper(s.Currency):
		return '$', 1
	case s.DecimalComma && r == ',':
		return '.', 1
	case s.DecimalComma && r == '.':
		return ',', 1
	case strings.ContainsRune("AX9SVPZ*B0/,.+-", r):
		return byte(r), 1
	}
	return 0, 0
}

func editedText(symbols string) (Picture, error) {
	if strings.Trim(symbols, "AX9B0/") != "" {
		return Picture{}, errors.New("only A, X, 9, B, 0 and / may stand with A or X")
	}
	return Picture{Category: tree.AlphanumericEdited, Size: len(symbols), Edit: symbols}, nil
}
