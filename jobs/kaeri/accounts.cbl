       IDENTIFICATION DIVISION.
       PROGRAM-ID. ACCOUNTS.
      * PRINTS THE ACCOUNT REPORT: THE FOUR FIGURES OF EVERY ACCOUNT.
      * INPUT:  THE DATA BASE. PARAM ACCOUNT NAMES ONE, OR ALL, WHOSE
      *         TITLES ARE TO BE LISTED TOO.
      * OUTPUT: THE LINE PRINTER.
      * SOURCE: SECTION III.4 OF THE PAPER. THE LAYOUT IS OURS.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SOURCE-COMPUTER. CYBER.
       OBJECT-COMPUTER. CYBER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  ACCOUNT-COUNT               PIC 9(9) COMP VALUE 0.
       77  ALL-TOTAL                   PIC 9(14) VALUE 0.
       77  ALL-SPENT                   PIC 9(14) VALUE 0.
       77  ALL-COMMITTED               PIC 9(14) VALUE 0.
       01  ACCOUNT-LINE.
           05  L-NUMBER                PIC X(11).
           05  L-LAB                   PIC X(5).
           05  L-NAME                  PIC X(40).
           05  L-TOTAL                 PIC ---,---,---,---,--9.
           05  L-SPENT                 PIC ---,---,---,---,--9.
           05  L-BALANCE               PIC ---,---,---,---,--9.
           05  L-COMMITTED             PIC ---,---,---,---,--9.
       01  ITEM-LINE.
           05  FILLER                  PIC X(11) VALUE SPACES.
           05  L-ORDER                 PIC X(11).
           05  L-TITLE                 PIC X(53).
           05  L-COST                  PIC ZZZ,ZZZ,ZZZ,ZZZ,ZZZ.
           05  FILLER                  PIC X(19) VALUE SPACES.
           05  L-ESTIMATE              PIC ZZZ,ZZZ,ZZZ,ZZZ,ZZZ.
       COPY WORDAREA.
       COPY PARMAREA.
       COPY FORMAREA.
       COPY PRNTAREA.
       COPY DAYAREA.
       COPY MASTER.
       COPY RECORDS.
       PROCEDURE DIVISION.
       PRINT-ACCOUNTS.
           PERFORM BEGIN-JOB.
           MOVE "ACCOUNT" TO PARAM-KEY.
           CALL "PARAM" USING PARAM-AREA.
           MOVE PARAM-VALUE TO WORD-TEXT.
           MOVE "C" TO WORD-REQUEST.
           CALL "WORDING" USING WORD-AREA.
           MOVE WORD-TEXT TO PARAM-VALUE.
           MOVE SPACE TO FORM-PERIOD.
           MOVE "ACCOUNTS" TO FORM-NAME.
           PERFORM HEAD-REPORT.
           MOVE "FIRST ACCOUNT" TO BASE-REQUEST.
           PERFORM CALL-BASE.
           PERFORM TAKE-ACCOUNT UNTIL MISSING.
           PERFORM PRINT-TOTALS.
           PERFORM END-JOB.

       TAKE-ACCOUNT.
           ADD 1 TO ACCOUNT-COUNT.
           ADD A-TOTAL TO ALL-TOTAL.
           ADD A-SPENT TO ALL-SPENT.
           ADD A-COMMITTED TO ALL-COMMITTED.
           PERFORM PRINT-ACCOUNT.
           IF PARAM-VALUE = "ALL" OR A-NUMBER
               MOVE A-NUMBER TO M-ACCOUNT
               MOVE "ORDERED BY C19 WHERE C1 EQ ? AND C19 EXISTS"
                   TO BASE-CLAUSE
               PERFORM SELECT-TITLES
               PERFORM PRINT-ITEM UNTIL MISSING
               MOVE 1 TO PRINT-SKIP.
           MOVE "NEXT ACCOUNT" TO BASE-REQUEST.
           PERFORM CALL-BASE.

       PRINT-ACCOUNT.
           MOVE A-NUMBER TO L-NUMBER.
           MOVE A-LAB TO L-LAB.
           MOVE A-NAME TO L-NAME.
           MOVE A-TOTAL TO L-TOTAL.
           MOVE A-SPENT TO L-SPENT.
           MOVE A-BALANCE TO L-BALANCE.
           MOVE A-COMMITTED TO L-COMMITTED.
           MOVE ACCOUNT-LINE TO PRINT-LINE.
           PERFORM PRINT-ONE-LINE.

       PRINT-ITEM.
           MOVE M-ORDER TO L-ORDER.
           MOVE W-TITLE TO WORD-TEXT.
           MOVE 52 TO WORD-WIDTH.
           MOVE "F" TO WORD-REQUEST.
           CALL "WORDING" USING WORD-AREA.
           MOVE WORD-LINE TO L-TITLE.
           MOVE 0 TO L-COST L-ESTIMATE.
           IF M-REMITTED = SPACES
               MOVE W-ESTIMATE TO L-ESTIMATE
           ELSE
               MOVE W-COST TO L-COST.
           MOVE ITEM-LINE TO PRINT-LINE.
           PERFORM PRINT-ONE-LINE.
           PERFORM NEXT-TITLE.

       PRINT-TOTALS.
           MOVE SPACES TO A-NUMBER A-LAB.
           MOVE "합계 / TOTAL" TO A-NAME.
           MOVE ALL-TOTAL TO A-TOTAL.
           MOVE ALL-SPENT TO A-SPENT.
           MOVE ALL-COMMITTED TO A-COMMITTED.
           SUBTRACT ALL-SPENT FROM ALL-TOTAL GIVING A-BALANCE.
           MOVE 1 TO PRINT-SKIP.
           PERFORM PRINT-ACCOUNT.
           MOVE 1 TO PRINT-SKIP.
           MOVE ACCOUNT-COUNT TO PRINT-TOTAL.
           MOVE "ACCOUNT-COUNT" TO FORM-NAME.
           PERFORM PRINT-COUNT.

       COPY FORMCALL.
       COPY BASECALL.
