          IDENT  C.NUMBER
          SHARED
          ENTRY  C.LOAD,C.APART,C.DIGITS,C.SPELL,C.PUNCH,C.CUT
          ENTRY  C.MUL,C.DIV
          EXT    C.BLAME,C.STRING,C.ABORT
*         NUMBERS OF ONE WORD, BELOW 2**58 IN MAGNITUDE AND NEVER -0.
*         THEIR DIGITS PASS THROUGH C.DIG, WHICH HOLDS TWENTY.

*         C.LOAD - CONVERT THE DIGITS AT THE RIGHT OF C.DIG.
*         ENTRY  X5 = DIGIT COUNT AS EXPONENT, FLAGS IN BITS 47-44, AND
*                THE LENGTH (26-18) AND ADDRESS OF THE ITEM'S NAME.
*         EXIT   X1 = VALUE.  X6 = MAGNITUDE, IN ALL 60 BITS FOR EIGHTEEN
*                DIGITS.  X7 = SIGN, IN EVERY BIT.  X5 IS KEPT.

TRAILING  EQU    47          THE LAST DIGIT MAY BE OVERPUNCHED
LEADING   EQU    46          THE FIRST DIGIT MAY BE
BLANKS    EQU    45          A BLANK COUNTS AS ZERO
ANYTHING  EQU    44          SO DOES ANY OTHER CHARACTER

C.LOAD    PS
          MX7    0
LOAD1     UX0    B2,X5
          SA3    C.TOP+B2
          SA1    X3          THE FIRST WORD THAT HAS DIGITS
          SA4    C.USED+B2
          SA2    C.ZEROS
          BX1    X1-X2
          BX1    X1*X4
          BX1    X1-X2
          SB3    C.DIG+DIGWORDS-1
          MX6    0
SKIP      IX1    X1-X2
          NZ     X1,LOAD2
          SB4    A1
          EQ     B4,B3,C.LOAD
          SA1    A1+B1       PASS OVER A WORD OF LEADING ZEROS
          EQ     SKIP

LOAD2     SA3    SIXES       A LANE IS A DIGIT IF IT AND IT+6 ARE BELOW 16
          SA4    A3+B1
          IX3    X1+X3
          BX3    X3+X1
          BX3    X3*X4
          NZ     X3,MEND
          IFEQ   CW,6
          SA4    A4+B1       JOIN PAIRS INTO FIVE LANES OF BASE 100
          BX3    X1*X4
          BX1    -X4*X1
          LX1    60-5
          IX3    X3+X1
          LX1    2
          IX1    X3+X1
          ENDIF
          SA4    A4+B1       JOIN FIVE LANES INTO THREE
          BX3    X1*X4
          BX1    -X4*X1
          AX1    12
          SX0    BASE
          IX1    X1*X0
          IX1    X1+X3
          MX0    36          AND THREE INTO ONE
          BX3    -X0*X1
          IX6    X6+X3
          AX1    24
          BX3    -X0*X1
          AX1    24
          SX0    BASE*BASE
          IX1    X1*X0
          IX1    X1+X3
          IX1    X1*X0
          IX6    X6+X1
          SB4    A1
          NE     B4,B3,LOAD3
          BX1    X6-X7
          MX0    0
          IX1    X1+X0
          EQ     C.LOAD

LOAD3     SA1    A1+B1       THE PRODUCT MAY PASS 48 BITS, SO END BY SHIFTS
          IX1    X1-X2
          IFEQ   CW,6
          SA3    =1953125
          IX6    X6*X3
          LX6    10
          BX0    X6
          LX6    2
          IX6    X6+X0       TIMES 5**9 * (4096+1024)
          ELSE
          SX0    25
          IX0    X6*X0
          LX0    5
          BX6    X0
          LX6    7
          IX6    X6-X0
          LX0    1
          IX6    X6-X0       TIMES 25 * (4096-32-64)
          ENDIF
          EQ     LOAD2

          IFEQ   CW,6
BASE      EQU    100
SIXES     DATA   06060606060606060606B
          DATA   60606060606060606060B
          DATA   00770077007700770077B
          ELSE
BASE      EQU    10
SIXES     DATA   00060006000600060006B
          DATA   77607760776077607760B
          ENDIF
          DATA   77770000777700007777B

*         SOME CHARACTER IS NO DIGIT.  MOST OFTEN IT IS A LAST J TO R.

MEND      BX0    X5
          LX0    59-TRAILING
          PL     X0,MEND1
          SA1    B3
          MX0    60-CW
          BX2    -X0*X1
          SX2    X2-MINUS1
          SX3    X2-9
          BX3    -X2*X3
          PL     X3,MEND1
          BX1    X0*X1
          SX2    X2+ZERO+1
          BX6    X1+X2
          SA6    A1
          MX7    60
          EQ     LOAD1

