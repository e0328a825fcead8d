      * THE CARD OF CHECK: ONE ISSUE RECEIVED. THE PAPER'S FIGURE 4
      * GIVES THE ORDER OF THE FIELDS, AND COLUMNS 1-6 AND 20-26.
       01  CHECK-CARD.
           05  CARD-SHELF              PIC X(6).
           05  CARD-YEAR-TEXT.
               10  CARD-YEAR           PIC 9999.
           05  CARD-VOLUME-TEXT.
               10  CARD-VOLUME         PIC 9999.
           05  CARD-ISSUE-TEXT.
               10  CARD-ISSUE          PIC 9(5).
           05  CARD-RECEIVED.
               10  CARD-RECEIVED-YEAR  PIC 99.
               10  CARD-RECEIVED-MONTH PIC 99.
               10  CARD-RECEIVED-DAY   PIC 99.
           05  CARD-STATUS             PIC X(18).
           05  FILLER                  PIC X(37).
