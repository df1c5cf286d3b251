MEMORY {
    FLASH    : ORIGIN = 0x08000000, LENGTH = 2048K
    /* DTCM: quick, never cached, and out of the LTDC's reach. */
    RAM      : ORIGIN = 0x20000000, LENGTH = 128K
    AXI_SRAM : ORIGIN = 0x24000000, LENGTH = 512K
}

SECTIONS {
    .frames (NOLOAD) : ALIGN(64) {
        *(.frames .frames.*);
    } > AXI_SRAM
}
