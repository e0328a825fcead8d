          IDENT  C.WIDE
          SHARED
          ENTRY  W.SET,W.PUT,W.COPY,W.SCALE,W.ROUND,W.ADD,W.SUB,W.MUL
          ENTRY  W.DIV,W.QUOTIENT,W.SIGN,W.OUT,W.HALVE
          EXT    C.SPELL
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
          SA3    SEVENTH
          SA4    A3+B1
          PX7    B0,X6
          FX7    X7*X3
          UX7    B0,X7
          AX7    23
          IX0    X7*X4
          IX6    X6-X0
          ENDM

SEVENTH   VFD    12/2000B,48/236118324143483  2**71 / 10**7, ROUNDED UP
RADIX     DATA   10000000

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

*         TRIM - COUNT THE LIMBS BELOW ADDRESS B6, LESS LEADING ZEROS.

TRIM      PS
          SB5    B2+LIMBS
TRIM1     EQ     B6,B5,TRIM2
          SB6    B6-B1
          SA1    B6
          ZR     X1,TRIM1
          SB6    B6+B1
          SX6    B6-B5
          SA6    B2+COUNT
          EQ     TRIM
TRIM2     MX6    0
          SA6    B2+COUNT
          SA6    B2+SIGN
          EQ     TRIM

*         EXTEND - PUT ZEROS ABOVE THE TOP LIMB, TO MAKE B4 LIMBS.

EXTEND    PS
          ALL
          SB5    B5+B4
          MX6    0
EXTEND1   GE     B6,B5,EXTEND
          SA6    B6
          SB6    B6+B1
          EQ     EXTEND1

*         TIMES - MULTIPLY THE MAGNITUDE BY X5 AND ADD X7, BOTH UP TO
*         10**7.  KEEPS X2, X5 AND B4.

TIMES     PS
          ALL
TIMES1    EQ     B5,B6,TIMES2
          SA1    B5
          IX6    X1*X5
          IX6    X6+X7
          CARRY
          SA6    B5
          SB5    B5+B1
          EQ     TIMES1
TIMES2    SA7    B6
          SB6    B6+B1
          RJ     TRIM
          EQ     TIMES

*         OVER - DIVIDE THE MAGNITUDE BY X5, UP TO 10**7, AND LEAVE THE
*         REMAINDER IN X7.  KEEPS B4.

OVER      PS
          ALL
          MX7    0
          SA4    RADIX
OVER1     EQ     B6,B5,OVER2
          SB6    B6-B1
          SA1    B6
          IX7    X7*X4
          IX7    X7+X1
          DIVIDE X6,X7,X5
          SA6    B6
          IX0    X6*X5
          IX7    X7-X0
          EQ     OVER1
OVER2     ALL
          RJ     TRIM
          EQ     OVER

*         W.HALVE - HALVE THE MAGNITUDE, AND LEAVE THE REMAINDER IN X7.

W.HALVE   PS
          SX5    2
          RJ     OVER
          EQ     W.HALVE

*         DROP - DISCARD THE B7 LOWEST LIMBS.  KEEPS B4.

DROP      PS
          ALL
          SB7    B7+B5
DROP1     GE     B7,B6,DROP2
          SA1    B7
          KEEP   X1,B5
          SB5    B5+B1
          SB7    B7+B1
          EQ     DROP1
DROP2     SB6    B5
          RJ     TRIM
          EQ     DROP

*         W.SET - SET THE NUMBER TO X1, WITH B4 PLACES.

W.SET     PS
          BX7    X1
          AX7    59
          BX6    X1-X7
          RJ     W.PUT
          EQ     W.SET

*         W.PUT - SET IT TO THE 60-BIT MAGNITUDE X6, WITH SIGN X7 AND B4
*         PLACES.

W.PUT     PS
          BX2    X6
          SA7    B2+SIGN
          SX7    B4
          SA7    B2+SCALE
          MX0    60-46
          BX0    X0*X6
          NZ     X0,PUT1
          CARRY
          SA6    B2+LIMBS
          SA7    A6+B1
          SB6    A7+B1
          RJ     TRIM
          EQ     W.PUT

PUT1      SA1    B2+SIGN     TAKE IT TWENTY BITS AT A TIME
          KEEP   X1,HELD
          MX6    0
          SA6    B2+COUNT
          SX5    B1
          LX5    20
          SB4    3
