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
	"time"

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
	// A second signal kills, whatever the command is doing, unless it comes at
	// once: supervisors signal both a process and its group.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, stop) })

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
