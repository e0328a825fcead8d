package cli

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/site"
)

// DefaultHome is the home of a command that keeps data and is given none.
const DefaultHome = "greenbar-home"

// Flags are the common flags of every command that opens a room.
type Flags struct {
	Site, Home, Date, Speed, Engine, Encoding, Out, Report string
	TTY, Params, Mounts, PaperTapes                        []string
	Trace                                                  string
	TraceOf                                                []string
	TraceLines                                             int
	Truncate, Quiet                                        bool
}

// Register adds the flags to cmd. With home empty, the command works on a
// scratch installation unless --home is given.
func (f *Flags) Register(cmd *cobra.Command, home string) {
	set := cmd.Flags()
	set.StringVar(&f.Site, "site", "", "the `installation`: "+strings.Join(site.Names(), ", ")+", or a .toml file")
	set.StringVar(&f.Home, "home", home, "the `folder` that keeps disk packs and the tape library")
	set.StringVar(&f.Date, "date", "", "the `day` of the run, YYYY-MM-DD (default: the site's own)")
	set.StringVar(&f.Speed, "speed", "max", "the `pace`: max, real, or a number of times real time")
	set.StringArrayVar(&f.TTY, "tty", nil, "an `answer` for the teletypewriter; repeatable; else you are asked")
	set.StringArrayVar(&f.Params, "param", nil, "a `KEY=VALUE` card for the job; repeatable")
	set.StringArrayVar(&f.Mounts, "mount", nil, "make a reel image available as `VSN=FILE`; repeatable")
	set.StringArrayVar(&f.PaperTapes, "paper-tape", nil, "a `file` for the paper-tape reader; repeatable")
	set.StringVar(&f.Out, "out", "", "save listings (text and PDF), punched output and a timeline (index.html) in this `folder`")
	set.StringVar(&f.Report, "report", "", "write the run report to this JSON `file`")
	set.StringVar(&f.Encoding, "encoding", "", "the `encoding` of text files: utf-8, utf-16, cp949, shift-jis or windows-1252 (default: detected)")
	set.BoolVar(&f.Truncate, "truncate", false, "cut lines at column 80 instead of refusing them")
	set.StringVar(&f.Engine, "engine", "auto", "the `engine` that runs CYBER code: auto, interpreter or translator")
	set.StringVar(&f.Trace, "trace", "", "write every instruction, or what --trace-of names, to this `file`")
	set.StringSliceVar(&f.TraceOf, "trace-of", nil, "the `kinds` to trace: instructions, statements, channels")
	set.IntVar(&f.TraceLines, "trace-lines", 1_000_000, "end the trace after so many `lines`")
	set.BoolVarP(&f.Quiet, "quiet", "q", false, "print no narration, progress or summary")
	// The flags exist, so these cannot fail.
	_ = cmd.RegisterFlagCompletionFunc("speed", cobra.FixedCompletions([]string{"max", "real"}, cobra.ShellCompDirectiveNoFileComp))
	_ = cmd.RegisterFlagCompletionFunc("engine", cobra.FixedCompletions([]string{"auto", "interpreter", "translator"}, cobra.ShellCompDirectiveNoFileComp))
	_ = cmd.RegisterFlagCompletionFunc("site", cobra.FixedCompletions(site.Names(), cobra.ShellCompDirectiveDefault))
	_ = cmd.MarkFlagDirname("home")
	_ = cmd.MarkFlagDirname("out")
}

// Profile returns the site that --site names, or else the given one.
func (f *Flags) Profile(own string) (*site.Profile, error) {
	name := f.Site
	if name == "" {
		name = own
	}
	if _, err := os.Stat(name); slices.Contains(site.Names(), strings.ToLower(name)) || err != nil && !strings.ContainsAny(name, "./\\") {
		return site.Builtin(name)
	}
	data, err := ReadFile(name)
	if err != nil {
		return nil, err
	}
	toml, err := text.Decode(name, data, 0)
	if err != nil {
		return nil, err
	}
	return site.Parse(name, []byte(toml))
}

// ParseDate reads a --date. The empty string gives the zero time.
func ParseDate(date string) (time.Time, error) {
	if date == "" {
		return time.Time{}, nil
	}
	day, err := time.Parse(time.DateOnly, date)
	if err != nil || day.Year() < 1900 || day.Year() > 2099 {
		return day, fmt.Errorf("--date must be a day from 1900 to 2099 written YYYY-MM-DD, not %q", date)
	}
	return day, nil
}

// ParseSpeed reads a --speed as a multiple of real time. Zero is no pacing.
func ParseSpeed(speed string) (float64, error) {
	switch speed {
	case "max":
		return 0, nil
	case "real":
		return 1, nil
	}
	n, err := strconv.ParseFloat(strings.TrimSuffix(speed, "x"), 64)
	if err != nil || !(n >= 0.001) || math.IsInf(n, 0) {
		return 0, fmt.Errorf("--speed must be max, real or a number from 0.001 up, not %q", speed)
	}
	return n, nil
}

// checkOverwrite refuses a report or a trace that is one of the command's inputs.
func checkOverwrite(f *Flags, args []string) error {
	inputs := slices.Concat(args, f.PaperTapes, []string{f.Site})
	for _, mount := range f.Mounts {
		_, name, _ := strings.Cut(mount, "=")
		inputs = append(inputs, name)
	}
	for _, output := range []string{f.Report, f.Trace} {
		out, err := os.Stat(output)
		if err != nil || !out.Mode().IsRegular() {
			continue
		}
		for _, name := range inputs {
			if SameFile(name, output) {
				return fmt.Errorf("%s is an input, and would be overwritten: give --report or --trace another file", name)
			}
		}
	}
	return nil
}

// checkReport refuses, before what may be a long run, a report that has nowhere to go.
func checkReport(f *Flags) error {
	if info, err := os.Stat(f.Report); err == nil && info.IsDir() {
		return fmt.Errorf("--report needs a file, and %s is a folder", f.Report)
	}
	if _, err := os.Stat(filepath.Dir(f.Report)); err != nil {
		return fmt.Errorf("--report %s: %w", f.Report, plain(err))
	}
	return nil
}

func checkParams(params []string) error {
	for _, p := range params {
		if key, _, ok := strings.Cut(p, "="); !ok || key == "" {
			return fmt.Errorf("--param must be KEY=VALUE, not %q", p)
		}
	}
	return nil
}
