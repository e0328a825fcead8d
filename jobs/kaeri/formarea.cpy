      * WHAT A REPORT TELLS FORM.
       01  FORM-AREA.
           05  FORM-NAME               PIC X(15).
      *        A TEXT TO PRINT, OR TO FOLLOW THE NAMED ONE.
           05  FORM-VALUE              PIC X(720).
           05  FORM-REQUEST            PIC X.
      *        AN ORDER OR ACCOUNT THAT IS TO STAND IN TEN COLUMNS.
           05  FORM-LABEL.
               10  FILLER              PIC X(10).
               10  FORM-LABEL-REST     PIC X(40).
      *        "K" OR "E" FOR A LETTER; BLANK FOR BOTH LANGUAGES.
           05  FORM-LANGUAGE           PIC X.
      *        THE DAY NUMBERS OF THE RUN, AND OF THE PERIOD ASKED FOR.
           05  FORM-TODAY              PIC 9(5) COMP SYNC.
           05  FORM-FROM               PIC 9(5) COMP SYNC.
           05  FORM-TO                 PIC 9(5) COMP SYNC.
           05  FORM-PERIOD             PIC X.
               88  PERIOD-GIVEN        VALUE "Y".
