      * WHAT A PROGRAM TELLS OLDTAPE AND NEWTAPE.
       01  TAPE-AREA.
      *        "Y" IF THERE NEED BE NO OLD MASTER YET.
           05  MAY-BE-ABSENT           PIC X.
      *        "Y" IF THE OLD MASTER MAY COME STRAIGHT FROM B.
           05  MAY-BE-MOVING           PIC X.
      *        "Y" IF THE TAPE, OLD OR NEW, HAS MOVES LEFT FOR C.
           05  HAS-MOVES               PIC X.
      *        "Y" TO CLOSE THE NEW MASTER.
           05  AT-THE-END              PIC X.
