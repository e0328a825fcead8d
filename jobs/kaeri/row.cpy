      * ONE TITLE AS LOAD HAS GATHERED IT FROM ITS CARDS.
       01  ROW.
           05  ROW-ORDER               PIC X(18).
           05  ROW-ACCOUNT             PIC X(18).
           05  ROW-REGION              PIC X.
           05  ROW-MAIL                PIC X.
           05  ROW-SUMS.
               10  ROW-ESTIMATE        PIC X(12).
               10  ROW-COST            PIC X(12).
               10  ROW-BUDGET          PIC X(11).
           05  FILLER REDEFINES ROW-SUMS.
               10  ESTIMATE-GIVEN      PIC 9(10)V99.
               10  COST-GIVEN          PIC 9(10)V99.
               10  BUDGET-GIVEN        PIC 9(11).
           05  ROW-NUMBER              PIC X(6).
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
