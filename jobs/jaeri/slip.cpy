      * A SLIP FOR COPYING, PRINTING OR PHOTOGRAPHY: A LINE OF PAPER
      * TAPE, A CORRECTION CARD, AND A RECORD OF BOTH MAGNETIC TAPES.
      * THE ITEMS ARE FROM JAERI-M 5144, 3.5.1 AND FIGURE 25; THE
      * COLUMNS ARE OURS. DATES ARE MONTH AND DAY.
       01  SLIP.
           05  SLIP-TYPED.
               10  SLIP-ORDER          PIC X(10).
               10  SLIP-ORDERED        PIC X(4).
               10  YEN-FIELD.
                   15  SLIP-YEN        PIC 9(8).
               10  SLIP-DUE            PIC X(4).
               10  SLIP-DELIVERED      PIC X(4).
               10  SLIP-NUMBER         PIC X(6).
               10  SLIP-SERVICE        PIC X.
                   88  SERVICE-KNOWN   VALUE " " "C" "P" "F".
               10  SLIP-BUDGET         PIC X(5).
               10  SLIP-THEME          PIC X(6).
               10  SLIP-SECTION        PIC X(6).
      *    WHAT WAS COPIED, FOR THE STATISTICS OF USE.
               10  SLIP-KIND           PIC X.
                   88  KIND-KNOWN      VALUE " " "B" "J" "R" "P".
               10  SLIP-ITEM           PIC X(10).
               10  SLIP-YEAR           PIC X(4).
               10  PAGES-FIELD.
                   15  SLIP-PAGES      PIC 9(4).
      *    THE NUMBER BY WHICH THE CHECK LIST AND A CARD NAME THE SLIP.
           05  SLIP-LINE               PIC X(5).
           05  SLIP-ACTION             PIC X.
           05  FILLER                  PIC X.
      *    THE WHOLE DATE OF DELIVERY, ONCE THE SLIP HAS PASSED.
           05  SLIP-DATE               PIC X(7).
           05  SLIP-LATE               PIC X.
