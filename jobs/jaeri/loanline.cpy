      * A LOAN AS IT IS PRINTED (JAERI-M 5144, FIGURE 7), AND THE HEADS
      * OF ITS COLUMNS. COPYBOOK LOANEDIT FILLS IT.
       77  TITLE-LINE                  PIC 99 COMP.
       01  LOAN-LINE.
           05  LINE-STAR               PIC XX.
           05  LINE-TITLE              PIC X(48).
           05  LINE-ITEM               PIC X(21).
           05  LINE-LENT               PIC X(10).
           05  LINE-DUE                PIC X(11).
           05  LINE-SECTION            PIC X(7).
           05  LINE-STAFF              PIC X(10).
           05  LINE-NAME               PIC X(23).
       01  LOAN-HEADS.
           05  FILLER                  PIC X(50) VALUE "  TITLE".
           05  FILLER                  PIC X(22) VALUE "ITEM".
           05  FILLER                  PIC X(19) VALUE "LENT      DUE".
           05  FILLER                  PIC X(41)
               VALUE "SECTION    STAFF  NAME".
       01  LONG-ITEM.
           05  ITEM-START              PIC X(20).
           05  ITEM-REST               PIC X(10).
       COPY WRAPAREA.
