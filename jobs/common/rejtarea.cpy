      * A BAD CARD, FOR REJECT TO LIST. THE IMAGE MAY BE BLANK.
       01  REJECT-AREA.
           05  REJECT-REASON           PIC X(70).
           05  REJECT-IMAGE            PIC X(80).
           05  REJECT-CARD             PIC 9(7) COMP SYNC.
