      * A LOAN, AS THE LOAN FILE HOLDS IT, IN THE ORDER OF ITS KEY.
       01  LOAN.
           05  LOAN-KEY.
               10  LOAN-KIND           PIC X.
                   88  LOAN-KIND-KNOWN VALUE "B" "J" "P" "R".
               10  LOAN-ITEM.
                   15  LOAN-ITEM-START PIC X(6).
                   15  LOAN-ITEM-MORE  PIC X(8) OCCURS 3.
               10  LOAN-STAFF          PIC X(8).
           05  LOAN-SECTION            PIC X(6).
           05  LOAN-NAME.
               10  LOAN-NAME-START     PIC X(14).
               10  LOAN-NAME-MORE      PIC X(9) OCCURS 3.
           05  LOAN-TITLE.
               10  LOAN-TITLE-START    PIC X(30).
               10  LOAN-TITLE-MORE     PIC X(62) OCCURS 3.
           05  LOAN-LENT               PIC X(7).
           05  LOAN-DUE                PIC X(7).
      *    L ORDINARY, N OVERNIGHT, X TO AN OUTSIDER; AND ON A CARD, R A
      *    RETURN OR W A RENEWAL.
           05  LOAN-ACTION             PIC X.
               88  LOAN-IS-NEW         VALUE "L" "N" "X".
               88  LOAN-ACTION-KNOWN   VALUE "L" "N" "X" "R" "W".
           05  LOAN-CARD-NUMBER        PIC 9(7).
