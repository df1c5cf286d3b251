//! A panel and a timing in the terms of each display controller, HAL and device tree.
//!
//! Their names for polarities mislead, each in its own way. Use the values as they come.

mod device_tree;
mod esp;
mod ltdc;

pub use device_tree::DeviceTree;
pub use esp::EspDpi;
pub use ltdc::{EmbassyLtdc, LtdcRegisters};
