          IDENT  C.TEXT
          SHARED
          ENTRY  C.COPY,C.FILL,C.MOVE,C.JUSTIFY,C.REPEAT,C.CHAR,C.BOUNDS
          ENTRY  C.SCAN,C.PASS,C.FIND,C.STARTS,C.COMPARE,C.STRING,C.UPTO
*         MOVING, COMPARING AND SEARCHING SPANS THAT ARE KNOWN ONLY AT
*         RUN TIME.  A PATTERN IS A WORD FULL OF ONE CHARACTER.

*         PAIR - X7 = THE ADDRESSES AND POSITIONS OF SPANS X1 AND X2, AS
*         IN A COMPARE/MOVE INSTRUCTION.  KEEPS X5.

PAIR      MACRO
          LOCATE X1,X3
          LX1    30
          LX3    22
          BX7    X1+X3
          LOCATE X2,X3
          LX3    18
          BX7    X7+X2
          BX7    X7+X3
          ENDM

*         COUNTED - X6 = X7 WITH THE LENGTH N.  USES X0.

COUNTED   MACRO  N
          MX0    56
          BX6    X0*N
          BX0    -X0*N
          LX6    44
          LX0    26
          BX6    X6+X0
          BX6    X6+X7
          ENDM

*         C.COPY - COPY ALL OF SPAN X1 TO THE START OF SPAN X2.

C.COPY    PS
          LENGTH X5,X1
          PAIR
COPY1     SX4    8190
          IX3    X5-X4
          PL     X3,COPY2
          COUNTED X5
          SA6    MOVING
          IM     MOVING
          EQ     C.COPY
COPY2     COUNTED X4
          SA6    MOVING
          IM     MOVING
          BX5    X3
          SA1    LONGSTEP
          IX7    X7+X1
          EQ     COPY1

*         SAME - X1 = HOW MANY OF THE FIRST X5 SIXES OF SPANS X1 AND X2
*         AGREE, IN WHOLE CHARACTERS.

SAME      PS
          PAIR
          SA2    CUCODE
          BX7    X7+X2
          MX1    0
SAME1     ZR     X5,SAME
          SX4    120
          LEAST  X4,X5,X3
          COUNTED X4
          SA6    SAME2
          IX1    X1+X4
          IX5    X5-X4
          SA2    SHORTSTEP
          IX7    X7+X2
          EQ     SAME2
SAME2     CU     0,0,0,0,0
          ZR     X0,SAME1
          BX2    X0
          AX2    59
          BX0    X0-X2
          IX1    X1-X0
          IFEQ   CW,12
          AX1    1
          LX1    1
          ENDIF
          EQ     SAME

CUCODE    VFD    9/467B,51/0
SHORTSTEP VFD    30/12,30/12
LONGSTEP  VFD    30/819,30/819

*         C.BOUNDS - PREPARE TO GO THROUGH SPAN X1 A WORD AT A TIME.
*         EXIT   B2, B3 = THE FIRST AND LAST WORDS.  X4 MASKS OFF WHAT
*                COMES BEFORE THE SPAN, AND X5 WHAT COMES AFTER.
*                B4 = POSITION.  X6 = LENGTH.  X2, X7 AND B5 ARE KEPT.

C.BOUNDS  PS
          LENGTH X6,X1
          LOCATE X1,X3
          SB2    X1
          SB4    X3
          IX3    X3+X6
          SX1    B1
          IX3    X3-X1
          SA4    C.TENTH
          IX4    X3*X4
          AX4    26
          SB3    X4+B2
          IX4    X4*X0
          IX3    X3-X4
          SA5    C.MASK+1+X3
          SA4    C.MASK+B4
          BX4    -X4
          EQ     C.BOUNDS

*         C.FILL - FILL SPAN X1 WITH PATTERN X2.

C.FILL    PS
          RJ     C.BOUNDS
          ZR     X6,C.FILL
          EQ     B2,B3,FILL2
          SA1    B2
          BX6    X1-X2
          BX6    X6*X4
          BX6    X6-X1
          SA6    B2
          MX4    60
          BX6    X2
          SB2    B2+B1
          EQ     B2,B3,FILL2
FILL1     SA6    B2
          SB2    B2+B1
          NE     B2,B3,FILL1
FILL2     SA1    B3
          BX4    X4*X5
          BX6    X1-X2
          BX6    X6*X4
          BX6    X6-X1
          SA6    B3
          EQ     C.FILL

*         C.MOVE - MOVE SPAN X1 TO THE LEFT OF SPAN X2, AND FILL WHAT IS
*         LEFT OF THAT WITH PATTERN X3.

