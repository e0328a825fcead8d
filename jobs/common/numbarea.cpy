      * A NUMBER AS IT WAS PUNCHED, AND WHAT NUMERAL READS IN IT.
       01  NUMERAL-AREA.
           05  NUMERAL-TEXT.
               10  NUMERAL-CHARACTER   PIC X OCCURS 12.
           05  NUMERAL-KIND            PIC X.
               88  NUMERAL-BLANK       VALUE " ".
               88  NUMERAL-WHOLE       VALUE "W".
               88  NUMERAL-DECIMAL     VALUE "D".
               88  NUMERAL-BAD         VALUE "X".
           05  NUMERAL-UNITS           PIC 9(12) COMP SYNC.
           05  NUMERAL-CENTS           PIC 99 COMP SYNC.
