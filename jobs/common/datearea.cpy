      * THE DATE OF THE RUN, AS TODAY GIVES IT.
       01  DATE-AREA.
           05  TODAY-YEAR              PIC 9999.
           05  TODAY-MONTH             PIC 99.
           05  TODAY-DAY               PIC 99.
