          IDENT  C.RAISE
          SHARED
          ENTRY  W.POWER
          EXT    W.SET,W.COPY,W.SCALE,W.ROUND,W.ADD,W.SUB,W.MUL,W.DIV
          EXT    W.QUOTIENT,W.SIGN,W.HALVE,W.OVER,W.RADIX

*         W.POWER - RAISE THE NUMBER AT B2 TO THE ONE AT B3.  EACH BIT OF
*         THE EXPONENT'S WHOLE PART SELECTS A SQUARE OF THE BASE, AND EACH
*         BIT OF ITS FRACTION A SQUARE ROOT.  ONCE THE ROOT IS NEAR 1, A
*         SERIES STANDS FOR THE REST OF THE BITS.

WORKING   EQU    49          PLACES IN THE SERIES
FINAL     EQU    24          PLACES TO WHICH A PRODUCT OF ROOTS IS ROUNDED

DO        MACRO  ROUTINE,LEFT,RIGHT
          SB2    LEFT
          SB3    RIGHT
          RJ     ROUTINE
          ENDM

ONE       MACRO  NUMBER
          SX1    B1
          SB4    B0
          DO     W.SET,NUMBER,B0
          ENDM

W.POWER   PS
          SX6    B2
          SA6    HOME
          SA1    B3+SIGN
          SA2    B3+SCALE
          SA3    B3+COUNT
          SX3    X3-1
          BX2    X2+X3
          NG     X1,GENERAL
          NZ     X2,GENERAL
          SA1    B3+LIMBS    A SMALL WHOLE EXPONENT: A WORD HOLDS ITS BITS,
          SX0    B1          AND A LAST 1 THAT MARKS THEIR END
          LX1    1
          BX6    X1+X0
          LX6    60-25
LEAD      BX1    X6
          LX6    1
          PL     X1,LEAD
          BX6    X6-X0
          SA6    NUMBER
          SB3    B2
          SB2    SQUARE
          RJ     W.COPY
          SB2    B3
NEXTBIT   SA1    NUMBER
          MX0    1
          BX6    -X0*X1
          ZR     X6,W.POWER
          SB3    B2
          RJ     W.MUL
          SA1    NUMBER
          MX0    1
          BX6    -X0*X1
          LX6    1
          SA6    A1
          PL     X1,NEXTBIT
          SB3    SQUARE
          RJ     W.MUL
          EQ     NEXTBIT

GENERAL   SB2    FRACTION
          RJ     W.COPY
          SA1    HOME
          DO     W.COPY,ROOT,X1
          DO     W.COPY,SQUARE,ROOT
          DO     W.SIGN,FRACTION,B0
          KEEP   X1,DIRECTION
          MX6    0
          SA6    FRACTION    ITS SIGN
          DO     W.COPY,WHOLE,FRACTION
          SB4    B0
          RJ     W.SCALE
          DO     W.COPY,SPARE,WHOLE
          DO     W.SUB,FRACTION,SPARE
          RJ     W.SIGN
          BX5    X1
          DO     W.SIGN,ROOT,B0
          NZ     X1,POWER1
          SA2    DIRECTION   ZERO HAS ONLY POSITIVE POWERS
          ZR     X2,NONE
          NG     X2,NONE
          EQ     W.POWER
POWER1    PL     X1,POWER2
          ZR     X5,POWER2
NONE      SA1    C.M.POWER
          KEEP   X1,C.FAULT
          EQ     W.POWER

POWER2    KEEP   X5,INEXACT
          ONE    RESULT
POWER3    DO     W.HALVE,WHOLE,B0
          ZR     X7,POWER4
          DO     W.MUL,RESULT,SQUARE
POWER4    DO     W.SIGN,WHOLE,B0
          ZR     X1,POWER5
          DO     W.MUL,SQUARE,SQUARE
          EQ     POWER3

POWER5    DO     W.SIGN,FRACTION,B0
          ZR     X1,POWER8
          RJ     SQRT
          DO     W.COPY,SPARE,FRACTION
          DO     W.ADD,FRACTION,SPARE
          DO     W.COPY,WHOLE,FRACTION
          SB4    B0
          RJ     W.SCALE
          RJ     W.SIGN
          ZR     X1,POWER6
          DO     W.SUB,FRACTION,WHOLE
          DO     W.MUL,RESULT,ROOT
POWER6    DO     W.SIGN,FRACTION,B0
          ZR     X1,POWER8
          ONE    SPARE
          DO     W.COPY,EXCESS,ROOT
          DO     W.SUB,EXCESS,SPARE
          DO     W.COPY,SPARE,EXCESS
          SB4    2
          RJ     W.SCALE
          RJ     W.SIGN
          NZ     X1,POWER5
          RJ     SERIES
          DO     W.MUL,RESULT,ROOT

