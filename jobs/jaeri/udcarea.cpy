      * A UDC NUMBER, AND THE KEY AND HEADING THAT UDC FINDS FOR IT.
       01  UDC-AREA.
           05  UDC-NUMBER.
               10  UDC-CHARACTER       PIC X OCCURS 20.
           05  UDC-KEY.
               10  UDC-KEY-CHARACTER   PIC X OCCURS 20.
           05  UDC-HEADING             PIC X(27).
