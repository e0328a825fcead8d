      * A SLIP AS IT IS PRINTED (JAERI-M 5144, FIGURE 25), AND THE HEADS
      * OF ITS COLUMNS. COPYBOOK SLIPEDIT FILLS IT.
       01  PRINTED-SLIP.
           05  PRINTED-LINE            PIC X(8).
           05  PRINTED-ORDER           PIC X(12).
           05  PRINTED-ORDERED         PIC XX/XXBB.
           05  PRINTED-AMOUNT.
               10  PRINTED-YEN         PIC ZZZZ,ZZZ,ZZ9.
           05  FILLER                  PIC XXX.
           05  PRINTED-DUE             PIC XX/XXBB.
           05  PRINTED-DELIVERED       PIC XX/XXB(6).
           05  PRINTED-NUMBER          PIC X(8).
           05  PRINTED-REST            PIC X(60).
       01  SLIP-HEADS.
           05  LINE-HEAD               PIC X(8) VALUE "LINE".
           05  FILLER                  PIC X(58) VALUE
           "ORDER       ORDERED         YEN   DUE    DELIVERED    SLIP".
           05  FILLER                  PIC XX VALUE SPACES.
           05  REST-HEADS              PIC X(60)
               VALUE "S BUDGET THEME  SECTION K ITEM       YEAR PAGES".
