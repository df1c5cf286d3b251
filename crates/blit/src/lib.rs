#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod orientation;

pub use embedded_graphics;
pub use orientation::{Orientation, Rotation};
