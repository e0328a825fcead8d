*         TAPE - THE 669 DRIVER.
*
*         A block may be longer than a PP's memory, so it moves in pieces of
*         1200 bytes, a call for each, with the channel left active between.
*         Reply: RS is the general status, or zero in the middle of a block;
*         RC counts the bytes read; RD is the cause of an alert.

MT.STS    EQU    12
MT.FORM   EQU    30
MT.DET    EQU    112
PIECE     EQU    1200

*         ORDER - connect unit UN, and send function FN when it is free.

ORDERX    LJM    *
ORDER     EQU    *-1
          LDD    UN
          STD    BUF
          LDN    0
          STD    BUF+1
          LDN    2
          STD    BC
          LDN    MT.FORM
          RJM    OUT
          LDN    MT.STS
          STD    SF
          RJM    WAIT
          LDN    0
          STD    RS
          LDD    FN
          RJM    FCN
          UJN    ORDERX

*         TRW - rewind or unload. The reel turns on by itself, so the driver
*         asks only whether the order was taken.

TRW       RJM    ORDER
          UJN    TEND1

*         TFN - any other function that moves no data.
*         TEND - wait for the tape, and reply.

TFN       RJM    ORDER
TEND      RJM    WAIT
          SHN    6           the alert bit becomes the sign
          PJN    TEND2
TEND1     LDN    1
          STD    BC
          LDC    MT.DET
          RJM    INP
          LDD    BUF
          STD    RD
TEND2     LJM    REPLY

*         TRD - begin to read a block. TRC - go on with it.

TRD       RJM    ORDER
TRD1      ACN    CH
TRC       LDC    PIECE/5
          STD    WC
          LDC    PIECE
          STD    BC
TRC1      IAM    BUF,CH
          RJM    TAKEN
TRC2      AJM    REPLY,CH
          LJM    TEND

*         TWR - begin to write a block. TWC - go on with N bytes of it.
*         TWL - end it.

TWR       RJM    ORDER
TWR1      ACN    CH
TWC       LDC    PIECE/5
          STD    WC
          RJM    GET
          LDD    N
TWC1      OAM    BUF,CH
          LJM    REPLY

TWL       EQU    *
TWL1      FJM    *,CH
TWL2      DCN    CH+NOHANG
          LJM    TEND

