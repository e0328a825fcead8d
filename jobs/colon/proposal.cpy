      * A TERM CARD THAT HAS BEEN CHECKED. THOSE THAT MUST WAIT FOR THE
      * REST OF THE DECK ARE SORTED BY PROPOSAL-KEY.
       01  PROPOSAL.
           05  PROPOSAL-KEY.
               10  PROPOSAL-KIND       PIC X.
                   88  CODE-GIVEN      VALUE "1".
                   88  CODE-WANTED     VALUE "2".
                   88  CODE-BY-REFERENCE VALUE "3".
                   88  TERM-TO-DELETE  VALUE "D".
               10  PROPOSAL-FACET.
                   15  PROPOSAL-CLASS  PIC X(6).
                   15  PROPOSAL-RANK   PIC 999.
               10  PROPOSAL-CARD       PIC 9(7).
           05  PROPOSAL-ORDER          PIC X(12).
           05  PROPOSAL-CODE           PIC X(8).
           05  PROPOSAL-ORIGIN         PIC X.
           05  PROPOSAL-STEM           PIC X(50).
           05  PROPOSAL-TEXT           PIC X(50).
           05  PROPOSAL-SEE-STEM       PIC X(50).
           05  PROPOSAL-SEE-TEXT       PIC X(50).
           05  FILLER                  PIC XX.
