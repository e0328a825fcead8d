package scan

import (
	"strings"
	"unicode/utf8"
)

// define takes the entry that a period is about to end out of the text, if it is
// 78 NAME VALUE literal. The literal then stands wherever the name does.
func (c *classifier) define() bool {
	const longest = 256 // since every use is a copy
	value, n := c.back(1), 2
	if c.back(n).Is("IS") {
		n++
	}
	name, level := c.back(n+1), c.back(n+2)
	if level.Text != "78" || level.Kind != Number || name.Kind != Name || !c.back(n).Is("VALUE") ||
		value.Kind != Number && value.Kind != Literal && value.Kind != Hex || utf8.RuneCountInString(value.Text) > longest {
		return false
	}
	if c.Std74 {
		c.errs.Not74(level.Pos, "level 78")
	}
	if c.constants == nil {
		c.constants = map[string]Token{}
	}
	c.constants[name.Text], c.out = value, c.out[:len(c.out)-n-2]
	return true
}

// substitute puts the values of constants in a name, or in the counts of a picture.
func (c *classifier) substitute(t Token) Token {
	switch t.Kind {
	case Name:
		if value, ok := c.constants[t.Text]; ok {
			t.Text, t.Kind = value.Text, value.Kind
		}
	case Picture:
		parts := strings.Split(t.Text, "(")
		for i, part := range parts {
			if name, rest, ok := strings.Cut(part, ")"); ok && c.constants[name].Kind == Number {
				parts[i] = c.constants[name].Text + ")" + rest
			}
		}
		t.Text = strings.Join(parts, "(")
	}
	return t
}

// concatenate adds t to the literal before it, if an ampersand stands between.
func (c *classifier) concatenate(t Token) bool {
	const longest = 1 << 15 // in bytes; more than any literal may have
	first := c.back(2)
	if !c.back(1).Is("&") || first.Kind != Literal || len(first.Text)+len(t.Text) > longest {
		return false
	}
	if c.Std74 {
		c.errs.Not74(c.back(1).Pos, "joining literals with &")
	}
	c.out = c.out[:len(c.out)-1]
	c.out[len(c.out)-1].Text += t.Text
	return true
}
