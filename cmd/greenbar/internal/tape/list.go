package tape

import (
	"bufio"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/plural"
	"github.com/greenbar-sim/greenbar/tapes"
	"github.com/greenbar-sim/greenbar/tapes/volume"
)

// A stretch is the records that end at a tape mark or at the end of the reel.
type stretch struct {
	number            int
	records, bad      int
	bytes             int64
	shortest, longest int
	labels            []volume.Label // if it holds nothing else
	marked            bool           // a tape mark ends it
}

func (s *stretch) add(b tapes.Block) {
	const mostLabels = 100
	n := len(b.Data)
	if s.records == len(s.labels) {
		if l, ok := volume.ParseLabel(b.Data); ok && s.records < mostLabels {
			s.labels = append(s.labels, l)
		} else {
			s.labels = nil
		}
	}
	if s.records == 0 {
		s.shortest = n
	}
	if b.Bad {
		s.bad++
	}
	s.records, s.bytes, s.shortest, s.longest = s.records+1, s.bytes+int64(n), min(s.shortest, n), max(s.longest, n)
}

// totals are the figures of a whole reel.
type totals struct {
	records, marks, bad int
	bytes               int64
}

func (t totals) String() string {
	return fmt.Sprintf("%s, %s, %s of data", plural.Count(t.records, "record"), plural.Count(t.marks, "tape mark"), plural.Count(t.bytes, "byte"))
}

// survey visits each stretch of a reel, and lastly one that damage cuts short.
func survey(reel *tapes.Reel, visit func(stretch)) (t totals, err error) {
	s := stretch{number: 1}
	end := func() {
		t.records, t.bad, t.bytes = t.records+s.records, t.bad+s.bad, t.bytes+s.bytes
		visit(s)
		s = stretch{number: s.number + 1}
	}
	err = eachBlock(reel, func(b tapes.Block) error {
		if s.marked = b.Mark; b.Mark {
			t.marks++
			end()
		} else {
			s.add(b)
		}
		return nil
	})
	if s.records > 0 {
		end()
	}
	return t, err
}

func listCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "ls REEL",
		Aliases: []string{"list"},
		Short:   "List the files and labels of a reel",
		Long: `List the files of a reel, and say what its labels mean.

A file is here what ends at a tape mark or at the end of the reel, so a group of
labels is a file, and two marks in a row enclose an empty one.`,
		Example: "  greenbar tape ls old.tap\n  greenbar tape ls old.aws.gz --json",
		Args:    cobra.ExactArgs(1),
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, `print {"files":[{"records":N,"bytes":N}]}`)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return withReel(args[0], func(reel *tapes.Reel) error {
			return buffered(cmd.OutOrStdout(), func(w *bufio.Writer) error {
				if asJSON {
					return listJSON(w, reel)
				}
				return list(w, reel)
			})
		})
	}
	return cmd
}

func listJSON(w *bufio.Writer, reel *tapes.Reel) error {
	w.WriteString(`{"files":[`)
	_, err := survey(reel, func(s stretch) {
		if s.number > 1 {
			w.WriteByte(',')
		}
		fmt.Fprintf(w, `{"records":%d,"bytes":%d}`, s.records, s.bytes)
	})
	w.WriteString("]}\n")
	return err
}

func list(w *bufio.Writer, reel *tapes.Reel) error {
	fmt.Fprintf(w, "%5s %9s %12s  %s\n", "file", "records", "bytes", "record lengths")
	t, err := survey(reel, func(s stretch) {
		fmt.Fprintf(w, "%5d %9d %12d", s.number, s.records, s.bytes)
		if s.records > 0 {
			fmt.Fprintf(w, "  %d", s.shortest)
		}
		if s.longest > s.shortest {
			fmt.Fprintf(w, " to %d", s.longest)
		}
		if s.bad > 0 {
			fmt.Fprintf(w, ", %d flagged as bad", s.bad)
		}
		if !s.marked {
			w.WriteString(", no closing tape mark")
		}
		w.WriteByte('\n')
		for _, l := range s.labels {
			fmt.Fprintf(w, "%6s%s\n", "", l)
		}
	})
	fmt.Fprintf(w, "%s: %s\n", reel.Format(), t)
	return err
}