PUT2      LX2    20
          MX0    40
          BX7    -X0*X2
          RJ     TIMES
          SB4    B4-B1
          NE     B4,B0,PUT2
          SA1    HELD
          KEEP   X1,B2+SIGN
          EQ     W.PUT

*         W.COPY - SET IT TO THE NUMBER AT B3, WHICH IS NOT SPOILT.

W.COPY    PS
          SA1    B3+COUNT
          SB5    X1+LIMBS
COPY1     SB5    B5-B1
          SA1    B3+B5
          KEEP   X1,B2+B5
          NE     B5,B0,COPY1
          EQ     W.COPY

*         W.SIGN - X1 = -1, 0 OR 1, AS THE NUMBER IS.

W.SIGN    PS
          SA1    B2+COUNT
          ZR     X1,W.SIGN
          SA2    B2+SIGN
          SX1    B1
          BX1    X1-X2
          EQ     W.SIGN

*         W.SCALE - GIVE IT B4 PLACES, BY ADDING ZEROS OR DROPPING DIGITS.

W.SCALE   PS
          SA1    B2+SCALE
          SX6    B4
          SA6    A1
          IX2    X6-X1
          ZR     X2,W.SCALE
          BX5    X2
          AX5    59
          BX3    X2-X5
          SX0    9363        N/7 IS N*9363 SHIFTED DOWN 16 BITS
          IX4    X3*X0
          AX4    16
          SB7    X4          WHOLE LIMBS
          SX0    7
          IX4    X4*X0
          IX3    X3-X4
          SA5    C.POWER+X3  AND THE REST, AS A POWER OF TEN
          PL     X2,SCALE1
          RJ     DROP
          RJ     OVER
          EQ     W.SCALE

SCALE1    ALL
          SX6    X1+B7
          SA6    A1
SCALE2    EQ     B6,B5,SCALE3
          SB6    B6-B1
          SA1    B6
          KEEP   X1,B6+B7
          EQ     SCALE2
SCALE3    MX6    0
          MX7    0
SCALE4    EQ     B7,B0,SCALE5
          SB7    B7-B1
          SA6    B5+B7
          EQ     SCALE4
SCALE5    RJ     TIMES
          EQ     W.SCALE

*         W.ROUND - GIVE IT B4 PLACES, ROUNDING A HALF AWAY FROM ZERO.

W.ROUND   PS
          SB4    B4+B1
          RJ     W.SCALE
          SX5    B1
          SX7    5
          RJ     TIMES
          SB4    B4-B1
          RJ     W.SCALE
          EQ     W.ROUND

*         LIMIT - DROP PLACES THAT A RESULT HAS NO ROOM FOR.

LIMIT     PS
          SA1    B2+COUNT
          SA2    B2+SCALE
          SX1    X1-MOST
          SX0    7
          IX1    X1*X0       DIGITS TOO MANY
          IX3    X2-X1
          NG     X3,LIMIT1
          LEAST  X3,X2,X4
          SX2    PLACES
          LEAST  X3,X2,X4
          SB4    X3
          RJ     W.SCALE
          EQ     LIMIT
LIMIT1    SA1    C.M.HUGE
          RJ     FAULT
          EQ     LIMIT

FAULT     PS
          KEEP   X1,C.FAULT
          MX6    0
          SA6    B2+SIGN
          SA6    B2+SCALE
          SA6    B2+COUNT
          EQ     FAULT

*         W.ADD AND W.SUB - ADD OR SUBTRACT THE NUMBER AT B3.

W.SUB     PS
          SA1    B3+SIGN
          KEEP   -X1,A1
          RJ     W.ADD
          EQ     W.SUB

W.ADD     PS
          SA1    B3+SIGN
          KEEP   X1,HELD
          SA1    B2+SCALE
          SA2    B3+SCALE
          SB4    X1
          IX0    X1-X2
          PL     X0,ADD1
          SB4    X2
ADD1      RJ     W.SCALE
          SWAP
          RJ     W.SCALE
          SA1    B2+COUNT
          SA2    B3+COUNT
          SB4    X1+B1
          IX0    X1-X2
          PL     X0,ADD2
          SB4    X2+B1
