      * WHAT A PROGRAM TELLS PRINT. SET THE HEADINGS AND CALL WITH
      * REQUEST "R". THEN FILL PRINT-LINE AND CALL FOR EACH LINE:
      * EVERY CALL BLANKS THE LINE AND THE REQUEST, AND ZEROES THE
      * SKIP, THE KEEP AND THE TOTAL.
       01  PRINT-AREA.
           05  PRINT-LINE              PIC X(132).
      *        "R" STARTS A REPORT AT PAGE 1 AND "P" A NEW PAGE.
      *        "T" PRINTS THE TOTAL, WITH THE LINE AS ITS CAPTION.
      *        "C" CLOSES THE PRINTER.
           05  PRINT-REQUEST           PIC X.
           05  FILLER                  PIC X(7).
           05  PRINT-OWNER             PIC X(30).
           05  PRINT-TITLE             PIC X(70).
           05  PRINT-SUBTITLE          PIC X(132).
           05  PRINT-COLUMNS           PIC X(132).
      *        BLANK LINES BEFORE THIS ONE, AND LINES AFTER IT THAT
      *        MUST STAND ON THE SAME PAGE.
           05  PRINT-SKIP              PIC 99 COMP SYNC.
           05  PRINT-KEEP              PIC 99 COMP SYNC.
           05  PRINT-TOTAL             PIC 9(9) COMP SYNC.
