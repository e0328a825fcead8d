      * A GOOD REQUEST, AS REQUEST GIVES IT.
       01  REQUEST-AREA.
           05  WANTED-STATE            PIC X.
               88  NO-MORE-REQUESTS    VALUE "E".
           05  WANTED-LEVEL            PIC X.
               88  BY-UNIT             VALUE "A".
               88  BY-DEPARTMENT       VALUE "D".
      *        THE CODES ARE SYSTEMATIC: A12 TAKES IN ALL FROM "A12  "
      *        TO "A1299".
           05  WANTED-FROM             PIC X(5).
           05  WANTED-TO               PIC X(5).
           05  WANTED-NAME             PIC X(38).
           05  WANTED-SPACING          PIC 99 COMP SYNC.
           05  WANTED-COPIES           PIC 99 COMP SYNC.
           05  REQUESTS-REJECTED       PIC 9(7) COMP SYNC.
