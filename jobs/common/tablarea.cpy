      * WHAT A PROGRAM TELLS TABULATE: "H" HEADS A NEW TABLE, "L"
      * PRINTS A LINE OF IT AND "T" ITS TOTALS. THE CELLS COME BACK
      * AS ZEROS.
       01  TABLE-AREA.
           05  TABLE-REQUEST           PIC X.
           05  FILLER                  PIC X.
           05  TABLE-LABEL             PIC X(26).
           05  TABLE-HEADS.
               10  TABLE-HEAD          PIC X(8) OCCURS 12.
           05  TABLE-WIDTH             PIC 99 COMP SYNC.
           05  TABLE-CELL              PIC 9(7) COMP SYNC OCCURS 12.
