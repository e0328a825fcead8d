package picture

import (
	"errors"
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// number reads the expanded symbols of a numeric or numeric edited picture.
func number(symbols string) (Picture, error) {
	p := Picture{Category: tree.NumericEdited, Signed: strings.ContainsAny(symbols, "S+-CD")}
	if strings.Trim(symbols, "S9VP") == "" {
		p.Category, symbols = tree.Numeric, strings.TrimPrefix(symbols, "S")
	}
	if strings.Contains(symbols, "S") {
		return p, errors.New("an S comes first, and only with 9, V and P; an edited item shows its sign with +, -, CR or DB")
	}
	floating, err := floatingSymbol(symbols)
	if err == nil {
		err = checkFixed(symbols, floating)
	}
	if err == nil {
		err = p.place(skeleton(symbols, floating))
	}
	p.Edit = strings.ReplaceAll(symbols, "P", "")
	p.Edit = strings.Replace(strings.Replace(p.Edit, "C", "CR", 1), "D", "DB", 1)
	p.Size = len(p.Edit) - strings.Count(p.Edit, "V")
	return p, err
}

// floatingSymbol returns the symbol that suppresses leading zeros, or 0.
func floatingSymbol(symbols string) (floating byte, err error) {
	for _, s := range []byte("Z*$+-") {
		n := strings.Count(symbols, string(s))
		if n > 1 || n == 1 && (s == 'Z' || s == '*') {
			if floating != 0 {
				return 0, errors.New("only one of Z, *, and a floating +, - or currency sign may be used")
			}
			floating = s
		}
	}
	return floating, nil
}

// checkFixed checks the places of a sign and a currency sign that do not float.
func checkFixed(symbols string, floating byte) error {
	signs := strings.Count(symbols, "C") + strings.Count(symbols, "D")
	for _, s := range []string{"+", "-"} {
		signs += min(strings.Count(symbols, s), 1)
	}
	if signs > 1 {
		return errors.New("only one of +, -, CR and DB may be used")
	}
	bare := strings.Trim(symbols, "B")
	for i := range len(bare) {
		switch s, last := bare[i], i == len(bare)-1; {
		case s == floating:
		case (s == 'C' || s == 'D') && !last:
			return errors.New("CR and DB must come last")
		case (s == '+' || s == '-') && i > 0 && !last:
			return errors.New("a single + or - must come first or last")
		case s == '$' && strings.Trim(bare[:i], "+-B") != "" && strings.Trim(bare[i+1:], "+-CDB") != "":
			return errors.New("a single currency sign must come before the digits or after them")
		}
	}
	return nil
}

// skeleton reduces symbols to 9, Z for any suppressed digit, P and V.
func skeleton(symbols string, floating byte) string {
	var b strings.Builder
	counts := floating == 'Z' || floating == '*' // the first floating insertion is no digit
	for i := range len(symbols) {
		switch s := symbols[i]; s {
		case '9', 'P':
			b.WriteByte(s)
		case 'V', '.':
			b.WriteByte('V')
		case floating:
			if counts {
				b.WriteByte('Z')
			}
			counts = true
		}
	}
	return b.String()
}

// place finds the digits and the scale from a skeleton.
func (p *Picture) place(skeleton string) error {
	whole, fraction, pointed := strings.Cut(skeleton, "V")
	all := whole + fraction
	digits := strings.Trim(all, "P")
	p.Digits, p.Scale = len(digits), len(fraction)
	switch scaling := len(all) - len(digits); {
	case strings.Contains(fraction, "V"):
		return errors.New("it has more than one decimal point")
	case digits == "":
		return errors.New("it has no place for a digit or a character")
	case len(all) > MaxDigits:
		return tooManyDigits(len(all))
	case strings.Contains(digits, "9Z"):
		return errors.New("zeros can be suppressed only to the left of every 9")
	case strings.Contains(fraction, "Z") && strings.Contains(digits, "9"):
		return errors.New("if zeros are suppressed after the decimal point, no digit may be a 9")
	case strings.Contains(digits, "P"), all[0] == 'P' && all[len(all)-1] == 'P',
		all[0] == 'P' && pointed && whole != "", all[len(all)-1] == 'P' && fraction != "":
		return errors.New("any P must stand at one end of the digits, between them and the decimal point")
	case all[0] == 'P':
		p.Scale = len(all)
	case scaling > 0:
		p.Scale = -scaling
	}
	return nil
}
