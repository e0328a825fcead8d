       IDENTIFICATION DIVISION.
       PROGRAM-ID. FIGURES.
      * PRINTS THE YEAR-END STATISTICS. PARAM BY NAMES ONE TABLE OF THE
      * THREE: ACCOUNT, VENDOR, OR REGION, WHICH IS THE MEAN DELIVERY
      * TIME BY AIR AND BY SEA. DELIVERY IS FROM ORDER TO ARRIVAL.
      * INPUT:  THE DATA BASE; A PERIOD OF ORDER DATES, IF ANY.
      * OUTPUT: THE LINE PRINTER.
      * SOURCE: SECTIONS II.1.6 AND III.4 OF THE PAPER, AND ITS
      * CONCLUSION. THE LAYOUT IS OURS.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SOURCE-COMPUTER. CYBER.
       OBJECT-COMPUTER. CYBER.
       INPUT-OUTPUT SECTION.
       FILE-CONTROL.
           SELECT SORT-FILE ASSIGN TO "SORTWORK".
       DATA DIVISION.
       FILE SECTION.
      * WHAT ONE ORDER ADDS TO ONE LINE OF ONE TABLE. TABLE 1 IS NOT
      * PRINTED: IT COUNTS THE ORDERS, EACH ONCE.
       SD  SORT-FILE.
       01  SORT-RECORD.
           05  SORT-KEY.
               10  SORT-TABLE          PIC 9.
               10  SORT-GROUP          PIC X(50).
               10  SORT-ORDER          PIC X(30).
           05  SORT-SHARE.
               10  S-TITLES            PIC 999.
               10  S-ARRIVED           PIC 999.
               10  S-CLAIMED           PIC 999.
               10  S-TIMED             PIC 999.
               10  S-DAYS              PIC 9(8).
               10  S-SPENT             PIC 9(14).
               10  S-COMMITTED         PIC 9(14).
       WORKING-STORAGE SECTION.
       77  THE-TABLE                   PIC X(8).
       77  TABLE-NUMBER                PIC 9 COMP.
       77  ORDERS-LISTED               PIC 9(9) COMP.
       77  LAST-GROUP                  PIC X(50).
       77  LAST-ORDER                  PIC X(30).
       77  ORDER-DAY                   PIC 9(5) COMP.
       77  GROUP-COUNT                 PIC 9(9) COMP.
       77  ORDER-COUNT                 PIC 9(9) COMP VALUE 0.
       77  T                           PIC 9 COMP.
       01  NAME-VALUES VALUE "ORDER   ACCOUNT VENDOR  REGION  ".
           05  TABLE-NAME              PIC X(8) OCCURS 4.
       01  THIS-KEY.
           05  THIS-TABLE              PIC 9.
           05  THIS-GROUP              PIC X(50).
           05  THIS-ORDER              PIC X(30).
      * THE TITLES OF AN ORDER ARE MOSTLY NEIGHBOURS, SO EACH TABLE'S
      * SORT RECORD IS KEPT BACK FOR AS LONG AS THEY ADD TO IT.
       01  KEPT-RECORDS                VALUE SPACES.
           05  KEPT-RECORD OCCURS 4.
               10  KEPT-KEY            PIC X(81).
               10  KEPT-TITLES         PIC XXX.
               10  FILLER              PIC X(45).
      * THE FIRST TALLY IS THE GROUP'S, AND THE SECOND THE TABLE'S.
       01  TALLIES.
           05  ONE-TALLY OCCURS 2.
               10  T-ORDERS            PIC 9(9).
               10  T-TITLES            PIC 9(9).
               10  T-ARRIVED           PIC 9(9).
               10  T-CLAIMED           PIC 9(9).
               10  T-SPENT             PIC 9(14).
               10  T-COMMITTED         PIC 9(14).
               10  T-TIMED             PIC 9(9).
               10  T-DAYS              PIC 9(12).
       01  GROUP-LINE.
           05  L-STUB.
               10  L-GROUP             PIC X(11).
               10  L-NAME              PIC X(41).
           05  L-ORDERS                PIC ZZZZ,ZZ9.
           05  L-TITLES                PIC ZZZZZ,ZZ9.
           05  L-ARRIVED               PIC ZZZZZ,ZZ9.
           05  L-CLAIMED               PIC ZZZZZ,ZZ9.
           05  L-SPENT                 PIC Z,ZZZ,ZZZ,ZZZ,ZZ9.
           05  L-COMMITTED             PIC Z,ZZZ,ZZZ,ZZZ,ZZ9.
           05  L-DAYS                  PIC Z(8)9.9 BLANK WHEN ZERO.
       COPY TEXTAREA.
       COPY WORDAREA.
       COPY PARMAREA.
       COPY FORMAREA.
       COPY PRNTAREA.
       COPY DAYAREA.
       COPY MASTER.
       COPY RECORDS.
       PROCEDURE DIVISION.
       MAIN SECTION.
       PRINT-STATISTICS.
           PERFORM BEGIN-JOB.
           MOVE "BY" TO PARAM-KEY.
           CALL "PARAM" USING PARAM-AREA.
           SORT SORT-FILE ON ASCENDING KEY SORT-KEY
               INPUT PROCEDURE IS GATHER OUTPUT PROCEDURE IS TABULATE.
           PERFORM END-JOB.

       GATHER SECTION.
       GATHER-TITLES.
           MOVE "WHERE C19 EXISTS" TO BASE-CLAUSE.
           PERFORM SELECT-TITLES.
           PERFORM TAKE-TITLE UNTIL MISSING.
           PERFORM RELEASE-KEPT VARYING T FROM 1 BY 1 UNTIL T > 4.

       TABULATE SECTION.
       PRINT-TABLES.
           PERFORM RETURN-SHARE.
           MOVE SPACES TO LAST-ORDER.
           PERFORM COUNT-ORDER UNTIL SORT-TABLE > 1.
           PERFORM OFFER-TABLE VARYING TABLE-NUMBER FROM 2 BY 1
               UNTIL TABLE-NUMBER > 4.

       STEPS SECTION.
       TAKE-TITLE.
           MOVE M-ORDERED TO DAY-TEXT.
           PERFORM READ-DATE.
           MOVE DAY-NUMBER TO ORDER-DAY.
           IF DAY-NUMBER NOT < FORM-FROM AND NOT > FORM-TO
               MOVE M-ARRIVED TO DAY-TEXT
               PERFORM READ-DATE
               PERFORM ENTER-TITLE VARYING T FROM 1 BY 1 UNTIL T > 4.
           PERFORM NEXT-TITLE.

       ENTER-TITLE.
           IF T = 1 OR PARAM-VALUE = SPACES OR TABLE-NAME (T)
               PERFORM MAKE-KEY
               PERFORM RESUME-SHARE
               PERFORM ADD-TO-SHARE
               MOVE SORT-RECORD TO KEPT-RECORD (T).

       MAKE-KEY.
           MOVE T TO THIS-TABLE.
           MOVE W-ORDER TO THIS-ORDER.
           MOVE SPACES TO THIS-GROUP.
           IF T = 2
               MOVE W-ACCOUNT TO THIS-GROUP.
           IF T = 3
               MOVE M-VENDOR TO THIS-GROUP.
           IF T = 4
               STRING M-REGION M-MAIL DELIMITED BY SIZE INTO THIS-GROUP.

       RESUME-SHARE.
           IF THIS-KEY = KEPT-KEY (T) AND KEPT-TITLES (T) NOT = "999"
               MOVE KEPT-RECORD (T) TO SORT-RECORD
           ELSE
               PERFORM RELEASE-KEPT
               MOVE THIS-KEY TO SORT-KEY
               MOVE ZEROS TO SORT-SHARE.

       RELEASE-KEPT.
           IF KEPT-KEY (T) NOT = SPACES
               RELEASE SORT-RECORD FROM KEPT-RECORD (T).

      * A TITLE THAT CAME BEFORE ITS ORDER HAS NO DELIVERY TIME.
       ADD-TO-SHARE.
           ADD 1 TO S-TITLES.
           IF M-CLAIMED NOT = SPACES
               ADD 1 TO S-CLAIMED.
           IF M-REMITTED = SPACES
               ADD W-ESTIMATE TO S-COMMITTED
           ELSE
               ADD W-COST TO S-SPENT.
           IF DAY-GOOD
               ADD 1 TO S-ARRIVED.
           IF ORDER-DAY > 0 AND NOT > DAY-NUMBER
               ADD 1 TO S-TIMED
               COMPUTE S-DAYS = S-DAYS + DAY-NUMBER - ORDER-DAY.

       RETURN-SHARE.
           RETURN SORT-FILE AT END MOVE 9 TO SORT-TABLE.

      * ONE ORDER MAY SERVE SEVERAL ACCOUNTS, SO THEIRS DO NOT ADD UP.
       COUNT-ORDER.
           IF SORT-ORDER NOT = LAST-ORDER
               ADD 1 TO ORDER-COUNT
               MOVE SORT-ORDER TO LAST-ORDER.
           PERFORM RETURN-SHARE.

       OFFER-TABLE.
           MOVE TABLE-NAME (TABLE-NUMBER) TO THE-TABLE.
           IF PARAM-VALUE = SPACES OR THE-TABLE
               PERFORM PRINT-TABLE.

       PRINT-TABLE.
           STRING "BY-" THE-TABLE DELIMITED BY SIZE INTO FORM-NAME.
           PERFORM HEAD-REPORT.
           MOVE ZEROS TO TALLIES.
           MOVE 0 TO GROUP-COUNT.
           MOVE LOW-VALUES TO LAST-GROUP.
           PERFORM TAKE-SHARE UNTIL SORT-TABLE NOT = TABLE-NUMBER.
           PERFORM END-GROUP.
           MOVE ONE-TALLY (2) TO ONE-TALLY (1).
           MOVE T-ORDERS (1) TO ORDERS-LISTED.
           MOVE ORDER-COUNT TO T-ORDERS (1).
           MOVE SPACES TO L-GROUP.
           MOVE "합계 / TOTAL" TO L-NAME.
           MOVE 1 TO PRINT-SKIP.
           PERFORM PRINT-TALLY.
           IF ORDERS-LISTED > ORDER-COUNT
               MOVE "SHARED-ORDERS" TO FORM-NAME
               PERFORM PRINT-INDENTED.
           IF THE-TABLE NOT = "REGION"
               MOVE 1 TO PRINT-SKIP
               MOVE GROUP-COUNT TO PRINT-TOTAL
               STRING THE-TABLE "-COUNT" DELIMITED BY SPACE
                   INTO FORM-NAME
               PERFORM PRINT-COUNT.

       TAKE-SHARE.
           IF SORT-GROUP NOT = LAST-GROUP
               PERFORM END-GROUP
               PERFORM BEGIN-GROUP.
           PERFORM TALLY-SHARE VARYING T FROM 1 BY 1 UNTIL T > 2.
           MOVE SORT-ORDER TO LAST-ORDER.
           PERFORM RETURN-SHARE.

       BEGIN-GROUP.
           ADD 1 TO GROUP-COUNT.
           MOVE SORT-GROUP TO LAST-GROUP FORM-LABEL.
           MOVE SPACES TO LAST-ORDER WORD-TEXT A-NAME V-NAME.
           IF THE-TABLE = "ACCOUNT"
               MOVE SORT-GROUP TO W-ACCOUNT
               PERFORM FIND-ACCOUNT
               MOVE A-NAME TO WORD-TEXT
           ELSE IF THE-TABLE = "VENDOR"
               MOVE SORT-GROUP TO M-VENDOR
               PERFORM FIND-VENDOR
               MOVE V-NAME TO WORD-TEXT
           ELSE
               PERFORM NAME-ROUTE.
           MOVE 41 TO WORD-WIDTH.
           MOVE "F" TO WORD-REQUEST.
           CALL "WORDING" USING WORD-AREA.
           MOVE FORM-LABEL TO L-STUB.
           IF WORD-LINE NOT = SPACES
               PERFORM FIT-LABEL
               MOVE FORM-LABEL TO L-GROUP
               MOVE WORD-LINE TO L-NAME.

       NAME-ROUTE.
           UNSTRING SORT-GROUP INTO M-REGION M-MAIL.
           MOVE "항공 / AIR" TO FORM-LABEL.
           IF BY-SEA
               MOVE "선편 / SEA" TO FORM-LABEL.
           MOVE SPACES TO TEXT-NAME.
           STRING "REGION-" M-REGION DELIMITED BY SIZE INTO TEXT-NAME.
           CALL "TEXTS" USING TEXT-AREA.
           STRING TEXT-KOREAN " / " TEXT-ENGLISH DELIMITED BY "  "
               INTO WORD-TEXT.

       TALLY-SHARE.
           IF SORT-ORDER NOT = LAST-ORDER
               ADD 1 TO T-ORDERS (T).
           ADD S-TITLES TO T-TITLES (T).
           ADD S-ARRIVED TO T-ARRIVED (T).
           ADD S-CLAIMED TO T-CLAIMED (T).
           ADD S-TIMED TO T-TIMED (T).
           ADD S-DAYS TO T-DAYS (T).
           ADD S-SPENT TO T-SPENT (T).
           ADD S-COMMITTED TO T-COMMITTED (T).

       END-GROUP.
           IF T-TITLES (1) > 0
               PERFORM PRINT-TALLY
               PERFORM CONTINUE-NAME UNTIL WORDS-ENDED.
           MOVE ZEROS TO ONE-TALLY (1).

       CONTINUE-NAME.
           CALL "WORDING" USING WORD-AREA.
           MOVE WORD-LINE TO FORM-VALUE.
           PERFORM PRINT-INDENTED.

       PRINT-TALLY.
           MOVE T-ORDERS (1) TO L-ORDERS.
           MOVE T-TITLES (1) TO L-TITLES.
           MOVE T-ARRIVED (1) TO L-ARRIVED.
           MOVE T-CLAIMED (1) TO L-CLAIMED.
           MOVE T-SPENT (1) TO L-SPENT.
           MOVE T-COMMITTED (1) TO L-COMMITTED.
           MOVE 0 TO L-DAYS.
           IF T-TIMED (1) > 0
               DIVIDE T-DAYS (1) BY T-TIMED (1) GIVING L-DAYS ROUNDED.
           MOVE GROUP-LINE TO PRINT-LINE.
           PERFORM PRINT-ONE-LINE.

       COPY FORMCALL.
       COPY BASECALL.
