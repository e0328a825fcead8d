*         FRAMES - THE TELETYPEWRITER AND PAPER-TAPE DRIVERS.
*
*         A call moves up to 500 characters or frames, octal, one to a byte.

TT.TYPE   EQU    1
TT.RET    EQU    2
TT.GO     EQU    3
TT.READ   EQU    4
TT.STS    EQU    12

*         SIZE - set the counts for N bytes.

SIZEX     LJM    *
SIZE      EQU    *-1
          LDD    N
          STD    BC
          LDC    100
          STD    WC
          UJN    SIZEX

*         TTY - choose the code set with function UN.

TTYX      LJM    *
TTY       EQU    *-1
          RJM    SIZE
          LDN    TT.STS
          STD    SF
          LDD    UN
          RJM    FCN
          UJN    TTYX

*         TTO - type N characters, and end the line unless FN is zero.

TTO       RJM    TTY
          RJM    GET
          LDN    TT.TYPE
          RJM    OUT
          LDD    FN
          ZJN    TTO1
          LDN    TT.RET
          RJM    FCN
TTO1      RJM    WAIT
          LJM    REPLY

*         TTI - read up to N characters of the operator's line, first letting
*         it be typed unless FN is zero. Reply: RS, and RC counts them.

TTI       RJM    TTY
          LDD    FN
          ZJN    TTI1
          LDN    TT.GO
          RJM    FCN
TTI1      RJM    WAIT
          LDN    TT.READ
          RJM    INP
          RJM    TAKEN
          LJM    REPLY

*         PTR - read up to N frames. Reply: RS, and RC counts them.

PTR       RJM    CONN
          RJM    SIZE
          LDC    CV.INP
          RJM    INP
          RJM    TAKEN
          RJM    WAIT
          LJM    REPLY

*         PTP - punch N frames.

PTP       RJM    CONN
          RJM    SIZE
          RJM    GET
          LDC    CV.OUT
          RJM    OUT
          RJM    WAIT
          LJM    REPLY

          END
