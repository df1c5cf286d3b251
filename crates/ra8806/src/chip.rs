//! What the user wants of the chip, and what it is known to hold.

use multi_inno_blit::Orientation;

use crate::area::{Area, Geometry};
use crate::clock::{period_ns, Scan};
use crate::config::Config;
use crate::error::Error;
use crate::register::{adsr, bits_if, misc, Register, Registers};
use crate::step::Cost;
use crate::text::{Intact, Stamp};

/// Frames between two steps of a blink or a scroll, until the user says otherwise.
const DEFAULT_PERIOD: u8 = 32;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Power {
    Awake,
    Asleep,
    /// Asleep with nothing to wake it, and the supply may have gone.
    Off,
}

/// What the layers that hold frames contain.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pixels {
    /// The frames as of the last flush.
    Tracked,
    Blank,
    Unknown,
}

/// The state of layer two as the home of ROM text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TextLayer {
    /// The layer holds part of the picture.
    Absent,
    Blank,
    Used,
}

#[derive(Debug)]
pub struct Chip {
    pub config: Config,
    pub geometry: Geometry,
    pub orientation: Orientation,
    pub clock_ns: u32,
    /// A cost of nothing, from which to price steps.
    pub free: Cost,

    /// The settings. WCCR, CURX and CURY describe the visible cursor.
    pub wanted: Registers,
    pub power: Power,
    pub keys_swapped: bool,

    /// What the chip holds once the steps issued so far are carried out.
    pub held: Registers,
    /// `wanted` as of the last operation, if that sent all of it.
    pub settled: Option<Registers>,
    pub pixels: Pixels,
    pub text_layer: TextLayer,
    /// Whether the mode has no use for layer one, which must then stay blank.
    pub is_text_only: bool,
    pub glyphs_loaded: bool,
    /// A two-byte character of which the chip may have had only the first byte.
    pub torn: Option<Stamp>,
    /// Whether interference may have left the chip waiting for the second byte of a code.
    pub stray_lead: bool,
    pub consoles: Intact,
    pub needs_reset: bool,
    /// Set before an operation's first step and cleared after its last, so it stays set after an
    /// error or a dropped future.
    pub in_doubt: bool,
}

impl Chip {
    pub fn new(config: Config, view: u8, text_layer: TextLayer, hz: u32) -> Result<Self, Error> {
        let ram = config.checked_ram()?;
        let clock_ns = period_ns(config.clock_for_waits());
        let byte_ns = config.byte_time_ns.max(2 * clock_ns);
        let mut chip = Self {
            config,
            geometry: Geometry {
                ram,
                transposed: false,
            },
            orientation: Orientation::default(),
            clock_ns,
            free: Cost {
                bytes: 0,
                clock_weight: (clock_ns << 8).checked_div(byte_ns).unwrap_or(0),
            },
            wanted: Registers::ZERO,
            power: Power::Awake,
            keys_swapped: false,
            held: Registers::ZERO,
            settled: None,
            pixels: Pixels::Unknown,
            text_layer,
            is_text_only: false,
            glyphs_loaded: false,
            torn: None,
            stray_lead: false,
            consoles: Intact::default(),
            needs_reset: true,
            in_doubt: false,
        };
        let reversed = bits_if(config.reversed_bits, adsr::REVERSED_BITS);
        chip.wanted.put(Register::Adsr, reversed);
        chip.wanted.put(Register::Mamr, view);
        chip.wanted.put(Register::Dwwr, ram.right - 1);
        chip.wanted.put(Register::Dwhr, ram.bottom - 1);
        chip.wanted.put(Register::Btmr, DEFAULT_PERIOD);
        // A small panel cannot be scanned this slowly, nor a large one this fast.
        if let Err(Error::OutOfRange { min, max, .. }) = chip.set_frame_rate::<()>(hz) {
            chip.set_frame_rate(hz.max(min).min(max))?;
        }
        Ok(chip)
    }

    pub fn ram(&self) -> Area {
        self.geometry.ram
    }

    pub fn set_frame_rate<P>(&mut self, hz: u32) -> Result<(), Error<P>> {
        let scan = Scan::for_rate(hz, self.config.clock_for_rates(), self.config.size())?;
        self.wanted
            .put_bits(Register::Misc, misc::PANEL_CLOCK, scan.speed << 2);
        self.wanted.put(Register::Itcr, scan.idle);
        Ok(())
    }

    pub fn frame_rate(&self) -> u32 {
        let scan = Scan {
            speed: (self.wanted.get(Register::Misc) & misc::PANEL_CLOCK) >> 2,
            idle: self.wanted.get(Register::Itcr),
        };
        scan.rate(self.config.clock_for_rates(), self.config.size())
    }

    pub fn require_awake<P>(&self) -> Result<(), Error<P>> {
        match self.power {
            Power::Awake => Ok(()),
            _ => Err(Error::Asleep),
        }
    }

    pub fn require_layers<P>(&self) -> Result<(), Error<P>> {
        match self.config.is_extended() {
            true => Err(Error::Extended),
            false => Ok(()),
        }
    }

    /// Whether the chip is known to be asleep, as it should be.
    pub fn is_resting(&self) -> bool {
        self.power != Power::Awake && !self.in_doubt
    }

    /// Whether the chip is known to hold the settings, and the frames as of the last flush.
    pub fn is_up_to_date(&self) -> bool {
        !self.needs_reset
            && !self.in_doubt
            && self.pixels == Pixels::Tracked
            && self.settled.as_ref() == Some(&self.wanted)
    }

    pub fn request_reset(&mut self) {
        self.power = Power::Awake;
        self.needs_reset = true;
    }

    pub fn request_wake(&mut self) {
        self.needs_reset |= self.power == Power::Off;
        self.power = Power::Awake;
    }

    pub fn request_sleep(&mut self) {
        if self.power == Power::Awake {
            self.power = Power::Asleep;
        }
    }
}
