      * A SEARCH OF THE SHELF. A BLANK FIELD LETS EVERY BOOK THROUGH.
       01  QUERY-AREA.
           05  QUERY-CLASS             PIC X(6).
           05  QUERY-CATEGORY          PIC X(12).
           05  QUERY-CODE              PIC X(12).
           05  QUERY-TERMS             PIC X(80).
      *        BLANK, UNLESS THE QUERY MAKES NO SENSE.
           05  QUERY-FAULT             PIC X(50).
