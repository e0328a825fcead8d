      * A TAGGED CARD OF THE BOOK CATALOGUE, AS IN JAERI-M 5144, TABLE
      * 8. THE MASTER TAPE HOLDS THE SAME CARDS. TAG 00 IS OURS: IT
      * STANDS FOR THE WHOLE BOOK, AND MAY GIVE ITS LANGUAGE, 1 WESTERN
      * OR 2 JAPANESE.
       01  BOOK-CARD.
           05  CARD-BOOK               PIC X(7).
           05  CARD-TAG.
               10  TAG-TENS            PIC X.
               10  TAG-UNITS           PIC X.
           05  CONTINUATION-FIELD.
               10  CARD-CONTINUATION   PIC 9.
           05  CARD-CORRECTION         PIC X.
               88  CARD-REPLACES       VALUE "2".
               88  CARD-DELETES        VALUE "3".
           05  CARD-DATA               PIC X(69).
