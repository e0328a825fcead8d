      * AN ENTRY OF THE CODE FILE, AND THE CARD THAT MAKES IT. A NAME
      * CARD GIVES A BORROWER'S SECTION AND NAME, AND A BOOK CARD A
      * TITLE. THE LAYOUT IS OURS.
       01  CODE-CARD.
           05  CODE-KEY.
               10  CODE-TYPE           PIC X.
                   88  CODE-TYPE-KNOWN VALUE "S" "A" "V" "N" "B".
      *    S SECTION, A ACCOUNT, V VENDOR, N NAME, B BOOK.
               10  CODE-VALUE          PIC X(12).
               10  CODE-VALUE-PARTS REDEFINES CODE-VALUE.
                   15  CODE-SIX        PIC X(6).
               10  CODE-VALUE-FIELDS REDEFINES CODE-VALUE.
                   15  CODE-STAFF      PIC X(8).
           05  CODE-NAME               PIC X(50).
           05  CODE-SECTION            PIC X(6).
           05  CODE-AMOUNT.
               10  CODE-BUDGET         PIC 9(9).
           05  CODE-AMOUNT-PARTS REDEFINES CODE-AMOUNT.
               10  FILLER              PIC X(6).
               10  CODE-DISCOUNT       PIC 99V9.
           05  CODE-OUTSIDER           PIC X.
           05  CODE-ACTION             PIC X.
