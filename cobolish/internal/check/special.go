package check

import (
	"slices"
	"strconv"
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

const (
	senseSwitches  = 8
	formatChannels = 12
)

// A Mnemonic names a device, a paper movement or a sense switch.
type Mnemonic struct {
	file    string
	spacing abi.Spacing // for AFTER ADVANCING
	sense   int
	literal *Literal // for the CODE clause
}

// Kind implements Meaning.
func (*Mnemonic) Kind() string { return "mnemonic name" }

// A SwitchStatus names one position of a sense switch.
type SwitchStatus struct {
	sense int
	on    bool
}

// Kind implements Meaning.
func (*SwitchStatus) Kind() string { return "switch condition" }

// numbered returns n if name is the prefix and then a number n.
func numbered(name, prefix string) (int, bool) {
	digits, ok := strings.CutPrefix(name, prefix)
	n, err := strconv.Atoi(digits)
	return n, ok && err == nil
}

// SystemName returns what an implementor-name of SPECIAL-NAMES stands for.
func (c *Checker) SystemName(n Name) *Mnemonic {
	sense, isSwitch := numbered(n.Text, "SWITCH-")
	if upsi, ok := numbered(n.Text, "UPSI-"); ok {
		sense, isSwitch = upsi+1, true
	}
	if isSwitch {
		if sense < 1 || sense > senseSwitches {
			c.errorf(n.Pos, "the sense switches are SWITCH-1 to SWITCH-%d", senseSwitches)
		}
		return &Mnemonic{sense: sense}
	}
	if channel, ok := numbered(n.Text, "C"); ok && channel >= 1 && channel <= formatChannels {
		return &Mnemonic{spacing: abi.AfterChannel + abi.Spacing(channel)}
	}
	if n.Text == "CSP" {
		return &Mnemonic{spacing: abi.AfterLines}
	}
	return &Mnemonic{file: localFile(n.Text), spacing: abi.AfterChannel + 1}
}

// LiteralName returns what a literal stands for as an implementor-name: a
// carriage control character, or a report's code.
func (c *Checker) LiteralName(lit *Literal) *Mnemonic {
	m := &Mnemonic{literal: lit}
	if text := c.code.Decode(lit.chars); text == "1" {
		m.spacing = abi.AfterChannel + 1
	} else if lines := strings.Index("+ 0-", text); lines >= 0 {
		m.spacing = abi.AfterLines + abi.Spacing(lines)
	}
	return m
}

// DeclareMnemonic gives m a name.
func (c *Checker) DeclareMnemonic(n Name, m *Mnemonic) { c.declare(n, nil, true, m) }

// DeclareSwitchStatus names a position of the switch m.
func (c *Checker) DeclareSwitchStatus(n Name, m *Mnemonic, on bool, mnemonic Name) {
	if m.sense == 0 {
		c.errorf(n.Pos, "only a sense switch, SWITCH-1 to SWITCH-%d, has an ON and an OFF STATUS", senseSwitches)
	}
	c.declare(n, &Symbol{Name: mnemonic.Text}, true, &SwitchStatus{m.sense, on})
}

// SetCurrency applies CURRENCY SIGN.
func (c *Checker) SetCurrency(lit *Literal) {
	sign := []rune(c.code.Decode(lit.chars))
	if len(lit.chars) != 1 || strings.ContainsRune(`0123456789ABCDPRSVXZabcdprsvxz *+-,.;()"'/=`, sign[0]) {
		c.errorf(lit.Pos, "the currency sign must be one character that has no other meaning in a PICTURE")
		return
	}
	c.prog.symbols.Currency = sign[0]
}

// SetDecimalComma applies DECIMAL-POINT IS COMMA.
func (c *Checker) SetDecimalComma() { c.prog.symbols.DecimalComma = true }

// A Class is the meaning of a CLASS clause, or of ALPHABETIC and its kin.
type Class struct{ tree.Class }

// Kind implements Meaning.
func (*Class) Kind() string { return "class name" }

// DeclareClass applies a CLASS clause.
func (c *Checker) DeclareClass(n Name, phrases []CharacterPhrase) {
	var members []charset.Char
	for _, p := range phrases {
		members = append(members, c.phraseCharacters(p)...)
	}
	c.declare(n, nil, true, newClass(n.Text, members))
}

func newClass(name string, members []charset.Char) *Class {
	slices.Sort(members)
	return &Class{tree.Class{Name: name, Members: slices.Compact(members)}}
}

// classOf returns the class of those characters of text that the code set has.
func (c *Checker) classOf(name, text string) *Class {
	if c.prog.classes[name] == nil {
		var members []charset.Char
		for _, r := range text {
			members, _ = c.code.Append(members, r)
		}
		c.prog.classes[name] = newClass(name, members)
	}
	return c.prog.classes[name]
}

// DeclareSymbolic names the character at an ordinal place in an alphabet, or in
// the native order if the alphabet's name is empty.
func (c *Checker) DeclareSymbolic(n Name, ordinal *Literal, alphabet Name) {
	c.prog.hasSymbolics = true
	order := c.nativeOrder()
	if alphabet.Text != "" {
		if a := lookup[*Alphabet](c, alphabet); a != nil && a.order != nil {
			order = a.order
		}
	}
	c.declare(n, nil, true, &Literal{Pos: n.Pos, chars: []charset.Char{c.ordinal(ordinal, order)}, all: true})
}
