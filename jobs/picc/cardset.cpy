      * A CARD 1 AND THE CARDS THAT FOLLOW IT, AS GATHER READS THEM,
      * AND WHAT EDIT FINDS IN THEM. NO CARDS MEANS THE DECK HAS ENDED.
       01  CARD-SET.
           05  SET-SOURCE              PIC X.
               88  FROM-READER         VALUE "R".
           05  SET-PURPOSE             PIC X.
               88  FOR-ADDING          VALUE "A".
           05  SET-ACTION              PIC X(6).
           05  SET-NEW-ID              PIC X(7).
      *        A MARK FOR EACH OF THE NINE DIAGNOSTICS THAT APPLIES.
           05  SET-FAULTS.
               10  SET-FAULT           PIC X OCCURS 9.
           05  FILLER                  PIC X(6).
           05  SET-CARD                PIC X(80) OCCURS 20.
           05  SET-NUMBER              PIC 9(7) COMP SYNC OCCURS 20.
           05  SET-COUNT               PIC 99 COMP SYNC.
