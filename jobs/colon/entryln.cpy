      * A LINE OF THE LISTS OF BOOKS.
       01  ENTRY-LINE.
           05  ENTRY-CARD              PIC Z(6)9BB.
           05  ENTRY-CLASS             PIC X(8).
           05  ENTRY-NUMBER            PIC X(30).
           05  ENTRY-TEXT              PIC X(85).
