          IDENT  C.LANES
          SHARED
          ENTRY  C.COUNT,C.SWAP,C.CLASS,C.CONVERT
          EXT    C.BOUNDS
*         INSPECT AND CLASS TESTS THAT TAKE ONE CHARACTER AT A TIME.

*         HITS - X0 = THE TOP BIT OF EACH LANE OF THE WORD AT B2 THAT IS
*         IN THE SPAN AND IN PATTERN X2.  X3 IS C.LOWBITS.

HITS      MACRO
          LOCAL  INNER
          NE     B2,B3,INNER
          BX4    X4*X5
INNER     SA1    B2
          BX1    X1-X2
          BX0    X1*X3
          IX0    X0+X3
          BX0    X0+X1
          BX0    X0+X3
          BX0    -X0*X4
          MX4    60
          SB2    B2+B1
          ENDM

*         C.COUNT - X1 = HOW MANY CHARACTERS OF SPAN X1 ARE IN PATTERN X2.

C.COUNT   PS
          RJ     C.BOUNDS
          SA3    C.LOWBITS
          MX6    0
COUNT1    HITS
          CX0    X0
          IX6    X6+X0
          GE     B3,B2,COUNT1
          BX1    X6
          EQ     C.COUNT

*         C.SWAP - IN SPAN X1, REPLACE PATTERN X2 BY PATTERN X3.

C.SWAP    PS
          BX7    X2-X3
          RJ     C.BOUNDS
          SA3    C.LOWBITS
SWAP1     HITS
          ZR     X0,SWAP2
          BX6    X0
          LX6    61-CW
          IX6    X0-X6
          BX6    X6+X0
          BX6    X6*X7
          BX1    X1-X2
          BX6    X6-X1
          SA6    A1
SWAP2     GE     B3,B2,SWAP1
          EQ     C.SWAP

*         WALK - PREPARE TO TAKE THE CHARACTERS OF SPAN X1 BY ROTATION,
*         AND TO LOOK THEM UP IN THE TABLE AT X2, WHICH IS A COUNT AND A
*         WORD FOR EACH CODE BELOW IT.
*         EXIT   X1 = THE FIRST WORD.  B4 = THE BITS BEFORE THE SPAN.
*                X5 = ITS LENGTH.  B5 = FIRST ENTRY.  X2 = THE COUNT.

WALK      MACRO
          LENGTH X5,X1
          LOCATE X1,X3
          SA1    X1
          SX0    6
          IX3    X3*X0
          SB4    X3
          SA2    X2
          SB5    A2+B1
          SB6    60
          SX7    UNIT
          MX0    60-CW
          ENDM

*         C.CLASS - X1 = 0 IF THE TABLE AT X2 HAS A NONZERO ENTRY FOR
*         EVERY CHARACTER OF SPAN X1.

C.CLASS   PS
          WALK
          LX1    B4,X1
          ZR     X5,CLASS2
CLASS1    LX1    CW
          BX3    -X0*X1
          IX4    X3-X2
          PL     X4,CLASS2
          SA3    X3+B5
          ZR     X3,CLASS2
          IX5    X5-X7
          ZR     X5,CLASS2
          SB4    B4+CW
          NE     B4,B6,CLASS1
          SA1    A1+B1
          SB4    B0
          EQ     CLASS1
CLASS2    BX1    X5
          EQ     C.CLASS

*         C.CONVERT - IN SPAN X1, TOGGLE THE BITS OF EACH CHARACTER THAT
*         ARE SET IN ITS ENTRY IN THE TABLE AT X2.

C.CONVERT PS
          WALK
          LX6    B4,X1
          ZR     X5,C.CONVERT
CONV1     LX6    CW
          BX3    -X0*X6
          IX4    X3-X2
          PL     X4,CONV2
          SA3    X3+B5
          BX6    X6-X3
CONV2     IX5    X5-X7
          SB4    B4+CW
          ZR     X5,CONV3
          NE     B4,B6,CONV1
          SA6    A1
          SA1    A1+B1
          BX6    X1
          SB4    B0
          EQ     CONV1
CONV3     SB4    B6-B4
          LX6    B4,X6
          SA6    A1
          EQ     C.CONVERT
          END

          IDENT  C.INSPECT
          SHARED
          ENTRY  C.REGION,C.INSPECT,C.MAP
          EXT    C.FIND,C.STARTS,C.COPY,C.CHAR,C.SCAN
*         THE INSPECT STATEMENT IN FULL.

*         C.REGION - X1 = THE PART OF SPAN X1 THAT IS BEFORE THE FIRST
*         SPAN X2 AND AFTER THE FIRST SPAN X3.  EITHER MAY BE ZERO.

C.REGION  PS
          KEEP   X1,SUBJECT
          SA6    PART
          KEEP   X3,AFTER
          ZR     X2,REGION1
          RJ     C.FIND
          SA2    SUBJECT
          RESIZE X2,X1
          KEEP   X2,PART
REGION1   SA2    AFTER
          SA1    PART
          ZR     X2,C.REGION
          SA1    SUBJECT
          RJ     C.FIND
          SA2    AFTER
          LENGTH X2,X2
          IX2    X2+X1
          SA1    PART
          LENGTH X3,X1
          LEAST  X2,X3,X4
          ADVANCE X1,X2
          EQ     C.REGION

*         C.INSPECT - APPLY THE PHRASES AT ADDRESS X1, WHICH END WITH A
*         KIND OF ZERO.  EACH ROUND MOVES EVERY REGION UP TO ITS NEXT
*         MATCH, AND GIVES THE LEFTMOST TO THE FIRST PHRASE THAT HAS IT.

