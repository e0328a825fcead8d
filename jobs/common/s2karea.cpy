      * WHAT A PROGRAM ASKS OF THE DATA BASE, AND THE ANSWER:
      *     CALL "S2K" USING S2K-AREA, RECORD-AREA.
       01  S2K-AREA.
           05  S2K-FUNCTION            PIC X(8).
           05  S2K-VIEW                PIC 99.
           05  S2K-STATUS              PIC XX.
               88  S2K-DONE            VALUE "00".
               88  S2K-AT-END          VALUE "10".
               88  S2K-NOT-FOUND       VALUE "23".
               88  S2K-NO-DATA-BASE    VALUE "35".
               88  S2K-FAILED          VALUE "30" THRU "99".
           05  S2K-COUNT               PIC 9(9).
           05  S2K-RECORD              PIC 9(9).
           05  S2K-PARENT              PIC 9(9).
           05  S2K-MESSAGE             PIC X(121).
           05  S2K-TEXT                PIC X(400).
