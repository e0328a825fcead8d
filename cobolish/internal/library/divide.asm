          IDENT  C.DIVIDE
          SHARED
          ENTRY  W.DIV,W.QUOTIENT
          EXT    W.SCALE,W.EXTEND,W.TIMES,W.DROP,W.LIMIT,W.FAULT
          EXT    W.OVER,W.SEVENTH,W.RADIX

*         W.DIV - DIVIDE BY THE NUMBER AT B3, TO EXTRA MORE PLACES.

W.DIV     PS
          SA1    B2+SCALE
          SA2    B3+SCALE
          IX1    X1-X2
          SB4    EXTRA
          NG     X1,DIV1
          SB4    X1+B4
DIV1      RJ     W.QUOTIENT
          RJ     W.LIMIT
          EQ     W.DIV

*         W.QUOTIENT - DIVIDE BY THE NUMBER AT B3, TO B4 PLACES.  THIS IS
*         KNUTH'S ALGORITHM D.  EACH LIMB OF THE QUOTIENT TAKES THE PLACE
*         OF THE TOP LIMB OF THE REMAINDER.

W.QUOTIENT PS
          SA1    B3+COUNT
          NZ     X1,QUOT1
          SA1    C.M.ZERO
          RJ     W.FAULT
          EQ     W.QUOTIENT
QUOT1     SX7    B4
          SA7    WANTED
          SA2    B3+SCALE
          SB4    X2+B4
          RJ     W.SCALE
          SA1    WANTED
          KEEP   X1,B2+SCALE
          SA1    B2+SIGN
          SA2    B3+SIGN
          BX6    X1-X2
          SA6    A1
          SA1    B3+COUNT
          SX1    X1-1
          NZ     X1,LONG
          SA5    B3+LIMBS
          RJ     W.OVER
          EQ     W.QUOTIENT

LONG      SA1    B2+COUNT
          SB4    X1+B1
          SWAP               SCALE BOTH, TO MAKE THE DIVISOR'S TOP LARGE
          ALL
          SA1    B6-B1
          SX0    B1
          IX1    X1+X0
          SA2    W.RADIX
          DIVIDE X5,X2,X1
          MX7    0
          RJ     W.TIMES
          SWAP
          MX7    0
          RJ     W.TIMES
          RJ     W.EXTEND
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
          SA4    W.RADIX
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

QUOT7     RJ     W.DROP
          EQ     W.QUOTIENT

WANTED    BSS    1
          END
