#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod chip;
mod config;
mod driver;
mod error;
mod event;
mod first_frame;
mod frame;
mod gesture;
mod health;
mod job;
mod mapping;
mod no_pin;
mod register;
mod settings;
mod tracker;

pub use embedded_graphics;
pub use embedded_hal;
pub use embedded_hal_async;
pub use multi_inno_blit::{Orientation, Rotation};

pub use chip::Identity;
pub use config::Config;
pub use driver::Ft5446;
pub use error::Error;
pub use event::{Event, Events, Finger};
pub use frame::{Frame, Record, RecordKind};
pub use gesture::{Direction, Gesture, Thresholds};
pub use health::HealthCheck;
pub use no_pin::NoPin;
pub use register::Register;
pub use settings::{InterruptMode, Settings};
pub use tracker::Tracker;

/// How many fingers the panel tracks. Ids are below this.
pub const MAX_FINGERS: usize = 5;
