/* FLASH is given on the command line. The example has no variable with a first value. */
ENTRY(start)
SECTIONS {
    . = FLASH;
    .text : { LONG(0x20004000) KEEP(*(.vectors)) *(.text*) *(.rodata*) }
    . = 0x20000000;
    .bss : { *(.bss*) }
    /DISCARD/ : { *(.ARM.exidx*) }
}
