      * AN ENTRY ON TAPE: THE FIXED PART AND ONE TO SIX UNITS OF TEXT.
      * EACH FILE COPIES THIS WITH NAMES OF ITS OWN. TO WRITE A RECORD,
      * SET THE COUNT OF UNITS FIRST.
       01  TAPE-RECORD.
           05  TAPE-UNITS              PIC 9.
           05  TAPE-ID                 PIC X(7).
           05  TAPE-CARD               PIC 9(7).
           05  FILLER                  PIC X(55).
           05  FILLER                  PIC X(70)
               OCCURS 1 TO 6 DEPENDING ON TAPE-UNITS.
