      * AN ISSUE, AND THE TEXT THAT CITE MAKES OF IT.
       01  CITE-AREA.
           05  CITE-NUMBER.
               10  CITE-VOLUME         PIC 9999.
               10  CITE-ISSUE          PIC 9999.
           05  CITE-TEXT               PIC X(14).
