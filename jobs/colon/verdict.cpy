      * WHAT ANALYSE MAKES OF A TITLE, AND THE LINES THAT EXPLAIN IT.
       01  VERDICT-AREA.
           05  VERDICT                 PIC X(5).
               88  CLASSIFIED          VALUE "C".
               88  UNCLASSIFIED        VALUE "U".
               88  SEVERAL-FIT         VALUE "S".
               88  NO-SUCH-CLASS       VALUE "N".
               88  TOO-MANY-TERMS      VALUE "T".
      *        NOT COUNTING LINKING WORDS, SUCH AS OF.
           05  WORDS-LEFT-OVER         PIC 999 COMP SYNC.
           05  EXPLANATIONS            PIC 999 COMP SYNC.
           05  EXPLANATION             PIC X(70) OCCURS 100.
