      * A LINE OF THE COUNTS THAT END AN UPDATE.
       01  COUNT-LINE.
           05  COUNT-NUMBER            PIC Z(10)9BB.
           05  COUNT-CAPTION           PIC X(50).
