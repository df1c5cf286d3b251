//! The register table, and a copy of what the chip holds.

use crate::area::Area;
use crate::step::{Sink, Step};

macro_rules! registers {
    ($($name:ident = $address:literal: $doc:literal,)*) => {
        /// A register, under the datasheet's name.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Register {
            $(#[doc = $doc] $name,)*
        }

        impl Register {
            const ALL: &'static [Self] = &[$(Self::$name),*];

            /// The number that selects the register.
            pub const fn address(self) -> u8 {
                match self {
                    $(Self::$name => $address,)*
                }
            }
        }
    };
}

// In the order of writing: what switches a function on follows its parameters.
registers! {
    Wlcr = 0x00: "Sleep, text mode, display on, blink and inversion.",
    Misc = 0x01: "Snow removal, pin levels, panel clock and scan directions.",
    Intr = 0x0F: "Interrupt enables and flags.",
    Wccr = 0x10: "Text attributes and the cursor.",
    Chwi = 0x11: "Cursor height and line gap.",
    Mamr = 0x12: "Cursor direction, and the layers that are shown and accessed.",
    Awrr = 0x20: "The active window's last byte column.",
    Dwwr = 0x21: "The panel's last byte column.",
    Awbr = 0x30: "The active window's last row.",
    Dwhr = 0x31: "The panel's last row.",
    Awlr = 0x40: "The active window's first byte column.",
    Awtr = 0x50: "The active window's first row.",
    Curx = 0x60: "The cursor's byte column.",
    Cury = 0x70: "The cursor's row.",
    Edsg = 0x62: "The scroll area's last byte column.",
    Bgsg = 0x61: "The scroll area's first byte column.",
    Edcm = 0x72: "The scroll area's last row.",
    Bgcm = 0x71: "The scroll area's first row.",
    Btmr = 0x80: "The period of blinking and scrolling.",
    Adsr = 0x03: "Scrolling and bit order.",
    Itcr = 0x90: "Idle time in each scan line.",
    Kscr2 = 0xA1: "Key wake-up, long-press time and the number of keys pressed.",
    Kscr1 = 0xA0: "Key scan control.",
    Tpcr2 = 0xC4: "Manual touch control.",
    Tpcr1 = 0xC0: "Touch control.",
    Pdcr = 0xD1: "PWM duty.",
    Pcr = 0xD0: "PWM control.",
    Pntr = 0xE0: "The byte that a fill writes.",
    Fncr = 0xF0: "Font table, and the start of a fill.",
    Fvht = 0xF1: "Text enlargement.",
    Ksdr0 = 0xA2: "The first key's code.",
    Ksdr1 = 0xA3: "The second key's code.",
    Ksdr2 = 0xA4: "The third key's code.",
    Tpxr = 0xC1: "The top eight bits of touch X.",
    Tpyr = 0xC2: "The top eight bits of touch Y.",
    Tpzr = 0xC3: "The low bits of touch X and Y.",
}

pub(crate) const WRITE_MEMORY: u8 = 0xB0;
pub(crate) const READ_MEMORY: u8 = 0xB1;

pub(crate) mod wlcr {
    pub const SLEEP: u8 = 0x80;
    pub const LINEAR: u8 = 0x40;
    pub const RESET: u8 = 0x20;
    pub const TEXT: u8 = 0x08;
    pub const DISPLAY_ON: u8 = 0x04;
    pub const BLINK: u8 = 0x02;
    pub const INVERT: u8 = 0x01;
}

pub(crate) mod misc {
    pub const NO_SNOW: u8 = 0x80;
    pub const PINS: u8 = 0x70;
    pub const PANEL_CLOCK: u8 = 0x0C;
    pub const FLIP_X: u8 = 0x02;
    pub const FLIP_Y: u8 = 0x01;
}

pub(crate) mod adsr {
    pub const PAUSED: u8 = 0x80;
    pub const REVERSED_BITS: u8 = 0x08;
    pub const BACKWARDS: u8 = 0x04;
    pub const VERTICAL: u8 = 0x02;
    pub const SCROLL: u8 = 0x01;
}

