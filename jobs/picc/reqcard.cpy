      * A REQUEST FOR ONE LIST OF H OR K.
       01  REQUEST-CARD.
      *        ALL, A CAMPUS LETTER OR A LOCATION CODE.
           05  REQUEST-LOCATION        PIC X(6).
      *        H: 1, 2 OR 3.
           05  REQUEST-SPACING         PIC XXX.
      *        K: UNIVERSITY, UNIT OR DEPARTMENT.
           05  REQUEST-LEVEL           PIC X(11).
      *        K: 1 TO 99.
           05  REQUEST-COPIES          PIC XXX.
           05  FILLER                  PIC X(57).
