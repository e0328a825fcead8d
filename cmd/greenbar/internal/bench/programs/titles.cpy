      * WORK AREAS FOR MAKING UP TITLES OF FOUR WORDS.
       01  SEED                 PIC 9(10) VALUE 1975.
       01  PRODUCT              PIC 9(15).
       01  QUOTIENT             PIC 9(15).
       01  PICK                 PIC 99.
       01  TITLE-END            PIC 99.
       01  MADE-TITLE           PIC X(70).
       01  WORD-LIST.
           05  FILLER PIC X(40) VALUE
               "ACTA      ADVANCES  ANNALS    APPLIED   ".
           05  FILLER PIC X(40) VALUE
               "BULLETIN  CERAMICS  CHEMISTRY ENERGY    ".
           05  FILLER PIC X(40) VALUE
               "GEOLOGY   JOURNAL   LETTERS   MARINE    ".
           05  FILLER PIC X(40) VALUE
               "METALS    MINING    NUCLEAR   OPTICS    ".
           05  FILLER PIC X(40) VALUE
               "PHYSICS   POLYMER   RESEARCH  REVIEW    ".
           05  FILLER PIC X(40) VALUE
               "SCIENCE   SOIL      STEEL     TEXTILE   ".
       01  WORD-TABLE REDEFINES WORD-LIST.
           05  LISTED-WORD      PIC X(10) OCCURS 24.
