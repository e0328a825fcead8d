      * A TITLE OR A TERM, AND THE WORDS THAT SPLIT FINDS IN IT.
       01  WORD-AREA.
           05  WORD-SOURCE.
               10  WORD-CHARACTER      PIC X OCCURS 420.
           05  FILLER REDEFINES WORD-SOURCE.
               10  WORD-TEN            PIC X(10) OCCURS 42.
           05  WORD-COUNT              PIC 999 COMP SYNC.
           05  FILLER OCCURS 210.
      *            IN SMALL LETTERS; ALSO IN THE SINGULAR; AND, IF IT
      *            HAS ONE, IN ANOTHER FORM: A RARER SINGULAR, OR
      *            WITHOUT ITS KOREAN PARTICLE.
               10  WORD-TEXT           PIC X(55).
                   88  LINKING-WORD    VALUE "a" "an" "and" "by" "for"
                       "in" "of" "on" "the" "to" "with" "및".
               10  WORD-STEM           PIC X(55).
               10  WORD-OTHER          PIC X(55).
