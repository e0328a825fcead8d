          IDENT  C.WIDE
          SHARED
          ENTRY  W.SET,W.PUT,W.COPY,W.SCALE,W.ROUND,W.ADD,W.SUB,W.MUL
          ENTRY  W.SIGN,W.OUT,W.HALVE,W.EXTEND,W.TIMES,W.DROP,W.LIMIT
          ENTRY  W.FAULT,W.OVER,W.SEVENTH,W.RADIX
          EXT    C.SPELL
*         DECIMAL NUMBERS OF MANY WORDS: ALL BUT DIVISION AND POWERS.

W.SEVENTH VFD    12/2000B,48/236118324143483  2**71 / 10**7, ROUNDED UP
W.RADIX   DATA   10000000

*         W.TRIM - COUNT THE LIMBS BELOW ADDRESS B6, LESS LEADING ZEROS.

W.TRIM    PS
          SB5    B2+LIMBS
TRIM1     EQ     B6,B5,TRIM2
          SB6    B6-B1
          SA1    B6
          ZR     X1,TRIM1
          SB6    B6+B1
          SX6    B6-B5
          SA6    B2+COUNT
          EQ     W.TRIM
TRIM2     MX6    0
          SA6    B2+COUNT
          SA6    B2+SIGN
          EQ     W.TRIM

*         W.EXTEND - PUT ZEROS ABOVE THE TOP LIMB, TO MAKE B4 LIMBS.

W.EXTEND  PS
          ALL
          SB5    B5+B4
          MX6    0
EXTEND1   GE     B6,B5,W.EXTEND
          SA6    B6
          SB6    B6+B1
          EQ     EXTEND1

*         W.TIMES - MULTIPLY THE MAGNITUDE BY X5 AND ADD X7, BOTH UP TO
*         10**7.  KEEPS X2, X5 AND B4.

W.TIMES   PS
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
          RJ     W.TRIM
          EQ     W.TIMES

*         W.OVER - DIVIDE THE MAGNITUDE BY X5, UP TO 10**7, AND LEAVE THE
*         REMAINDER IN X7.  KEEPS B4.

W.OVER    PS
          ALL
          MX7    0
          SA4    W.RADIX
          PX3    B0,X5
          NX3    B0,X3
OVER1     EQ     B6,B5,OVER2
          SB6    B6-B1
          SA1    B6
          IX7    X7*X4
          IX7    X7+X1
          PX6    B0,X7
          FX6    X6/X3
          UX6    B7,X6
          LX6    B7,X6
          SA6    B6
          IX0    X6*X5
          IX7    X7-X0
          EQ     OVER1
OVER2     ALL
          RJ     W.TRIM
          EQ     W.OVER

*         W.HALVE - HALVE THE MAGNITUDE, AND LEAVE THE REMAINDER IN X7.

W.HALVE   PS
          SX5    2
          RJ     W.OVER
          EQ     W.HALVE

*         W.DROP - DISCARD THE B7 LOWEST LIMBS.  KEEPS B4.

W.DROP    PS
          ALL
          SB7    B7+B5
DROP1     GE     B7,B6,DROP2
          SA1    B7
          KEEP   X1,B5
          SB5    B5+B1
          SB7    B7+B1
          EQ     DROP1
DROP2     SB6    B5
          RJ     W.TRIM
          EQ     W.DROP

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
          RJ     W.TRIM
          EQ     W.PUT

PUT1      LX6    40          THE HIGH FORTY BITS FIRST
          MX0    20
          BX6    -X0*X6
          CARRY
          SA6    B2+LIMBS
          SA7    A6+B1
          SX6    B1+B1
          SA6    B2+COUNT
          SX5    B1
          LX5    20
          MX0    40
          BX7    -X0*X2
          RJ     W.TIMES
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
          EQ     B7,B0,SCALE0
          RJ     W.DROP
SCALE0    ZR     X3,W.SCALE
          RJ     W.OVER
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
SCALE5    RJ     W.TIMES
          EQ     W.SCALE

*         W.ROUND - GIVE IT B4 PLACES, ROUNDING A HALF AWAY FROM ZERO.

W.ROUND   PS
          SB4    B4+B1
          RJ     W.SCALE
          SX5    B1
          SX7    5
          RJ     W.TIMES
          SB4    B4-B1
          RJ     W.SCALE
          EQ     W.ROUND

*         W.LIMIT - DROP PLACES THAT A RESULT HAS NO ROOM FOR.