ADD2      RJ     EXTEND
          SWAP
          RJ     EXTEND
          SA1    B2+SIGN
          SA2    HELD
          BX5    X1-X2       ALL ONES TO SUBTRACT
          SB5    LIMBS
          SB6    B5+B4
ADD3      SA1    B2+B5
          SA2    B3+B5
          BX2    X2-X5
          IX6    X1+X2
          SA6    A1
          SB5    B5+B1
          NE     B5,B6,ADD3
          MX5    0
          RJ     RIPPLE
          ZR     X7,ADD4
          MX5    60          IT WENT BELOW ZERO
          RJ     RIPPLE
          SA1    B2+SIGN
          KEEP   -X1,A1
ADD4      RJ     TRIM
          RJ     LIMIT
          EQ     W.ADD

*         RIPPLE - PASS CARRIES AND BORROWS UP THROUGH B4 LIMBS, EACH
*         NEGATED IF X5 IS ALL ONES.  X7 = THE LAST.  B6 = PAST THE TOP.

RIPPLE    PS
          SB5    B2+LIMBS
          SB6    B5+B4
          SA4    RADIX
          MX7    0
RIPPLE1   SA1    B5
          BX1    X1-X5
          IX6    X1+X7
          SX7    -1
          IX0    X6+X4
          NG     X6,RIPPLE2
          SX7    B1
          IX0    X6-X4
          PL     X0,RIPPLE2
          MX7    0
          BX0    X6
RIPPLE2   KEEP   X0,B5
          SB5    B5+B1
          NE     B5,B6,RIPPLE1
          EQ     RIPPLE

*         W.MUL - MULTIPLY BY THE NUMBER AT B3, WHICH IS NOT SPOILT AND
*         MAY BE THE SAME ONE.

W.MUL     PS
          SA1    B2+SIGN
          SA2    B3+SIGN
          BX6    X1-X2
          SA6    PRODUCT+SIGN
          SA1    B2+SCALE
          SA2    B3+SCALE
          IX6    X1+X2
          SA6    PRODUCT+SCALE
          SA1    B2+COUNT
          SA2    B3+COUNT
          IX6    X1+X2
          SA6    PRODUCT+COUNT
          SB6    X2
          SB5    B0
          MX6    0
MUL1      SA6    PRODUCT+LIMBS+B5
          SB5    B5+B1
          LT     B5,B6,MUL1
          SB4    B0
MUL2      SA1    B2+COUNT
          SB7    X1
          EQ     B4,B7,MUL5
          SB7    B2+LIMBS
          SA5    B7+B4
          SB5    B3+LIMBS
          SA2    B3+COUNT
          SB6    X2+B5
          SB7    PRODUCT+LIMBS+B4
          MX7    0
MUL3      EQ     B5,B6,MUL4
          SA1    B5
          SA2    B7
          IX6    X1*X5
          IX6    X6+X2
          IX6    X6+X7
          CARRY
          SA6    B7
          SB5    B5+B1
          SB7    B7+B1
          EQ     MUL3
MUL4      SA7    B7
          SB4    B4+B1
          EQ     MUL2
MUL5      SB4    B3
          SB3    PRODUCT
          RJ     W.COPY
          SB3    B4
          ALL
          RJ     TRIM
          RJ     LIMIT
          EQ     W.MUL

*         W.DIV - DIVIDE BY THE NUMBER AT B3, TO EXTRA MORE PLACES.

W.DIV     PS
          SA1    B2+SCALE
          SA2    B3+SCALE
          IX1    X1-X2
          SB4    EXTRA
          NG     X1,DIV1
          SB4    X1+B4
DIV1      RJ     W.QUOTIENT
          RJ     LIMIT
          EQ     W.DIV

*         W.QUOTIENT - DIVIDE BY THE NUMBER AT B3, TO B4 PLACES.  THIS IS
*         KNUTH'S ALGORITHM D.  EACH LIMB OF THE QUOTIENT TAKES THE PLACE
*         OF THE TOP LIMB OF THE REMAINDER.

W.QUOTIENT PS
          SA1    B3+COUNT
          NZ     X1,QUOT1
          SA1    C.M.ZERO
          RJ     FAULT
          EQ     W.QUOTIENT
