      * THE HISTORY AND CUMULATIVE HISTORY FILES: ONE RECORD FOR EACH
      * ISSUE CHECKED IN, IN THE ORDER OF RECEIPT-KEY.
       01  RECEIPT.
           05  RECEIPT-KEY.
               10  RECEIPT-SERIAL.
                   15  RECEIPT-SHELF   PIC X(6).
                   15  RECEIPT-ACCESSION PIC 9(7).
               10  RECEIPT-NUMBER.
                   15  RECEIPT-VOLUME  PIC 9999.
                   15  RECEIPT-ISSUE   PIC 9999.
           05  RECEIPT-DATE.
               10  RECEIPT-DATE-YEAR   PIC 9999.
               10  RECEIPT-DATE-MONTH  PIC 99.
               10  RECEIPT-DATE-DAY    PIC 99.
           05  RECEIPT-CARD            PIC 9(7).
           05  RECEIPT-YEAR            PIC 9999.
           05  RECEIPT-STATUS          PIC X(18).
               88  NEW-NUMBERING       VALUE "N" "RENUMBERED".
           05  RECEIPT-KIND            PIC X.
               88  ORDINARY-ISSUE      VALUE " ".
               88  COMBINED-ISSUE      VALUE "C".
               88  DUPLICATE-ISSUE     VALUE "D".
               88  SUPPLEMENT          VALUE "S".
               88  UNPUBLISHED-ISSUE   VALUE "X".
               88  FILLS-ITS-NUMBER    VALUE " " "C" "X".
               88  NEW-PIECE           VALUE " " "S".
           05  RECEIPT-ISSUE-GIVEN     PIC X.
               88  UNNUMBERED-ISSUE    VALUE "N".
