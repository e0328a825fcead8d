      * THE MISSING-ISSUE FILE: ONE RECORD FOR EACH ISSUE OUTSTANDING,
      * IN THE ORDER OF GAP-KEY.
       01  GAP.
           05  GAP-KEY.
               10  GAP-SERIAL          PIC X(13).
               10  GAP-NUMBER.
                   15  GAP-VOLUME      PIC 9999.
                   15  GAP-ISSUE       PIC 9999.
      *        THE DAY OF THE RECEIPT THAT SHOWED THE GAP.
           05  GAP-DATE.
               10  GAP-DATE-YEAR       PIC 9999.
               10  GAP-DATE-MONTH      PIC 99.
               10  GAP-DATE-DAY        PIC 99.
           05  FILLER                  PIC X.
