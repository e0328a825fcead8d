      * A LOOK-UP IN THE GLOSSARY, WHICH ANSWERS LIKE THE TERM FILE.
       01  GLOSSARY-AREA.
      *        "S" GIVES THE FIRST TERM NOT BEFORE GLOSSARY-STEM, AND
      *        "N" THE NEXT. PAST THE LAST, THE STEM IS HIGH-VALUES.
           05  GLOSSARY-REQUEST        PIC X.
           05  GLOSSARY-ANSWER         PIC X.
               88  ANSWERED-FROM-CORE  VALUE "C".
           05  FILLER                  PIC X(8).
           05  GLOSSARY-STEM.
               10  FILLER              PIC X(22).
               10  GLOSSARY-EXCESS     PIC X(28).
