*         CRT - THE DRIVER OF THE KORONIX TERMINAL.
*
*         It has a PP to itself, which watches the terminal for as long as its
*         user thinks. A call moves up to 500 characters, octal, one to a byte.

KX.OUT    EQU    1
KX.READ   EQU    4
KX.STS    EQU    12

*         KXC - choose the code set with function UN.

KXCX      LJM    *
KXC       EQU    *-1
          RJM    SIZE
          LDN    KX.STS
          STD    SF
          LDD    UN
          RJM    FCN
          UJN    KXCX

*         KXF - send function FN unless it is zero, and wait for the terminal.

KXFX      LJM    *
KXF       EQU    *-1
          LDD    FN
          ZJN    KXF1
          RJM    FCN
KXF1      RJM    WAIT
          UJN    KXFX

*         KXO - send N characters, and then function FN.

KXO       RJM    KXC
          LDD    N
          ZJN    KXO1
          RJM    GET
          LDN    KX.OUT
          RJM    OUT
KXO1      RJM    KXF
          LJM    REPLY

*         KXI - send function FN, and read up to N characters of the entry.
*         Reply: RS, and RC counts them.

KXI       RJM    KXC
          RJM    KXF
          LDN    KX.READ
          RJM    INP
          RJM    TAKEN
          LJM    REPLY

