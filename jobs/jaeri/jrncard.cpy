      * A NUMBERED LINE OF A JOURNAL: A CARD, AND A RECORD OF THE MASTER
      * TAPE. THE LINE NUMBERS ARE FROM JAERI-M 5144, FIGURES 12.1 AND
      * 12.2; LINE 0000 AND THE COLUMNS ARE OURS.
      *      0000 CODES AND PRICE    1000 AND 2000 THE TITLE
      *      3000 PLACE, PUBLISHER AND FREQUENCY   4000 HOLDINGS
      *      5000 TO 8999 NOTES      9000 BOUND VOLUMES
       01  JOURNAL-CARD.
           05  CARD-JOURNAL            PIC X(6).
           05  CARD-LINE               PIC X(4).
      *    3 DELETES. AN INSPECTION FINDS A BOUND VOLUME F, M OR D:
      *    FOUND, MISSING OR DAMAGED.
           05  CARD-CODE               PIC X.
               88  CARD-IS-RESULT      VALUE "F" "M" "D".
               88  CARD-CODE-KNOWN     VALUE " " "2" "3" "F" "M" "D".
           05  CARD-TEXT               PIC X(69).
           05  CARD-TEXT-PARTS REDEFINES CARD-TEXT.
               10  BOUND-TEXT          PIC X(63).
               10  BOUND-NUMBER        PIC X(6).
           05  CARD-TEXT-FIELDS REDEFINES CARD-TEXT.
               10  DATA-CALL           PIC X(12).
               10  DATA-COUNTRY        PIC X(10).
               10  DATA-PUBLISHER      PIC X(24).
      *    1 AIR MAIL, 2 AIR CARGO, 3 SEA MAIL, 4 MEMBERSHIP, 5 DIRECT,
      *    6 GIFT, 7 NO LONGER TAKEN.
               10  DATA-METHOD         PIC X.
                   88  METHOD-KNOWN    VALUE " " "1" THRU "7".
                   88  NOT-BOUGHT      VALUE "6" "7".
               10  DATA-VENDOR         PIC X(12).
               10  PRICE-FIELD.
                   15  DATA-PRICE      PIC 9(8).
               10  COPIES-FIELD.
                   15  DATA-COPIES     PIC 99.
