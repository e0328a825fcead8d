*         DISK - THE 844 DRIVER.
*
*         A call moves N sectors of one cylinder at 2:1 interlace, from the
*         unit, cylinder, track and sector in word 1 of the mailbox. While the
*         skipped sector goes by, the PP moves the other to or from central
*         memory. Reply: RS is zero, or the status of a failure; RC counts
*         the sectors moved.

DK.SEEK   EQU    2
DK.READ   EQU    4
DK.WRITE  EQU    5
DK.STS    EQU    12

*         SEEK - position the heads. Exit: A holds the status.

SEEKX     LJM    *
SEEK      EQU    *-1
          LDD    IA
          ADN    1
          CRD    BUF
          LDN    4
          STD    BC
          LDN    DK.SEEK
          RJM    OUT
          LDC    502         two control bytes and 100 words
          STD    BC
          LDC    100
          STD    WC
          LDN    DK.STS
          STD    SF
          RJM    WAIT
          UJN    SEEKX

*         DRD - read.

DRD       RJM    SEEK
          NJN    DRD2
DRD1      LDN    DK.READ
          RJM    INP
          RJM    WAIT
          NJN    DRD2
          LDD    BA
          ADD    RC
          SHN    6
          CWM    BUF+2,WC
          AOD    RC
          LMD    N
          NJN    DRD1
DRD2      LJM    REPLY

*         DWR - write. The control bytes are zero.

DWR       RJM    SEEK
          NJN    DWR2
          STD    BUF
          STD    BUF+1
DWR1      LDD    BA
          ADD    RC
          SHN    6
          CRM    BUF+2,WC
          LDN    DK.WRITE
          RJM    OUT
          RJM    WAIT
          NJN    DWR2
          AOD    RC
          LMD    N
          NJN    DWR1
DWR2      LJM    REPLY