QUOT1     SX7    B4
          SA7    HELD
          SA2    B3+SCALE
          SB4    X2+B4
          RJ     W.SCALE
          SA1    HELD
          KEEP   X1,B2+SCALE
          SA1    B2+SIGN
          SA2    B3+SIGN
          BX6    X1-X2
          SA6    A1
          SA1    B2+COUNT
          SB4    X1+B1
          SWAP               SCALE BOTH, TO MAKE THE DIVISOR'S TOP LARGE
          ALL
          SA1    B6-B1
          SX0    B1
          IX1    X1+X0
          SA2    RADIX
          DIVIDE X5,X2,X1
          MX7    0
          RJ     TIMES
          SWAP
          MX7    0
          RJ     TIMES
          RJ     EXTEND
          SX6    B4
          SA6    B2+COUNT
          SA1    B3+COUNT
          SB5    X1
          SB4    B4-B5
          SB4    B4+LIMBS
          SB4    B4+B2       ONE PAST THE LOW END OF THE FIRST WINDOW

QUOT2     SB4    B4-B1
          SB5    B2+LIMBS
          SA1    B3+COUNT
          SB7    X1
          LT     B4,B5,QUOT7
          SB5    B3+LIMBS
          SB6    B5+B7
          SA1    B4+B7       GUESS FROM THE TOP LIMBS: AT MOST 2 TOO HIGH
          SA2    A1-B1
          SA4    RADIX
          IX1    X1*X4
          IX1    X1+X2
          SA2    B6-B1
          DIVIDE X5,X1,X2
          SX0    B1
          IX4    X4-X0
          LEAST  X5,X4,X3
          SB7    B4
          MX7    0
QUOT3     SA1    B5          SUBTRACT THAT MANY TIMES THE DIVISOR
          IX6    X1*X5
          IX6    X6+X7
          CARRY
          SA1    B7
          IX6    X1-X6
          BX0    X6
          AX0    59
          BX3    X0*X4
          IX6    X6+X3
          SX3    B1
          BX3    X0*X3
          IX7    X7+X3
          SA6    B7
          SB5    B5+B1
          SB7    B7+B1
          NE     B5,B6,QUOT3
          SA2    B7
          IX2    X2-X7
QUOT4     NG     X2,QUOT5
          KEEP   X5,A2
          EQ     QUOT2

QUOT5     SX0    B1          TOO MANY: ADD ONE BACK
          IX5    X5-X0
          SB5    B3+LIMBS
          SB7    B4
          MX7    0
QUOT6     SA1    B5
          SA3    B7
          IX6    X1+X3
          IX6    X6+X7
          IX0    X6-X4
          AX0    59
          BX3    -X0*X4
          IX6    X6-X3
          SX7    B1
          BX7    -X0*X7
          SA6    B7
          SB5    B5+B1
          SB7    B7+B1
          NE     B5,B6,QUOT6
          IX2    X2+X7
          EQ     QUOT4

QUOT7     RJ     DROP
          EQ     W.QUOTIENT

*         W.OUT - PUT THE LOWEST B4 DIGITS IN C.DIG, AND THEIR SIGN IN
*         C.SIGN.  X1 IS NONZERO IF THERE WERE MORE.  B4 IS AT MOST 18.

W.OUT     PS
          SX3    B4
          SX0    9363
          IX2    X3*X0
          AX2    16          THE HIGHEST LIMB THAT IS KEPT
          SX0    7
          IX4    X2*X0
          IX3    X3-X4
          SA5    C.POWER+X3
          SB4    3
          RJ     EXTEND
          SA1    B2+COUNT
          SB6    X2+B2
          SA3    B6+LIMBS
          DIVIDE X7,X3,X5
          IX0    X7*X5
          IX6    X3-X0
          SA6    A3
          IX1    X2-X1
          SX1    X1+B1
          PL     X1,OUT1
          SX7    B1
OUT1      SA7    HELD
          SB6    A3+B1
          RJ     TRIM
          RJ     EXTEND
          SA1    B2+SIGN
          SX0    B1
          BX6    X0-X1
          SA6    C.SIGN
          SA1    B2+LIMBS
          SA2    A1+B1
          SA5    A2+B1
          SA4    RADIX
          IX2    X2*X4
          IX1    X1+X2
          SX0    10000
          IX5    X5*X0
          RJ     C.SPELL
          SA1    HELD
          EQ     W.OUT

HELD      BSS    1
PRODUCT   BSS    WIDE
          END
