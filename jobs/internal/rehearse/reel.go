package rehearse

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/testdata/need"
)

// dumpDeck prints each record of a tape, filled out with blanks, 100 characters to a line.
const dumpDeck = `DUMP.
LABEL,OLD,FI=%s,G=0.
COBOL5,L=0.
LGO.
~eor
       IDENTIFICATION DIVISION.
       PROGRAM-ID. DUMP.
       ENVIRONMENT DIVISION.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL. SELECT OLD-TAPE ASSIGN TO "OLD".
       DATA DIVISION.
       FILE SECTION.
       FD  OLD-TAPE RECORD VARYING FROM 1 TO 500 DEPENDING ON N.
       01  OLD-RECORD PIC X(500).
       WORKING-STORAGE SECTION.
       77  N PIC 999.
       77  I PIC 999.
       01  FILLED PIC X(500).
       PROCEDURE DIVISION.
       OPEN-TAPE. OPEN INPUT OLD-TAPE.
       DUMP-RECORD.
           READ OLD-TAPE AT END CLOSE OLD-TAPE STOP RUN.
           MOVE OLD-RECORD (1:N) TO FILLED.
           PERFORM VARYING I FROM 1 BY 100 UNTIL I > 500
               DISPLAY N "[" FILLED (I:100) "]"
           END-PERFORM.
           GO TO DUMP-RECORD.
`

// Records returns the records of a file's current generation.
func (r *Room) Records(t T, file string) (records []string) {
	t.Helper()
	var record string
	for line := range strings.Lines(r.RunDeck(t, fmt.Sprintf(dumpDeck, file)).Must(t, OK).Listing) {
		var length int
		if _, err := fmt.Sscanf(line, "%d[", &length); err != nil {
			continue
		}
		if record += line[4:104]; len(record) == 500 {
			records, record = append(records, record[:length]), ""
		}
	}
	return records
}

// Golden compares a listing with testdata/listings/name. A test package that
// defines the flag -update has it written there instead.
func Golden(t *testing.T, name, listing string) {
	t.Helper()
	path := filepath.Join(need.Root(t), "testdata", "listings", name)
	if update := flag.Lookup("update"); update != nil && update.Value.String() == "true" {
		check(t, os.WriteFile(path, []byte(listing), 0o666))
	}
	golden, err := os.ReadFile(path)
	check(t, err)
	got, want := strings.Split(listing, "\n"), strings.Split(string(golden), "\n")
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatalf("%s, line %d:\n got %q\nwant %q", name, i+1, got[i], want[i])
		}
	}
	if len(got) != len(want) {
		t.Fatalf("%s has %d lines, and the listing %d", name, len(want), len(got))
	}
}
