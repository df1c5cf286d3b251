#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod clock;
mod faults;
mod noise;
mod picture;
mod pin;
mod shared;
mod violation;

pub use clock::{Clock, Delay};
pub use faults::Faults;
pub use picture::{Ink, Picture};
pub use pin::{Pin, PinError};
pub use violation::{Violation, ViolationKind};
