      * THE SECOND COPY OF A LOAN CARD, WHICH IS KEPT FOR STATISTICS.
       01  USE-RECORD.
           05  USE-KIND                PIC X.
           05  USE-ITEM                PIC X(30).
           05  USE-TITLE               PIC X(30).
           05  USE-SECTION             PIC X(6).
           05  USE-DATE.
               10  USE-MONTH           PIC X(5).
               10  FILLER              PIC XX.
           05  USE-ACTION              PIC X.
