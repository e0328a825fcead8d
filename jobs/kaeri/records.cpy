      * WHAT GOES WITH THE MASTER IN EVERY CALL OF BASE.
      * WHOLE HAS THE TEXTS OF THE MASTER WITH THEIR OVERFLOW, AND ITS
      * SUMS IN WON. PROGRAMS USE THESE, AND NOT THE MASTER'S FIELDS.
       01  WHOLE.
           05  W-ACCOUNT               PIC X(50).
           05  W-ORDER                 PIC X(30).
           05  W-KEY                   PIC X(20).
           05  W-TITLE                 PIC X(490).
           05  W-REQUESTER             PIC X(60).
           05  W-AUTHOR                PIC X(210).
           05  W-PUBLISHER             PIC X(70).
           05  W-NOTE                  PIC X(200).
           05  W-ESTIMATE              PIC 9(10).
           05  W-COST                  PIC 9(11).
       01  ACCOUNT.
           05  A-NUMBER                PIC X(50).
           05  A-LAB                   PIC X(4).
           05  A-NAME                  PIC X(40).
      *        UNTIL A BUDGET IS ENTERED, THE TOTAL FOLLOWS THE ORDERS.
           05  A-BUDGETED              PIC X.
               88  HAS-BUDGET          VALUE "Y".
           05  A-TOTAL                 PIC 9(14).
           05  A-SPENT                 PIC 9(14).
           05  A-BALANCE               PIC S9(14).
           05  A-COMMITTED             PIC 9(14).
       01  VENDOR.
           05  V-CODE                  PIC XX.
           05  V-NAME                  PIC X(70).
           05  V-CAPITALS              PIC X(70).
           05  V-ADDRESS               PIC X(100).
           05  V-REGION                PIC X.
       01  BASE-AREA.
           05  BASE-REQUEST            PIC X(15).
      *        "ORDERED BY ... WHERE ...", AS SCHEMA NUMBERS THE ITEMS.
      *        A QUESTION MARK IS THAT ITEM'S VALUE IN THE RECORD.
           05  BASE-CLAUSE             PIC X(100).
      *        HOW FAR THE TITLE JUST READ HAS COME: A NAME IN TEXTS.
           05  BASE-STAGE              PIC X(15).
           05  BASE-RECORD             PIC 9(9).
           05  BASE-COUNT              PIC 9(9).
           05  BASE-RESULT             PIC X.
               88  FOUND               VALUE "F".
               88  MISSING             VALUE "M".
      *            THE TRANSACTION COULD NOT BE MADE, AND IS UNDONE.
               88  UNDONE              VALUE "U".
