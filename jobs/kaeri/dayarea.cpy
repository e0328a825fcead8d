      * A DATE AS IT WAS TYPED OR STORED, AND WHAT CALENDAR MAKES OF IT.
       01  DAY-AREA.
           05  DAY-TEXT                PIC X(15).
           05  DAY-SHOWN               PIC X(10).
           05  DAY-SHORT               PIC X(6).
           05  DAY-KIND                PIC X.
               88  DAY-BLANK           VALUE " ".
               88  DAY-GOOD            VALUE "G".
               88  DAY-BAD             VALUE "X".
      *        DAYS COUNTED FROM 1 JANUARY 1960 AS 1, OR 0 FOR NO DATE.
           05  DAY-NUMBER              PIC 9(5) COMP SYNC.
      *        THE NUMBER OF THE SAME DAY IN THE NEXT MONTH.
           05  DAY-A-MONTH-ON          PIC 9(5) COMP SYNC.
