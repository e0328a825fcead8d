      * THE KINDS OF MATERIAL OF JAERI-M 5144, TABLE 1.
       01  KIND-LIST                   PIC X(40)
           VALUE "BBOOKS    JJOURNALS RREPORTS  PPAMPHLETS".
       01  KIND-TABLE REDEFINES KIND-LIST.
           05  KIND OCCURS 4 INDEXED BY K.
               10  KIND-CODE           PIC X.
               10  KIND-NAME           PIC X(9).