C.MOVE    PS
          KEEP   X3,PAD
          LENGTH X4,X1
          LENGTH X5,X2
          LEAST  X4,X5,X3
          RESIZE X1,X4
          BX6    X2
          ADVANCE X6,X4
          SA6    REST
          RJ     C.COPY
          SA1    REST
          SA2    PAD
          RJ     C.FILL
          EQ     C.MOVE

*         C.JUSTIFY - AS C.MOVE, BUT TO THE RIGHT.

C.JUSTIFY PS
          KEEP   X3,PAD
          LENGTH X4,X1
          LENGTH X5,X2
          BX7    X4
          LEAST  X7,X5,X3
          IX4    X4-X7
          IX5    X5-X7
          ADVANCE X1,X4
          BX6    X2
          RESIZE X6,X5
          SA6    REST
          ADVANCE X2,X5
          RJ     C.COPY
          SA1    REST
          SA2    PAD
          RJ     C.FILL
          EQ     C.JUSTIFY

*         C.REPEAT - FILL SPAN X2 WITH COPIES OF SPAN X1.  EACH STEP
*         COPIES ALL THAT HAS BEEN FILLED SO FAR.

C.REPEAT  PS
          KEEP   X2,PAD
REPEAT1   LENGTH X4,X1
          LENGTH X5,X2
          ZR     X5,C.REPEAT
          LEAST  X4,X5,X3
          RESIZE X1,X4
          BX6    X2
          ADVANCE X6,X4
          SA6    REST
          RJ     C.COPY
          SA1    PAD
          SA2    REST
          LENGTH X4,X1
          LENGTH X5,X2
          IX4    X4-X5
          RESIZE X1,X4
          EQ     REPEAT1

*         C.CHAR - X1 = THE FIRST CHARACTER OF SPAN X1, AND X6 = ITS
*         PATTERN.  KEEPS X2, X5, X7 AND B2 TO B6.

C.CHAR    PS
          LOCATE X1,X3
          SA3    C.PLACE+X3
          UX3    B7,X3
          SA1    X1
          AX1    B7,X1
          MX0    60-CW
          BX1    -X0*X1
          SA3    LANES
          IX6    X1*X3
          BX0    X6
          LX0    24
          BX6    X6+X0
          EQ     C.CHAR

          IFEQ   CW,6
LANES     DATA   010101010101B
          ELSE
LANES     DATA   000100010001B
          ENDIF

*         C.SCAN - X1 = THE LENGTH OF SPAN X1 UP TO THE FIRST CHARACTER
*         THAT IS IN PATTERN X2, OR ALL OF IT.  C.PASS STOPS AT THE FIRST
*         THAT IS NOT.

C.PASS    PS
          SA3    C.LOWBITS
          BX7    -X3
          RJ     SEARCH
          EQ     C.PASS

C.SCAN    PS
          MX7    0
          RJ     SEARCH
          EQ     C.SCAN

SEARCH    PS
          RJ     C.BOUNDS
          SA3    C.LOWBITS
          SB5    B2
SEARCH1   SA1    B2          SET THE TOP BIT OF EACH LANE THAT DIFFERS
          BX1    X1-X2
          BX0    X1*X3
          IX0    X0+X3
          BX0    X0+X1
          BX0    X0+X3
          BX0    X0-X7
          BX1    -X0*X4
          NZ     X1,SEARCH2
          MX4    60
          SB2    B2+B1
          GE     B3,B2,SEARCH1
          BX1    X6
          EQ     SEARCH

SEARCH2   LX1    61-CW       COUNT THE LANES FROM THE FIRST HIT ON
          BX0    X1
          AX0    CW
          BX1    X1+X0
          BX0    X1
          AX0    2*CW
          BX1    X1+X0
          BX0    X1
          AX0    4*CW
          BX1    X1+X0
          IFEQ   CW,6
          BX0    X1
          AX0    8*CW
          BX1    X1+X0
          CX1    X1
          ELSE
          CX1    X1
          LX1    1
          ENDIF
          SB2    B2+B1
          SX2    B2-B5
          SX0    10
          IX2    X2*X0
          SX1    X1+B4
          IX1    X2-X1
          LEAST  X1,X6,X3
          EQ     SEARCH

*         C.STARTS - X1 = 0 IF SPAN X1 STARTS WITH SPAN X2.

C.STARTS  PS
          LENGTH X4,X1
          LENGTH X5,X2
          IX4    X4-X5
          NG     X4,STARTS1
          KEEP   X5,WANTED
          RJ     SAME
          SA5    WANTED
          IX1    X1-X5
          EQ     C.STARTS
STARTS1   BX1    X4
          EQ     C.STARTS

