      * THE CARDS. COLUMN 1 IS BLANK ON THE FIRST CARD OF A TERM, A
      * TITLE OR A CLASS. A + CARD CONTINUES THE TERM OR TITLE, AND AN
      * = CARD NAMES THE TERM THAT A REFERENCE SENDS THIS ONE TO.
       01  COLON-CARD.
           05  CARD-CODE               PIC X.
           05  CARD-CLASS              PIC X(6).
           05  TITLE-FIELDS.
               10  FILLER              PIC XXX.
               10  CARD-TEXT           PIC X(70).
           05  TERM-FIELDS REDEFINES TITLE-FIELDS.
               10  CARD-CATEGORY       PIC X(11).
               10  CARD-TERM-CODE      PIC X(10).
               10  CARD-ACTION         PIC X.
               10  CARD-ORIGIN         PIC X.
               10  CARD-TERM           PIC X(50).
           05  CLASS-FIELDS REDEFINES TITLE-FIELDS.
               10  CARD-MAIN           PIC X(6).
               10  FILLER              PIC XX.
               10  CARD-NAME           PIC X(24).
               10  CARD-FORMULA        PIC X(41).
