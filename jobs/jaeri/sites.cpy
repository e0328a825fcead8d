      * THE INSTITUTE'S SITES, BY THE CODES OF JAERI-M 5144, TABLE 8.
      * THE TABLE LEAVES 2 UNNAMED; IT IS THE MAIN LIBRARY AT TOKAI.
       01  SITE-LIST.
           05  FILLER                  PIC X(40)
               VALUE "TOKYO   TOKAI   TAKASAKIOARAI   OSAKA".
           05  FILLER                  PIC X(32)
               VALUE "RI                      CLOSED".
       01  SITE-TABLE REDEFINES SITE-LIST.
           05  SITE-NAME               PIC X(8) OCCURS 9.
       01  SITE-CODE                   PIC X.
           88  SITE-KNOWN              VALUE "1" THRU "6" "9".
       01  SITE-NUMBER REDEFINES SITE-CODE PIC 9.
