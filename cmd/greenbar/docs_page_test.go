package main

import (
	"fmt"
	"regexp"
	"strings"
)

// A step is one thing that a page asks its reader to do: save a file, edit
// one, or run a command.
type step struct {
	line int

	file     string // to save or edit
	old, new string // the edit; with no old text, new is the whole file

	command string
	typed   string // at the debugger's prompt
	status  int
	quotes  []quote
}

// A quote is a line that a command must print.
type quote struct {
	line int
	text string
}

var (
	savedAs     = regexp.MustCompile("(?i)save (?:this|it|them) as `([^`]+)`:$")
	changedIn   = regexp.MustCompile("In `([^`]+)`, change:$")
	codeSpan    = regexp.MustCompile("`([^`]+)`")
	commandLine = regexp.MustCompile(`^(greenbar|go) \S`)
	exitStatus  = regexp.MustCompile(`^\[exit status (\d)\]$`)
)

// readSteps finds a page's steps, in order:
//
//   - a command in a code span, or on an indented line;
//   - a fenced block after "Save this as `NAME`:";
//   - a diff block after "In `NAME`, change:";
//   - any other fenced block, which is a transcript.
func readSteps(lines []string) (steps []step, err error) {
	prose := ""
	for i := 0; i < len(lines); i++ {
		if !strings.HasPrefix(lines[i], "```") {
			for _, command := range commandsInProse(lines[i]) {
				steps = append(steps, step{line: i + 1, command: command})
			}
			prose = strings.TrimSpace(prose + " " + lines[i])
			continue
		}
		first := i + 1
		for i++; i < len(lines) && lines[i] != "```"; i++ {
		}
		block := lines[first:i]
		if m := savedAs.FindStringSubmatch(prose); m != nil {
			steps = append(steps, step{line: first, file: m[1], new: strings.Join(block, "\n") + "\n"})
		} else if m := changedIn.FindStringSubmatch(prose); m != nil {
			steps = append(steps, step{line: first, file: m[1], old: side(block, "-"), new: side(block, "+")})
		} else if steps, err = appendTranscript(steps, block, first+1); err != nil {
			return nil, err
		}
		prose = ""
	}
	return steps, nil
}

func commandsInProse(line string) (commands []string) {
	if rest, ok := strings.CutPrefix(line, "    "); ok && commandLine.MatchString(rest) {
		return []string{rest}
	}
	for _, m := range codeSpan.FindAllStringSubmatch(line, -1) {
		if commandLine.MatchString(m[1]) {
			commands = append(commands, m[1])
		}
	}
	return commands
}

// side gives the lines of a diff that have one sign.
func side(diff []string, sign string) (text string) {
	for _, line := range diff {
		if rest, ok := strings.CutPrefix(line, sign); ok {
			text += rest + "\n"
		}
	}
	return text
}

// appendTranscript reads commands and their output. Output belongs to the last
// command that is run here, even if that stands in an earlier block.
func appendTranscript(steps []step, block []string, firstLine int) ([]step, error) {
	for i, text := range block {
		line := firstLine + i
		if command, prompted := strings.CutPrefix(text, "$ "); prompted || commandLine.MatchString(text) {
			steps = append(steps, step{line: line, command: command})
			continue
		}
		last := len(steps) - 1
		for last >= 0 && builds(steps[last].command) {
			last--
		}
		if last < 0 || steps[last].command == "" {
			return nil, fmt.Errorf("line %d: neither a file to save nor a command's output", line)
		}
		s := &steps[last]
		if m := exitStatus.FindStringSubmatch(text); m != nil {
			s.status = int(m[1][0] - '0')
		} else if strings.TrimSpace(text) != "" {
			s.quotes = append(s.quotes, quote{line, text})
		}
		if typed, ok := strings.CutPrefix(text, "(debug) "); ok {
			s.typed += typed + "\n"
		}
	}
	return steps, nil
}

// builds tells whether a command tests or builds Greenbar, which .ci/run does.
func builds(command string) bool {
	return regexp.MustCompile(`^go (test|install|build|run \./cmd/release)\b`).MatchString(command)
}
