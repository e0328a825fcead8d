*         RESIDENT - WHAT EVERY DRIVER STANDS ON.
*
*         A PP waits for a call in its mailbox in central memory, runs the
*         routine that it names, leaves a reply, and tells the monitor with
*         an exchange jump. Data passes through the PP's own central buffer.
*
*         Mailbox word 0   the call: RT CN UN N FN below
*                 word 1   more of the call, for the disk
*                 word 2   the reply: RS RC RD
*
*         All channel instructions are listed in CHTB, and are altered to the
*         channel of the call.

          IDENT  DRIVERS
          PERIPH
          BASE   O

*         Direct cells. The monitor presets IA and BA.

IA        EQU    1           address of the mailbox
BA        EQU    2           address of the central buffer, over 100
CC        EQU    3           the channel now in the instructions
SF        EQU    4           the function that asks for status
BC        EQU    5           byte count, for INP and OUT
WC        EQU    6           word count, for CRM and CWM
OF        EQU    7           place in the central buffer
RT        EQU    10          call: address of the routine
CN        EQU    11                channel
UN        EQU    12                unit, or the code that connects it
N         EQU    13                count
FN        EQU    14                function
RS        EQU    20          reply: status
RC        EQU    21                 count
RD        EQU    22                 detail
T1        EQU    30          temporaries
T2        EQU    31
HD        EQU    40          five bytes, for the heading of a print line
BUF       EQU    70          data, up to 1200 bytes

CH        EQU    0           stands for the channel of the call
NOHANG    EQU    40

          ORG    1400

*         REPLY - end a call. START - wait for one.

REPLY     LDD    IA
          ADN    2
          CWD    RS
          LDD    IA
          MXN    0
START     LDD    IA
          CRD    RT
          LDD    RT
          ZJN    START
          STM    GO+1
          LDN    0
          STD    RS
          STD    RC
          STD    RD
          STD    OF
          LDD    CN
          SBD    CC
          NJN    CABLE
GO        LJM    *

*         CABLE - add the change of channel to every channel instruction.

CABLE     LDN    0
          STD    T1
CABLE1    LDM    CHTB,T1
          ZJN    CABLE2
          STD    T2
          LDD    CN
          SBD    CC
          RAI    T2
          AOD    T1
          UJN    CABLE1
CABLE2    LDD    CN
          STD    CC
          UJN    GO

CHTB      CON    FCN1,WAIT1,WAIT2,WAIT3,WAIT4
          CON    INP1,INP2,INP3,INP4,OUT1,OUT2,OUT3,OUT4,OUT5
          CON    TRD1,TRC1,TRC2,TWR1,TWC1,TWL1,TWL2
          CON    0

*         FCN - send the function in A.

FCNX      LJM    *
FCN       EQU    *-1
FCN1      FAN    CH
          UJN    FCNX

*         WAIT - ask for status until the busy bit is clear.
*         Exit: A and RS hold the status.

WAITX     LJM    *
WAIT      EQU    *-1
WAIT0     LDD    SF
WAIT1     FAN    CH
WAIT2     ACN    CH
WAIT3     IAN    CH
WAIT4     DCN    CH+NOHANG
          SHN    20          the busy bit becomes the sign
          MJN    WAIT0
          SHN    2
          STD    RS
          UJN    WAITX

*         INP - send the function in A, and input up to BC bytes to BUF.
*         Exit: A holds how many of them did not come.

INPX      LJM    *
INP       EQU    *-1
INP1      FAN    CH
INP2      ACN    CH
          LDD    BC
INP3      IAM    BUF,CH
INP4      DCN    CH+NOHANG
          UJN    INPX

*         OUT - send the function in A, and output BC bytes from BUF.

OUTX      LJM    *
OUT       EQU    *-1
OUT1      FAN    CH
OUT2      ACN    CH
          LDD    BC
OUT3      OAM    BUF,CH
OUT4      FJM    *,CH
OUT5      DCN    CH+NOHANG
          UJN    OUTX

*         GET - copy the next WC words of the central buffer to BUF.

GETX      LJM    *
GET       EQU    *-1
          LDD    BA
          SHN    6
          ADD    OF
          CRM    BUF,WC
          LDD    WC
          RAD    OF
          UJN    GETX

*         PUT - copy WC words from BUF to the next of the central buffer.

PUTX      LJM    *
PUT       EQU    *-1
          LDD    BA
          SHN    6
          ADD    OF
          CWM    BUF,WC
          LDD    WC
          RAD    OF
          UJN    PUTX

*         Codes of the 6681 converter.

CV.STS    EQU    1300        status of the equipment
CV.INP    EQU    1400        input to the end of a record
CV.OUT    EQU    1600

*         CONN - connect the equipment UN on a 6681, and send it function FN.

CONNX     LJM    *
CONN      EQU    *-1
          LDD    UN
          RJM    FCN
          LDD    FN
          RJM    FCN
          LDC    CV.STS
          STD    SF
          UJN    CONNX

*         TAKEN - count the bytes that INP read, given those it did not in A,
*         and hand WC words to the monitor.

TAKENX    LJM    *
TAKEN     EQU    *-1
          STD    T1
          LDD    BC
          SBD    T1
          STD    RC
          RJM    PUT
          UJN    TAKENX

