      * A CODE OF THE MASTER RECORD, AND THE NAME THAT CODES GIVES IT.
       01  CODE-AREA.
           05  CODE-KEY.
      *            A AGENT, C COUNTRY, S SUBJECT, T TYPE.
               10  CODE-KIND           PIC X.
               10  CODE-VALUE          PIC X(5).
           05  CODE-NAME               PIC X(24).
