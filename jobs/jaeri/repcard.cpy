      * A CARD OF THE REPORT-NUMBER INDEX: THE THREE ITEMS OF JAERI-M
      * 5144, 3.4.2, IN COLUMNS OF OUR OWN.
       01  REPORT-CARD.
           05  CARD-ACTION             PIC X.
               88  CARD-DELETES        VALUE "3".
           05  CARD-FORM               PIC X.
               88  FORM-KNOWN          VALUE " " "F" "P" "B".
           05  CARD-NUMBER             PIC X(40).
           05  CARD-SEE.
               10  SEE-WORD            PIC X(4).
               10  SEE-REST            PIC X(34).