W.LIMIT   PS
          SA1    B2+COUNT
          SA2    B2+SCALE
          SX1    X1-MOST
          SX3    X2-PLACES
          BX3    X1*X3
          NG     X3,W.LIMIT
          SX0    7
          IX1    X1*X0       DIGITS TOO MANY
          IX3    X2-X1
          NG     X3,LIMIT1
          LEAST  X3,X2,X4
          SX2    PLACES
          LEAST  X3,X2,X4
          SB4    X3
          RJ     W.SCALE
          EQ     W.LIMIT
LIMIT1    SA1    C.M.HUGE
          RJ     W.FAULT
          EQ     W.LIMIT

*         W.FAULT - GIVE UP, FOR THE REASON IN SPAN X1.

W.FAULT   PS
          KEEP   X1,C.FAULT
          MX6    0
          SA6    B2+SIGN
          SA6    B2+SCALE
          SA6    B2+COUNT
          EQ     W.FAULT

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
ADD2      RJ     W.EXTEND
          SWAP
          RJ     W.EXTEND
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
ADD4      RJ     W.TRIM
          RJ     W.LIMIT
          EQ     W.ADD

*         RIPPLE - PASS CARRIES AND BORROWS UP THROUGH B4 LIMBS, EACH
*         NEGATED IF X5 IS ALL ONES.  X7 = THE LAST.  B6 = PAST THE TOP.

RIPPLE    PS
          SB5    B2+LIMBS
          SB6    B5+B4
          SA4    W.RADIX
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
*         MAY BE THE SAME ONE.  THE COLUMNS STAY BELOW 2**54, SO ALL THE
*         CARRIES WAIT FOR ONE PASS AT THE END.

W.MUL     PS
          SA1    B2+SIGN
          SA2    B3+SIGN
          BX6    X1-X2
          SA6    A1
          SA1    B2+SCALE
          SA2    B3+SCALE
          IX6    X1+X2
          SA6    A1
          SA3    B2+COUNT
          SA4    B3+COUNT
          SB6    X4
          SB4    B0
          MX7    0
          EQ     B6,B1,MUL7
          ZR     X4,MUL4
          SB5    B6
MUL1      SB5    B5-B1
          SA7    COLUMNS+B5
          NE     B5,B0,MUL1
          SB6    B3+B6
          SB6    B6+LIMBS-1  THE TOP LIMB OF THE MULTIPLIER
MUL2      SB7    X3
          EQ     B4,B7,MUL4
          SB7    B2+B4
          SA5    B7+LIMBS
          SB5    B3+LIMBS
          SB7    COLUMNS+B4
MUL3      SA1    B5
          SA2    B7
          IX6    X1*X5
          IX6    X6+X2
          SA6    B7
          SB5    B5+B1
          SB7    B7+B1
          GE     B6,B5,MUL3
          SA7    B7
          SB4    B4+B1
          EQ     MUL2

MUL4      SB4    X4+B4
          SB6    B2+LIMBS
          SB5    COLUMNS
          SB4    B5+B4
          SA3    W.SEVENTH
          SX4    78125       10**7 IS 78125 * 2**7
MUL5      EQ     B5,B4,MUL6
          SA1    B5
          IX6    X1+X7
          BX7    X6
          AX7    7
          PX7    B0,X7
          FX7    X7*X3
          UX7    B0,X7
          AX7    16
          IX0    X7*X4
          LX0    7
          IX6    X6-X0
          SA6    B6
          SB5    B5+B1
          SB6    B6+B1
          EQ     MUL5
MUL6      RJ     W.TRIM
          RJ     W.LIMIT
          EQ     W.MUL

MUL7      SA5    B3+LIMBS    A MULTIPLIER OF ONE LIMB
          RJ     W.TIMES
          RJ     W.LIMIT
          EQ     W.MUL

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
          RJ     W.EXTEND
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
          RJ     W.TRIM
          RJ     W.EXTEND
          SA1    B2+SIGN
          SX0    B1
          BX6    X0-X1
          SA6    C.SIGN
          SA1    B2+LIMBS
          SA2    A1+B1
          SA5    A2+B1
          SA4    W.RADIX
          IX2    X2*X4
          IX1    X1+X2
          SX0    10000
          IX5    X5*X0
          RJ     C.SPELL
          SA1    HELD
          EQ     W.OUT

HELD      BSS    1
COLUMNS   BSS    WIDE
          END
