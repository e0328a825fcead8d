      * THE NAMES OF THE CODES OF A PURCHASE. THE THREE METHODS ARE FROM
      * JAERI-M 5144, 3.1.2; THE ORIGINS AND MATERIALS ARE OURS.
       01  CODE-CHARACTER              PIC X.
       01  CODE-DIGIT REDEFINES CODE-CHARACTER PIC 9.
       01  NAME-LIST.
           05  FILLER                  PIC X(18)
               VALUE "WESTERN  JAPANESE".
           05  FILLER                  PIC X(24) VALUE "1 REQUEST".
           05  FILLER                  PIC X(24)
               VALUE "2 SURVEY OF NEW BOOKS".
           05  FILLER                  PIC X(24)
               VALUE "3 VENDOR'S DISPLAY".
           05  FILLER                  PIC X(24)
               VALUE "4 STANDING ORDER".
           05  FILLER                  PIC X(24)
               VALUE "1 CONTRACT VENDOR".
           05  FILLER                  PIC X(24)
               VALUE "2 DIRECT FROM PUBLISHER".
           05  FILLER                  PIC X(24)
               VALUE "3 SINGLE CONTRACT".
           05  FILLER                  PIC X(24)
               VALUE "1 BOOKS     2 PAMPHLETS".
           05  FILLER                  PIC X(24)
               VALUE "3 REPORTS   4 OTHER".
       01  NAME-TABLE REDEFINES NAME-LIST.
           05  LANGUAGE-NAME           PIC X(9) OCCURS 2.
           05  ORIGIN-NAME             PIC X(24) OCCURS 4.
           05  METHOD-NAME             PIC X(24) OCCURS 3.
           05  MATERIAL-NAME           PIC X(12) OCCURS 4.
