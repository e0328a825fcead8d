      * THE TERMS THAT MATCH FINDS IN A TITLE. A SPAN IS THE WORDS THAT
      * A TERM COVERS; IT HAS A MATCH FOR EACH CLASS THAT KNOWS IT.
       01  MATCH-AREA.
           05  GIVEN-CLASS             PIC X(6).
           05  GIVEN-MAIN              PIC X(6).
           05  MATCH-OVERFLOW          PIC X.
           05  MATCH-COUNT             PIC 999 COMP SYNC.
           05  SPAN-COUNT              PIC 999 COMP SYNC.
      *        FOR EACH WORD, THE CHOSEN SPAN THAT COVERS IT, OR 0.
           05  WORD-SPAN               PIC 999 COMP SYNC OCCURS 210.
           05  FILLER OCCURS 150.
               10  SPAN-FIRST-WORD     PIC 999 COMP SYNC.
               10  SPAN-WORDS          PIC 999 COMP SYNC.
               10  SPAN-LENGTH         PIC 999 COMP SYNC.
               10  SPAN-FIRST-MATCH    PIC 999 COMP SYNC.
               10  SPAN-LAST-MATCH     PIC 999 COMP SYNC.
      *            SET BY COMPOSE: THE MATCH THAT IT USED, OR 0.
               10  SPAN-USED           PIC 999 COMP SYNC.
               10  SPAN-STATE          PIC X(5).
                   88  SPAN-OPEN       VALUE SPACES.
                   88  SPAN-CHOSEN     VALUE "C".
           05  FILLER OCCURS 150.
               10  MATCH-CLASS         PIC X(6).
               10  MATCH-FACET.
                   15  MATCH-RANK      PIC 999.
                   15  MATCH-ORDER     PIC X(8).
               10  MATCH-CODE          PIC X(8).
               10  MATCH-TEXT          PIC X(50).
               10  MATCH-EXACT         PIC X.
               10  FILLER              PIC X.
               10  MATCH-SEE           PIC X(53).
