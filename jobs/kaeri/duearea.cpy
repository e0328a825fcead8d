      * THE DAY OF A CLAIM CHECK, AND WHAT DUE FINDS FOR A TITLE.
       01  DUE-AREA.
           05  DUE-KIND                PIC X.
               88  NOTHING-DUE         VALUE " ".
               88  INVOICE-DUE         VALUE "1".
               88  ITEM-DUE            VALUE "2".
      *        DAYS SINCE THE ORDER, OR SINCE THE REMITTANCE.
           05  DUE-WAITED              PIC S9(5) COMP SYNC.
           05  DUE-DAY                 PIC 9(5) COMP SYNC.
