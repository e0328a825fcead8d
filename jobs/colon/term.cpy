      * THE TERM FILE. ITS PRIME KEY GIVES THE PAPER'S GENERAL FILE, IN
      * WHICH ALL THE CLASSES OF A TERM STAND TOGETHER. ITS ALTERNATE
      * KEY GIVES A ONE-SUBJECT FILE FOR EACH CLASS.
       01  TERM-RECORD.
           05  TERM-KEY.
      *            THE TERM IN SMALL LETTERS AND IN THE SINGULAR.
               10  TERM-STEM           PIC X(50).
               10  TERM-SERIAL         PIC 999.
           05  TERM-PLACE.
               10  TERM-CLASS          PIC X(6).
               10  TERM-RANK           PIC 999.
                   88  TERM-REFERS     VALUE 999.
      *            THE CODE IN CAPITALS, TO PUT CODES IN ORDER.
               10  TERM-ORDER          PIC X(8).
           05  TERM-CODE               PIC X(8).
           05  TERM-TEXT               PIC X(50).
           05  TERM-ORIGIN             PIC X.
               88  TERM-FROM-PAPER     VALUE "P".
               88  TERM-IS-SAMPLE      VALUE "O".
           05  FILLER                  PIC X.
      * ONLY A REFERENCE IS LONG ENOUGH TO HOLD THE KEY OF ITS TARGET.
       01  REFERENCE-RECORD.
           05  FILLER                  PIC X(130).
           05  REFERENCE-KEY           PIC X(53).
           05  FILLER                  PIC XX.
