package batch

import (
	"github.com/spf13/cobra"

	"github.com/greenbar-sim/greenbar/cmd/greenbar/internal/cli"
)

// Cobol returns the cobol command.
func Cobol() *cobra.Command {
	var flags cli.Flags
	var cobol cli.CobolFlags
	cmd := &cobra.Command{
		Use:   "cobol FILE [SUBPROGRAM...]",
		Short: "Compile and run a COBOL program, printing only what it prints",
		Long: `Cobol compiles a source file to CYBER machine code and runs it as a job on a
scratch installation. ASSIGN TO any word makes a local file on the disks:
--file fills one before the run, and --print shows one after it.
COPY finds its members in the source's folder.`,
		Example: `  greenbar cobol hello.cbl
  greenbar cobol --list --code display --std 74 payroll.cbl --input cards.txt
  greenbar cobol --free modern.cob --file students.dat --print report.txt`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return cli.With(cmd, &flags, func(s *cli.Session) error {
				b, err := s.CobolBatch(&cobol, args)
				if err != nil {
					return err
				}
				return s.RunCobol(&cobol, b)
			})
		},
	}
	flags.Register(cmd, "")
	cobol.Register(cmd)
	return cmd
}
