      * AN ADDITION WITH NO IDENTIFIER, AND WHERE IT FILES.
       01  PLACED-RECORD.
           05  PLACED-KEY.
      *            ONE MORE THAN THE CODE OF THE TITLE HELD THAT IT
      *            MATCHES OR FOLLOWS; 0 BEFORE THEM ALL.
               10  PLACED-AFTER        PIC 9(6).
      *            0 FOR A COPY OF THAT TITLE; FROM 2, THE NEW TITLES
      *            IN ORDER. RANK 1 HOLDS NO ENTRY, BUT COUNTS THEM.
               10  PLACED-RANK         PIC 9(7).
               10  PLACED-NUMBER       PIC 9(7).
           05  PLACED-ENTRY.
               10  PLACED-UNITS        PIC 9.
               10  FILLER              PIC X(69).
               10  FILLER              PIC X(70)
                   OCCURS 1 TO 6 DEPENDING ON PLACED-UNITS.
