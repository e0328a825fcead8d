      * THE CARDS OF A, B, D AND E. CARD 1 OPENS A SET. CARDS 21, 22
      * AND SO ON HOLD THE TITLE, AND 31, 32 AND 33 THE TITLE THAT A
      * REFERENCE POINTS TO.
       01  PICC-CARD.
           05  CARD-CODE               PIC X.
           05  CARD-SEQUENCE           PIC 9.
           05  CARD-ID                 PIC X(7).
           05  FILLER                  PIC X.
           05  CARD-TEXT               PIC X(70).
           05  CARD-FIELDS REDEFINES CARD-TEXT.
               10  CARD-ORIGIN         PIC X.
               10  CARD-LANGUAGES.
                   15  CARD-LANGUAGE   PIC X OCCURS 7.
               10  CARD-FREQUENCY      PIC XXX.
               10  CARD-LOCATION       PIC X(6).
               10  CARD-VENDOR         PIC X(4).
               10  CARD-PRICE          PIC X(9).
               10  CARD-HOLDINGS       PIC X(25).
               10  CARD-ACTION         PIC X(7).
               10  CARD-NEW-ID         PIC X(7).
               10  FILLER              PIC X.
