      * A LOAN CARD: WHO, WHAT AND UNTIL WHEN (JAERI-M 5144, 3.2.4 AND
      * FIGURE 8). THE COLUMNS ARE OURS. A NAME, ITEM OR TITLE THAT IS
      * TOO LONG RUNS ON TO CARDS WITH 1, 2 AND 3 IN COLUMN 1.
       01  LOAN-CARD.
           05  CARD-ACTION             PIC X.
               88  CARD-RUNS-ON        VALUE "1" THRU "3".
           05  CARD-SECTION            PIC X(6).
           05  CARD-STAFF              PIC X(8).
           05  CARD-NAME               PIC X(14).
           05  CARD-ITEM               PIC X(6).
           05  CARD-TITLE              PIC X(30).
           05  CARD-LENT               PIC X(7).
           05  CARD-DUE                PIC X(7).
           05  CARD-KIND               PIC X.
       01  MORE-CARD.
           05  MORE-NUMBER             PIC 9.
           05  MORE-NAME               PIC X(9).
           05  MORE-ITEM               PIC X(8).
           05  MORE-TITLE              PIC X(62).
