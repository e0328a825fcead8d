      * WHAT CARDS GIVES BESIDE THE FIRST CARD OF EACH SET.
       01  DECK-AREA.
           05  DECK-SOURCE             PIC X.
               88  FROM-SEED           VALUE "S".
           05  DECK-STATE              PIC X.
               88  DECK-ENDED          VALUE "E".
           05  DECK-OVERFLOW           PIC X.
           05  FILLER                  PIC XX.
           05  DECK-MORE.
               10  DECK-MORE-UNIT      PIC X(70) OCCURS 5.
           05  DECK-SEE.
               10  DECK-SEE-TERM       PIC X(50).
               10  DECK-SEE-EXCESS     PIC X(20).