KIND      EQU    0           1 CHARACTERS, 2 ALL, 3 LEADING, 4 FIRST
MATCH     EQU    1           A SPAN; OF ANY ONE CHARACTER FOR CHARACTERS
BY        EQU    2           A SPAN, OR ZERO IN TALLYING
REGION    EQU    3           WHAT MAY STILL MATCH
TALLY     EQU    4
PHRASE    EQU    5           WORDS IN A PHRASE

C.INSPECT PS
          KEEP   X1,PHRASES
          MX6    0
          SA6    DONE
ROUND     SA1    PHRASES
          SB6    X1-PHRASE
          MX6    0
          SA6    WINNER
          SA1    =7777777777B
          KEEP   X1,NEAREST
NEXT      SB6    B6+PHRASE
          SA5    B6+KIND
          ZR     X5,APPLY
          SA1    B6+REGION
          LENGTH X3,X1
          ZR     X3,NEXT
          OFFSET X4,X1
          SA2    DONE
          IX4    X2-X4
          NG     X4,TRY
          ZR     X4,TRY
          SX0    X5-3        ANOTHER PHRASE TOOK THE START OF THE REGION
          ZR     X0,SPENT
          LEAST  X4,X3,X6
          ADVANCE X1,X4
          KEEP   X1,A1
TRY       SA2    B6+MATCH
          SX0    X5-1
          ZR     X0,OFFER
          SX0    X5-3
          NZ     X0,SEEK
          RJ     C.STARTS
          ZR     X1,OFFER
SPENT     MX6    0
          SA6    B6+REGION
          EQ     NEXT
SEEK      RJ     C.FIND
          SA2    B6+REGION
          ADVANCE X2,X1
          KEEP   X2,A2
OFFER     SA1    B6+REGION
          LENGTH X3,X1
          ZR     X3,NEXT
          OFFSET X6,X1
          SA2    NEAREST
          IX0    X6-X2
          PL     X0,NEXT
          SA6    A2
          SX6    B6
          SA6    WINNER
          EQ     NEXT

APPLY     SA1    WINNER
          ZR     X1,C.INSPECT
          SB6    X1
          SA1    B6+TALLY
          SX0    B1
          IX6    X1+X0
          SA6    A1
          SA1    B6+MATCH
          LENGTH X4,X1
          SA2    B6+REGION
          BX7    X2
          ADVANCE X7,X4
          OFFSET X6,X7
          SA6    DONE
          SA5    B6+KIND
          SX0    X5-4
          NZ     X0,APPLY1
          MX7    0
APPLY1    SA7    A2
          SA1    B6+BY
          ZR     X1,ROUND
          LENGTH X5,X1
          LEAST  X4,X5,X3
          RESIZE X1,X4
          RJ     C.COPY
          EQ     ROUND

*         C.MAP - REPLACE EACH CHARACTER OF SPAN X1 THAT IS IN SPAN X2 BY
*         THE ONE AT THAT PLACE IN SPAN X3.

C.MAP     PS
          KEEP   X2,PART
          KEEP   X3,AFTER
MAP1      LENGTH X3,X1
          ZR     X3,C.MAP
          KEEP   X1,SUBJECT
          RJ     C.CHAR
          BX2    X6
          SA1    PART
          RJ     C.SCAN
          BX5    X1
          SA1    PART
          LENGTH X3,X1
          IX3    X5-X3
          ZR     X3,MAP2
          SA1    AFTER
          LENGTH X3,X1
          IX3    X5-X3
          PL     X3,MAP2
          ADVANCE X1,X5
          SX5    UNIT
          RESIZE X1,X5
          SA2    SUBJECT
          RJ     C.COPY
MAP2      SA1    SUBJECT
          SX5    UNIT
          ADVANCE X1,X5
          EQ     MAP1

SUBJECT   BSS    1
PART      BSS    1
AFTER     BSS    1
PHRASES   BSS    1
DONE      BSS    1           THE OFFSET UP TO WHICH ALL IS SETTLED
WINNER    BSS    1
NEAREST   BSS    1
          END

          IDENT  C.UNSTRING
          SHARED
          ENTRY  C.UNSTRING
          EXT    C.FIND,C.STARTS

*         C.UNSTRING - TAKE THE NEXT FIELD FROM THE SPAN IN C.REST.
*         ENTRY  X1 = ADDRESS OF PAIRS OF WORDS, ENDED BY A ZERO: THE SPAN
*                OF A DELIMITER, AND 1 IF IT HAS THE WORD ALL.
*         EXIT   C.FIELD = THE FIELD.  C.DELIMITER = THE DELIMITER THAT
*                ENDED IT, OR AN EMPTY SPAN.

C.UNSTRING PS
          SB6    X1-2
          SA1    C.REST
          KEEP   X1,C.FIELD
          MX6    0
          SA6    C.DELIMITER
          SA6    REPEATS
NEXT      SB6    B6+2
          SA2    B6
          ZR     X2,TAKE
          SA1    C.REST
          RJ     C.FIND
          SA2    C.FIELD
          LENGTH X3,X2
          IX3    X1-X3
          PL     X3,NEXT
          RESIZE X2,X1
          KEEP   X2,A2
          SA1    B6
          KEEP   X1,C.DELIMITER
          SA1    B6+B1
          KEEP   X1,REPEATS
          EQ     NEXT

TAKE      SA2    C.FIELD
          LENGTH X3,X2
          SA1    C.REST
          ADVANCE X1,X3
TAKE1     SA2    C.DELIMITER
          LENGTH X3,X2
          ADVANCE X1,X3
          KEEP   X1,C.REST
          SA3    REPEATS
          ZR     X3,C.UNSTRING
          RJ     C.STARTS
          NZ     X1,C.UNSTRING
          SA1    C.REST
          EQ     TAKE1

REPEATS   BSS    1
          END