pub(crate) mod intr {
    pub const TOUCHED: u8 = 0x08;
    pub const WAKE: u8 = 0x04;
    pub const KEY: u8 = 0x02;
    pub const TOUCH: u8 = 0x01;
    /// Writing 0 clears a flag, and writing 1 leaves it.
    pub const FLAGS: u8 = WAKE | KEY | TOUCH;
}

pub(crate) mod wccr {
    pub const REVERSE: u8 = 0x20;
    pub const BOLD: u8 = 0x10;
    pub const TRANSPOSE: u8 = 0x08;
    pub const CURSOR: u8 = 0x04;
    pub const CURSOR_BLINK: u8 = 0x02;
}

pub(crate) mod mamr {
    pub const DOWN: u8 = 0x80;
    pub const VIEW: u8 = 0x7C;
    pub const SHOW_GREY: u8 = 0x00;
    pub const SHOW_ONE: u8 = 0x10;
    pub const SHOW_TWO: u8 = 0x20;
    pub const SHOW_BOTH: u8 = 0x30;
    pub const SHOW_WIDE: u8 = 0x60;
    pub const SHOW_TALL: u8 = 0x70;
    pub const GLYPHS: u8 = 0;
    pub const ONE: u8 = 1;
    pub const TWO: u8 = 2;
    pub const BOTH: u8 = 3;
}

pub(crate) mod fncr {
    pub const ISO_8859: u8 = 0x80;
    pub const FILL: u8 = 0x08;
    pub const SINGLE_BYTES: u8 = 0x04;
}

pub(crate) const fn bits_if(condition: bool, bits: u8) -> u8 {
    if condition {
        bits
    } else {
        0
    }
}

impl Register {
    /// The registers that can be written, one by one.
    pub(crate) fn writable(index: u8) -> Option<Self> {
        let register = Self::ALL.get(usize::from(index)).copied();
        register.filter(|_| index <= Self::Fvht as u8)
    }

    /// The bits that hold a user's setting. The others change as memory is written.
    pub(crate) fn setting_bits(self) -> u8 {
        match self {
            Self::Wlcr => wlcr::BLINK | wlcr::INVERT,
            Self::Misc => !misc::NO_SNOW,
            Self::Wccr | Self::Mamr | Self::Pntr | Self::Fncr | Self::Fvht => 0,
            Self::Awlr | Self::Awrr | Self::Awtr | Self::Awbr | Self::Curx | Self::Cury => 0,
            _ => 0xFF,
        }
    }
}

/// No cursor coordinate is this large.
const UNKNOWN: u8 = 0xFF;

/// A value for each register.
///
/// The methods that take a [`Sink`] send only what differs. Run on a copy, they price a plan.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(align(4))] // So that a Cortex-M0+ copies it by words.
pub struct Registers {
    values: [u8; Register::ALL.len()],
    /// Whether the last command opened memory for writing.
    streaming: bool,
}

impl Registers {
    pub const ZERO: Self = Self {
        values: [0; Register::ALL.len()],
        streaming: false,
    };

    pub fn get(&self, register: Register) -> u8 {
        self.values.get(register as usize).copied().unwrap_or(0)
    }

    pub fn put(&mut self, register: Register, value: u8) {
        if let Some(slot) = self.values.get_mut(register as usize) {
            *slot = value;
        }
    }

    pub fn put_bits(&mut self, register: Register, mask: u8, bits: u8) {
        self.put(register, self.get(register) & !mask | bits & mask);
    }

