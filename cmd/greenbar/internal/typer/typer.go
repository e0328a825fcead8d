// Package typer is the command that works JAERI's Ricoh typer.
package typer

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/decks/papertape"
	"github.com/greenbar-sim/greenbar/decks/text"
	device "github.com/greenbar-sim/greenbar/devices/typer"
	"github.com/greenbar-sim/greenbar/machine/clock"
)

// A desk is the typer, with the form that is in it.
type desk struct {
	cmd   *cobra.Command
	typer device.Typer
	form  *form

	layout, encoding string
}

// Command returns the typer command.
func Command() *cobra.Command {
	d := new(desk)
	cmd := &cobra.Command{
		Use:   "typer",
		Short: "Punch, read, duplicate and verify paper tape on JAERI's Ricoh typer",
		Long: `Work the Ricoh typer of the JAERI library, which punches 900 characters a minute
and reads 1,500. Each command tells how long the real one would have taken.

A WORKSHEET is a CSV table with the columns of the job that --layout names, or
else lines of text. Give the TAPE to that job as its FILE.`,
		Example: `  greenbar typer punch requests.csv week.ptp
  greenbar typer verify week.ptp requests.csv
  greenbar job jaeri purchase week.ptp
  greenbar typer duplicate week.ptp arrived.ptp --add prices.csv`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	flags := cmd.PersistentFlags()
	flags.StringVar(&d.layout, "layout", "jaeri/purchase", "the `SYSTEM/JOB` whose worksheet this is, or none for plain lines")
	flags.StringVar(&d.encoding, "encoding", "", "a text file's `encoding`: utf-8, utf-16, cp949, shift-jis or windows-1252 (default: detected)")
	cmd.AddCommand(d.punchCommand(), d.readCommand(), d.duplicateCommand(), d.verifyCommand())
	return cmd
}

// with puts the form in the typer before it does the work.
func (d *desk) with(work func(args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) (err error) {
		d.cmd = cmd
		if d.form, err = openForm(d.layout, d.encoding, cmd.ErrOrStderr()); err != nil {
			return err
		}
		return work(args)
	}
}

func (d *desk) punchCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "punch WORKSHEET TAPE",
		Short: "Punch a worksheet on paper tape",
		Long:  "Punch makes a line of tape for each row of a table, or for each line of text.",
		Example: `  greenbar typer punch requests.csv week.ptp
  greenbar typer punch slips.csv may.ptp --layout jaeri/slips`,
		Args: cobra.ExactArgs(2),
		RunE: d.with(func(args []string) error {
			lines, err := d.form.key(args[0])
			if err != nil {
				return err
			}
			tape, err := d.typer.Punch(lines)
			if err != nil {
				return err
			}
			return d.save(tape, args[1], args[0])
		}),
	}
}

func (d *desk) readCommand() *cobra.Command {
	var names []string
	cmd := &cobra.Command{
		Use:     "read TAPE",
		Short:   "Read a tape back onto a form",
		Long:    "Read types a form for each line of tape, with the fields that are not blank.\nIt stops at a parity error or a tear, and names the frame.",
		Example: "  greenbar typer read week.ptp --fields number,title,requester",
		Args:    cobra.ExactArgs(1),
		RunE: d.with(func(args []string) error {
			fields, err := d.form.choose(names)
			if err != nil {
				return err
			}
			tape, err := d.form.load(args[0])
			if err != nil {
				return err
			}
			lines, err := d.typer.Read(tape)
			d.form.typeOut(d.cmd.OutOrStdout(), lines, fields)
			if err != nil {
				return &text.Error{File: args[0], Err: err}
			}
			d.tell("read", len(lines), tape)
			return nil
		}),
	}
	cmd.Flags().StringSliceVar(&names, "fields", nil, "type only these `fields`: column names, or ranges such as 2-7")
	return cmd
}

func (d *desk) duplicateCommand() *cobra.Command {
	var names []string
	var add string
	cmd := &cobra.Command{
		Use:   "duplicate TAPE NEW-TAPE",
		Short: "Copy a tape, with selected fields and additions",
		Long: `Duplicate copies a tape. With --fields, the others are left blank.

With --add, only the lines that the table's rows name are copied, each with its
row's values punched in. A row names a line by the layout's first column: the
control number of a purchase, or the order number of a slip.`,
		Example: `  greenbar typer duplicate week.ptp vendor.ptp --fields number,title,copies
  greenbar typer duplicate week.ptp arrived.ptp --add prices.csv`,
		Args: cobra.ExactArgs(2),
		RunE: d.with(func(args []string) error {
			edit, err := d.form.editor(names, add)
			if err != nil {
				return err
			}
			tape, err := d.form.load(args[0])
			if err != nil {
				return err
			}
			if tape, err = d.typer.Duplicate(tape, edit); err != nil {
				return &text.Error{File: args[0], Err: err}
			}
			return d.save(tape, args[1], args[0], add)
		}),
	}
	cmd.Flags().StringSliceVar(&names, "fields", nil, "copy only these `fields`: column names, or ranges such as 2-7")
	cmd.Flags().StringVar(&add, "add", "", "a `worksheet` of additions")
	return cmd
}

func (d *desk) verifyCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "verify TAPE WORKSHEET",
		Short:   "Check a tape against a second keying",
		Long:    "Verify keys the worksheet again, and names the first difference in each line.\nThe exit status is 1 if there is any.",
		Example: "  greenbar typer verify week.ptp requests-again.csv",
		Args:    cobra.ExactArgs(2),
		RunE:    d.with(func(args []string) error { return d.verify(args[0], args[1]) }),
	}
}

func (d *desk) verify(tapeName, worksheet string) error {
	tape, err := d.form.load(tapeName)
	if err != nil {
		return err
	}
	keyed, err := d.form.key(worksheet)
	if err != nil {
		return err
	}
	found, err := d.typer.Verify(tape, keyed)
	if err != nil {
		return &text.Error{File: tapeName, Err: err}
	}
	for _, difference := range found {
		fmt.Fprintf(d.cmd.OutOrStdout(), "%s%s\n", difference, d.form.explain(difference))
	}
	d.tell("verified", len(keyed), tape)
	if len(found) > 0 {
		return cli.ErrFailed
	}
	fmt.Fprintln(d.cmd.OutOrStdout(), "the tape agrees with the second keying")
	return nil
}

// save writes a new tape, but never over a file that it was made from.
func (d *desk) save(tape papertape.Tape, name string, sources ...string) error {
	for _, source := range sources {
		if cli.SameFile(source, name) {
			return fmt.Errorf("%s is being read: punch another tape", name)
		}
	}
	err := cli.ReplaceFile(name, func(w io.Writer) error {
		_, err := w.Write(tape)
		return err
	})
	if err == nil {
		lines, _ := tape.Lines() // the typer has just punched it
		d.tell("punched", len(lines), tape)
	}
	return err
}

func (d *desk) tell(done string, lines int, tape papertape.Tape) {
	noun, seconds := "lines", (d.typer.Busy()+clock.Second/2)/clock.Second
	if lines == 1 {
		noun = "line"
	}
	fmt.Fprintf(d.cmd.ErrOrStderr(), "%s %d %s, %d frames, in %d min %02d s of simulated time\n",
		done, lines, noun, len(tape), seconds/60, seconds%60)
}
