      * EACH TAG, ITS FIRST SLOT IN A BOOK AND ITS NUMBER OF CARDS. THE
      * TITLES OF A JAPANESE BOOK ARE PUNCHED WITH TAGS 20 TO 25, AND
      * HELD AS 10 TO 15.
       01  TAG-LIST.
           05  FILLER                  PIC X(32)
               VALUE "00:01/1 10:02/4 11:06/1 12:07/4".
           05  FILLER                  PIC X(32)
               VALUE "13:11/4 14:15/2 15:17/2 31:19/1".
           05  FILLER                  PIC X(32)
               VALUE "32:20/1 33:21/1 34:22/1 35:23/1".
           05  FILLER                  PIC X(32)
               VALUE "36:24/1 41:25/1 42:26/1 43:27/1".
           05  FILLER                  PIC X(32)
               VALUE "51:28/2 52:30/1 61:31/1 62:32/1".
           05  FILLER                  PIC X(24)
               VALUE "63:33/1 64:34/1 71:35/1".
       01  TAG-TABLE REDEFINES TAG-LIST.
           05  TAG-ENTRY OCCURS 23 ASCENDING KEY IS TAG INDEXED BY T.
               10  TAG                 PIC XX.
               10  FILLER              PIC X.
               10  TAG-SLOT            PIC 99.
               10  FILLER              PIC X.
               10  TAG-CARDS           PIC 9.
               10  FILLER              PIC X.
