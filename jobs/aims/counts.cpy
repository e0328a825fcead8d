      * THE FIRST RECORD OF THE MASTER TAPE. THE THREE COUNTS ARE THE
      * PAPER'S; DELETED AND AMENDED ARE THOSE OF THE LAST UPDATE.
       01  MASTER-COUNTS.
           05  COUNTS-FORMAT           PIC X(10).
               88  COUNTS-FORMAT-KNOWN VALUE "AIMS 1".
           05  COUNTS-VALID            PIC 9(7).
           05  COUNTS-DELETED          PIC 9(7).
           05  COUNTS-AMENDED          PIC 9(7).
           05  COUNTS-LAST-ACCESSION   PIC 9(7).
           05  COUNTS-HIGHEST-SHELF    PIC 9(6).
           05  FILLER                  PIC X(156).
