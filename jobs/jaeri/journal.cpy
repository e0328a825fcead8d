      * ALL THE LINES OF A JOURNAL, IN ORDER. THE FIRST IS LINE 0000. AT
      * THE END OF THE TAPE ITS NUMBER IS HIGH-VALUES.
       01  JOURNAL.
           05  JOURNAL-LINES           PIC 9(4) COMP SYNC.
           05  JOURNAL-NUMBER          PIC X(6).
           05  JOURNAL-TITLE.
               10  TITLE-PART          PIC X(69) OCCURS 2.
           05  FILLER                  PIC X.
           05  JOURNAL-LINE OCCURS 1100.
               10  FILLER              PIC X(6).
               10  LINE-NUMBER         PIC X(4).
               10  LINE-RESULT         PIC X.
               10  LINE-TEXT.
                   15  FILLER          PIC X(63).
                   15  LINE-VOLUME     PIC X(6).