MEND1     SX0    B2-20
          SX1    UNIT
          IX0    X0*X1
          SB4    X0
          SB4    B0-B4       POSITION OF THE FIRST DIGIT
          SB5    B4
MEND2     SA3    C.PLACE+B5
          UX3    B6,X3
          SA1    C.DIG+X3
          AX2    B6,X1
          MX0    60-CW
          BX2    -X0*X2
          SX4    X2-ZERO
          SX3    X4-10
          BX3    -X4*X3
          NG     X3,MEND7
          BX0    X5
          LX0    59-TRAILING
          SB7    19*UNIT
          NE     B5,B7,MEND3
          NG     X0,MEND4
MEND3     LX0    1
          NE     B5,B4,MEND5
          PL     X0,MEND5
MEND4     SB7    19
MEND4A    SA3    C.PLUS+B7   C.MINUS FOLLOWS IT
          BX3    X3-X2
          ZR     X3,MEND4B
          SB7    B7-B1
          GE     B7,B0,MEND4A
MEND5     MX4    0
          BX0    X5
          LX0    59-ANYTHING
          NG     X0,MEND6
          LX0    59
          PL     X0,JUNK
          SX3    X2-BLANK
          ZR     X3,MEND6
JUNK      SA1    C.LOAD
          SX6    B4
          SA6    FIRST
          RJ     NAME
          SA1    C.M.HOLDS
          RJ     C.STRING
          SA1    C.DIGSPAN
          SA2    FIRST
          ADVANCE X1,X2
          RJ     C.STRING
          SA1    C.M.NONUMBER
          RJ     C.STRING
          EQ     C.ABORT

MEND4B    SX4    B7
          SX3    B7-10
          NG     X3,MEND6
          BX4    X3
          MX7    60
MEND6     SX4    X4+ZERO     X4 IS THE DIGIT THAT REPLACES X2
          BX4    X4-X2
          LX4    B6,X4
          BX6    X1-X4
          SA6    A1
MEND7     SB5    B5+UNIT
          SB7    20*UNIT
          LT     B5,B7,MEND2
          EQ     LOAD1

*         NAME - BEGIN A MESSAGE WITH THE NAME OF THE ITEM IN X5.
*         ENTRY  X1 = THE ENTRY WORD OF THE ROUTINE THAT FAILED.

NAME      PS
          RJ     C.BLAME
          SA1    C.M.BADDATA
          KEEP   X5,ITEM
          RJ     C.STRING
          SA5    ITEM
          SX1    X5
          AX5    18
          MX0    51
          BX5    -X0*X5
          RESIZE X1,X5
          RJ     C.STRING
          EQ     NAME

FIRST     BSS    1
ITEM      BSS    1

*         C.APART - FOLLOW C.LOAD WITH A SEPARATE SIGN, WHICH IS THE LAST
*         CHARACTER OF C.SIGN.  THE EXIT IS THAT OF C.LOAD.

C.APART   PS
          SA2    C.SIGN
          MX0    60-CW
          BX2    -X0*X2
          SX3    X2-MINUS
          NZ     X3,APART1
          MX0    0
          IX1    X0-X6
          MX7    60
          EQ     C.APART
APART1    SX3    X2-PLUS
          ZR     X3,C.APART
          SX3    X2-BLANK
          ZR     X3,C.APART
          BX0    X5
          LX0    59-ANYTHING
          NG     X0,C.APART
          SA1    C.APART
          RJ     NAME
          SA1    C.M.NOSIGN
          RJ     C.STRING
          EQ     C.ABORT

*         C.DIGITS - PUT THE DIGITS OF X1 IN C.DIG AND ITS SIGN IN C.SIGN.

C.DIGITS  PS
          KEEP   X1,C.SIGN
          AX6    59
          BX1    X1-X6
          BX5    X1
          AX5    47
          ZR     X5,DIGITS1
          SA2    =9765625    10**10 IS 5**10 * 1024
          BX3    X1
          AX3    10
          DIVIDE X5,X3,X2
          IX2    X5*X2
          LX2    10
          IX1    X1-X2
DIGITS1   RJ     C.SPELL
          EQ     C.DIGITS

*         C.SPELL - PUT THE DIGITS OF X5 * 10**10 + X1 IN C.DIG.  X1 IS
*         BELOW 2**47 AND X5 BELOW 10**9.  A GROUP OF FIVE DIGITS, V,
*         SPREADS INTO LANES OF L = 2**CW AS
*                V + (L-10) * (V/10 + L*(V/100) + L*L*(V/1000) + ...).

C.SPELL   PS
          SA2    C.ZEROS
          KEEP   X2,C.DIG
          DUP    DIGWORDS-1
          SA6    A6+B1
          ENDD
          SB3    A6
          SB5    B0
