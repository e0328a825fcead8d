package debugger

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A verb is one of the debugger's commands.
type verb struct {
	names, args, help string // the first name is the full one
	repeats           bool   // on an empty line
	do                func(p *program, arg string) error
}

func verbs() []verb {
	return []verb{
		{"step s", "[N]", "run a line of statements", true, func(p *program, n string) error { return p.resume(atStatement, anyDepth, n) }},
		{"next n", "[N]", "the same, but run through a PERFORM or CALL", true, (*program).next},
		{"stepi si", "[N]", "run a machine instruction", true, func(p *program, n string) error { return p.resume(atInstruction, 0, n) }},
		{"finish", "", "run to the end of this PERFORM or CALL", false, (*program).finish},
		{"continue c run", "", "run to a breakpoint, a change, a fault or the end", true, func(p *program, _ string) error { return p.resume(nowhere, 0, "") }},
		{"program", "", "run to the start of the job's next program", false, func(p *program, _ string) error { return p.resume(nextProgram, 0, "") }},
		{"break b", "[PLACE [if TEST]]", "stop at a place; alone, list the stops", false, (*program).setBreakpoint},
		{"watch w", "FIELD", "stop when a field changes", false, (*program).setWatch},
		{"delete d", "[N]", "remove a breakpoint or a watch; alone, all", false, (*program).deleteStops},
		{"print p", "FIELD", "show a field's value, characters and octal words", false, (*program).print},
		{"fields f", "", "show all the fields of this program", false, (*program).fields},
		{"list l", "[PLACE]", "show the source", true, (*program).list},
		{"code disassemble", "[PLACE]", "show a line's machine code", false, (*program).code},
		{"registers r regs", "", "show the registers", false, (*program).registers},
		{"words x", "ADDRESS [N]", "show memory", false, (*program).words},
		{"where bt", "", "show the PERFORMs and CALLs that led here", false, (*program).where},
		{"output o", "[N]", "show the last lines that the job has printed", false, (*program).output},
		{"help h ?", "", "show this list", false, func(p *program, _ string) error { p.d.say("%s", commandList()); return nil }},
		{"quit q exit", "", "leave the job unfinished", false, func(p *program, _ string) error { p.d.quitting = true; p.d.halt(p); return nil }},
	}
}

func commandList() string {
	var b strings.Builder
	for _, v := range verbs() {
		names := strings.Fields(v.names)
		short := ""
		if len(names) > 1 && len(names[1]) <= 2 {
			short = names[1]
		}
		fmt.Fprintf(&b, "  %-2s %-24s %s\n", short, names[0]+" "+v.args, v.help)
	}
	return b.String() + `
PLACE  a line (25, or update.cbl:25), a paragraph, or an octal address (*1750)
FIELD  as in COBOL: TOTAL, PRICE OF BOOK, PRICE (I, 2)
TEST   a field against a literal: I = 3, TITLE <> "NATURE"
An empty line repeats a step. Ctrl-C stops a running program.`
}

func (p *program) obey(line string) error {
	name, arg, _ := strings.Cut(line, " ")
	arg, p.d.repeat = strings.TrimSpace(arg), ""
	for _, v := range verbs() {
		switch {
		case !slices.Contains(strings.Fields(v.names), strings.ToLower(name)):
			continue
		case arg != "" && v.args == "" && !strings.HasPrefix(v.names, "help"):
			return fmt.Errorf("%s takes nothing after it", name)
		case arg == "" && v.args != "" && v.args[0] != '[':
			return fmt.Errorf("write %s %s", name, v.args)
		case v.repeats:
			p.d.repeat = name
		}
		return v.do(p, arg)
	}
	return fmt.Errorf(`there is no command %q: "help" lists them`, name)
}

func parseCount(text string, unsaid int) (int, error) {
	n, err := strconv.Atoi(text)
	if text == "" {
		return unsaid, nil
	} else if err != nil || n < 1 {
		return 0, fmt.Errorf("%q is no count: give a number from 1 up", text)
	}
	return n, nil
}

// resume lets the program run towards a goal.
func (p *program) resume(to goal, depth int, count string) error {
	n, err := parseCount(count, 1)
	if err != nil {
		return err
	}
	p.goal, p.depth, p.count, p.stopped = to, depth, n, false
	p.job.runOn = to == nowhere
	return nil
}

// userDepth counts the calls in progress, without those into and within the library.
func (p *program) userDepth() int {
	n := len(p.calls)
	for at := p.here(); n > 0 && p.moduleAt(at.word()) == nil; at = p.calls[n].from {
		n--
	}
	return n
}

func (p *program) next(count string) error { return p.resume(atStatement, p.userDepth(), count) }

func (p *program) finish(string) error {
	if p.userDepth() == 0 {
		return errors.New("no PERFORM or CALL is in progress")
	}
	return p.resume(atStatement, p.userDepth()-1, "")
}

func (p *program) output(arg string) error {
	n, err := parseCount(arg, 20)
	printed := p.job.printed
	if err == nil && len(printed) == 0 {
		p.d.say("Nothing has been printed yet.")
	}
	for _, line := range printed[max(len(printed)-n, 0):] {
		p.d.say("printed| %s", line)
	}
	return err
}
