      * A CODE THAT NEXTCODE ADVANCES; BLANK TO GET THE FIRST.
       01  NEXT-AREA.
           05  NEXT-CODE.
               10  NEXT-CHARACTER      PIC X OCCURS 8.
           05  NEXT-ORDER.
               10  NEXT-CAPITAL        PIC X OCCURS 8.
