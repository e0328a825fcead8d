      * A NUMBER ON THE MASTER TAPE, AND AS INDEXER IS GIVEN IT. THE
      * FORM IS F FICHE, P PAPER, B BOTH, OR BLANK FOR A BARE REFERENCE.
       01  REPORT-ENTRY.
           05  ENTRY-HOLDING.
               10  ENTRY-NUMBER        PIC X(40).
               10  ENTRY-FORM          PIC X.
           05  ENTRY-SEE               PIC X(38).
