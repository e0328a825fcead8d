          IDENT  C.CONTROL
          SHARED
          ENTRY  C.UNPACK,C.PUSH,C.POP,C.STOP,C.APPEND,C.WRITE,C.READ
          ENTRY  C.ARGUMENTS
*         STARTING AND STOPPING, PERFORM, DISPLAY AND ACCEPT.

*         MONITOR - MAKE THE REQUEST IN X6.

MONITOR   MACRO
          SA6    B1
          XJ
          ENDM

*         C.UNPACK - SET THE STORAGE AT ADDRESS X2 FROM THE IMAGE AT X1.
*         THAT IS A LIST OF STEPS, ENDED BY A ZERO.  A STEP COPIES THE
*         WORDS THAT FOLLOW IT (COUNT IN BITS 17-0), AND THEN REPEATS SOME
*         (COUNT IN 35-18) FROM FURTHER BACK (DISTANCE IN 53-36).

C.UNPACK  PS
          SB2    X1
          SB3    X2
UNPACK1   SA5    B2
          ZR     X5,C.UNPACK
          SB4    B2+B1
          SB2    X5+B4
          RJ     WORDS
          AX5    18
          BX4    X5
          AX4    18
          SB4    X4
          SB4    B3-B4
          RJ     WORDS
          EQ     UNPACK1

WORDS     PS
          SB5    X5+B3
WORDS1    EQ     B3,B5,WORDS
          SA1    B4
          KEEP   X1,B3
          SB3    B3+B1
          SB4    B4+B1
          EQ     WORDS1

*         C.ARGUMENTS - COPY X2 ARGUMENTS FROM THE LIST AT A1 TO PAIRS OF
*         WORDS AT ADDRESS X3: AN ADDRESS, AND A LENGTH THAT IS AMPLE IF THE
*         CALLER GAVE NONE.  X1 = HOW MANY ARE MISSING.

C.ARGUMENTS PS
          SB3    X3
          SA4    A1
          BX1    X2
ARGS1     ZR     X4,C.ARGUMENTS
          SX6    X4
          SA6    B3
          AX4    24
          MX0    36
          BX6    -X0*X4
          NZ     X6,ARGS2
          BX6    -X0
ARGS2     SA6    B3+B1
          SX1    X1-1
          ZR     X1,C.ARGUMENTS
          SB3    A6+B1
          SA4    A4+B1
          EQ     ARGS1

*         THE END OF A PERFORMED RANGE HAS A WORD THAT HOLDS THE RETURN
*         ADDRESS.  IF A PERFORM FINDS IT IN USE, THE OLD CONTENTS GO TO A
*         RING, AND THE NEW CARRY THEIR SERIAL NUMBER IN BITS 59-18.  A
*         RANGE THAT IS LEFT BY GO TO THEREFORE USES UP NOTHING.
*
*         C.PUSH IS ENTERED BY A JUMP, WITH THE WORD IN X1 AND AT A1, THE
*         RETURN ADDRESS IN X6, AND THE START OF THE RANGE IN B2.

SLOTS     EQU    256

C.PUSH    SA2    SERIAL
          SX0    B1
          IX7    X2+X0
          SA7    A2
          SX0    SLOTS-1
          BX0    X0*X7
          LX0    1
          SA7    RING+X0
          LX7    18
          BX6    X6+X7
          SA6    A1
          BX7    X1
          SA7    A7+B1
          JP     B2

*         C.POP RESTORES THE WORD AT A1, WHOSE SERIAL NUMBER IS IN X1, AND
*         GOES TO B7.

C.POP     SX0    SLOTS-1
          BX0    X0*X1
          LX0    1
          SA2    RING+X0
          BX0    X2-X1
          NZ     X0,POP1
          SA2    A2+B1
          KEEP   X2,A1
          SX0    B1
          IX6    X1-X0
          SA6    SERIAL
          JP     B7
POP1      SX1    B7
          LX1    30
          RJ     =XC.BLAME
          SA1    C.M.DEEP
          RJ     =XC.STRING
          EQ     =XC.ABORT

*         C.STOP - END THE RUN WITH RETURN CODE X1.  ONE THAT IS NEGATIVE
*         OR TOO LARGE FOR THE REQUEST BECOMES THE LARGEST THERE IS.

C.STOP    PS
          MX0    60-17
          BX2    X0*X1
          CX2    X2
          ZR     X2,STOP1
          BX1    -X0
STOP1     SA2    C.R.END
          BX6    X2+X1
          MONITOR
          PS

*         C.APPEND, C.WRITE AND C.READ - ADD SPAN X1 TO A LINE, END A LINE
*         WITH IT, OR FILL IT FROM ONE.  X2 IS THE TEXT OF THE FILE'S NAME.

C.APPEND  PS
          SA5    C.R.APPEND
          RJ     LINE
          EQ     C.APPEND

C.WRITE   PS
          SA5    C.R.WRITE
          RJ     LINE
          EQ     C.WRITE

C.READ    PS
          SA5    C.R.READ
          RJ     LINE
          EQ     C.READ

LINE      PS
          KEEP   X2,BLOCK
          LENGTH X6,X1
          LOCATE X1,X3
          AX6    UNIT-1
          AX3    UNIT-1
          LX6    24
          LX3    18
          BX6    X6+X3
          BX6    X6+X1
          SX0    CODE
          LX0    48
          BX6    X6+X0
          SA6    BLOCK+1
          SX6    BLOCK
          BX6    X6+X5
          MONITOR
          EQ     LINE

BLOCK     BSS    2
SERIAL    BSSZ   1
RING      BSS    2*SLOTS
          END

          IDENT  C.FAULTS
          SHARED
          ENTRY  C.BLAME,C.ABORT,C.FAIL,C.RANGE,C.MISSING,C.MISFIT,C.FILE
          EXT    C.STRING,C.DIGITS,C.PASS
