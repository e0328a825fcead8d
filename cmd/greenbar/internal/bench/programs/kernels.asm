*         KERNELS FOR THE BARE PROCESSOR. EACH MAKES A NUMBER OF ROUNDS,
*         GIVEN IN X7, AND STOPS WITH ITS RESULT IN X5.

*         RANDOM - STEP THE 31-BIT GENERATOR IN X0. USES X1 AND X2.

RANDOM    MACRO
          SX1    25173
          IX0    X0*X1
          SX1    13849
          MX2    -31
          IX0    X0+X1
          BX0    -X2*X0
          ENDM

*         START AND AGAIN - OPEN AND CLOSE THE LOOP OF ROUNDS.

START     MACRO
          SB1    1
          SA7    =SROUNDS
          SX0    B1
          MX5    0
ROUND     BSS    0
          ENDM

AGAIN     MACRO
          SA1    ROUNDS
          SX7    B1
          IX7    X1-X7
          SA7    A1
          NZ     X7,ROUND
          PS
          ENDM

*         SEARCH - SUM THE WHOLE SQUARE ROOTS OF RANDOM NUMBERS, FOUND
*         BY BINARY SEARCH IN A TABLE OF SQUARES.

          IDENT  SEARCH
SIZE      EQU    46341
SEARCH    SB3    SIZE
FILL      SB3    B3-1
          SX6    B3
          IX6    X6*X6
          SA6    SQUARES+B3
          NZ     B3,FILL
          START
          RANDOM
          SB2    B0          THE ROOT IS AT LEAST B2
          SB3    SIZE        AND UNDER B3
PROBE     SX3    B2+B3
          AX3    1
          SA4    SQUARES+X3
          IX4    X0-X4
          MI     X4,LOWER
          SB2    X3
          EQ     NARROW
LOWER     SB3    X3
NARROW    SB4    B2+B1
          LT     B4,B3,PROBE
          SX3    B2
          IX5    X5+X3
          AGAIN
SQUARES   BSS    SIZE
          END    SEARCH

*         EUCLID - SUM THE GREATEST COMMON DIVISORS OF RANDOM PAIRS,
*         WITH A SUBROUTINE THAT DIVIDES IN FLOATING POINT.

          IDENT  EUCLID
EUCLID    START
          RANDOM
          BX3    X0
          RANDOM
          BX4    X0
NEXT      ZR     X4,FOUND
          RJ     MODULO
          BX3    X4
          BX4    X6
          EQ     NEXT
FOUND     IX5    X5+X3
          AGAIN

MODULO    PS                 X6 = X3 MODULO X4
          BX1    X3
          BX2    X4
          IX6    X1/X2
          IX6    X6*X4
          IX6    X3-X6
          EQ     MODULO
          END    EUCLID

*         CRC - THE CRC-32 OF RANDOM WORDS, A BIT AT A TIME.

          IDENT  CRC
CRC       SA4    =35556101440B
          START
          RANDOM
          BX5    X5-X0
          SB2    32
BIT       BX3    X5
          LX3    59
          AX5    1
          AX3    59
          BX3    X3*X4
          SB2    B2-B1
          BX5    X5-X3
          NZ     B2,BIT
          AGAIN
          END    CRC

*         STRINGS - CUT A RANDOM PIECE FROM A TEXT, AND COUNT THE PIECES
*         THAT ARE HIGHER THAN THE ONE BEFORE.

          IDENT  STRINGS
STRINGS   START
          RANDOM
          BX3    X0
          AX3    28          ITS CHARACTER POSITION, 0 TO 7
          BX4    X0
          AX4    26
          SX1    3
          BX4    X4*X1       ITS WORD, 0 TO 3
          LX3    22
          LX4    30
          SA1    CUT
          IX6    X1+X3
          IX6    X6+X4
          SA6    MOVE
          BX4    X0
          IM     MOVE
          CU     45,PIECE,3,LAST,0
          ZR     X0,KEEP
          MI     X0,KEEP
          SX1    B1
          IX5    X5+X1
KEEP      DM     45,PIECE,3,LAST,0
          BX0    X4
          AGAIN
CUT       MD     45,TEXT,0,PIECE,3
TEXT      DIS    4,THE QUICK BROWN FOX JUMPS OVER THE LAZY
          DIS    5,DOG WHILE FIVE BOXING WIZARDS JUMP QUICKLY
MOVE      BSS    1
PIECE     BSS    5
LAST      BSS    5
          END    STRINGS

*         HORNER - EVALUATE THE SERIES FOR EXP(X) AT RANDOM X FROM 0 TO 1,
*         AND COUNT THE RESULTS THAT REACH 2.

          IDENT  HORNER
HORNER    SB3    -31
          SA3    =1.0
          START
          RANDOM
          PX4    B3,X0
          NX4    X4
          BX6    X3
          SA1    SERIES
TERM      FX6    X6*X4
          FX6    X6*X1
          FX6    X6+X3
          SA1    A1+B1
          NX6    X6
          NZ     X1,TERM
          SA2    =2.0
          FX6    X6-X2
          MI     X6,SMALL
          SX1    B1
          IX5    X5+X1
SMALL     AGAIN
SERIES    DATA   0.0625,0.0666666666666667,0.0714285714285714
          DATA   0.0769230769230769,0.0833333333333333
          DATA   0.0909090909090909,0.1,0.111111111111111,0.125
          DATA   0.142857142857143,0.166666666666667,0.2,0.25
          DATA   0.333333333333333,0.5,1.0,0
          END    HORNER
