//! All that the driver knows of the chip between calls.

use crate::first_frame::FirstFrame;
use crate::health::Health;
use crate::{Config, Frame, Settings, Tracker};

/// What the chip says that it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Identity {
    /// Registers 0xA3 and 0x9F. The FT5446 shares 0x5422 with several siblings.
    pub chip: u16,
    /// The firmware's version, from register 0xA6.
    pub firmware: u8,
    /// The panel maker's id, from register 0xA8. Any value is good.
    pub panel_maker: u8,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Power {
    Unknown,
    Running,
    /// The health check wants a reset.
    ResetDue,
    /// The health check's reset pulse began at this time.
    Resetting(u32),
    /// The poll that ended that pulse began at this time.
    Booting(u32),
    /// The hibernate command may or may not have arrived.
    FallingAsleep,
    Asleep,
}

/// Each flag that marks work as due is set before the first byte and cleared after the last, so
/// an error or a dropped future leaves the work for the next call.
#[derive(Debug, Clone)]
pub(crate) struct Chip {
    pub address: u8,
    pub required_id: Option<u8>,
    pub has_reset_pin: bool,
    pub has_interrupt_pin: bool,
    pub settings: Settings,
    pub identity: Option<Identity>,
    pub power: Power,
    pub health: Health,
    pub tracker: Tracker,
    /// Where each read lands.
    pub buffer: [u8; Frame::LEN],
    /// How many records the next poll reads.
    pub window: usize,
    pub gesture: u8,
    pub first_frame: FirstFrame,
    pub polled_ms: Option<u32>,
    /// Polls to go before upkeep that did not finish is tried again.
    pub upkeep_rest: u8,
    /// The fingers must go up before anything else happens.
    pub cancel_due: bool,
    /// The frame must be read whatever /INT says.
    pub read_due: bool,
    /// The chip may have lost its settings.
    pub settings_due: bool,
    /// The frame is all ones, and the id has not yet shown that a chip is there.
    pub id_due: bool,
    pub was_floating: bool,
    /// The last frame was not the one that follows a reset.
    pub was_touched: bool,
    /// The last read of the frame failed.
    pub is_silent: bool,
    /// That silence began under a finger, so monitor mode does not explain it.
    pub fell_silent_in_use: bool,
    /// /INT was last found to be a level, so that sampling it misses nothing.
    pub is_level_mode: bool,
}

impl Chip {
    pub fn new(config: &Config) -> Self {
        Self {
            address: config.address,
            required_id: config.chip_id,
            has_reset_pin: false,
            has_interrupt_pin: false,
            settings: config.settings,
            identity: None,
            power: Power::Unknown,
            health: Health::new(config.health_check),
            tracker: Tracker::from_checked(config),
            buffer: [0; Frame::LEN],
            window: 1,
            gesture: 0,
            first_frame: FirstFrame::Unknown,
            polled_ms: None,
            upkeep_rest: 0,
            cancel_due: false,
            read_due: false,
            settings_due: false,
            id_due: false,
            was_floating: false,
            was_touched: false,
            is_silent: false,
            fell_silent_in_use: false,
            is_level_mode: false,
        }
    }

    /// Leaves working order, which ends every touch.
    pub fn stop(&mut self, power: Power) {
        self.power = power;
        self.cancel_due = true;
    }

    /// Forgets what a reset makes untrue.
    pub fn note_reset(&mut self) {
        self.health = Health::new(self.health.check);
        self.window = 1;
        self.upkeep_rest = 0;
        self.read_due = true;
        self.settings_due = true;
        self.was_touched = false;
        self.is_silent = false;
    }

    pub fn is_awake(&self) -> bool {
        matches!(
            self.power,
            Power::Running | Power::ResetDue | Power::Resetting(_) | Power::Booting(_)
        )
    }

    /// Where a read of so many bytes lands.
    pub fn landing(&mut self, len: u8) -> &mut [u8] {
        self.buffer.get_mut(..len.into()).unwrap_or(&mut [])
    }

    /// The value of the last read of one register.
    pub fn byte(&self) -> u8 {
        self.buffer[0]
    }

    /// The high byte of the id that start-up found.
    pub fn id(&self) -> u8 {
        self.identity.unwrap_or_default().chip.to_be_bytes()[0]
    }

    pub fn has_fingers(&self) -> bool {
        !self.tracker.down().is_empty()
    }

    /// Whether nothing can happen until /INT goes low or a health check falls due.
    pub fn is_idle(&self) -> bool {
        // A silent chip takes no settings. It signals when it has booted or is touched.
        let has_upkeep = (self.settings_due || self.id_due) && !self.is_silent;
        self.power == Power::Running && !self.has_fingers() && !self.read_due && !has_upkeep
    }
}
