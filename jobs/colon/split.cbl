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
           88  SINGULAR-IN-S           VALUE "news" "lens" "atlas"
                                             "bias" "alias" "canvas".
           05  THIS-LETTER             PIC X OCCURS 55.
       01  NEW-WORD                    PIC X(60).
       01  NEW-ENDING                  PIC X(6).
       01  LAST-SIX.
           05  FILLER                  PIC XX.
           05  LAST-FOUR.
               88  LONG-PARTICLE VALUE "에서" "으로" "에의" "와의"
                   "들의" "들을" "들은" "들이" "들과" "들에".
               10  FILLER              PIC X.
               10  LAST-THREE.
                   15  FILLER          PIC X.
                   15  LAST-TWO        PIC XX.
                       88  SHORT-PARTICLE VALUE "의" "과" "와" "을"
                           "를" "은" "는" "이" "가" "에" "로" "들".
       01  ENDING REDEFINES LAST-SIX.
           05  ENDING-LETTER           PIC X OCCURS 6.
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
           MOVE SPACES TO WORD-OTHER (WORD-COUNT).
           IF WORD-END < 4
               NEXT SENTENCE
           ELSE IF THIS-LETTER (WORD-END) = "s"
               PERFORM FETCH-ENDING
               PERFORM MAKE-SINGULAR
               PERFORM MAKE-RARER-SINGULAR
           ELSE IF THIS-LETTER (WORD-END) > "~"
               PERFORM DROP-PARTICLE.
           MOVE SPACES TO THIS-WORD.
           MOVE 0 TO WORD-END.

       MAKE-SINGULAR.
           MOVE SPACES TO NEW-ENDING.
           IF LAST-TWO = "ss" OR "us" OR "is" OR LAST-THREE = "ics"
                   OR SINGULAR-IN-S
               MOVE 0 TO CUT
           ELSE IF LAST-THREE = "ies" AND WORD-END > 4
               MOVE "y" TO NEW-ENDING
               MOVE 3 TO CUT
           ELSE IF LAST-FOUR = "sses" OR "ches" OR "shes"
                   OR LAST-THREE = "xes"
               MOVE 2 TO CUT
           ELSE
               MOVE 1 TO CUT.
           PERFORM CHANGE-ENDING.
           MOVE NEW-WORD TO WORD-STEM (WORD-COUNT).

      * FOR ANALYSES, GASES, TOMATOES, SHELVES, CACHES AND PLASTICS.
       MAKE-RARER-SINGULAR.
           MOVE SPACES TO NEW-ENDING.
           IF LAST-FOUR = "yses" OR "eses" OR "oses"
               MOVE "is" TO NEW-ENDING
               MOVE 2 TO CUT
           ELSE IF LAST-THREE = "oes" OR
                   (LAST-THREE = "ses" AND LAST-FOUR NOT = "sses")
               MOVE 2 TO CUT
           ELSE IF LAST-FOUR = "lves" OR "aves"
               MOVE "f" TO NEW-ENDING
               MOVE 3 TO CUT
           ELSE IF CUT > 1 OR LAST-THREE = "ics"
               MOVE 1 TO CUT
           ELSE
               MOVE 0 TO CUT.
           PERFORM KEEP-OTHER-FORM.

      * A HANGUL SYLLABLE IS TWO CHARACTERS.
       DROP-PARTICLE.
           PERFORM FETCH-ENDING.
           MOVE SPACES TO NEW-ENDING.
           IF WORD-END > 6 AND LAST-SIX = "에서의"
               MOVE 6 TO CUT
           ELSE IF WORD-END > 4 AND LONG-PARTICLE
               MOVE 4 TO CUT
           ELSE IF SHORT-PARTICLE
               MOVE 2 TO CUT
           ELSE
               MOVE 0 TO CUT.
           PERFORM KEEP-OTHER-FORM.

       KEEP-OTHER-FORM.
           IF CUT > 0
               PERFORM CHANGE-ENDING
               MOVE NEW-WORD TO WORD-OTHER (WORD-COUNT).

       CHANGE-ENDING.
           MOVE THIS-WORD TO NEW-WORD.
           COMPUTE E = WORD-END - CUT + 1.
           IF CUT > 0
               STRING NEW-ENDING DELIMITED BY SIZE
                   INTO NEW-WORD WITH POINTER E.

       FETCH-ENDING.
           MOVE SPACES TO LAST-SIX.
           MOVE WORD-END TO CUT.
           PERFORM FETCH-LETTER VARYING E FROM 6 BY -1
               UNTIL E = 0 OR CUT = 0.

       FETCH-LETTER.
           MOVE THIS-LETTER (CUT) TO ENDING-LETTER (E).
           SUBTRACT 1 FROM CUT.

       PASS.
           EXIT.
