*> A sieve of primes. The data is made up.
IDENTIFICATION DIVISION.
PROGRAM-ID. SIEVE-TIMING.
DATA DIVISION.
WORKING-STORAGE SECTION.
01 T.
    05 F PIC X OCCURS 100000.
01 I PIC 9(7) COMP.
01 J PIC 9(7) COMP.
01 C PIC 9(7) COMP.
01 R PIC 999 COMP.
01 E PIC Z(6)9.
PROCEDURE DIVISION.
    PERFORM 100 TIMES
        MOVE ALL "1" TO T
        MOVE 0 TO C
        PERFORM VARYING I FROM 2 BY 1 UNTIL I > 100000
            IF F (I) = "1"
                ADD 1 TO C
                COMPUTE J = I + I
                PERFORM UNTIL J > 100000
                    MOVE "0" TO F (J)
                    ADD I TO J
                END-PERFORM
            END-IF
        END-PERFORM
    END-PERFORM
    MOVE C TO E
    DISPLAY E
    STOP RUN.
