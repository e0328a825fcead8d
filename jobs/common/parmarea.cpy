      * THE KEY OF A PARAM CARD, AND THE VALUE THAT PARAM FINDS FOR
      * IT: BLANK IF THERE IS NO SUCH CARD.
       01  PARAM-AREA.
           05  PARAM-KEY               PIC X(20).
           05  PARAM-VALUE             PIC X(80).
