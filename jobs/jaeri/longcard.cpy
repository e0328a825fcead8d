      * A CARD OF THE LONG-TERM LOANS. THE LAYOUT IS OURS.
       01  LONG-CARD.
           05  CARD-ITEM               PIC X(6).
      *    L LEND, T TRANSFER, W RENEW, R RETURN; AND FROM THE
      *    INSPECTION, F FOUND, M MISSING, D DAMAGED.
           05  CARD-ACTION             PIC X.
               88  CARD-ACTION-KNOWN   VALUE "L" "T" "W" "R" "F" "M"
                   "D".
           05  CARD-SECTION            PIC X(6).
           05  CARD-DATE               PIC X(7).
           05  CARD-TITLE              PIC X(60).
