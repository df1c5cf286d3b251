//! The lines that the host reads.

use core::fmt::Display;
use embedded_graphics::prelude::*;
use semihosting::println;

/// Our name among the contestants.
pub const OURS: &str = "ours";
/// The name under which a computed bound is reported.
pub const REFERENCE: &str = "reference";

/// Reports a count, with the hash of the pixels drawn where there are any.
pub fn report(
    section: &str,
    scene: &dyn Display,
    contestant: &dyn Display,
    count: u32,
    picture: Option<u32>,
) {
    match picture {
        Some(hash) => println!("{section}\t{scene}\t{contestant}\t{count}\t{hash:08x}"),
        None => println!("{section}\t{scene}\t{contestant}\t{count}\t-"),
    }
}

/// Folds the pixels of a picture into `hash`. Any one differing pixel changes the result.
pub fn hash_pixels(mut hash: u32, size: Size, pixel: impl Fn(Point) -> u32) -> u32 {
    for y in 0..size.height as i32 {
        for x in 0..size.width as i32 {
            hash = (hash.rotate_left(5) ^ pixel(Point::new(x, y))).wrapping_mul(0x9E37_79B9) ^ 1;
        }
    }
    hash
}
