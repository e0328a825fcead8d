*         DEFINITIONS SHARED BY THE COBOL RUN-TIME LIBRARY.
*
*         EVERY ROUTINE IS CALLED BY RJ WITH B1 = 1, TAKES ARGUMENTS IN
*         X1, X2 AND X3, LEAVES ITS RESULT IN X1, AND MAY CHANGE ANY
*         OTHER REGISTER UNLESS IT SAYS OTHERWISE.
*
*         LENGTHS AND OFFSETS COUNT SIXES: THE 6-BIT CHARACTERS OF THE
*         COMPARE/MOVE UNIT.  A CHARACTER OF THE PROGRAM HAS CW BITS.
*
*         A SPAN IS ONE WORD THAT LOCATES CHARACTERS: LENGTH IN BITS
*         59-39, OFFSET IN BITS 38-18, WORD ADDRESS IN BITS 17-0.

UNIT      EQU    CW/6        SIXES IN A CHARACTER
PERWORD   EQU    60/CW       CHARACTERS IN A WORD
DIGWORDS  EQU    20/PERWORD  WORDS IN C.DIG

*         LENGTH - TO = THE LENGTH OF SPAN FROM.  USES X0.

LENGTH    MACRO  TO,FROM
          MX0    21
          B->TO  X0*FROM
          L->TO  21
          ENDM

*         OFFSET - TO = THE OFFSET OF SPAN FROM.  USES X0.

OFFSET    MACRO  TO,FROM
          MX0    21
          B->TO  -X0*FROM
          A->TO  18
          ENDM

*         RESIZE - GIVE SPAN Y THE LENGTH N.  USES X0.

RESIZE    MACRO  Y,N
          MX0    21
          B->Y   -X0*Y
          BX0    N
          LX0    39
          B->Y   Y+X0
          ENDM

*         ADVANCE - DROP THE FIRST N SIXES OF SPAN Y.  USES X0.

ADVANCE   MACRO  Y,N
          BX0    N
          LX0    18
          I->Y   Y+X0
          LX0    21
          I->Y   Y-X0
          ENDM

*         LOCATE - TURN SPAN Y INTO THE ADDRESS OF ITS FIRST WORD, AND
*         SET P TO ITS POSITION THERE.  USES X0 AND X4.

LOCATE    MACRO  Y,P
          OFFSET P,Y
          SA4    C.TENTH
          IX4    P*X4
          AX4    26
          S->Y   Y+B0
          I->Y   Y+X4
          SX0    10
          IX4    X4*X0
          I->P   P-X4
          ENDM

*         LEAST - THIS = THE LESSER OF THIS AND THAT.  USES X0 AND T.

LEAST     MACRO  THIS,THAT,T
          I->T   THIS-THAT
          BX0    T
          AX0    59
          B->T   T*X0
          I->THIS THAT+T
          ENDM

*         KEEP - STORE REGISTER R AT ADDRESS AT, THROUGH X6.

KEEP      MACRO  R,AT
          BX6    R
          SA6    AT
          ENDM

*         DIVIDE - Q = N / D, BOTH BELOW 2**48.  USES X0 AND B7.

DIVIDE    MACRO  Q,N,D
          PX0    B0,D
          NX0    B0,X0
          P->Q   B0,N
          F->Q   Q/X0
          U->Q   B7,Q
          L->Q   B7,Q
          ENDM
