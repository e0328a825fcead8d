      * WHAT A PROGRAM TELLS LOG, WHICH KEEPS THE LIST OF ITS RUN.
       01  LOG-AREA.
      *        "S" STARTS THE LIST, WITH THE TEXT AS ITS TITLE.
      *        "N" NOTES WHAT BECAME OF THE ENTRY.
      *        "R" REJECTS ITS CARD, WITH THE TEXT AS THE REASON.
      *        "T" PRINTS A TOTAL, WITH THE TEXT AS ITS CAPTION.
      *        "E" ENDS THE LIST, WITH THE NUMBER REJECTED.
           05  LOG-REQUEST             PIC X.
           05  LOG-PROGRAM             PIC X(9).
           05  LOG-TEXT                PIC X(70).
           05  LOG-TOTAL               PIC 9(7) COMP SYNC.
           05  LOG-REJECTED            PIC 9(7) COMP SYNC.
