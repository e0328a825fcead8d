      * THE CARDS OF UPDATE. CARD 1 OPENS A TRANSACTION; CARDS 2 AND 3
      * FOLLOW IT WITH THE TITLE, 70 CHARACTERS EACH.
       01  UPDATE-CARD.
           05  CARD-CODE               PIC X.
               88  TITLE-CARD          VALUE "2" THRU "9".
           05  CARD-SHELF              PIC X(6).
           05  FILLER                  PIC X(3).
           05  CARD-TITLE              PIC X(70).
           05  CARD-FIELDS REDEFINES CARD-TITLE.
               10  CARD-ACTION         PIC X(10).
               10  CARD-TYPE           PIC X.
               10  CARD-SUBJECT        PIC XX.
               10  CARD-COUNTRY        PIC X(5).
               10  CARD-REGION         PIC XX.
               10  CARD-AGENT          PIC XX.
               10  CARD-FREQUENCY      PIC XX.
               10  CARD-EXPECTED       PIC XXX.
               10  CARD-PER-VOLUME     PIC XXX.
               10  CARD-CURRENCY       PIC X.
               10  CARD-PRICE-TEXT.
                   15  CARD-PRICE      PIC 9(7)V99.
               10  FILLER              PIC X(30).