POWER8    SA1    DIRECTION
          PL     X1,POWER9
          DO     W.COPY,SPARE,RESULT
          ONE    RESULT
          DO     W.DIV,RESULT,SPARE
POWER9    SA1    INEXACT
          ZR     X1,POWER10
          SB4    FINAL
          DO     W.ROUND,RESULT,B0
POWER10   SA1    HOME
          DO     W.COPY,X1,RESULT
          EQ     W.POWER

*         SERIES - ROOT = (1+EXCESS) ** FRACTION, BY THE BINOMIAL THEOREM.
*         TERM N IS THE ONE BEFORE, TIMES (FRACTION-N+1) * EXCESS / N.

SERIES    PS
          DO     W.MUL,FRACTION,EXCESS
          SB4    WORKING
          RJ     W.SCALE
          SB4    WORKING
          DO     W.SCALE,EXCESS,B0
          ONE    ROOT
          ONE    WHOLE
          SX6    B1
SERIES1   SA6    NUMBER
          DO     W.MUL,WHOLE,FRACTION
          SB4    WORKING
          RJ     W.SCALE
          SA5    NUMBER
          RJ     W.OVER
          RJ     W.SIGN
          ZR     X1,SERIES
          DO     W.COPY,SPARE,WHOLE
          DO     W.ADD,ROOT,SPARE
          DO     W.COPY,SPARE,EXCESS
          DO     W.SUB,FRACTION,SPARE
          SA1    NUMBER
          SX6    X1+B1
          EQ     SERIES1

*         SQRT - REPLACE ROOT BY ITS SQUARE ROOT.  THE LEADING DIGITS GIVE
*         SIX OF THAT, AND THREE OF NEWTON'S STEPS MAKE THEM FIFTY.

SQRT      PS
          DO     W.COPY,SQUARE,ROOT
          ALL
          ZR     X1,SQRT
          SA2    B2+SCALE
          SX0    7
          IX3    X1*X0
          IX3    X2-X3
          SX3    X3+14       THE PLACES OF THE TOP TWO LIMBS
          SA4    W.RADIX
          SA1    B6-B1
          IX5    X1*X4
          SB6    B6-B1
          EQ     B5,B6,SQRT1
          SA1    B6-B1
          IX5    X5+X1
SQRT1     SA2    C.POWER+12
SQRT2     IX0    X5-X2       LENGTHEN THEM TO 13 DIGITS OR MORE,
          BX6    X3          AND AN EVEN NUMBER OF PLACES
          AX6    59
          BX6    X6-X3
          LX6    59
          BX0    X0+X6
          PL     X0,SQRT3
          BX6    X5
          LX6    2
          IX5    X5+X6
          LX5    1
          SX3    X3+B1
          EQ     SQRT2
SQRT3     AX3    1
          SB4    X3
          AX5    2           A QUARTER OF THAT IS BELOW 2**48
          SA1    =20000000
          BX6    X1
SQRT4     BX1    X6
          DIVIDE X6,X5,X1
          IX6    X6+X1
          AX6    1
          IX0    X6-X1
          NG     X0,SQRT4
          LX1    1
          SX0    B1
          IX1    X1+X0
          DO     W.SET,ROOT,B0
          SA1    ROOT+SCALE
          PL     X1,SQRT5
          SB4    B0
          RJ     W.SCALE
SQRT5     SB4    7
          RJ     STEP
          SB4    14
          RJ     STEP
          SB4    28
          RJ     STEP
          EQ     SQRT

*         STEP - ROOT = (SQUARE/ROOT + ROOT) / 2, TO B4 MORE PLACES.

STEP      PS
          DO     W.COPY,WHOLE,SQUARE
          DO     W.COPY,SPARE,ROOT
          SA1    ROOT+SCALE
          SB4    X1+B4
          DO     W.QUOTIENT,WHOLE,SPARE
          DO     W.ADD,ROOT,WHOLE
          RJ     W.HALVE
          EQ     STEP

HOME      BSS    1
DIRECTION BSS    1
INEXACT   BSS    1
NUMBER    BSS    1           OF THE TERM, OR WHAT IS LEFT OF AN EXPONENT
RESULT    BSS    WIDE
SQUARE    BSS    WIDE
ROOT      BSS    WIDE
WHOLE     BSS    WIDE
FRACTION  BSS    WIDE
SPARE     BSS    WIDE
EXCESS    BSS    WIDE
          END
