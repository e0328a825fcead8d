package lang

import (
	"strings"

	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
)

// Command parses the command that More has found. An error is an *Error, after
// which the Command has only its Verb, if that was understood.
func (p *Parser) Command() (c Command, err error) {
	defer catch(&err)
	c.At = p.here()
	if isDigit(p.peek()) {
		c.Verb = Define
		c.Definition = p.definition()
	} else if !p.control(&c) {
		c.Verb = p.verb()
		p.operands(&c)
	}
	if !p.acceptRune(terminator) {
		p.expected("the colon that ends a command")
	}
	return c, nil
}

// control parses the commands that need no definition.
func (p *Parser) control(c *Command) bool {
	switch {
	case p.accept("USER"):
		p.take(func(r rune) bool { return r != terminator && !p.ahead[p.at].lineEnd })
	case p.accept("CONTROL", "DEFINE", "ACCESS", "QUEST"):
	case p.accept("SEPARATOR IS"):
		if r := p.skip(); !strings.ContainsRune("*$#@%&!;", r) {
			p.expected("one of * $ # @ % & ! ;")
		}
		p.separator = p.peek()
		p.at++
	default:
		return false
	}
	return true
}

func (p *Parser) verb() Verb {
	for _, v := range []struct {
		verb      Verb
		spellings []string
	}{
		{Print, []string{"PRINT", "PR"}}, {List, []string{"LIST", "LI"}}, {Tally, []string{"TALLY", "TA"}},
		{Insert, []string{"INSERT TREE", "INSERT", "IT"}}, {RemoveTree, []string{"REMOVE TREE", "RT"}}, {Remove, []string{"REMOVE", "RE"}},
		{Change, []string{"CHANGE", "CH"}}, {Assign, []string{"ASSIGN", "AS"}}, {Add, []string{"ADD", "AD"}},
		{NewBase, []string{"NEW DATA BASE IS", "NEW DATABASE IS", "NDB IS"}},
		{OpenBase, []string{"DATA BASE NAME IS", "DATABASE NAME IS", "DBN IS"}},
		{Map, []string{"MAP"}}, {Describe, []string{"DESCRIBE"}}, {Exit, []string{"EXIT"}},
		{ReportFile, []string{"REPORT FILE IS"}}, {CommandFile, []string{"COMMAND FILE IS"}},
		{EchoOn, []string{"ECHO ON"}}, {EchoOff, []string{"ECHO OFF"}},
		{Frame, []string{"FRAME"}}, {EndFrame, []string{"END FRAME"}}, {CancelFrame, []string{"CANCEL FRAME"}},
	} {
		if p.accept(v.spellings...) {
			return v.verb
		}
	}
	p.expected("a command such as DESCRIBE, PRINT, LIST, TALLY, INSERT, CHANGE, REMOVE or EXIT")
	return Nothing
}

func (p *Parser) operands(c *Command) {
	switch c.Verb {
	case NewBase, OpenBase, ReportFile, CommandFile:
		if p.skip(); !inWord(p.peek()) {
			p.expected("a name")
		}
		c.Name = strings.ToUpper(p.take(inWord))
	case Describe:
		if p.skip() != terminator {
			c.Objects = p.objects(false)
		}
	case Print, List:
		c.Objects, c.Order, c.Where = p.objects(true), p.order(), p.where()
	case Tally:
		c.Objects, c.Where = p.objects(false), p.where()
	case Insert:
		p.insertion(c)
	case Change, Assign, Add:
		for more := true; more; more = p.acceptRune(',') {
			c.Settings = append(c.Settings, p.settings()...)
		}
		c.Where = p.needWhere()
	case Remove:
		c.Objects, c.Where = p.objects(false), p.needWhere()
	case RemoveTree:
		c.Objects, c.Where = []Object{{Component: p.group()}}, p.needWhere()
	}
}

// needWhere keeps a forgotten clause from changing every record.
func (p *Parser) needWhere() *Condition {
	c := p.where()
	if c == nil {
		p.expected("WHERE (for every record, WHERE C0 EXISTS)")
	}
	return c
}

func (p *Parser) objects(functions bool) (objects []Object) {
	for more := true; more; more = p.acceptRune(',') && !p.sees("ORDERED BY", "OB", "WHERE", "WH") {
		o := Object{At: p.here(), Component: p.lookup()}
		if o.Component == nil {
			if functions {
				o.Function = p.function()
			}
			o.Component = p.subject(o.Function)
		}
		objects = append(objects, o)
	}
	return objects
}

func (p *Parser) function() Function {
	for _, f := range []Function{Count, Sum, Min, Max, Avg, Sigma} {
		if p.accept(string(f)) {
			return f
		}
	}
	return ""
}

// subject reads what a function applies to, perhaps in parentheses.
func (p *Parser) subject(f Function) *data.Component {
	enclosed := f != "" && p.acceptRune('(')
	at, c := p.here(), p.component()
	switch {
	case (f == Min || f == Max) && c.Type == data.Group:
		p.fail(at, "%s needs an item, and %v is a group", f, c)
	case (f == Sum || f == Avg || f == Sigma) && !c.Type.IsNumber():
		p.fail(at, "%s needs a number, and %v is %v", f, c, c.Type)
	case enclosed:
		p.need(")")
	}
	return c
}

func (p *Parser) insertion(c *Command) {
	group := p.group()
	if p.acceptRune(p.separator) {
		c.Position = p.needNumber("a position, or 0 for the last")
	}
	p.need("EQ", "=")
	c.Tree = p.stream(group)
	switch at := p.here(); {
	case p.accept("BEFORE"):
		c.Side, c.Where = Before, p.condition()
	case p.accept("AFTER"):
		c.Side, c.Where = After, p.condition()
	case group.Parent == nil && p.sees("WHERE", "WH"):
		p.fail(at, "an entry has no parent for WHERE to find; use BEFORE or AFTER")
	default:
		c.Where = p.where()
	}
}

// settings reads item EQ value*, or group EQ a stream of its items.
func (p *Parser) settings() (settings []Setting) {
	at, c := p.here(), p.component()
	p.need("EQ", "=")
	if c.Type != data.Group {
		return []Setting{{c, p.assigned(c)}}
	}
	node := p.stream(c)
	if len(node.Children) > 0 {
		p.fail(at, "only the items of %v itself can be set here; INSERT adds records", c)
	}
	for i, v := range node.Values {
		if v.Exists {
			settings = append(settings, Setting{c.Items[i], v})
		}
	}
	return settings
}
