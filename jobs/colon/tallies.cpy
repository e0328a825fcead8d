      * WHAT BECAME OF THE CARDS OF A DECK.
       01  TALLIES.
           05  ADDED                   PIC 9(7) COMP SYNC.
           05  CHANGED                 PIC 9(7) COMP SYNC.
           05  UNCHANGED               PIC 9(7) COMP SYNC.
           05  REJECTED                PIC 9(7) COMP SYNC.
