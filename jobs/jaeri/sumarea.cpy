      * WHAT A PROGRAM TELLS SUMMARY. REQUESTS: "O" OPENS, "D" DESIGNS A
      * TABLE, A BLANK ADDS THE CELLS TO A ROW, AND "P" PRINTS. THE
      * CELLS KEEP THEIR VALUES FROM CALL TO CALL.
       01  SUM-AREA.
      *    ROWS ARE SORTED BY THEIR LABELS. ROWS THAT SHARE A MAJOR
      *    LABEL STAND UNDER IT, AND GET A SUBTOTAL.
           05  SUM-ROW.
               10  SUM-TABLE           PIC 99.
               10  SUM-MAJOR           PIC X(38).
               10  SUM-MINOR           PIC X(60).
               10  SUM-CELLS.
                   15  SUM-CELL        PIC S9(13) COMP SYNC OCCURS 8.
           05  SUM-DESIGN.
               10  SUM-TITLE           PIC X(70).
               10  SUM-SUBTITLE        PIC X(60).
               10  SUM-STUB            PIC X(36).
      *    TWELVE COLUMNS FOR EACH CELL.
               10  SUM-HEADS           PIC X(96).
               10  SUM-WIDTH           PIC 9.
           05  SUM-REQUEST             PIC X.
