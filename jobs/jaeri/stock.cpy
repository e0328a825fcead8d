      * A BOOK IN THE PROPERTY LEDGER, AND THE CARD THAT ENTERS AN OLDER
      * BOOK OR AN INSPECTION'S RESULT. THE ITEMS ARE THOSE STARRED IN
      * JAERI-M 5144, TABLE 6; THE COLUMNS ARE OURS.
       01  STOCK.
           05  STOCK-NUMBER            PIC X(6).
      *    F FOUND, M MISSING, D DAMAGED, W WITHDRAWN.
           05  STOCK-RESULT            PIC X.
               88  RESULT-KNOWN        VALUE " " "F" "M" "D" "W".
               88  STOCK-WITHDRAWN     VALUE "W".
           05  STOCK-SITE              PIC X.
           05  STOCK-CALL              PIC X(18).
           05  STOCK-RECEIVED          PIC X(7).
           05  STOCK-COPIES-FIELD.
               10  STOCK-COPIES        PIC 999.
           05  STOCK-COST-FIELD.
               10  STOCK-COST          PIC 9(8).
           05  STOCK-TITLE             PIC X(36).
