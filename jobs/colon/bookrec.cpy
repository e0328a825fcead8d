      * A BOOK ON DISK, CUT AFTER THE LAST UNIT OF ITS TITLE.
       01  DISK-BOOK.
           05  FILLER                  PIC X(349).
           05  DISK-UNITS              PIC 9.
           05  FILLER                  PIC X(70)
               OCCURS 1 TO 6 DEPENDING ON DISK-UNITS.
