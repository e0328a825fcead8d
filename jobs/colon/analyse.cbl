       IDENTIFICATION DIVISION.
       PROGRAM-ID. ANALYSE.
      * CLASSIFIES ONE TITLE. GIVEN A MAIN CLASS THAT HAS DIVISIONS, IT
      * TAKES THE DIVISION THAT HAS A CODE FOR THE MOST TERMS; WHERE
      * SEVERAL TIE, IT LISTS THEM ALL.
      * INPUT:  BOOK-GIVEN-CLASS AND BOOK-TITLE.
      * OUTPUT: THE REST OF BOOK; VERDICT-AREA (COPYBOOK VERDICT).
      * SOURCE: SHIM AND LEE, SECTION IV.4.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SOURCE-COMPUTER. CYBER.
       OBJECT-COMPUTER. CYBER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  M                           PIC 999 COMP.
       77  S                           PIC 999 COMP.
       77  W                           PIC 999 COMP.
       77  D                           PIC 999 COMP.
       77  E                           PIC 999 COMP.
       77  DIVISIONS                   PIC 999 COMP.
       77  CANDIDATES                  PIC 999 COMP.
       77  TERMS-USED                  PIC 999 COMP.
       77  LINE-END                    PIC 999 COMP.
       77  FIT                         PIC S99 COMP.
       77  BEST-FIT                    PIC S99 COMP.
       77  BEST-DIVISION               PIC X(6).
       01  DIVISION-TABLE.
           05  DIVISION-ENTRY OCCURS 151.
               10  DIVISION-CODE       PIC X(6).
               10  DIVISION-FIT        PIC S99 COMP SYNC.
       01  TERM-LINE.
           05  LINE-FACET              PIC X(6).
           05  LINE-CODE               PIC X(9).
           05  LINE-TERM               PIC X(55).
       COPY CLASS.
       COPY WORDAREA.
       COPY MATCHES.
       COPY FACEAREA.
       COPY WRAPAREA.
       LINKAGE SECTION.
       COPY BOOK.
       COPY VERDICT.
       PROCEDURE DIVISION USING BOOK VERDICT-AREA.
       ANALYSE-TITLE.
           MOVE 0 TO EXPLANATIONS.
           MOVE BOOK-GIVEN-CLASS TO CLASS-CODE.
           CALL "CLASSTAB" USING CLASS-RECORD.
           IF CLASS-UNKNOWN OR CLASS-CODE = "*"
               MOVE "N" TO VERDICT
           ELSE
               PERFORM FIND-TERMS
               PERFORM CHOOSE-DIVISION
               PERFORM GIVE-VERDICT.
       RETURN-TO-CALLER.
           EXIT PROGRAM.

       FIND-TERMS.
           PERFORM PASS VARYING W FROM 6 BY -1
               UNTIL W = 1 OR BOOK-UNIT (W) NOT = SPACES.
           MOVE W TO BOOK-UNITS.
           MOVE CLASS-CODE TO GIVEN-CLASS BOOK-GIVEN-CLASS.
           MOVE CLASS-MAIN TO GIVEN-MAIN.
           MOVE BOOK-TITLE TO WORD-SOURCE.
           CALL "SPLIT" USING WORD-AREA.
           CALL "MATCH" USING WORD-AREA MATCH-AREA.

       CHOOSE-DIVISION.
           MOVE 0 TO DIVISIONS BEST-FIT CANDIDATES.
           MOVE GIVEN-CLASS TO BEST-DIVISION.
           PERFORM NOTE-DIVISION VARYING M FROM 1 BY 1
               UNTIL M > MATCH-COUNT.
           PERFORM TRY-DIVISION VARYING D FROM 1 BY 1
               UNTIL D > DIVISIONS.

       NOTE-DIVISION.
           IF MATCH-CLASS (M) NOT = GIVEN-CLASS AND GIVEN-MAIN
                   AND "*" AND "?"
               PERFORM PASS VARYING D FROM 1 BY 1 UNTIL D > DIVISIONS
                   OR DIVISION-CODE (D) NOT < MATCH-CLASS (M)
               IF D > DIVISIONS OR
                       DIVISION-CODE (D) NOT = MATCH-CLASS (M)
                   PERFORM MAKE-ROOM VARYING S FROM DIVISIONS BY -1
                       UNTIL S < D
                   ADD 1 TO DIVISIONS
                   MOVE MATCH-CLASS (M) TO DIVISION-CODE (D).

       MAKE-ROOM.
           ADD 1 S GIVING E.
           MOVE DIVISION-CODE (S) TO DIVISION-CODE (E).

       TRY-DIVISION.
           MOVE DIVISION-CODE (D) TO CLASS-CODE.
           PERFORM COMPOSE-FOR-CLASS.
           MOVE FIT TO DIVISION-FIT (D).
           IF FIT > BEST-FIT
               MOVE FIT TO BEST-FIT
               MOVE CLASS-CODE TO BEST-DIVISION
               MOVE 1 TO CANDIDATES
           ELSE IF FIT = BEST-FIT AND FIT > 0
               ADD 1 TO CANDIDATES.

       COMPOSE-FOR-CLASS.
           CALL "CLASSTAB" USING CLASS-RECORD.
           CALL "COMPOSE" USING MATCH-AREA CLASS-RECORD BOOK FIT.
           IF FIT < 0
               MOVE "X" TO MATCH-OVERFLOW.

       GIVE-VERDICT.
           MOVE 0 TO TERMS-USED.
           IF CANDIDATES > 1
               MOVE "S" TO VERDICT
               PERFORM EXPLAIN-CANDIDATE VARYING D FROM 1 BY 1
                   UNTIL D > DIVISIONS
           ELSE
               MOVE "C" TO VERDICT
               MOVE BEST-DIVISION TO CLASS-CODE
               PERFORM COMPOSE-FOR-CLASS
               PERFORM EXPLAIN-TERMS.
           IF MATCH-OVERFLOW NOT = SPACE
               MOVE "T" TO VERDICT
           ELSE IF TERMS-USED = 0
               MOVE "U" TO VERDICT.
           PERFORM EXPLAIN-LEFT-OVER.

       EXPLAIN-CANDIDATE.
           IF DIVISION-FIT (D) = BEST-FIT
               MOVE DIVISION-CODE (D) TO CLASS-CODE
               PERFORM COMPOSE-FOR-CLASS
               MOVE SPACES TO TERM-LINE
               STRING "CANDIDATE " BOOK-NUMBER " (" CLASS-TITLE ")"
                   DELIMITED BY "  " INTO TERM-LINE
               PERFORM ADD-LINE
               PERFORM EXPLAIN-TERMS.

       EXPLAIN-TERMS.
           PERFORM EXPLAIN-TERM VARYING S FROM 1 BY 1
               UNTIL S > SPAN-COUNT.

       EXPLAIN-TERM.
           MOVE SPAN-USED (S) TO M.
           IF M > 0
               ADD 1 TO TERMS-USED
               MOVE SPACES TO FACET-NAME
               MOVE MATCH-RANK (M) TO FACET-RANK
               CALL "FACET" USING FACET-AREA
               MOVE FACET-NAME TO LINE-FACET
               MOVE MATCH-CODE (M) TO LINE-CODE
               MOVE MATCH-TEXT (M) TO LINE-TERM
               PERFORM ADD-LINE.

       EXPLAIN-LEFT-OVER.
           MOVE "LEFT OVER:" TO WRAP-TEXT.
           MOVE 11 TO LINE-END.
           MOVE 0 TO WORDS-LEFT-OVER.
           PERFORM NOTE-LEFT-OVER VARYING W FROM 1 BY 1
               UNTIL W > WORD-COUNT.
           IF LINE-END > 11
               MOVE 60 TO WRAP-WIDTH
               CALL "WRAP" USING WRAP-AREA
               PERFORM ADD-WRAPPED-LINE VARYING W FROM 1 BY 1
                   UNTIL W > WRAP-COUNT.

       NOTE-LEFT-OVER.
           MOVE WORD-SPAN (W) TO S.
           IF S = 0 OR (NOT SEVERAL-FIT AND SPAN-USED (S) = 0)
               ADD 1 TO LINE-END
               STRING WORD-TEXT (W) DELIMITED BY SPACE
                   INTO WRAP-TEXT WITH POINTER LINE-END
               IF NOT LINKING-WORD (W)
                   ADD 1 TO WORDS-LEFT-OVER.

       ADD-WRAPPED-LINE.
           MOVE WRAP-LINE (W) TO TERM-LINE.
           PERFORM ADD-LINE.

       ADD-LINE.
           IF EXPLANATIONS < 100
               ADD 1 TO EXPLANATIONS
               MOVE TERM-LINE TO EXPLANATION (EXPLANATIONS)
           ELSE
               MOVE "(AND MORE)" TO EXPLANATION (100).

       PASS.
           EXIT.
