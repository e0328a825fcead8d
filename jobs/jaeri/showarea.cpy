      * A DATE OF THE SHOWA ERA, WHOSE YEAR 47 IS 1972. THE YEAR HAS
      * THREE DIGITS, SO THAT THE COUNT CAN RUN ON PAST 2024.
      * REQUESTS TO SHOWA: "T" GIVES TODAY; "D" ADDS DAYS AND "M"
      * MONTHS; A BLANK ONLY CHECKS THE DATE. EACH SETS THE VERDICT, THE
      * TEXT AND THE FISCAL YEAR, WHICH BEGINS IN APRIL.
       01  SHOWA-AREA.
           05  SHOWA-DATE.
               10  SHOWA-YEAR-MONTH.
                   15  SHOWA-YEAR      PIC 999.
                   15  SHOWA-MONTH     PIC 99.
               10  SHOWA-DAY           PIC 99.
           05  SHOWA-REQUEST           PIC X.
           05  SHOWA-VERDICT           PIC X.
               88  DATE-GOOD           VALUE "G".
               88  DATE-BLANK          VALUE " ".
               88  DATE-BAD            VALUE "X".
           05  SHOWA-TEXT.
               10  SHOWA-MONTH-TEXT    PIC X(6).
               10  FILLER              PIC XXX.
           05  SHOWA-FISCAL            PIC 999.
           05  SHOWA-STEP              PIC 999.
           05  RUN-DATE.
               10  RUN-YEAR-MONTH.
                   15  RUN-YEAR        PIC 999.
                   15  RUN-MONTH       PIC 99.
               10  FILLER              PIC 99.
           05  RUN-FISCAL              PIC 999.
           05  RUN-TEXT                PIC X(9).
      *    DAYS SINCE THE ERA BEGAN, FOR TAKING ONE DATE FROM ANOTHER.
           05  SHOWA-DAYS              PIC 9(7) COMP SYNC.
