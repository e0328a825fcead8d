      * A BOOK, WITH A SLOT FOR EACH CARD THAT IT MAY HAVE. AT THE END
      * OF THE TAPE ITS NUMBER IS HIGH-VALUES.
       01  BOOK.
           05  BOOK-NUMBER             PIC X(7).
           05  BOOK-DATA.
               10  BOOK-LANGUAGE       PIC X(69).
                   88  BOOK-IS-JAPANESE VALUE "2".
               10  BOOK-TITLE          PIC X(276).
               10  BOOK-VOLUME         PIC X(69).
               10  BOOK-OTHER-TITLE    PIC X(276) OCCURS 2.
               10  BOOK-SERIES         PIC X(138).
               10  BOOK-SPINE          PIC X(138).
               10  BOOK-AUTHOR         PIC X(69) OCCURS 5.
               10  BOOK-CORPORATE      PIC X(69).
               10  BOOK-PUBLISHER      PIC X(69).
               10  BOOK-YEAR           PIC X(69).
               10  BOOK-PAGES          PIC X(69).
               10  BOOK-NOTE           PIC X(138).
               10  BOOK-SITES.
                   15  BOOK-SITE       PIC X OCCURS 4.
                   15  SITES-OVERFLOW  PIC X(65).
               10  BOOK-UDC            PIC X(69).
               10  BOOK-MARK           PIC X(69).
               10  BOOK-OTHER-UDC      PIC X(69) OCCURS 2.
               10  BOOK-JAERI-NUMBER   PIC X(69).
           05  BOOK-DATA-PARTS REDEFINES BOOK-DATA.
               10  SLOT                PIC X(69) OCCURS 35.
