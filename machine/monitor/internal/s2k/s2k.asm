          IDENT  S2K
          ENTRY  S2K
*         CALL "S2K" USING S2K-AREA, RECORD-AREA.
*         HANDS THE LIST OF ARGUMENTS, AT A1, TO THE DATA BASE.

S2K       PS
          SX6    3RS2K
          LX6    42
          SX1    A1
          BX6    X6+X1
          SA6    1
          XJ
          EQ     S2K
          END
