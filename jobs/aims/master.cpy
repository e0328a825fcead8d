      * THE MASTER FILE: ONE RECORD FOR EACH SERIAL, IN SHELF ORDER.
       01  SERIAL.
           05  SERIAL-KEY.
               10  SERIAL-SHELF        PIC X(6).
      *            COUNTS THE SERIALS EVER ADDED, SO THAT A SHELF
      *            NUMBER USED AGAIN INHERITS NO ISSUES.
               10  SERIAL-ACCESSION    PIC 9(7).
           05  SERIAL-TYPE             PIC X.
           05  SERIAL-SUBJECT          PIC XX.
           05  SERIAL-REGION           PIC XX.
           05  SERIAL-AGENT            PIC XX.
           05  SERIAL-TITLE            PIC X(140).
           05  SERIAL-COUNTRY          PIC X(5).
           05  SERIAL-FREQUENCY        PIC XX.
               88  SERIAL-IRREGULAR    VALUE "IR".
           05  SERIAL-EXPECTED         PIC 999.
           05  SERIAL-PER-VOLUME       PIC 999.
           05  SERIAL-CURRENCY         PIC X.
           05  SERIAL-PRICE            PIC 9(7)V99.
      *        THE LOWEST AND HIGHEST ISSUES CHECKED IN; AT FIRST, 0.
           05  SERIAL-RECEIPTS.
               10  SERIAL-FIRST.
                   15  SERIAL-FIRST-VOLUME PIC 9999.
                   15  SERIAL-FIRST-ISSUE  PIC 9999.
               10  SERIAL-LAST.
                   15  SERIAL-LAST-VOLUME  PIC 9999.
                   15  SERIAL-LAST-ISSUE   PIC 9999.
           05  FILLER                  PIC X.
