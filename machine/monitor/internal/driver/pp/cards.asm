*         CARDS - THE 405 READER AND 415 PUNCH DRIVERS.
*
*         Cards move in binary: 120 columns, octal, make 20 words.

*         CARD - connect the equipment, and set the counts for a card.

CARDX     LJM    *
CARD      EQU    *-1
          RJM    CONN
          LDC    120
          STD    BC
          LDN    20
          STD    WC
          UJN    CARDX

*         CRE - read up to N cards, stopping after a 6/7/8/9 card or when
*         the reader is not ready. Reply: RC counts them.

CRE       RJM    CARD
CRE1      RJM    WAIT
          LPN    1
          ZJN    CRE2
          LDC    CV.INP
          RJM    INP
          RJM    PUT
          AOD    RC
          LMD    N
          ZJN    CRE2
          LDD    BUF
          LMN    17
          NJN    CRE1
CRE2      LJM    REPLY

*         CPU - punch N cards.

CPU       RJM    CARD
CPU1      RJM    GET
          RJM    WAIT
          LDC    CV.OUT
          RJM    OUT
          SOD    N
          NJN    CPU1
          RJM    WAIT
          LJM    REPLY

