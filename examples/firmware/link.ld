/* A generic Cortex-M: flash at zero, and 8 KiB of RAM, all of it stack but for the mailbox. */
MEMORY { FLASH : ORIGIN = 0, LENGTH = 64K  RAM : ORIGIN = 0x20000000, LENGTH = 8K }
ENTRY(reset)
SECTIONS {
    .text : {
        LONG(ORIGIN(RAM) + LENGTH(RAM))
        KEEP(*(.reset_vector))
        *(.text*) *(.rodata*)
    } > FLASH
    mailbox = ORIGIN(RAM);
    .data : { *(.data*) *(.bss*) } > RAM
    ASSERT(SIZEOF(.data) == 0, "nothing initialises statics")
    /DISCARD/ : { *(.ARM.exidx*) }
}
