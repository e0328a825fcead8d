      * ONE TRANSACTION OF UPDATE, PUT TOGETHER FROM ITS CARDS. A
      * BLANK FIELD WAS NOT GIVEN; A HYPHEN CLEARS THE FIELD.
       01  CHANGE.
           05  CHANGE-SHELF            PIC X(6).
           05  CHANGE-CARD             PIC 9(7).
           05  CHANGE-ACTION           PIC X(6).
               88  CHANGE-ADDS         VALUE "ADD".
               88  CHANGE-AMENDS       VALUE "AMEND".
               88  CHANGE-DELETES      VALUE "DELETE".
           05  CHANGE-TYPE             PIC X.
           05  CHANGE-TITLE.
               10  CHANGE-TITLE-PART   PIC X(70) OCCURS 2.
           05  CHANGE-SUBJECT          PIC XX.
           05  CHANGE-COUNTRY          PIC X(5).
           05  CHANGE-REGION           PIC XX.
           05  CHANGE-AGENT            PIC XX.
           05  CHANGE-FREQUENCY        PIC XX.
           05  CHANGE-CURRENCY         PIC X.
           05  CHANGE-EXPECTED         PIC 999.
           05  CHANGE-PER-VOLUME       PIC 999.
           05  CHANGE-PRICE            PIC 9(7)V99.
           05  FILLER                  PIC X.
