      * WHAT A PROGRAM TELLS LISTER. LINES MAY BE GIVEN IN ANY ORDER,
      * AND FOR SEVERAL LISTS AT ONCE. THE PARAGRAPHS OF COPYBOOK
      * LISTING MAKE THE CALLS.
       01  LIST-AREA.
      *    A LINE, AND WHERE IT BELONGS. LINES WITH ONE KEY KEEP THEIR
      *    ORDER. THE GROUP IS A HEADING, PRINTED WHENEVER IT CHANGES.
      *    EACH CALL CLEARS ALL BUT THE NUMBER, KEY AND GROUP.
           05  LIST-ENTRY.
               10  LIST-NUMBER         PIC 9(5).
               10  LIST-KEY            PIC X(130).
               10  LIST-GROUP          PIC X(60).
               10  LIST-LINE           PIC X(132).
               10  LIST-FIGURES.
      *    BLANK LINES BEFORE IT; LINES AFTER IT THAT MUST STAND ON THE
      *    SAME PAGE; WHAT IT ADDS TO THE TOTALS.
                   15  LIST-SKIP       PIC 9.
                   15  LIST-KEEP       PIC 99.
                   15  LIST-COUNT      PIC 9(4).
                   15  LIST-YEN        PIC 9(11).
      *    THE DESIGN OF A LIST. WITHOUT A UNIT IT HAS NO TOTALS, AND
      *    WITHOUT A YEN COLUMN ITS TOTALS ARE ONLY COUNTS.
           05  LIST-DESIGN.
               10  LIST-TITLE          PIC X(70).
               10  LIST-COLUMNS        PIC X(132).
               10  LIST-UNIT           PIC X(12).
               10  LIST-YEN-COLUMN     PIC 999.
      *    "P": A PAGE AND A SUBTOTAL FOR EACH GROUP. "F": THE SAME, AS
      *    FORMS TO SEND OUT, WITH NO GRAND TOTAL. "S": SUBTOTALS.
      *    BLANK: HEADINGS ALONE.
               10  LIST-STYLE          PIC X.
      *    "N" PRINTS A LIST WITH NO LINES AS A PAGE THAT SAYS NONE.
               10  LIST-IF-EMPTY       PIC X.
      *    A CARD, OR A LINE OF TAPE, FOR THE CHECK LIST.
           05  FAULT.
               10  FAULT-MEDIUM        PIC X(4).
               10  FAULT-NUMBER        PIC 9(7).
               10  FAULT-REASON        PIC X(100).
               10  FAULT-IMAGE         PIC X(110).
           05  LIST-REQUEST            PIC X.
