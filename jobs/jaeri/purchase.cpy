      * A PURCHASE: A LINE OF PAPER TAPE, AND A RECORD OF THE BUDGET
      * FILE. THE ITEMS ARE FROM JAERI-M 5144, TABLES 4 AND 6; THEIR
      * COLUMNS AND MOST OF THEIR CODES ARE OURS (SEE COPYBOOK
      * PURCODES).
       01  PURCHASE.
      *    ON PAPER TAPE: BLANK, 2 TO AMEND OR 3 TO CANCEL. ON THE FILE:
      *    O OPEN, A ARRIVED OR C CANCELLED.
           05  ITEM-STATE              PIC X.
               88  ITEM-OPEN           VALUE "O".
               88  ITEM-ARRIVED        VALUE "A".
               88  ITEM-CANCELLED      VALUE "C".
           05  ITEM-NUMBER             PIC X(6).
           05  ITEM-LANGUAGE           PIC X.
               88  LANGUAGE-KNOWN      VALUE "1" "2".
           05  ITEM-HOLDER             PIC X.
               88  HOLDER-KNOWN        VALUE "0" "1" "9".
               88  KEPT-BY-SECTION     VALUE "9".
           05  ITEM-SECTION            PIC X(6).
           05  ITEM-REQUESTER          PIC X(20).
           05  ITEM-TELEPHONE          PIC X(5).
           05  ITEM-REQUESTED          PIC X(7).
           05  ITEM-SELECTED           PIC X(7).
           05  ITEM-ORIGIN             PIC X.
               88  ORIGIN-KNOWN        VALUE "1" THRU "4".
           05  ITEM-METHOD             PIC X.
               88  METHOD-KNOWN        VALUE "1" THRU "3".
           05  COPIES-FIELD.
               10  ITEM-COPIES         PIC 999.
           05  ESTIMATE-FIELD.
               10  ITEM-ESTIMATE       PIC 9(8).
           05  ITEM-VENDOR             PIC X(12).
           05  ITEM-CARD               PIC X(6).
           05  ITEM-SITE               PIC X.
           05  ITEM-ACCOUNT            PIC X(6).
      *    THE REST, BUT FOR THE TITLE, IS ADDED WHEN THE BOOK ARRIVES.
           05  ITEM-SLIP               PIC X(6).
           05  PRICE-FIELD.
               10  ITEM-PRICE          PIC 9(8).
           05  DISCOUNT-FIELD.
               10  ITEM-DISCOUNT       PIC 99V9.
           05  COST-FIELD.
               10  ITEM-COST           PIC 9(8).
           05  ITEM-RECEIVED           PIC X(7).
           05  ITEM-MATERIAL           PIC X.
               88  MATERIAL-KNOWN      VALUE "1" THRU "4".
               88  ITEM-IS-BOOK        VALUE "1".
           05  ITEM-SHORT-TITLE        PIC X(30).
           05  ITEM-CALL               PIC X(18).
           05  ITEM-TITLE              PIC X(300).
