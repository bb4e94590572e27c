; 32-bit division, which TinyGo takes from compiler-rt and libgcc lacks under these names.
; Dividend and quotient are in r22 to r25, and the divisor in r18 to r21.

.section .text.__udivsi3
.global __udivsi3
__udivsi3:
    ldi  r26, 32
    mov  r1, r26       ; counts down to the 0 that r1 must hold
    clr  r26           ; the remainder is in r26, r27, r30 and r31
    clr  r27
    movw r30, r26
1:
    lsl  r22
    .irp r, r23, r24, r25, r26, r27, r30, r31
    rol  \r
    .endr
    cp   r26, r18
    cpc  r27, r19
    cpc  r30, r20
    cpc  r31, r21
    brlo 2f
    sub  r26, r18
    sbc  r27, r19
    sbc  r30, r20
    sbc  r31, r21
    inc  r22
2:
    dec  r1
    brne 1b
    ret

.macro negate_if_negative sign, b0, b1, b2, b3
    tst  \sign
    brpl 3f
    com  \b3
    com  \b2
    com  \b1
    neg  \b0
    sbci \b1, 0xFF
    sbci \b2, 0xFF
    sbci \b3, 0xFF
3:
.endm

.section .text.__divsi3
.global __divsi3
__divsi3:
    mov  r0, r25
    eor  r0, r21
    negate_if_negative r25, r22, r23, r24, r25
    negate_if_negative r21, r18, r19, r20, r21
    call __udivsi3
    negate_if_negative r0, r22, r23, r24, r25
    ret
