      * A CLASSIFIED TITLE, AS ON THE SHELF FILE. THE TITLE IS KEPT IN
      * UNITS OF 70 CHARACTERS.
       01  BOOK.
           05  BOOK-GIVEN-CLASS        PIC X(6).
           05  BOOK-CLASS              PIC X(6).
           05  BOOK-MAIN               PIC X(6).
           05  BOOK-FACET-COUNT        PIC 99.
           05  BOOK-NUMBER             PIC X(100).
      *        IN ASCENDING ORDER, AND EACH ONLY ONCE.
           05  BOOK-FACET OCCURS 20.
               10  BOOK-RANK           PIC 999.
               10  BOOK-ORDER          PIC X(8).
           05  FILLER                  PIC X(9).
           05  BOOK-UNITS              PIC 9.
           05  BOOK-TITLE.
               10  BOOK-UNIT           PIC X(70) OCCURS 6.
