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
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  THE-TABLE                   PIC X(8).
       77  THIS-GROUP                  PIC X(9).
       77  LAST-GROUP                  PIC X(9).
       77  LAST-ORDER                  PIC X(10).
       77  ORDER-DAY                   PIC 9(5) COMP.
       77  GROUP-COUNT                 PIC 9(9) COMP.
       77  ORDER-COUNT                 PIC 9(9) COMP VALUE 0.
       77  T                           PIC 9 COMP.
       77  WANTED-STATE                PIC X.
           88  WANTED                  VALUE "Y".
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
           05  L-GROUP                 PIC X(11).
           05  L-NAME                  PIC X(41).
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
       PRINT-STATISTICS.
           PERFORM BEGIN-JOB.
           MOVE "BY" TO PARAM-KEY.
           CALL "PARAM" USING PARAM-AREA.
           MOVE "ORDERED BY C19 WHERE C19 EXISTS" TO BASE-CLAUSE.
           MOVE SPACES TO LAST-ORDER.
           PERFORM SELECT-TITLES.
           PERFORM COUNT-ORDER UNTIL MISSING.
           MOVE "ACCOUNT" TO THE-TABLE.
           MOVE "ORDERED BY C1, C19 WHERE C19 EXISTS" TO BASE-CLAUSE.
           PERFORM OFFER-TABLE.
           MOVE "VENDOR" TO THE-TABLE.
           MOVE "ORDERED BY C20, C19 WHERE C19 EXISTS" TO BASE-CLAUSE.
           PERFORM OFFER-TABLE.
           MOVE "REGION" TO THE-TABLE.
           MOVE "ORDERED BY C21, C22, C19 WHERE C19 EXISTS"
               TO BASE-CLAUSE.
           PERFORM OFFER-TABLE.
           PERFORM END-JOB.

      * ONE ORDER MAY SERVE SEVERAL ACCOUNTS, SO THEIRS DO NOT ADD UP.
       COUNT-ORDER.
           PERFORM TEST-PERIOD.
           IF WANTED AND M-ORDER NOT = LAST-ORDER
               ADD 1 TO ORDER-COUNT
               MOVE M-ORDER TO LAST-ORDER.
           PERFORM NEXT-TITLE.

       TEST-PERIOD.
           MOVE M-ORDERED TO DAY-TEXT.
           PERFORM READ-DATE.
           MOVE DAY-NUMBER TO ORDER-DAY.
           MOVE "N" TO WANTED-STATE.
           IF DAY-NUMBER NOT < FORM-FROM AND NOT > FORM-TO
               MOVE "Y" TO WANTED-STATE.

       OFFER-TABLE.
           IF PARAM-VALUE = SPACES OR THE-TABLE
               PERFORM PRINT-TABLE.

       PRINT-TABLE.
           STRING "BY-" THE-TABLE DELIMITED BY SIZE INTO FORM-NAME.
           PERFORM HEAD-REPORT.
           MOVE ZEROS TO TALLIES.
           MOVE 0 TO GROUP-COUNT.
           MOVE LOW-VALUES TO LAST-GROUP.
           PERFORM SELECT-TITLES.
           PERFORM TAKE-TITLE UNTIL MISSING.
           PERFORM END-GROUP.
           MOVE ONE-TALLY (2) TO ONE-TALLY (1).
           MOVE ORDER-COUNT TO T-ORDERS (1).
           MOVE SPACES TO L-GROUP.
           MOVE "합계 / TOTAL" TO L-NAME.
           MOVE 1 TO PRINT-SKIP.
           PERFORM PRINT-TALLY.
           IF THE-TABLE NOT = "REGION"
               MOVE 1 TO PRINT-SKIP
               MOVE GROUP-COUNT TO PRINT-TOTAL
               STRING THE-TABLE "-COUNT" DELIMITED BY SPACE
                   INTO FORM-NAME
               PERFORM PRINT-COUNT.

       TAKE-TITLE.
           PERFORM TEST-PERIOD.
           IF WANTED
               PERFORM FIND-GROUP
               MOVE M-ARRIVED TO DAY-TEXT
               PERFORM READ-DATE
               PERFORM TALLY-TITLE VARYING T FROM 1 BY 1 UNTIL T > 2
               MOVE M-ORDER TO LAST-ORDER.
           PERFORM NEXT-TITLE.

       FIND-GROUP.
           MOVE M-VENDOR TO THIS-GROUP.
           IF THE-TABLE = "ACCOUNT"
               MOVE M-ACCOUNT TO THIS-GROUP.
           IF THE-TABLE = "REGION"
               STRING M-REGION M-MAIL DELIMITED BY SIZE INTO THIS-GROUP.
           IF THIS-GROUP NOT = LAST-GROUP
               PERFORM END-GROUP
               PERFORM BEGIN-GROUP.

       BEGIN-GROUP.
           ADD 1 TO GROUP-COUNT.
           MOVE THIS-GROUP TO LAST-GROUP L-GROUP.
           MOVE SPACES TO LAST-ORDER WORD-TEXT A-NAME V-NAME.
           IF THE-TABLE = "ACCOUNT"
               PERFORM FIND-ACCOUNT
               MOVE A-NAME TO WORD-TEXT
           ELSE IF THE-TABLE = "VENDOR"
               PERFORM FIND-VENDOR
               MOVE V-NAME TO WORD-TEXT
           ELSE
               PERFORM NAME-ROUTE.
           MOVE 41 TO WORD-WIDTH.
           MOVE "F" TO WORD-REQUEST.
           CALL "WORDING" USING WORD-AREA.
           MOVE WORD-LINE TO L-NAME.

       NAME-ROUTE.
           MOVE "항공 / AIR" TO L-GROUP.
           IF BY-SEA
               MOVE "선편 / SEA" TO L-GROUP.
           MOVE SPACES TO TEXT-NAME.
           STRING "REGION-" M-REGION DELIMITED BY SIZE INTO TEXT-NAME.
           CALL "TEXTS" USING TEXT-AREA.
           STRING TEXT-KOREAN " / " TEXT-ENGLISH DELIMITED BY "  "
               INTO WORD-TEXT.

       TALLY-TITLE.
           ADD 1 TO T-TITLES (T).
           IF M-ORDER NOT = LAST-ORDER
               ADD 1 TO T-ORDERS (T).
           IF M-CLAIMED NOT = SPACES
               ADD 1 TO T-CLAIMED (T).
           IF M-REMITTED = SPACES
               ADD W-ESTIMATE TO T-COMMITTED (T)
           ELSE
               ADD W-COST TO T-SPENT (T).
           IF DAY-GOOD
               ADD 1 TO T-ARRIVED (T).
           IF DAY-GOOD AND ORDER-DAY > 0
               ADD 1 TO T-TIMED (T)
               COMPUTE T-DAYS (T) = T-DAYS (T) + DAY-NUMBER - ORDER-DAY.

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