SPELL1    SA3    FIFTH
          PX4    B0,X1
          FX4    X4*X3
          UX4    B0,X4
          AX4    16
          SX7    100000
          IX0    X4*X7
          IX1    X1-X0
          SX2    52429
          IX3    X1*X2
          AX3    19
          BX6    X3
          DUP    3
          LX6    60-CW
          IX3    X3*X2
          AX3    19
          IX6    X6+X3
          ENDD
          LX6    3*CW
          SX0    10
          IX0    X6*X0
          LX6    CW
          IX6    X6-X0
          IX6    X6+X1
          SA3    B3
          IFEQ   CW,6
          LX6    B5,X6
          ENDIF
          IX6    X6+X3
          SA6    B3
          IX5    X5*X7
          IX1    X4+X5
          ZR     X1,C.SPELL
          MX5    0
          IFEQ   CW,6
          SB6    30
          SB5    B6-B5
          NE     B5,B0,SPELL1
          ENDIF
          SB3    B3-B1
          EQ     SPELL1

FIFTH     VFD    12/2000B,48/184467440737096  2**64 / 10**5, ROUNDED UP

*         C.PUNCH - IF C.SIGN IS NEGATIVE, OVERPUNCH A DIGIT OF C.DIG.
*         ENTRY  X3 = THE WORD OF C.PLACE FOR THAT DIGIT.

C.PUNCH   PS
          SA1    C.SIGN
          PL     X1,C.PUNCH
          UX3    B2,X3
          SA1    C.DIG+X3
          AX4    B2,X1
          MX0    60-CW
          BX4    -X0*X4
          SX2    X4-ZERO
          SA2    C.MINUS+X2
          BX2    X2-X4
          LX2    B2,X2
          BX6    X1-X2
          SA6    A1
          EQ     C.PUNCH

*         C.CUT - X1 = THE REMAINDER OF X1 / X2.

C.CUT     PS
          RJ     C.DIV
          BX1    X3
          EQ     C.CUT

*         C.MUL - X1 = X1 * X2.  X0 IS NONZERO IF THAT REACHES 2**58.

C.MUL     PS
          BX7    X1-X2
          AX7    59
          BX0    X1
          AX0    59
          BX1    X1-X0
          BX0    X2
          AX0    59
          BX2    X2-X0
          IX0    X1-X2
          PL     X0,MUL1
          BX0    X1
          BX1    X2
          BX2    X0
MUL1      BX0    X2          THE LESSER FACTOR
          AX0    29
          NZ     X0,C.MUL
          MX5    12
          BX3    -X5*X1
          AX1    48
          IX1    X1*X2
          PX3    B0,X3
          PX2    B0,X2
          FX4    X3*X2
          DX3    X3*X2
          BX4    -X5*X4
          BX3    -X5*X3
          IX1    X1+X4
          BX0    X1
          AX0    10
          LX1    48
          BX1    X1+X3
          BX1    X1-X7
          MX2    0
          IX1    X1+X2
          EQ     C.MUL

*         C.DIV - X1 = X1 / X2, TOWARDS ZERO, AND X3 = THE REMAINDER.
*         X2 IS NOT ZERO.

C.DIV     PS
          BX6    X1
          AX6    59          SIGN OF THE REMAINDER
          BX1    X1-X6
          BX7    X2
          AX7    59
          BX2    X2-X7
          BX7    X7-X6       SIGN OF THE QUOTIENT
          BX0    X1+X2
          AX0    47
          NZ     X0,DIV2
          DIVIDE X4,X1,X2
          IX0    X4*X2
          IX3    X1-X0
DIV1      MX0    0
          BX1    X4-X7
          IX1    X1+X0
          BX3    X3-X6
          IX3    X3+X0
          EQ     C.DIV

DIV2      BX3    X1
          AX3    11
          BX0    X2
          AX0    36
          NZ     X0,DIV3
          DIVIDE X4,X3,X2    A SHORT DIVISOR: DIVIDE IN TWO STEPS
          IX0    X4*X2
          IX3    X3-X0
          LX3    11
          MX0    60-11
          BX1    -X0*X1
          BX1    X1+X3
          DIVIDE X5,X1,X2
          IX0    X5*X2
          IX3    X1-X0
          LX4    11
          IX4    X4+X5
          EQ     DIV1

DIV3      BX5    X2          A LONG ONE: THE LEADING BITS GIVE THE
          AX5    11          QUOTIENT, OR ONE MORE THAN IT
          DIVIDE X4,X3,X5
          IX5    X4*X5
          LX5    11
          IX3    X1-X5
          MX0    60-11
          BX5    -X0*X2
          IX5    X4*X5
          IX3    X3-X5
          PL     X3,DIV1
          IX3    X3+X2
          SX0    B1
          IX4    X4-X0
          EQ     DIV1
          END
