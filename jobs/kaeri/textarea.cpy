      * THE NAME OF A TEXT, AND WHAT TEXTS FINDS UNDER IT.
       01  TEXT-AREA.
           05  TEXT-NAME               PIC X(15).
           05  TEXT-KOREAN             PIC X(135).
           05  TEXT-ENGLISH            PIC X(135).
      *        FOR A FIELD OF A SCREEN: SEE SCREENS.PROC.
           05  TEXT-KIND               PIC X.
           05  TEXT-WIDTH              PIC 999.
           05  TEXT-CHOICES            PIC X(11).
