package batch

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/jobs"
	"github.com/greenbar-sim/greenbar/machine/site"
)

type jobCommand struct {
	flags         cli.Flags
	deck          bool
	extract, from string
}

// Job returns the job command.
func Job() *cobra.Command {
	var c jobCommand
	cmd := &cobra.Command{
		Use:   "job [SYSTEM [JOB [FILE]]]",
		Short: "Run one job of a library system on your own data",
		Long: `Job punches FILE (a CSV table, or cards as they are), wraps it in the job's
control cards and runs it. Master files are kept in the home from one command
to the next. Without a JOB it lists the jobs and their columns.`,
		Example: `  greenbar job
  greenbar job aims update serials.csv
  greenbar job aims catalog --tty 5.
  greenbar job aims update serials.csv --deck
  greenbar job aims --extract my-aims`,
		Args:              cobra.MaximumNArgs(3),
		ValidArgsFunction: completeJob,
		RunE: func(cmd *cobra.Command, args []string) error {
			return cli.With(cmd, &c.flags, func(s *cli.Session) error { return c.run(s, args) })
		},
	}
	c.flags.Register(cmd, cli.DefaultHome)
	cmd.Flags().BoolVar(&c.deck, "deck", false, "print the deck instead of running it")
	cmd.Flags().StringVar(&c.extract, "extract", "", "copy the system's COBOL and decks to this `folder`")
	cmd.Flags().StringVar(&c.from, "from", "", "use the system in this `folder`, made by --extract")
	return cmd
}

func (c *jobCommand) run(s *cli.Session, args []string) error {
	if len(args) == 0 {
		if c.extract != "" {
			return fmt.Errorf("name the system to extract: %s", strings.Join(jobs.Names(), ", "))
		}
		return listSystems(s.Stdout())
	}
	system, b, err := OpenSystem(s, args[0], c.from)
	switch {
	case err != nil:
		return err
	case c.extract != "":
		return extract(s, system, c.extract)
	case len(args) == 1:
		listJobs(s.Stdout(), system)
		return nil
	}
	run, err := punchJob(s, system, b, args[1:])
	if err != nil {
		return err
	}
	if c.deck {
		if run.Tape != nil {
			s.Notes([]string{"this job's data is on paper tape, which is not part of its deck"})
		}
		if s.Flags.Site == "" && system.Site != site.Default {
			s.Say(fmt.Sprintf("note: to reach the same files, give this deck to greenbar run --site %s", system.Site))
		}
		return run.WriteDeck(s.Stdout())
	}
	b.Decks, b.Tape = []*decks.Deck{run.Deck}, run.Tape
	if err = s.Run(b); err == nil {
		s.Summary()
	}
	return err
}

// punchJob makes the deck for the arguments JOB [FILE].
func punchJob(s *cli.Session, system *jobs.System, b cli.Batch, args []string) (*jobs.Run, error) {
	job, err := system.Job(args[0])
	if err != nil {
		return nil, err
	}
	in := jobs.Input{Encoding: s.Encoding, Truncate: s.Flags.Truncate, Params: s.Flags.Params, SiteCode: b.Site.Code()}
	if len(args) == 2 {
		in.Name = args[1]
		if in.Data, err = cli.ReadFile(in.Name); err != nil {
			return nil, err
		}
	}
	run, err := job.Build(in)
	if err != nil {
		return nil, err
	}
	s.Notes(run.Notes)
	return run, nil
}

// LibraryJob returns the batch that the job command would run for the arguments
// SYSTEM JOB [FILE], and for its --from.
func LibraryJob(s *cli.Session, args []string, from string) (cli.Batch, error) {
	system, b, err := OpenSystem(s, args[0], from)
	if err != nil {
		return b, err
	}
	run, err := punchJob(s, system, b, args[1:])
	if err == nil {
		b.Decks, b.Tape = []*decks.Deck{run.Deck}, run.Tape
	}
	return b, err
}

func listSystems(w io.Writer) error {
	for _, name := range jobs.Names() {
		system, err := jobs.Open(name)
		if err != nil {
			return err
		}
		listJobs(w, system)
	}
	return nil
}

func listJobs(w io.Writer, system *jobs.System) {
	fmt.Fprintf(w, "%s: %s (site %s)\n\n", system.Name, cli.Safe(system.Title), cli.Safe(system.Site))
	for _, job := range system.Jobs {
		file := ""
		if job.Layout != nil {
			if file = " FILE"; job.Optional {
				file = " [FILE]"
			}
		}
		entry := fmt.Sprintf("  greenbar job %s %s%s\n      %s\n", system.Name, job.Name, file, job.Summary)
		for line := range strings.Lines(job.Usage()) {
			entry += "        " + strings.TrimRight(line, "\n") + "\n"
		}
		fmt.Fprintln(w, cli.Safe(entry))
	}
}

func completeJob(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
	switch len(args) {
	case 0:
		return jobs.Names(), cobra.ShellCompDirectiveNoFileComp
	case 1:
		var names []cobra.Completion
		if system, err := jobs.Open(args[0]); err == nil {
			for _, job := range system.Jobs {
				names = append(names, cobra.CompletionWithDesc(job.Name, job.Summary))
			}
		}
		return names, cobra.ShellCompDirectiveNoFileComp
	}
	return nil, cobra.ShellCompDirectiveDefault
}