*         ENDING THE RUN WITH A MESSAGE.  C.BLAME BEGINS ONE, C.STRING ADDS
*         TO IT, AND A JUMP TO C.ABORT GIVES IT TO THE MONITOR.

ROOM      EQU    200         CHARACTERS IN THE LONGEST MESSAGE

*         C.BLAME - BEGIN A MESSAGE ABOUT THE STATEMENT THAT CALLED THE
*         ROUTINE WHOSE ENTRY WORD IS IN X1.  KEEPS X2 TO X5.

C.BLAME   PS
          AX1    30
          SX6    X1-1
          SA6    BLOCK
          SX6    MESSAGE
          SX1    ROOM*UNIT
          RESIZE X6,X1
          SA6    C.INTO
          EQ     C.BLAME

C.ABORT   SA1    C.INTO
          OFFSET X6,X1
          AX6    UNIT-1
          LX6    24
          SX1    MESSAGE
          BX6    X6+X1
          SX0    CODE
          LX0    48
          BX6    X6+X0
          SA6    BLOCK+1
          SA1    C.R.ABORT
ABORT1    SX6    BLOCK
          BX6    X6+X1
          SA6    B1
          XJ
          PS

*         C.FAIL - ABORT WITH THE MESSAGE IN SPAN X1.

C.FAIL    PS
          BX2    X1
          SA1    C.FAIL
          RJ     C.BLAME
          BX1    X2
          RJ     C.STRING
          EQ     C.ABORT

*         C.FILE - ABORT WITH THE RECORD MANAGER'S LAST FAILURE.

C.FILE    PS
          SA1    C.FILE
          RJ     C.BLAME
          SA1    C.R.FILE
          EQ     ABORT1

*         C.MISSING - ABORT BECAUSE NO PROGRAM HAS THE NAME IN SPAN X1.

C.MISSING PS
          KEEP   X1,VALUE
          SA1    C.MISSING
          RJ     C.BLAME
          SA1    C.M.MISSING
          RJ     C.STRING
          SA1    VALUE
          RJ     C.STRING
          EQ     C.ABORT

*         C.MISFIT - ABORT BECAUSE THE BINARY ITEM NAMED BY SPAN X1 HOLDS
*         NO NUMBER THAT ITS PICTURE ALLOWS.

C.MISFIT  PS
          KEEP   X1,VALUE
          SA1    C.MISFIT
          RJ     C.BLAME
          SA1    C.M.BADDATA
          RJ     C.STRING
          SA1    VALUE
          RJ     C.STRING
          SA1    C.M.MISFIT
          RJ     C.STRING
          EQ     C.ABORT

*         C.RANGE - ABORT BECAUSE X1+1 IS NOT FROM 1 TO X2.  B3 IS THE
*         ADDRESS OF TWO SPANS, WHICH SAY WHAT IT IS AND OF WHICH ITEM,
*         AND OF A LIMIT THAT TAKES THE PLACE OF X2 UNLESS IT IS ZERO.

C.RANGE   PS
          SX0    B1
          IX6    X1+X0
          SA6    VALUE
          SA3    B3+2
          ZR     X3,RANGE1
          BX2    X3
RANGE1    KEEP   X2,LIMIT
          SA1    B3+B1
          KEEP   X1,ITEM
          SA1    C.RANGE
          RJ     C.BLAME
          SA1    B3
          RJ     C.STRING
          SA1    VALUE
          RJ     NUMBER
          SA1    C.M.OF
          RJ     C.STRING
          SA1    ITEM
          RJ     C.STRING
          SA1    C.M.OUTSIDE
          RJ     C.STRING
          SA1    LIMIT
          RJ     NUMBER
          EQ     C.ABORT

*         NUMBER - ADD X1 TO THE MESSAGE.

NUMBER    PS
          RJ     C.DIGITS
          SA1    C.SIGN
          PL     X1,NUMBER1
          SA1    C.M.MINUS
          RJ     C.STRING
NUMBER1   SA1    C.DIGSPAN
          SX2    19*UNIT
          RESIZE X1,X2
          SA2    C.ZEROS
          RJ     C.PASS
          BX2    X1
          SA1    C.DIGSPAN
          ADVANCE X1,X2
          RJ     C.STRING
          EQ     NUMBER

VALUE     BSS    1
LIMIT     BSS    1
ITEM      BSS    1
BLOCK     BSS    2
MESSAGE   BSS    ROOM/PERWORD
          END

          IDENT  C.LOOKUP
          SHARED
          ENTRY  C.LOOKUP
          EXT    C.COMPARE

*         C.LOOKUP - X1 = THE ADDRESS OF THE ENTRY FOR THE NAME IN SPAN X1
*         IN THE DIRECTORY AT ADDRESS X2, OR ZERO.  AN ENTRY IS THE SPAN OF
*         A NAME, AN ADDRESS TO CALL AND ONE TO CANCEL.  AFTER THE LAST
*         COME A ZERO, AND THE ADDRESS OF ANOTHER DIRECTORY OR ZERO.

C.LOOKUP  PS
          KEEP   X1,NAME
LOOKUP1   KEEP   X2,CURRENT
          SA2    X2
          NZ     X2,LOOKUP2
          SA2    A2+B1
          NZ     X2,LOOKUP1
          MX1    0
          EQ     C.LOOKUP
LOOKUP2   SA1    NAME
          SA3    C.BLANKS
          SX4    =XC.CAPITALS
          RJ     C.COMPARE
          BX3    X1
          SA1    CURRENT
          ZR     X3,C.LOOKUP
          SX2    X1+3
          EQ     LOOKUP1

NAME      BSS    1
CURRENT   BSS    1
          END
