      * CARDS ON THEIR WAY INTO THE ORDER OF A MASTER FILE. THOSE WITH
      * ONE KEY KEEP THE ORDER OF THE DECK.
       SD  SORT-FILE.
       01  SORTED.
           05  SORTED-ORDER.
               10  SORTED-KEY          PIC X(13).
               10  SORTED-CARD         PIC 9(7).
           05  SORTED-IMAGE            PIC X(80).
