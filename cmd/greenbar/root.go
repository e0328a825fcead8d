package main

import (
	"fmt"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/batch"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/bench"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/console"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/crt"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/debugger"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/deck"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/diag"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/home"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/sites"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/tape"
	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/typer"
)

// version is set when a release is built.
var version string

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "greenbar",
		Short: "A 1970s batch computer room",
		Long: `Greenbar is a 1970s batch computer room. A CDC CYBER 73 reads your cards,
compiles their COBOL, runs it, spins its tapes and prints the listing.

Start with:  greenbar demo

Listings go to standard output, and everything else to standard error.
Exit status: 0, every job ended normally; 1, a job aborted or rejected cards;
2, bad usage or unreadable input.`,
		Example: `  greenbar demo                  print a library's catalogue of the 1970s
  greenbar console               watch a day in the machine room
  greenbar cobol hello.cbl       compile and run your own program
  greenbar job                   list what the five library systems can do`,
		Version:       buildVersion(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w (see %s --help)", err, cmd.CommandPath())
	})
	root.AddCommand(
		batch.Demo(),
		console.Command(),
		batch.Run(),
		batch.Job(),
		batch.Cobol(),
		debugger.Command(),
		crt.Command(),
		deck.Command(),
		tape.Command(),
		typer.Command(),
		home.Command(),
		sites.Command(),
		diag.Command(),
		bench.Command(),
	)
	explainArguments(root)
	return root
}

// explainArguments makes every command answer wrong arguments with its usage and examples.
func explainArguments(parent *cobra.Command) {
	for _, cmd := range parent.Commands() {
		explainArguments(cmd)
		check := cmd.Args
		if check == nil {
			continue
		}
		cmd.Args = func(cmd *cobra.Command, args []string) error {
			if err := check(cmd, args); err != nil {
				return fmt.Errorf("%w\nUsage:\n  %s\nExamples:\n%s", err, cmd.UseLine(), cmd.Example)
			}
			return nil
		}
	}
}

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return info.Main.Version
	}
	return version
}
