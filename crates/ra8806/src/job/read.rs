//! The jobs that read.

use embedded_graphics::geometry::Point;
use embedded_graphics::primitives::Rectangle;

use crate::area::Area;
use crate::chip::Chip;
use crate::config::RsPolarity;
use crate::error::{in_range, Error};
use crate::peripherals::{touch, Key};
use crate::register::{intr, Register, READ_MEMORY};
use crate::settings::Layer;
use crate::step::{Job, Script, Sink, Step};

/// Reads registers into the start of the inbox.
fn read(registers: &[Register], chip: &mut Chip, script: &mut Script<'_>) {
    for (at, register) in (0..=u8::MAX).zip(registers) {
        chip.held.select(register.address(), script);
        script.push(Step::Read { at, count: 1 });
    }
}

/// Reads one register, or the status.
pub struct ReadOne {
    register: Option<Register>,
    asked: bool,
    pub value: u8,
}

impl ReadOne {
    pub fn new(register: Option<Register>) -> Self {
        Self {
            register,
            asked: false,
            value: 0,
        }
    }
}

impl Job<'_> for ReadOne {
    fn advance(&mut self, chip: &mut Chip, script: &mut Script<'_>) -> bool {
        match self.register {
            _ if self.asked => self.value = script.inbox[0],
            Some(register) => read(&[register], chip, script),
            None => script.push(Step::ReadStatus),
        }
        !core::mem::replace(&mut self.asked, true)
    }
}

pub struct ReadMemory<'b> {
    layer: Layer,
    /// The rows not yet asked for.
    rest: Area,
    bytes: &'b mut [u8],
    in_inbox: usize,
}

impl<'b> ReadMemory<'b> {
    pub fn new<P>(
        chip: &Chip,
        layer: Layer,
        area: &Rectangle,
        bytes: &'b mut [u8],
    ) -> Result<Self, Error<P>> {
        let rest = chip.geometry.area(area)?;
        in_range("buffer's length", bytes.len(), rest.cells(), rest.cells())?;
        Ok(Self {
            layer,
            rest,
            bytes,
            in_inbox: 0,
        })
    }
}

impl Job<'_> for ReadMemory<'_> {
    fn advance(&mut self, chip: &mut Chip, script: &mut Script<'_>) -> bool {
        let unread = core::mem::take(&mut self.bytes);
        let (row, unread) = unread
            .split_at_mut_checked(self.in_inbox)
            .unwrap_or_default();
        row.iter_mut()
            .zip(script.inbox)
            .for_each(|(to, from)| *to = from);
        self.bytes = unread;
        if self.rest.height() == 0 {
            return false;
        }

        let (ram, held) = (chip.ram(), &mut chip.held);
        held.set_graphics(self.layer.access(), false, script);
        held.set_window(ram, script);
        held.set_cursor(self.rest.left, self.rest.top, script);
        held.select(READ_MEMORY, script);
        let count = self.rest.width() as u8;
        script.push(Step::Read { at: 0, count });
        // The chip reads a byte ahead, so the cursor is set afresh for every row.
        held.forget_cursor();
        self.in_inbox = count.into();
        self.rest.top += 1;
        true
    }
}

/// Resets the chip and looks for three known defaults, at each RS polarity in turn.
pub struct Probe {
    batch: u8,
    found: Option<RsPolarity>,
    first_read: [u8; 3],
}

impl Probe {
    const REGISTERS: [Register; 3] = [Register::Mamr, Register::Dwwr, Register::Dwhr];
    const DEFAULTS: [u8; 3] = [0x11, 0x27, 0xEF];

    pub fn new() -> Self {
        Self {
            batch: 0,
            found: None,
            first_read: [0; 3],
        }
    }

    pub fn outcome<P>(&self) -> Result<RsPolarity, Error<P>> {
        let read = self.first_read;
        self.found.ok_or(Error::NoAnswer { read })
    }
}

impl Job<'_> for Probe {
    fn advance(&mut self, chip: &mut Chip, script: &mut Script<'_>) -> bool {
        chip.request_reset();
        let [a, b, c, ..] = script.inbox;
        if [a, b, c] == Self::DEFAULTS {
            chip.config.rs_polarity = script.polarity;
            self.found = Some(script.polarity);
            return false;
        }
        self.batch += 1;
        script.polarity = match self.batch {
            1 => RsPolarity::Normal,
            2 => {
                self.first_read = [a, b, c];
                RsPolarity::Inverted
            }
            _ => return false,
        };
        script.reset();
        read(&Self::REGISTERS, chip, script);
        true
    }
}

#[derive(Default)]
pub struct ReadKeys {
    batch: u8,
    pub keys: [Option<Key>; 3],
}

impl Job<'_> for ReadKeys {
    fn advance(&mut self, chip: &mut Chip, script: &mut Script<'_>) -> bool {
        use Register::{Intr, Kscr2, Ksdr0, Ksdr1, Ksdr2};

        let [first, a, b, c, ..] = script.inbox;
        self.batch += 1;
        match self.batch {
            1 => read(&[Intr], chip, script),
            2 if first & intr::KEY != 0 => read(&[Kscr2, Ksdr0, Ksdr1, Ksdr2], chip, script),
            3 => {
                self.keys = Key::decode(first, [a, b, c], chip.keys_swapped);
                chip.held.clear_flags(intr::KEY, script);
            }
            _ => return false,
        }
        true
    }
}

#[derive(Default)]
enum TouchStage {
    #[default]
    Start,
    Flags,
    Debounced,
    Sample,
}

#[derive(Default)]
pub struct ReadTouch {
    stage: TouchStage,
    pub raw: Option<Point>,
}

impl ReadTouch {
    const SAMPLE: [Register; 3] = [Register::Tpxr, Register::Tpyr, Register::Tpzr];
}

impl Job<'_> for ReadTouch {
    fn advance(&mut self, chip: &mut Chip, script: &mut Script<'_>) -> bool {
        let [first, second, third, ..] = script.inbox;
        let resting = chip.wanted.get(Register::Tpcr2);
        let manual = resting & touch::MANUAL != 0;
        let touched = first & if manual { intr::TOUCHED } else { intr::TOUCH } != 0;
        self.stage = match self.stage {
            TouchStage::Start => {
                read(&[Register::Intr], chip, script);
                TouchStage::Flags
            }
            TouchStage::Flags | TouchStage::Debounced if !touched => {
                // The flag of a touch that has gone would hold INT active.
                if first & intr::TOUCH != 0 {
                    chip.held.clear_flags(intr::TOUCH, script);
                }
                return false;
            }
            TouchStage::Flags if manual => {
                script.push(Step::Nanoseconds(touch::MANUAL_WAIT_NS));
                read(&[Register::Intr], chip, script);
                TouchStage::Debounced
            }
            TouchStage::Flags => {
                read(&Self::SAMPLE, chip, script);
                TouchStage::Sample
            }
            TouchStage::Debounced => {
                for phase in [touch::LATCH_X, touch::LATCH_Y] {
                    chip.held.set(Register::Tpcr2, phase, script);
                    script.push(Step::Nanoseconds(touch::MANUAL_WAIT_NS));
                }
                read(&Self::SAMPLE, chip, script);
                TouchStage::Sample
            }
            TouchStage::Sample => {
                self.raw = Some(touch::decode(first, second, third));
                chip.held.clear_flags(intr::TOUCH, script);
                chip.held.set(Register::Tpcr2, resting, script);
                return false;
            }
        };
        true
    }
}
