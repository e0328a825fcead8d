// Package debugger is the debug command. It watches a job's programs an
// instruction at a time, and never writes to them.
package debugger

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/batch"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/jobs"
	"github.com/greenbar-sim/greenbar/machine/site"
)

type command struct {
	flags        cli.Flags
	cobol        cli.CobolFlags
	script, from string
	cobolOnly    []string // flags that a deck has control cards for
}

// Command returns the debug command.
func Command() *cobra.Command {
	var c command
	cmd := &cobra.Command{
		Use:   "debug (FILE.cbl... | DECK... | SYSTEM JOB [FILE])",
		Short: "Run a program a statement or an instruction at a time",
		Long: `Debug runs what "greenbar cobol", "greenbar run" or "greenbar job" would, with the
same results, and stops before the first statement. Then it takes commands:

` + commandList(),
		Example: `  greenbar debug payroll.cbl --input cards.txt
  greenbar debug payroll.cbl --commands lesson.txt
  greenbar debug hello.deck
  greenbar debug aims update serials.csv`,
		Args: cobra.MinimumNArgs(1),
		RunE: c.run,
	}
	c.cobol.Register(cmd)
	cmd.Flags().VisitAll(func(f *pflag.Flag) { c.cobolOnly = append(c.cobolOnly, f.Name) })
	c.flags.Register(cmd, "")
	cmd.Flags().StringVar(&c.script, "commands", "", "take the commands from this `file`")
	cmd.Flags().StringVar(&c.from, "from", "", "use the library system in this `folder`, made by job --extract")
	return cmd
}

func (c *command) run(cmd *cobra.Command, args []string) error {
	d := &debugger{}
	if in, ok := cmd.InOrStdin().(*os.File); ok && c.script == "" {
		d.interactive = term.IsTerminal(int(in.Fd()))
	}
	parent := cmd.Context()
	if d.interactive {
		// Ctrl-C stops the program, and not the command.
		d.interrupts = make(chan os.Signal, 1)
		signal.Notify(d.interrupts, os.Interrupt)
		defer signal.Stop(d.interrupts)
		var stop func()
		parent, stop = signal.NotifyContext(context.WithoutCancel(parent), syscall.SIGTERM)
		defer stop()
	}
	d.ctx, d.cancel = context.WithCancel(parent)
	defer d.cancel()
	cmd.SetContext(d.ctx)

	source := isSource(args[0])
	if i := slices.IndexFunc(c.cobolOnly, cmd.Flags().Changed); i >= 0 && !source {
		return fmt.Errorf("--%s is for a COBOL source file, and %s is not one", c.cobolOnly[i], args[0])
	}
	if !source && !cmd.Flags().Changed("home") {
		c.flags.Home = cli.DefaultHome
	}
	return cli.With(cmd, &c.flags, func(s *cli.Session) error {
		b, err := c.batch(s, args, source)
		if err == nil {
			err = c.connect(d, s)
		}
		if err != nil {
			return err
		}
		b.Loaded, d.onePiece = d.loaded, source
		if err = cmp.Or(s.Run(b), d.ctx.Err()); d.quitting && errors.Is(err, context.Canceled) {
			err = nil
		}
		return errors.Join(err, d.firstMistake)
	})
}

func (c *command) batch(s *cli.Session, args []string, source bool) (cli.Batch, error) {
	switch info, err := os.Stat(args[0]); {
	case source:
		return s.CobolBatch(&c.cobol, args)
	case args[0] == "-" && c.script == "":
		return cli.Batch{}, errors.New("standard input cannot hold both the deck and the commands: give --commands FILE")
	case err == nil && !info.IsDir() || c.from == "" && !slices.Contains(jobs.Names(), strings.ToLower(args[0])):
		return s.DeckBatch(site.Default, args)
	case len(args) < 2 || len(args) > 3:
		return cli.Batch{}, fmt.Errorf("give a job and its file, as listed by: greenbar job %s", args[0])
	}
	return batch.LibraryJob(s, args, c.from)
}

// isSource tells a COBOL source from a deck: by its name, or else by its having a
// PROGRAM-ID and no separator card.
func isSource(name string) bool {
	if slices.Contains([]string{".cbl", ".cob", ".cobol"}, strings.ToLower(filepath.Ext(name))) {
		return true
	}
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
		return false
	}
	data, _ := cli.ReadFile(name) // a fault is reported when it is read as a deck
	content, _ := text.Decode(name, data, text.Detect)
	content = strings.ToUpper(content)
	return strings.Contains(content, "PROGRAM-ID") && !strings.Contains(content, "\n~")
}

// connect gives the debugger its commands and its output.
func (c *command) connect(d *debugger, s *cli.Session) error {
	d.out, d.read, d.input = s.Stdout(), s.ReadLine, "standard input"
	if c.script == "" || c.script == "-" {
		return nil
	}
	data, err := cli.ReadFile(c.script)
	if err != nil {
		return err
	}
	script, err := text.Decode(c.script, data, s.Encoding)
	lines := slices.Collect(strings.Lines(script))
	d.input, d.read = c.script, func() (line string, ok bool) {
		if ok = len(lines) > 0; ok {
			line, lines = lines[0], lines[1:]
		}
		return line, ok
	}
	return err
}
