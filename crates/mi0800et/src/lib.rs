#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod asynch;
mod bank;
mod blocking;
pub mod bus;
mod config;
mod display;
mod error;
mod frame;
mod registers;

pub use config::{Config, Gamma, Vcom};
pub use display::Mi0800et;
pub use embedded_graphics;
pub use embedded_hal;
pub use embedded_hal_async;
pub use error::{ConfigError, Error};
pub use frame::Mi0800etBuffer;
pub use multi_inno_bus::BusError;
pub use multi_inno_rgb as rgb;
pub use rgb::{
    blit, layout, AsyncVideo, Canvas, Delays, DoubleBuffer, NoPin, Orientation, Pin, Pins,
    Rotation, Scan, State, Timing, Video,
};

/// The panel's timing limits and signals, for the solver and the display controller's settings.
pub const PANEL: rgb::Panel = rgb::Panel::MI0800ET;
