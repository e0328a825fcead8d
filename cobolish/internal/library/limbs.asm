*         EXACT DECIMAL ARITHMETIC OF MANY WORDS.  THE ROUTINES CHANGE THE
*         NUMBER AT B2, SPOIL THE ONE AT B3, AND KEEP BOTH REGISTERS.  A
*         RESULT THAT DOES NOT EXIST OR IS TOO LARGE BECOMES ZERO, AND
*         LEAVES THE SPAN OF A MESSAGE IN C.FAULT.

SIGN      EQU    0           +0 OR -0
SCALE     EQU    1           DECIMAL PLACES
COUNT     EQU    2           OF LIMBS; THE HIGHEST IS NOT ZERO
LIMBS     EQU    3           SEVEN DIGITS EACH, LOWEST FIRST

MOST      EQU    30          LIMBS IN THE RESULT OF AN OPERATION
PLACES    EQU    140         AND ITS DECIMAL PLACES
EXTRA     EQU    38          PLACES THAT A DIVISION ADDS

*         CARRY - X7 = X6 / 10**7, AND X6 = THE REMAINDER.  X6 IS BELOW
*         2**47.  USES X0, X3 AND X4.

CARRY     MACRO
          SA3    W.SEVENTH
          SA4    A3+B1
          PX7    B0,X6
          FX7    X7*X3
          UX7    B0,X7
          AX7    23
          IX0    X7*X4
          IX6    X6-X0
          ENDM

*         SWAP - EXCHANGE B2 AND B3.

SWAP      MACRO
          SB7    B2
          SB2    B3
          SB3    B7
          ENDM

*         ALL - B5 = ADDRESS OF THE LOWEST LIMB, B6 = OF ONE PAST THE TOP.

ALL       MACRO
          SA1    B2+COUNT
          SB5    B2+LIMBS
          SB6    X1+B5
          ENDM
