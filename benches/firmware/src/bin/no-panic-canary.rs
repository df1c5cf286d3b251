//! Must fail to link: it shows that the proof can fail.

#![no_std]
#![no_main]

bench_firmware::cannot_panic!(unchecked_index);

fn unchecked_index(bytes: &[u8], index: usize) -> u8 {
    bytes[index]
}
