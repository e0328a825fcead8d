      * THE MASTER RECORD OF 360 CHARACTERS, ONE FOR EACH TITLE: TABLE
      * 3-2 OF THE PAPER. DATES ARE YYMMDD, OR BLANK UNTIL THE EVENT.
      * THE VALUES OF THE CODES ARE OURS.
       01  MASTER.
           05  M-ACCOUNT               PIC X(9).
      *        THE ACCOUNT AS IT STOOD WHEN THIS TITLE WAS LAST POSTED.
           05  M-TOTAL                 PIC 9(7).
           05  M-SPENT                 PIC 9(7).
           05  M-BALANCE               PIC S9(7).
           05  M-COMMITTED             PIC 9(7).
           05  M-REQUESTED             PIC X(6).
           05  M-LAB                   PIC X(4).
           05  M-REQUESTER             PIC X(16).
           05  M-KEY                   PIC X(8).
           05  M-TITLE                 PIC X(70).
           05  M-AUTHOR                PIC X(42).
           05  M-FORM                  PIC X.
           05  M-ORIGIN                PIC X.
           05  M-LANGUAGE              PIC X.
           05  M-PUBLISHER             PIC X(23).
           05  M-YEAR                  PIC X(4).
           05  M-EDITION               PIC X(3).
           05  M-ORDERED               PIC X(6).
           05  M-ORDER                 PIC X(10).
           05  M-VENDOR                PIC XX.
      *        1 DOMESTIC, 2 AMERICAS, 3 EUROPE, 4 JAPAN,
      *        5 SOUTH-EAST ASIA, 6 OCEANIA.
           05  M-REGION                PIC X.
               88  DOMESTIC            VALUE "1".
           05  M-MAIL                  PIC X.
               88  BY-AIR              VALUE "1".
               88  BY-SEA              VALUE "2".
           05  M-UNIT                  PIC X(4).
           05  M-COPIES                PIC 99.
           05  M-LETTER                PIC X(7).
           05  M-ESTIMATE              PIC 9(6).
           05  M-INVOICED              PIC X(6).
           05  M-INVOICE               PIC X(10).
           05  M-INVOICE-NOTE          PIC XX.
           05  M-CURRENCY              PIC XXX.
           05  M-PRICE                 PIC 9(6)V99.
           05  M-POSTAGE               PIC 9(6)V99.
           05  M-RATE                  PIC 9(4)V99.
           05  M-PURCHASED             PIC X(6).
           05  M-PURCHASE              PIC XXX.
           05  M-REMITTED              PIC X(6).
           05  M-ARRIVED               PIC X(6).
           05  M-HANDED                PIC X(6).
           05  M-ACCESSION             PIC X(5).
           05  M-CALL-NUMBER           PIC X(20).
           05  M-CLAIM-KIND            PIC X.
               88  INVOICE-CLAIMED     VALUE "1".
               88  ITEM-CLAIMED        VALUE "2".
           05  M-CLAIMED               PIC X(6).
           05  M-NOTE                  PIC XXX.
