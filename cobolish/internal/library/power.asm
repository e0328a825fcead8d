          IDENT  C.RAISE
          SHARED
          ENTRY  W.POWER
          EXT    W.SET,W.COPY,W.SCALE,W.ROUND,W.ADD,W.SUB,W.MUL,W.DIV
          EXT    W.QUOTIENT,W.SIGN,W.HALVE

*         W.POWER - RAISE THE NUMBER AT B2 TO THE ONE AT B3.  EACH BIT OF
*         THE EXPONENT'S WHOLE PART SELECTS A SQUARE OF THE BASE, AND EACH
*         BIT OF ITS FRACTION A SQUARE ROOT.

BITS      EQU    120         OF THE FRACTION THAT COUNT
WORKING   EQU    56          PLACES IN A ROOT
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
          SB2    FRACTION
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

POWER5    SX6    BITS
POWER6    SA6    LEFT
          ZR     X6,POWER8
          DO     W.SIGN,FRACTION,B0
          ZR     X1,POWER8
          RJ     SQRT
          DO     W.COPY,SPARE,FRACTION
          DO     W.ADD,FRACTION,SPARE
          DO     W.COPY,WHOLE,FRACTION
          SB4    B0
          RJ     W.SCALE
          RJ     W.SIGN
          ZR     X1,POWER7
          DO     W.SUB,FRACTION,WHOLE
          DO     W.MUL,RESULT,ROOT
POWER7    SA1    LEFT
          SX6    X1-1
          EQ     POWER6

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

*         SQRT - REPLACE ROOT BY ITS SQUARE ROOT.  NEWTON'S STEPS FALL
*         FROM (ROOT+1)/2 UNTIL THEY FALL NO MORE.

SQRT      PS
          DO     W.COPY,SQUARE,ROOT
          ONE    ROOT
          RJ     STEP
SQRT1     DO     W.COPY,ROOT,WHOLE
          RJ     STEP
          DO     W.COPY,SPARE,ROOT
          DO     W.COPY,OTHER,WHOLE
          DO     W.SUB,OTHER,SPARE
          RJ     W.SIGN
          NG     X1,SQRT1
          EQ     SQRT

*         STEP - WHOLE = (SQUARE/ROOT + ROOT) / 2.

STEP      PS
          DO     W.COPY,WHOLE,SQUARE
          DO     W.COPY,SPARE,ROOT
          SB4    WORKING
          DO     W.QUOTIENT,WHOLE,SPARE
          DO     W.COPY,SPARE,ROOT
          DO     W.ADD,WHOLE,SPARE
          RJ     W.HALVE
          EQ     STEP

HOME      BSS    1
DIRECTION BSS    1
INEXACT   BSS    1
LEFT      BSS    1
RESULT    BSS    WIDE
SQUARE    BSS    WIDE
ROOT      BSS    WIDE
WHOLE     BSS    WIDE
FRACTION  BSS    WIDE
SPARE     BSS    WIDE
OTHER     BSS    WIDE
          END
