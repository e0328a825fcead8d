       IDENTIFICATION DIVISION.
       PROGRAM-ID. SPLIT.
      * SPLITS A TEXT INTO WORDS AT BLANKS AND PUNCTUATION, AND GIVES
      * THE FORMS UNDER WHICH EACH IS LOOKED UP.
      * INPUT AND OUTPUT: WORD-AREA (COPYBOOK WORDAREA).
      * SOURCE: SHIM AND LEE, SECTION IV.2, RULE 7, LETS SINGULAR AND
      * PLURAL STAND FOR EACH OTHER. THE ENDINGS AND PARTICLES ARE OURS.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SOURCE-COMPUTER. CYBER.
       OBJECT-COMPUTER. CYBER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       77  TEXT-END                    PIC 999 COMP.
       77  AT-COLUMN                   PIC 999 COMP.
       77  WORD-END                    PIC 999 COMP.
       77  CUT                         PIC 999 COMP.
       77  E                           PIC 999 COMP.
       01  THIS-CHARACTER              PIC X.
           88  CAPITAL                 VALUE "A" THRU "Z".
           88  PUNCTUATION             VALUE " " THRU "/" ":" THRU "@"
                                             "[" THRU "`" "{" THRU "~".
       01  THIS-WORD.
           05  THIS-LETTER             PIC X OCCURS 55.
       01  LAST-FOUR.
           05  FILLER                  PIC X.
           05  LAST-THREE.
               10  FILLER              PIC X.
               10  LAST-TWO            PIC XX.
       01  ENDING REDEFINES LAST-FOUR.
           05  ENDING-LETTER           PIC X OCCURS 4.
       01  LETTER-LIST.
           05  FILLER PIC X(26) VALUE "AaBbCcDdEeFfGgHhIiJjKkLlMm".
           05  FILLER PIC X(26) VALUE "NnOoPpQqRrSsTtUuVvWwXxYyZz".
       01  LETTER-TABLE REDEFINES LETTER-LIST.
           05  LETTER OCCURS 26 INDEXED BY L.
               10  CAPITAL-LETTER      PIC X.
               10  SMALL-LETTER        PIC X.
       LINKAGE SECTION.
       COPY WORDAREA.
       PROCEDURE DIVISION USING WORD-AREA.
       SPLIT-TEXT.
           PERFORM PASS VARYING E FROM 42 BY -1
               UNTIL E = 1 OR WORD-TEN (E) NOT = SPACES.
           MULTIPLY E BY 10 GIVING TEXT-END.
           MOVE 0 TO WORD-COUNT WORD-END.
           MOVE SPACES TO THIS-WORD.
           PERFORM TAKE-CHARACTER VARYING AT-COLUMN FROM 1 BY 1
               UNTIL AT-COLUMN > TEXT-END.
           IF WORD-END > 0
               PERFORM END-WORD.
       RETURN-TO-CALLER.
           EXIT PROGRAM.

      * A WORD IS CUT AT 54 LETTERS, WHICH IS LONGER THAN ANY TERM.
       TAKE-CHARACTER.
           MOVE WORD-CHARACTER (AT-COLUMN) TO THIS-CHARACTER.
           IF CAPITAL
               SET L TO 1
               SEARCH LETTER WHEN CAPITAL-LETTER (L) = THIS-CHARACTER
                   MOVE SMALL-LETTER (L) TO THIS-CHARACTER.
           IF PUNCTUATION
               IF WORD-END > 0
                   PERFORM END-WORD
               ELSE
                   NEXT SENTENCE
           ELSE IF WORD-END < 54
               ADD 1 TO WORD-END
               MOVE THIS-CHARACTER TO THIS-LETTER (WORD-END).

       END-WORD.
           ADD 1 TO WORD-COUNT.
           MOVE THIS-WORD TO WORD-TEXT (WORD-COUNT)
               WORD-STEM (WORD-COUNT).
           MOVE SPACES TO WORD-BARE (WORD-COUNT).
           IF WORD-END < 4
               NEXT SENTENCE
           ELSE IF THIS-LETTER (WORD-END) = "s"
               PERFORM MAKE-SINGULAR
           ELSE IF THIS-LETTER (WORD-END) > "~"
               PERFORM DROP-PARTICLE.
           MOVE SPACES TO THIS-WORD.
           MOVE 0 TO WORD-END.

       MAKE-SINGULAR.
           PERFORM FETCH-ENDING.
           IF LAST-TWO = "ss" OR "us" OR "is" OR LAST-THREE = "ics"
                   OR THIS-WORD = "news"
               MOVE 0 TO CUT
           ELSE IF LAST-THREE = "ies" AND WORD-END > 4
               SUBTRACT 2 FROM WORD-END GIVING E
               MOVE "y" TO THIS-LETTER (E)
               MOVE 2 TO CUT
           ELSE IF LAST-FOUR = "sses" OR "ches" OR "shes"
                   OR LAST-THREE = "xes"
               MOVE 2 TO CUT
           ELSE
               MOVE 1 TO CUT.
           PERFORM CUT-LETTER CUT TIMES.
           MOVE THIS-WORD TO WORD-STEM (WORD-COUNT).

      * A HANGUL SYLLABLE IS TWO CHARACTERS.
       DROP-PARTICLE.
           PERFORM FETCH-ENDING.
           IF WORD-END > 4 AND
                   (LAST-FOUR = "에서" OR "으로" OR "들의" OR "에의")
               MOVE 4 TO CUT
           ELSE IF LAST-TWO = "의" OR "과" OR "와" OR "을" OR "를"
                   OR "은" OR "는" OR "이" OR "가" OR "에" OR "로"
                   OR "들"
               MOVE 2 TO CUT
           ELSE
               MOVE 0 TO CUT.
           IF CUT > 0
               PERFORM CUT-LETTER CUT TIMES
               MOVE THIS-WORD TO WORD-BARE (WORD-COUNT).

       FETCH-ENDING.
           SUBTRACT 3 FROM WORD-END GIVING CUT.
           PERFORM FETCH-LETTER VARYING E FROM 1 BY 1 UNTIL E > 4.

       FETCH-LETTER.
           MOVE THIS-LETTER (CUT) TO ENDING-LETTER (E).
           ADD 1 TO CUT.

       CUT-LETTER.
           MOVE SPACE TO THIS-LETTER (WORD-END).
           SUBTRACT 1 FROM WORD-END.

       PASS.
           EXIT.