    /// Sends a value that the register will not keep, or may not hold already.
    pub fn pulse<'a>(&mut self, register: Register, value: u8, out: &mut impl Sink<'a>) {
        self.streaming = false;
        out.push(Step::Write(register.address(), value));
    }

    pub fn set<'a>(&mut self, register: Register, value: u8, out: &mut impl Sink<'a>) {
        if self.get(register) != value {
            self.put(register, value);
            self.pulse(register, value, out);
        }
    }

    pub fn set_bits<'a>(
        &mut self,
        register: Register,
        mask: u8,
        bits: u8,
        out: &mut impl Sink<'a>,
    ) {
        self.set(register, self.get(register) & !mask | bits & mask, out);
    }

    pub fn select<'a>(&mut self, address: u8, out: &mut impl Sink<'a>) {
        if !(self.streaming && address == WRITE_MEMORY) {
            out.push(Step::Select(address));
        }
        self.streaming = address == WRITE_MEMORY;
    }

    /// Clears interrupt flags without a read, which could lose a flag that rose meanwhile.
    pub fn clear_flags<'a>(&mut self, flags: u8, out: &mut impl Sink<'a>) {
        let value = self.get(Register::Intr) | intr::FLAGS & !flags;
        self.pulse(Register::Intr, value, out);
    }

    pub fn window(&self) -> Area {
        Area {
            left: self.get(Register::Awlr),
            right: self.get(Register::Awrr).wrapping_add(1),
            top: self.get(Register::Awtr),
            bottom: self.get(Register::Awbr).wrapping_add(1),
        }
    }

    pub fn set_window<'a>(&mut self, window: Area, out: &mut impl Sink<'a>) {
        if window == self.window() {
            return;
        }
        for (first, last, start, end) in [
            (Register::Awlr, Register::Awrr, window.left, window.right),
            (Register::Awtr, Register::Awbr, window.top, window.bottom),
        ] {
            // The edges must not cross, even for a moment.
            if start <= self.get(last) {
                self.set(first, start, out);
            }
            self.set(last, end.wrapping_sub(1), out);
            self.set(first, start, out);
        }
        // Nobody knows whether setting the window moves the cursor.
        self.forget_cursor();
    }

    pub fn set_cursor<'a>(&mut self, column: u8, row: u8, out: &mut impl Sink<'a>) {
        self.set(Register::Curx, column, out);
        self.set(Register::Cury, row, out);
    }

    /// Notes where the chip has moved its cursor by itself.
    pub fn cursor_moved(&mut self, column: u8, row: u8) {
        self.put(Register::Curx, column);
        self.put(Register::Cury, row);
    }

    pub fn forget_cursor(&mut self) {
        self.cursor_moved(UNKNOWN, UNKNOWN);
    }

    /// Prepares for plain bytes. `access` holds MAMR's layer and direction bits.
    pub fn set_graphics<'a>(&mut self, access: u8, no_snow: bool, out: &mut impl Sink<'a>) {
        self.set_bits(Register::Wlcr, wlcr::TEXT | wlcr::LINEAR, 0, out);
        self.set_access(access, 0, no_snow, out);
    }

    pub fn set_access<'a>(
        &mut self,
        access: u8,
        attributes: u8,
        no_snow: bool,
        out: &mut impl Sink<'a>,
    ) {
        let no_snow = bits_if(no_snow, misc::NO_SNOW);
        self.set_bits(Register::Misc, misc::NO_SNOW, no_snow, out);
        // This also hides the cursor, which would otherwise follow the writes about the screen.
        self.set(Register::Wccr, attributes, out);
        self.set_bits(Register::Mamr, !mamr::VIEW, access, out);
    }

    /// Has the chip fill an area of the given layers with one byte.
    pub fn fill<'a>(&mut self, layers: u8, area: Area, pattern: u8, out: &mut impl Sink<'a>) {
        let direction = self.get(Register::Mamr) & mamr::DOWN;
        self.set_graphics(direction | layers, false, out);
        self.set_window(area, out);
        self.set(Register::Pntr, pattern, out);
        self.pulse(Register::Fncr, self.get(Register::Fncr) | fncr::FILL, out);
        let bytes = area.cells() << u32::from(layers == mamr::BOTH);
        out.push(Step::Busy(crate::clock::fill_clocks(bytes)));
        self.forget_cursor();
    }
}
