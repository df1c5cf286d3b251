//! The module, its board, and the readings of what is not confirmed.

use super::specification::Module;

/// Which module is modelled, and how the doubtful facts are read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Config {
    pub(crate) module: Module,
    pub(crate) follows_de: bool,
    pub(crate) samples_on_rising: bool,
    pub(crate) literal_defaults: bool,
    pub(crate) reads_before_latch: bool,
    pub(crate) needs_converter: bool,
    pub(crate) avdd_mv: u16,
    pub(crate) v1_mv: u16,
}

impl Config {
    /// The MI0800FT-5.
    pub const MI0800FT_5: Self = Self {
        module: Module::Mi0800ft5,
        follows_de: true,
        samples_on_rising: false,
        literal_defaults: false,
        reads_before_latch: false,
        needs_converter: false,
        avdd_mv: 12_500,
        v1_mv: 12_500,
    };

    /// The MI0430H5T-2CP3's display.
    pub const MI0430H5T_2CP3: Self = Self {
        module: Module::Mi0430h5t,
        ..Self::MI0800FT_5
    };

    /// The MI0800ET.
    pub const MI0800ET: Self = Self {
        module: Module::Mi0800et,
        samples_on_rising: true,
        ..Self::MI0800FT_5
    };

    /// Whether a panel with no MODE pin follows DE when it toggles (the default), or always counts
    /// from the syncs.
    pub const fn with_following_de(mut self, follows: bool) -> Self {
        self.follows_de = follows;
        self
    }

    /// Whether the panel samples on the rising edge. For the MI0800ET this is not known.
    pub const fn with_sampling_on_rising_edge(mut self, rising: bool) -> Self {
        self.samples_on_rising = rising;
        self
    }

    /// MI0800ET: whether R0 and R1 start as the register descriptions read (0x2DB and 0x16F),
    /// rather than as 0x4DB and 0x1AF.
    pub const fn with_literal_defaults(mut self, literal: bool) -> Self {
        self.literal_defaults = literal;
        self
    }

    /// MI0800ET: whether a read gives a value that VSYNC has not latched yet.
    pub const fn with_reads_before_latch(mut self, early: bool) -> Self {
        self.reads_before_latch = early;
        self
    }

    /// MI0800ET: whether the board's AVDD comes from the chip's converter, so that there is no
    /// picture without it.
    pub const fn with_avdd_from_converter(mut self, needed: bool) -> Self {
        self.needs_converter = needed;
        self
    }

    /// MI0800ET: the board's AVDD and V1, which set VCOM. Both are 12.5 V by default.
    pub const fn with_supplies(mut self, avdd_mv: u16, v1_mv: u16) -> Self {
        self.avdd_mv = avdd_mv;
        self.v1_mv = v1_mv;
        self
    }
}
