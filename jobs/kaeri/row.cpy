      * ONE TITLE AS LOAD HAS GATHERED IT FROM ITS CARDS.
       01  ROW.
           05  ROW-ORDER.
               10  ORDER-BEGINNING     PIC X(18).
               10  ORDER-REST          PIC X(12).
           05  ROW-ACCOUNT.
               10  ACCOUNT-BEGINNING   PIC X(18).
               10  ACCOUNT-REST        PIC X(32).
           05  ROW-TERMS.
               10  ROW-REGION          PIC X.
               10  ROW-MAIL            PIC X.
               10  ROW-ESTIMATE        PIC X(12).
               10  ROW-COST            PIC X(12).
               10  ROW-BUDGET          PIC X(11).
               10  ROW-NUMBER          PIC X(6).
           05  FILLER REDEFINES ROW-TERMS.
               10  FILLER              PIC XX.
               10  ESTIMATE-GIVEN      PIC 9(10)V99.
               10  COST-GIVEN          PIC 9(10)V99.
               10  BUDGET-GIVEN        PIC 9(11).
               10  FILLER              PIC X(6).
      *        ORDERED, INVOICED, REMITTED, ARRIVED, CLAIMED, REQUESTED.
           05  ROW-DATES.
               10  ROW-DATE            PIC X(8) OCCURS 6.
           05  ROW-REQUESTER           PIC X(60).
           05  ROW-LAB                 PIC X(4).
           05  ROW-VENDOR              PIC X(70).
           05  ROW-TITLE.
               10  TITLE-PIECE         PIC X(70) OCCURS 7.
           05  ROW-AUTHOR.
               10  AUTHOR-PIECE        PIC X(70) OCCURS 3.
           05  ROW-PUBLISHER           PIC X(70).
      *        WHY IT IS REJECTED, OR BLANK.
           05  ROW-FAULT               PIC X(70).
