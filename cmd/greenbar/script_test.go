package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/greenbar-sim/greenbar/testdata/need"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"greenbar": main})
}

// TestScripts runs the transcripts in testdata/script. With UPDATE=1 it rewrites
// the files that they compare against.
func TestScripts(t *testing.T) {
	root := need.Root(t)
	shared := filepath.Join(root, "..", "shared")
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join(root, "testdata", "script"),
		RequireExplicitExec: true,
		UpdateScripts:       os.Getenv("UPDATE") != "",
		Setup: func(env *testscript.Env) error {
			env.Setenv("SHARED", shared)
			env.Setenv("ROOT", root)
			return nil
		},
		Condition: func(name string) (bool, error) { return available(name, shared) },
		Cmds:      map[string]func(*testscript.TestScript, bool, []string){"status": status},
	})
}

// available decides the conditions [shared] and [tool:NAME]. Under CI, what is
// absent is an error.
func available(name, shared string) (ok bool, err error) {
	if tool, isTool := strings.CutPrefix(name, "tool:"); isTool {
		_, err = exec.LookPath(tool)
	} else if name == "shared" {
		_, err = os.Stat(shared)
	} else {
		return false, fmt.Errorf("unknown condition %q", name)
	}
	if os.Getenv("CI") != "" {
		return true, err
	}
	return err == nil, nil
}

// status runs a command, and checks for one exit status: status 2 greenbar run.
func status(ts *testscript.TestScript, neg bool, args []string) {
	if neg || len(args) < 2 {
		ts.Fatalf("usage: status N command...")
	}
	got := 0
	if err := ts.Exec(args[1], args[2:]...); err != nil {
		exit, ok := err.(*exec.ExitError)
		if !ok {
			ts.Fatalf("%v", err)
		}
		got = exit.ExitCode()
	}
	if fmt.Sprint(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

func TestEveryCommandHasAnExample(t *testing.T) {
	for commands := rootCommand().Commands(); len(commands) > 0; commands = commands[1:] {
		cmd := commands[0]
		if cmd.Short == "" || !strings.Contains(cmd.Example, cmd.CommandPath()) {
			t.Errorf("%s needs a summary and an example", cmd.CommandPath())
		}
		commands = append(commands, cmd.Commands()...)
	}
}
