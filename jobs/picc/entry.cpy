      * AN ENTRY OF THE UNION LIST: ONE TITLE AS HELD IN ONE PLACE, OR
      * A "SEE" REFERENCE. ON TAPE IT IS CUT AFTER ITS LAST UNIT OF
      * TEXT (COPYBOOK TAPEREC).
       01  LIST-ENTRY.
           05  ENTRY-FIXED.
               10  ENTRY-UNITS         PIC 9.
               10  ENTRY-ID.
                   88  NO-ENTRY        VALUE SPACES.
                   15  ENTRY-CODE      PIC 9(5).
                   15  ENTRY-PLACE     PIC 99.
      *            THE CARD THAT LAST CHANGED IT, FOR MESSAGES.
               10  ENTRY-CARD          PIC 9(7).
               10  ENTRY-KIND          PIC X.
                   88  SEE-REFERENCE   VALUE "S".
      *            SET BY B: THE NEXT RECORD IS THIS ENTRY UNDER A NEW
      *            IDENTIFIER, AND C IS TO KEEP ONE OF THE TWO.
               10  ENTRY-STATE         PIC X.
                   88  ENTRY-MOVING    VALUE "M".
               10  ENTRY-ORIGIN        PIC X.
               10  ENTRY-LANGUAGES.
                   15  ENTRY-LANGUAGE  PIC X OCCURS 3.
               10  ENTRY-FREQUENCY     PIC XX.
               10  ENTRY-LOCATION.
                   15  ENTRY-ACCOUNT.
                       20  ENTRY-CAMPUS PIC X.
                       20  FILLER      PIC X.
                   15  FILLER          PIC XXX.
               10  ENTRY-VENDOR        PIC XXX.
               10  ENTRY-PRICE.
                   15  ENTRY-YEN       PIC 9(7).
               10  ENTRY-HOLDINGS      PIC X(25).
               10  FILLER              PIC X(7).
           05  ENTRY-TEXT.
               10  ENTRY-UNIT          PIC X(70) OCCURS 6.
           05  FILLER REDEFINES ENTRY-TEXT.
               10  ENTRY-HEADING       PIC X(210).
               10  ENTRY-SEE           PIC X(210).
