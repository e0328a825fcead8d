      * THE FIRST RECORD OF THE MASTER TAPE.
       01  HEADER.
           05  HEADER-FORMAT           PIC X(10).
               88  HEADER-KNOWN        VALUE "1PICC 1".
           05  HEADER-ORDER            PIC X(10).
               88  MOVES-PENDING       VALUE "MOVING".
           05  FILLER                  PIC X(120).
