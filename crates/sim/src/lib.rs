#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod clock;
mod faults;
mod noise;
pub mod parallel;
mod picture;
mod pin;
mod shared;
pub mod ssd1815;
mod violation;

pub use clock::{Clock, Delay};
pub use faults::Faults;
pub use picture::{Ink, Picture};
pub use pin::{Pin, PinError};
pub use ssd1815::Ssd1815;
pub use violation::{Violation, ViolationKind};
