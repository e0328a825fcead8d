      * A BOOK THAT A SECTION KEEPS. THE TAPE IS IN THE ORDER OF ITEMS.
       01  LONG-LOAN.
           05  LONG-ITEM               PIC X(6).
           05  LONG-SECTION            PIC X(6).
           05  LONG-FORMER-SECTION     PIC X(6).
           05  LONG-LENT               PIC X(7).
           05  LONG-DUE                PIC X(7).
           05  LONG-STATE              PIC X.
               88  LONG-MISSING        VALUE "M".
               88  LONG-DAMAGED        VALUE "D".
           05  LONG-TITLE              PIC X(60).
