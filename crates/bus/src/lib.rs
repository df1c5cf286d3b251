#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod error;
mod no_pin;
mod read;

pub use error::BusError;
pub use no_pin::NoPin;
pub use read::{AsyncReadDataCommand, ReadDataCommand};
