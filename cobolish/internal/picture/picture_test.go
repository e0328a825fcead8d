package picture

import (
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

func dollars() Symbols { return Symbols{Currency: '$'} }

func TestParse(t *testing.T) {
	for text, want := range map[string]Picture{
		"A(3)":         {Category: tree.Alphabetic, Size: 3},
		"A9X(1000)":    {Category: tree.Alphanumeric, Size: 1002},
		"XXBX(2)/0":    {Category: tree.AlphanumericEdited, Size: 7, Edit: "XXBXX/0"},
		"S9(16)V99":    {tree.Numeric, 18, 18, 2, true, "9999999999999999V99"},
		"99PPP":        {tree.Numeric, 2, 2, -3, false, "99"},
		"SVPP9":        {tree.Numeric, 1, 1, 3, true, "V9"},
		"$$$,$$9.99CR": {tree.NumericEdited, 12, 7, 2, true, "$$$,$$9.99CR"},
		"+$**.**":      {tree.NumericEdited, 7, 4, 2, true, "+$**.**"},
		"--.--":        {tree.NumericEdited, 5, 3, 2, true, "--.--"},
		"ZZVZZDB":      {tree.NumericEdited, 6, 4, 2, true, "ZZVZZDB"},
		"99/99/99":     {tree.NumericEdited, 8, 6, 0, false, "99/99/99"},
	} {
		if got, err := Parse(text, dollars()); got != want || err != nil {
			t.Errorf("%s: %+v, %v; want %+v", text, got, err, want)
		}
	}
}

func TestSpecialNames(t *testing.T) {
	got, err := Parse("W.WW9,99", Symbols{Currency: 'W', DecimalComma: true})
	if want := (Picture{tree.NumericEdited, 8, 5, 2, false, "$,$$9.99"}); got != want || err != nil {
		t.Errorf("%+v, %v; want %+v", got, err, want)
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"X(0)": "a count from 1", "X(5": "a count from 1", "X(99999999999999999999)": "a count from 1",
		"9Q": "'Q' is not", "9(300)": "300 digits", "9(17)PP": "19 digits", "X(300)B": "at most 255",
		"XZ": "only A, X", "9S": "S comes first", "SZ9": "S comes first", "9V9.9": "more than one decimal point",
		"Z*9": "only one of Z", "+9CR": "only one of +", "CR9": "must come last", "9+9": "first or last",
		"9$9": "single currency sign", "9Z": "left of every 9", "Z.Z9": "no digit may be a 9",
		"9P9": "P must", "PPV9": "P must", "V": "no place", "": "no place",
	} {
		if _, err := Parse(text, dollars()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v; want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"S9(5)V99", "$$$,$$9.99CR", "X(10)B", "ZZPP", "+++.++"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := Parse(text, dollars())
		number := p.Category == tree.Numeric || p.Category == tree.NumericEdited
		if err == nil && (p.Size < 1 || number && (p.Digits < 1 || p.Digits > min(p.Size, MaxDigits))) {
			t.Errorf("%q: %+v", text, p)
		}
	})
}
