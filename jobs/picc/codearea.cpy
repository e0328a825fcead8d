      * A CODE AND ITS PLACE IN ONE OF THE TABLES OF CODES. THE NUMBER
      * IS 0 FOR A CODE THAT THE TABLE LACKS.
       01  CODE-AREA.
      *        P PLACES, L LANGUAGES, F FREQUENCIES, C CAMPUSES.
           05  CODE-TABLE              PIC X.
      *        "N" FINDS THE CODE FROM THE NUMBER; BLANK PAST THE LAST.
           05  CODE-FROM               PIC X.
           05  CODE-VALUE              PIC X(6).
           05  CODE-NAME               PIC X(22).
           05  CODE-NUMBER             PIC 99 COMP SYNC.
