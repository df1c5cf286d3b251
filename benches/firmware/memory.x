/* QEMU's mps2-an385 and mps2-an386. The linker finds this file in the package's directory. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 4M
  RAM : ORIGIN = 0x20000000, LENGTH = 4M
}
