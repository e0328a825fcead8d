      * A FACET BY NAME AND BY RANK. FACET READS THE NAME IF THERE IS
      * ONE, AND ELSE THE RANK; IT FILLS IN ALL THREE FIELDS.
       01  FACET-AREA.
           05  FACET-NAME              PIC X(12).
      *        RANKS GO IN THE GENERAL ORDER: BY ROUND, CATEGORY AND
      *        LEVEL. SPACE AND TIME COME AFTER EVERY ROUND.
           05  FACET-RANK              PIC 999.
               88  NAMES-THE-CLASS     VALUE 0.
               88  FACET-UNKNOWN       VALUE 999.
           05  FILLER REDEFINES FACET-RANK.
               10  FACET-ROUND         PIC 9.
               10  FACET-CATEGORY      PIC 9.
               10  FACET-LEVEL         PIC 9.
           05  FACET-CONNECTOR         PIC X.
