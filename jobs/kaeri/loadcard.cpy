      * THE CARDS OF ONE TITLE FOR LOAD, TOLD APART BY COLUMN 1. ONLY 1
      * AND 5 ARE NEEDED. DATES ARE YYYYMMDD, AND SUMS ARE IN WON.
       01  ORDER-CARD.
           05  CARD-KIND               PIC X.
           05  CARD-ORDER              PIC X(18).
           05  CARD-ACCOUNT            PIC X(18).
           05  CARD-REGION             PIC X.
           05  CARD-MAIL               PIC X.
           05  CARD-ESTIMATE           PIC 9(10)V99.
           05  CARD-COST               PIC 9(10)V99.
           05  CARD-BUDGET             PIC 9(11).
           05  CARD-ROW                PIC X(6).
       01  DATE-CARD.
           05  FILLER                  PIC X.
           05  CARD-ORDERED            PIC X(8).
           05  CARD-INVOICED           PIC X(8).
           05  CARD-REMITTED           PIC X(8).
           05  CARD-ARRIVED            PIC X(8).
           05  CARD-CLAIMED            PIC X(8).
           05  CARD-REQUESTED          PIC X(8).
           05  FILLER                  PIC X(31).
       01  REQUESTER-CARD.
           05  FILLER                  PIC X.
           05  CARD-REQUESTER          PIC X(60).
           05  CARD-LAB                PIC X(4).
           05  FILLER                  PIC X(15).
      * 4 IS THE VENDOR; 5, UP TO SEVEN, THE TITLE; 6, UP TO THREE, THE
      * AUTHOR; AND 7 THE PUBLISHER.
       01  TEXT-CARD.
           05  FILLER                  PIC X.
           05  CARD-TEXT               PIC X(70).
           05  FILLER                  PIC X(9).
      * 8 HAS THE REST OF AN ORDER NUMBER OR ACCOUNT THAT OVERFLOWS 1.
       01  LONG-NAME-CARD.
           05  FILLER                  PIC X.
           05  CARD-ORDER-REST         PIC X(12).
           05  CARD-ACCOUNT-REST       PIC X(32).
           05  FILLER                  PIC X(35).
