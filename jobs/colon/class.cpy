      * THE CLASS FILE: ONE RECORD FOR EACH MAIN CLASS AND DIVISION.
       01  CLASS-RECORD.
           05  CLASS-CODE              PIC X(6).
               88  CLASS-UNKNOWN       VALUE SPACES.
      *        FOR A CANONICAL DIVISION, ITS MAIN CLASS.
           05  CLASS-MAIN              PIC X(6).
           05  CLASS-TITLE             PIC X(24).
           05  CLASS-FORMULA           PIC X(41).
      *        THE FORMULA TAKEN APART. NO SLOTS MEANS P M E S T.
           05  CLASS-SLOT-COUNT        PIC 99.
           05  CLASS-SLOT OCCURS 10.
               10  SLOT-CONNECTOR      PIC X.
               10  SLOT-RANK           PIC 999.
           05  FILLER                  PIC X.
