      * A TEXT, AND WHAT WORDING IS TO DO WITH IT.
       01  WORD-AREA.
           05  WORD-TEXT.
               10  WORD-CHARACTER      PIC X OCCURS 720.
           05  FILLER REDEFINES WORD-TEXT.
               10  WORD-TWENTY         PIC X(20) OCCURS 36.
           05  FILLER REDEFINES WORD-TEXT.
               10  WORD-FIVE           PIC X(5) OCCURS 144.
           05  FILLER REDEFINES WORD-TEXT.
               10  FILLER              PIC X(120).
               10  WORD-TAIL           PIC X(600).
           05  WORD-LINE               PIC X(135).
      *        "T" TIDIES THE BLANKS, AND "C" MAKES CAPITALS TOO.
      *        "t" AND "c" ARE QUICKER, IF WORD-TAIL IS SURELY BLANK.
      *        "F" PUTS THE FIRST WORD-WIDTH COLUMNS IN WORD-LINE,
      *        BREAKING BETWEEN WORDS, AND "N" THE NEXT.
           05  WORD-REQUEST            PIC X.
           05  WORD-STATE              PIC X.
               88  WORDS-ENDED         VALUE "E".
           05  WORD-WIDTH              PIC 999 COMP SYNC.
      *        THE COLUMNS THAT THE TEXT TAKES.
           05  WORD-LENGTH             PIC 999 COMP SYNC.
           05  WORD-START              PIC 999 COMP SYNC.
