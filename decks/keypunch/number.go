package keypunch

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

func isDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return true
}

// zeroFill returns digits in a field of the given width, or wider if they must be.
func zeroFill(digits string, width int) string {
	digits = strings.TrimLeft(digits, "0")
	return strings.Repeat("0", max(width-len(digits), 0)) + digits
}

// digits restores an identifier that a spreadsheet took for a number: 42, 42.0,
// 4.2E+01, 1,042 or, in a file of semicolons, 1.042.
func (v *value) digits(cell string, h *habits) string {
	plain := norm.NFKC.String(cell)
	if whole, zeros, ok := strings.Cut(strings.Replace(plain, ",", ".", 1), "."); ok && (zeros == "0" || zeros == "00") {
		plain = whole
	} else if whole, ok := ungroup(plain, ','); ok {
		plain = whole
	} else if whole, ok := ungroup(plain, '.'); ok && h.delimiter == ';' {
		plain = whole
	} else if d, ok := readScientific(plain); ok && d.fraction == "" && !d.negative {
		plain = d.whole
	}
	if plain == "" || !isDigits(plain) {
		return cell
	}
	return zeroFill(plain, v.room)
}

// ungroup removes the separators from digits that stand in threes.
func ungroup(s string, separator byte) (string, bool) {
	groups := strings.Split(s, string(separator))
	for i, g := range groups {
		if !isDigits(g) || i > 0 && len(g) != 3 || i == 0 && len(groups) > 1 && (g == "" || len(g) > 3 || g[0] == '0') {
			return "", false
		}
	}
	return strings.Join(groups, ""), true
}

// A decimal is a number as its digits.
type decimal struct {
	whole, fraction string
	negative        bool
}

// readDecimal reads s with mark as its decimal mark and other between thousands.
func readDecimal(s string, mark, other byte) (d decimal, ok bool) {
	if inner, found := strings.CutPrefix(s, "("); found {
		if s, d.negative = strings.CutSuffix(inner, ")"); !d.negative {
			return d, false
		}
	} else if s, d.negative = strings.CutPrefix(s, "-"); !d.negative {
		s, d.negative = strings.CutSuffix(strings.TrimPrefix(s, "+"), "-")
	}
	whole, fraction, _ := strings.Cut(s, string(mark))
	for _, separator := range []byte{other, ' ', '\''} {
		if d.whole, ok = ungroup(whole, separator); ok {
			break
		}
	}
	d.fraction = strings.TrimRight(fraction, "0")
	return d, ok && isDigits(fraction) && whole+fraction != ""
}

// readScientific reads a number such as 1.20050E+03, but only if it has every digit
// down to the units: a spreadsheet also writes 1.23E+06 for a number it has rounded.
func readScientific(s string) (d decimal, ok bool) {
	mantissa, exponent, found := strings.Cut(strings.ToUpper(s), "E+")
	if !found {
		return d, false
	}
	mantissa, d.negative = strings.CutPrefix(strings.Replace(mantissa, ",", ".", 1), "-")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	shift, err := strconv.ParseUint(exponent, 10, 8)
	if err != nil || int(shift) > len(fraction) || len(whole) != 1 || !isDigits(whole+fraction) {
		return d, false
	}
	d.whole, d.fraction = whole+fraction[:shift], strings.TrimRight(fraction[shift:], "0")
	return d, true
}

// readBothWays reads cell with a decimal point and with a decimal comma.
func readBothWays(cell string) (point, comma decimal, pointOK, commaOK bool) {
	cell = strings.Map(func(r rune) rune {
		switch r {
		case '−':
			return '-'
		case '’':
			return '\''
		}
		return r
	}, norm.NFKC.String(cell))
	if d, ok := readScientific(cell); ok {
		return d, d, true, true
	}
	point, pointOK = readDecimal(cell, '.', ',')
	comma, commaOK = readDecimal(cell, ',', '.')
	return point, comma, pointOK, commaOK
}

// cutMoney removes the sign that a spreadsheet's currency format puts before or
// after an amount. CP949 and Shift-JIS keep the won and the yen as a backslash.
func cutMoney(cell string) (amount, sign string) {
	amount = strings.TrimSpace(strings.Trim(cell, `$€£¥￥₩￦\원円`))
	sign = strings.TrimSpace(strings.Replace(cell, amount, "", 1))
	if amount == "" || utf8.RuneCountInString(sign) != 1 {
		return cell, ""
	}
	return amount, sign
}

func (h *habits) seeNumber(cell string) {
	if strings.ContainsAny(cell, ".,") {
		amount, _ := cutMoney(cell)
		_, _, point, comma := readBothWays(amount)
		h.decimalPoint = h.decimalPoint || point && !comma
		h.decimalComma = h.decimalComma || comma && !point
	}
}

func (v *value) number(cell string, h *habits) (string, error) {
	amount, sign := cutMoney(cell)
	d, comma, pointOK, commaOK := readBothWays(amount)
	if sign != "" && (pointOK || commaOK) {
		if v.money = cmp.Or(v.money, sign); sign != v.money {
			return "", fmt.Errorf("%.40q is in %s and an earlier row in %s, but only the amount is punched: leave the signs out", cell, sign, v.money)
		}
		v.read = fmt.Sprintf("left the currency sign out of %.40q", cell)
	}
	if pointOK && commaOK && d != comma {
		// It is like 1,234 or 1.234, and only the rest of the file can say which.
		switch {
		case h.decimalPoint != h.decimalComma:
			pointOK = h.decimalPoint
		case v.Decimals == 0 && (strings.Contains(cell, ",") || h.delimiter == ';'):
			pointOK = len(d.whole) > len(comma.whole)
		case h.decimalComma || h.delimiter == ';' || h.delimiter == '\t' || v.Decimals == 0,
			v.Decimals >= 3 && strings.Contains(cell, ","):
			return "", fmt.Errorf("%q may have thousands or decimals: leave the separator out, or give another count of decimals", cell)
		}
	}
	if !pointOK {
		d = comma
	}
	switch {
	case !pointOK && !commaOK:
		v.wrong = fmt.Sprintf("%.40q is not a number", cell)
	case len(d.fraction) > v.Decimals:
		v.wrong = fmt.Sprintf("%.40q has more than %d decimals", cell, v.Decimals)
	case d.negative && !v.Signed:
		v.wrong = fmt.Sprintf("%.40q is below zero", cell)
	default:
		return v.punchDecimal(d), nil
	}
	return cell, nil
}

func (v *value) punchDecimal(d decimal) string {
	digits := zeroFill(d.whole+d.fraction+strings.Repeat("0", v.Decimals-len(d.fraction)), v.room)
	if last := len(digits) - 1; d.negative {
		return digits[:last] + string(v.set.Rune(v.set.Overpunch(int(digits[last]-'0'), true)))
	}
	return digits
}
