// Greenbar emulates a 1970s batch computer room. See the README, or run
// "greenbar --help".
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
)

// Exit statuses.
const (
	exitFailed      = 1
	exitUsage       = 2
	exitInterrupted = 130
)

func main() { os.Exit(run()) }

func run() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// After the first signal a second one kills, whatever the command is doing.
	context.AfterFunc(ctx, stop)

	err := rootCommand().ExecuteContext(ctx)
	switch {
	case err == nil:
		return 0
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(os.Stderr, "greenbar: interrupted; what jobs had already saved is kept")
		return exitInterrupted
	case err != cli.ErrFailed:
		fmt.Fprintln(os.Stderr, "greenbar:", cli.Safe(err.Error()))
	}
	if errors.Is(err, cli.ErrFailed) {
		return exitFailed
	}
	return exitUsage
}
