      * WHAT A SCREEN TELLS TUBE AND FIELD, AND WHAT THE USER ANSWERED.
      * ONCE A SCREEN IS STOPPED OR REFUSED, ITS QUESTIONS ARE PASSED
      * OVER, SO IT NEED ONLY TEST GOING BEFORE IT CHANGES ANYTHING.
       01  CRT-AREA.
           05  CRT-NAME                PIC X(15).
      *        TO SHOW, OR TO STAND FOR AN EMPTY ANSWER. IT IS BLANKED.
           05  CRT-VALUE               PIC X(490).
           05  CRT-ANSWER              PIC X(500).
           05  CRT-NUMBER              PIC 9(12)V99.
      *        A DATE MAY NOT BE BEFORE THIS ONE. IT IS BLANKED TOO.
           05  CRT-EARLIEST            PIC X(6).
      *        THE NAMES OF THE FIELDS FOR DETAILS TO SHOW.
           05  CRT-DETAILS             PIC X(80).
           05  CRT-CODE                PIC XX.
           05  CRT-REQUEST             PIC X.
           05  CRT-LANGUAGE            PIC X.
               88  IN-ENGLISH          VALUE "E".
           05  CRT-STATE               PIC X.
               88  GOING               VALUE "N" "G".
               88  NOTHING-ANSWERED    VALUE "N".
               88  STOPPED             VALUE "S".
               88  REFUSED             VALUE "R".
               88  HUNG-UP             VALUE "H".
