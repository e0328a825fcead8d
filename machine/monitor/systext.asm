*         MACROS THAT EVERY COMPASS PROGRAM OF A JOB MAY USE.
*         EACH USES A6, X1 AND X6.

*         SYSTEM NAME,ADDRESS,FUNCTION   MAKE AN RA+1 REQUEST.
SYSTEM    MACRO  NAME,ADDRESS,FUNCTION
          SX6    3R_NAME
          MX1    42
          BX6    -X1*X6
          LX6    24
          SX1    FUNCTION+0
          BX6    X6+X1
          LX6    18
          SX1    ADDRESS+0
          BX6    X6+X1
          SA6    1
          XJ
          ENDM

*         ENDRUN   END THE PROGRAM NORMALLY.
ENDRUN    MACRO
          SYSTEM END,0,0
          ENDM

*         ABORT   ABORT THE JOB STEP.
ABORT     MACRO
          SYSTEM ABT,0,0
          ENDM

*         MESSAGE ADDRESS   PUT A LINE MADE WITH DIS IN THE DAYFILE.
MESSAGE   MACRO  ADDRESS
          SYSTEM MSG,ADDRESS,0
          ENDM
