// Package diag is the diag command, which runs test cases on a bare processor.
package diag

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/klauspost/compress/gzip"
	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/greenbar-sim/greenbar/machine/cpu"
)

// defaultLimit is a hundred times the longest case that we know of.
const defaultLimit = 10_000_000_000

// Command returns the diag command.
func Command() *cobra.Command {
	var engineName string
	var limit int64
	cmd := &cobra.Command{
		Use:   "diag cpu|pp FILE",
		Short: "Run test cases on a bare processor",
		Long: `Diag runs each case of FILE on the central processor or on a peripheral
processor, with no monitor, and prints its final state as a line of JSON.

FILE has a JSON object on each line, plain or gzipped; - is standard input.
Values and addresses are octal strings. A cpu case gives name, p, ra, fl, x, a,
b, mem and perhaps em, and runs to a program stop. A pp case gives name, p, a,
mem, cm and the number of steps. Only the memory words that changed are printed.`,
		Example: `  greenbar diag cpu cpu.jsonl.gz
  greenbar diag cpu --engine translator kernels.jsonl
  greenbar diag pp pp.jsonl.gz`,
		ValidArgs: []string{"cpu", "pp"},
		Args:      cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			engine, err := cpu.ParseEngine(engineName)
			switch {
			case err != nil:
				return err
			case args[0] == "cpu":
				return runFile(cmd, args[1], newCentral(engine, limit).run)
			case args[0] == "pp":
				return runFile(cmd, args[1], newPeripheral(limit).run)
			}
			return fmt.Errorf("unknown processor %q: use cpu or pp", args[0])
		},
	}
	cmd.Flags().StringVar(&engineName, "engine", "auto", "the `engine` that runs CYBER code: auto, interpreter or translator")
	cmd.Flags().Int64Var(&limit, "limit", defaultLimit, "give up on a case after this many instructions")
	return cmd
}

func runFile[Case, State any](cmd *cobra.Command, path string, run func(context.Context, *Case) (State, error)) error {
	in := cmd.InOrStdin()
	if path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return err
		}
		defer f.Close()
		in = f
	}
	out := bufio.NewWriter(cmd.OutOrStdout())
	encoder := json.NewEncoder(out)
	err := eachCase(path, in, func(c *Case) error {
		state, err := run(cmd.Context(), c)
		if err != nil {
			return err
		}
		return encoder.Encode(state)
	})
	return errors.Join(err, out.Flush())
}

// maxLine leaves room for a case that fills central memory, before and after.
const maxLine = 16 << 20

// eachCase calls do for the case on each line of in, which errors call path.
func eachCase[Case any](path string, in io.Reader, do func(*Case) error) error {
	buffered := bufio.NewReader(in)
	in = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		unzipped, err := gzip.NewReader(in)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		in = unzipped
	}
	lines := bufio.NewScanner(transform.NewReader(in, unicode.BOMOverride(transform.Nop)))
	lines.Buffer(nil, maxLine)
	n, found := 1, false
	for ; lines.Scan() && lines.Err() == nil; n++ {
		line := bytes.TrimSpace(lines.Bytes())
		if len(line) == 0 {
			continue
		}
		c := new(Case)
		found = true
		err := explain(json.Unmarshal(line, c))
		if err == nil {
			err = do(c)
		}
		if err != nil {
			return fmt.Errorf("%s:%d: %w", path, n, err)
		}
	}
	if err := lines.Err(); err != nil {
		return fmt.Errorf("%s:%d: %w", path, n, err)
	} else if !found {
		return fmt.Errorf("%s holds no cases", path)
	}
	return nil
}

// explain rewords a JSON error without the names of Go types.
func explain(err error) error {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && wrong.Field != "" {
		return fmt.Errorf("%s cannot be a JSON %s", wrong.Field, wrong.Value)
	} else if ok {
		return errors.New("not a JSON object")
	} else if err != nil {
		return fmt.Errorf("not one JSON object on a line: %w", err)
	}
	return nil
}
