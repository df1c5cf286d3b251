//! The operations, as sources of steps. Text has its own.

mod flush;
mod parts;
mod read;

pub use flush::{Flush, SendStrip};
pub use read::{Probe, ReadKeys, ReadMemory, ReadOne, ReadTouch};
