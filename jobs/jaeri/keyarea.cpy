      * A TITLE OR A NAME, AND THE KEY THAT FILEKEY MAKES OF IT.
       01  KEY-AREA.
           05  KEY-TEXT.
               10  KEY-TEXT-CHARACTER  PIC X OCCURS 140.
           05  KEY-TEXT-PARTS REDEFINES KEY-TEXT.
               10  KEY-TEXT-TEN        PIC X(10) OCCURS 14.
           05  KEY-MADE.
               10  KEY-CHARACTER       PIC X OCCURS 80.
      *    "W" FILES WORD BY WORD, AND "L" LETTER BY LETTER. "V" IS AS
      *    "L", BUT STOPS AT A NUMBER, FOR A VOLUME KEY TO TAKE OVER.
           05  KEY-RULE                PIC X.
           05  KEY-SCRIPT              PIC X.
               88  KEY-HAS-KANA        VALUE "K".
