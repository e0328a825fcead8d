      * EACH RECORD IS A CODE CARD (COPYBOOK CODECARD).
       FD  CODE-FILE LABEL RECORDS ARE STANDARD.
       01  CODE-RECORD.
           05  RECORD-KEY              PIC X(13).
           05  FILLER                  PIC X(67).