*         C.FIND - X1 = THE LENGTH OF SPAN X1 UP TO THE FIRST OCCURRENCE
*         OF SPAN X2, OR ALL OF IT.

C.FIND    PS
          BX5    X1
          BX1    X2
          RJ     C.CHAR
          BX1    X5
          LENGTH X3,X2
          SX0    UNIT
          IX3    X3-X0
          NZ     X3,FIND1
          BX2    X6
          MX7    0
          RJ     SEARCH
          EQ     C.FIND

FIND1     SA6    PAD
          KEEP   X2,OTHER
          KEEP   X1,WHOLE
FIND2     KEEP   X1,REST
          SA2    PAD
          RJ     C.SCAN
          SA2    REST
          ADVANCE X2,X1
          KEEP   X2,REST
          LENGTH X3,X2
          ZR     X3,FIND3
          BX1    X2
          SA2    OTHER
          RJ     C.STARTS
          ZR     X1,FIND3
          SA1    REST
          SX2    UNIT
          ADVANCE X1,X2
          EQ     FIND2
FIND3     SA1    WHOLE
          SA2    REST
          LENGTH X1,X1
          LENGTH X2,X2
          IX1    X1-X2
          EQ     C.FIND

*         C.COMPARE - X1 = LESS THAN, EQUAL TO OR MORE THAN ZERO AS SPAN
*         X1 IS TO SPAN X2, THE SHORTER BEING EXTENDED BY PATTERN X3.
*         ENTRY  X4 = ADDRESS OF A COUNT OF WEIGHTS, WHICH FOLLOW IT.

C.COMPARE PS
          KEEP   X3,PAD
          KEEP   X4,WEIGHTS
COMP1     KEEP   X1,WHOLE
          KEEP   X2,OTHER
          LENGTH X4,X1
          LENGTH X5,X2
          ZR     X4,COMP3
          ZR     X5,COMP4
          LEAST  X5,X4,X3
          RJ     SAME
          SA2    WHOLE
          ADVANCE X2,X1
          KEEP   X2,WHOLE
          SA2    OTHER
          ADVANCE X2,X1
          KEEP   X2,OTHER
COMP2     SA1    WHOLE
          RJ     WEIGH
          BX7    X1
          SA1    OTHER
          RJ     WEIGH
          IX1    X7-X1
          NZ     X1,C.COMPARE
          SA1    WHOLE
          SA2    OTHER
          EQ     COMP1

COMP3     MX1    0
          ZR     X5,C.COMPARE
          BX1    X2
          SB6    OTHER
          EQ     COMP5
COMP4     SB6    WHOLE
COMP5     SA2    PAD
          RJ     C.PASS
          SA2    B6
          ADVANCE X2,X1
          KEEP   X2,B6
          EQ     COMP2

*         WEIGH - TAKE THE NEXT CHARACTER OF THE SPAN IN X1 AND AT A1, OR
*         ELSE THE PAD, AND LEAVE ITS WEIGHT IN X1.  KEEPS X7.

WEIGH     PS
          LENGTH X3,X1
          NZ     X3,WEIGH1
          SA1    PAD
          MX0    60-CW
          BX1    -X0*X1
          EQ     WEIGH2
WEIGH1    BX6    X1
          SX3    UNIT
          ADVANCE X6,X3
          SA6    A1
          RJ     C.CHAR
WEIGH2    SA2    WEIGHTS
          SA2    X2
          IX0    X1-X2
          PL     X0,WEIGH
          SB7    A2+B1
          SA1    X1+B7
          EQ     WEIGH

*         C.STRING - MOVE SPAN X1 TO THE SPAN IN C.INTO, AND DROP FROM
*         THAT WHAT IS FILLED.  IF IT IS TOO SHORT, SET C.OVER.

C.STRING  PS
          SA2    C.INTO
          LENGTH X4,X1
          LENGTH X5,X2
          IX6    X5-X4
          PL     X6,STRING1
          SA6    C.OVER
          BX4    X5
          RESIZE X1,X4
STRING1   BX6    X2
          ADVANCE X6,X4
          SA6    A2
          RJ     C.COPY
          EQ     C.STRING

*         C.UPTO - AS C.STRING, BUT ONLY UP TO THE DELIMITER, SPAN X2.

C.UPTO    PS
          KEEP   X1,SENDING
          RJ     C.FIND
          BX2    X1
          SA1    SENDING
          RESIZE X1,X2
          RJ     C.STRING
          EQ     C.UPTO

MOVING    BSS    1
PAD       BSS    1
REST      BSS    1
WHOLE     BSS    1
OTHER     BSS    1
WANTED    BSS    1
WEIGHTS   BSS    1
SENDING   BSS    1
          END
