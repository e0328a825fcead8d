*         PRINTER - THE 580 AND 512 DRIVER.
*
*         A call prints N lines. In the central buffer each has a heading
*         word, and then its characters. The printer is kept in pre-print
*         mode, so the paper moves only when it is told to.

HB        EQU    HD          heading: bytes in the line
HW        EQU    HD+1                 flags, and in the low 6 bits its words
HC        EQU    HD+2                 place in the table FORM
HP        EQU    HD+3                 lines to space before printing
HQ        EQU    HD+4                 lines to space afterwards

*         The flags: 1000 a new listing; 400 a new code set, which is in 300.

LP.REL    EQU    0
LP.ONE    EQU    1
LP.TWO    EQU    2
LP.IMAGE  EQU    12
LP.WIDE   EQU    13          one character a byte; the next code makes it two
LP.POST   EQU    30          plus a channel: skip to it after printing
LP.PRE    EQU    50          plus a channel: skip to it now
THREE     EQU    77          in FORM, before: three lines
SILENT    EQU    77          in FORM, after: print nothing

*         LPR - print.

LPR       RJM    CONN
LPR1      LDD    BA
          SHN    6
          ADD    OF
          CRD    HD
          AOD    OF
          LDD    HW
          SHN    -6
          ZJN    LPR2
          RJM    FLAGS
LPR2      LDD    HW
          LPN    77
          STD    WC
          RJM    GET
          RJM    WAIT
          RJM    LINE
          SOD    N
          NJN    LPR1
          RJM    WAIT
          LJM    REPLY

*         LINE - move the paper and print the line in BUF.

LINEX     LJM    *
LINE      EQU    *-1
          LDD    HP
          ZJN    LINE1
          RJM    FEED
LINE1     LDM    FORM,HC
          SHN    -6
          ZJN    LINE3
          LMN    THREE
          NJN    LINE2
          LDN    3
          RJM    FEED
          UJN    LINE3
LINE2     LMN    THREE
          RJM    FCN
LINE3     LDM    FORM,HC
          LPN    77
          ZJN    LINE5
          LMN    SILENT
LINE4     ZJN    LINEX
          LMN    SILENT
          RJM    FCN
LINE5     LDD    HB
          STD    BC
          LDC    CV.OUT
          RJM    OUT
          LDD    HQ
          ZJN    LINE4
          RJM    FEED
          UJN    LINE4

*         FEED - space the number of lines in A. Exit: A is zero.

FEEDX     LJM    *
FEED      EQU    *-1
          STD    T1
FEED1     LDN    LP.ONE
          RJM    FCN
          SOD    T1
          NJN    FEED1
          UJN    FEEDX

*         FLAGS - act on the flags in A.

FLAGSX    LJM    *
FLAGS     EQU    *-1
          STD    T2
          LPN    10
          ZJN    FLAGS1
          LDN    LP.REL
          RJM    FCN
          LDN    LP.PRE
          RJM    FCN
FLAGS1    LDD    T2
          LPN    4
          ZJN    FLAGSX
          LDD    T2
          LPN    3
          STD    BUF
          ZJN    FLAGS2
          LCN    1
FLAGS2    ADN    LP.WIDE+1
          RJM    FCN
          LDN    LP.IMAGE
          RJM    FCN
          LDN    1
          STD    BC
          LDC    CV.OUT
          RJM    OUT
          LJM    FLAGSX

*         FORM - for each carriage control character, in the order of display
*         code, the function before the line and the one that acts after it.

MOVE      MACRO  BEFORE,AFTER
          VFD    6/BEFORE,6/AFTER
          ENDM

FORM      MOVE   LP.ONE,0            : and any other not named is as a blank
          MOVE   LP.ONE,LP.POST+1    A  eject afterwards
          MOVE   LP.ONE,LP.POST+14   B  last line afterwards
          MOVE   LP.ONE,LP.POST+6    C
          MOVE   LP.ONE,LP.POST+5    D
          MOVE   LP.ONE,LP.POST+4    E
          MOVE   LP.ONE,LP.POST+3    F
          MOVE   LP.ONE,LP.POST+2    G
          MOVE   LP.ONE,LP.POST+1    H
          MOVE   LP.ONE,LP.POST+7    I
          MOVE   LP.ONE,LP.POST+10   J
          MOVE   LP.ONE,LP.POST+11   K
          MOVE   LP.ONE,LP.POST+12   L
          MOVE   LP.ONE,LP.POST+13   M
          MOVE   LP.ONE,LP.POST+14   N
          MOVE   LP.ONE,0            O
          MOVE   LP.ONE,0            P
          MOVE   7,SILENT            Q  auto eject off
          MOVE   5,SILENT            R  auto eject on
          MOVE   11,SILENT           S  6 lines an inch
          MOVE   10,SILENT           T  8 lines an inch
          MOVE   LP.PRE+14,0         U
          MOVE   LP.ONE,0            V
          MOVE   LP.PRE+13,0         W
          MOVE   LP.PRE+10,0         X
          MOVE   LP.PRE+11,0         Y
          MOVE   LP.PRE+12,0         Z
          MOVE   LP.TWO,0            0
          MOVE   4,0                 1  eject
          MOVE   3,0                 2  last line
          MOVE   LP.PRE+6,0          3
          MOVE   LP.PRE+5,0          4
          MOVE   LP.PRE+4,0          5
          MOVE   LP.PRE+3,0          6
          MOVE   LP.PRE+2,0          7
          MOVE   LP.PRE+1,0          8
          MOVE   LP.PRE+7,0          9
          MOVE   0,0                 +  overprint
          MOVE   THREE,0             -
          DUP    FORM+100-*
          CON    LP.ONE*100
          ENDD

*         From 100: no movement; a skip to each channel before; and after.

          CON    0
          CON    5100,5200,5300,5400,5500,5600,5700,6000,6100,6200,6300,6400
          CON    31,32,33,34,35,36,37,40,41,42,43,44

