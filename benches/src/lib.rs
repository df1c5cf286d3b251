//! Instruction and bus-byte counts, beside other drivers.
