//! The registers that commands set.

use crate::noise::Noise;

/// Whether the chip is in power save.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Power {
    /// Not in power save, though the display may be off.
    Awake,
    /// Power save with the static indicator on: the oscillator still runs.
    Standby,
    /// Power save with everything stopped.
    Sleep,
}

/// The SSD1815's settings, each with the opcodes that set it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// Regulator ratio, 0 to 7 (20 to 27).
    pub ratio: u8,
    /// Bit 2 booster, bit 1 regulator, bit 0 output buffers (28 to 2F).
    pub supplies: u8,
    /// The RAM row on the first common (40 to 7F).
    pub start_line: u8,
    /// 0 to 63 (81).
    pub contrast: u8,
    /// Column 0 is SEG131 (A1).
    pub segments_remapped: bool,
    /// The second bias of the pair, 1/7 by default, is chosen (A3).
    pub second_bias: bool,
    /// Every pixel is driven (A5).
    pub all_on: bool,
    /// The picture is reversed (A7).
    pub inverted: bool,
    /// The display is on (AF).
    pub display_on: bool,
    /// The commons are scanned backwards (C8).
    pub commons_reversed: bool,
    /// The static indicator's mode, 0 to 3, if it is on (AD).
    pub indicator: Option<u8>,
    /// Graphic rows that are driven, 1 to 64 (A8).
    pub rows: u8,
    /// The oscillator, temperature coefficient and bias fields (A9).
    pub analogue: u8,
    /// The bias is forced to 1/4 (AB).
    pub quarter_bias: bool,
    /// The frame-phase field, 0 to 3 (D2 or D4).
    pub frame_phases: u8,
    /// The display offset (D3).
    pub offset: u8,
    /// The icon line is driven (D1, where it exists).
    pub icon_line: bool,
    /// Power save (AE then A5).
    pub power: Power,
}

impl Settings {
    pub(super) const POWER_ON: Self = Self {
        ratio: 4,
        supplies: 0,
        start_line: 0,
        contrast: 32,
        segments_remapped: false,
        second_bias: false,
        all_on: false,
        inverted: false,
        display_on: false,
        commons_reversed: false,
        indicator: None,
        rows: 64,
        analogue: 0x62,
        quarter_bias: false,
        frame_phases: 2,
        offset: 0,
        icon_line: true,
        power: Power::Awake,
    };

    /// What E2 leaves.
    pub(super) fn partly_reset(self) -> Self {
        Self {
            indicator: None,
            start_line: 0,
            commons_reversed: false,
            ratio: Self::POWER_ON.ratio,
            contrast: Self::POWER_ON.contrast,
            ..self
        }
    }

    /// Spares frame phases, offset and the icon line: their commands are too doubtful for a driver
    /// to send unasked.
    pub(super) fn corrupted(self, noise: &mut Noise) -> Self {
        let (all_on, display_on) = (noise.flag(), noise.flag());
        Self {
            ratio: noise.byte() % 8,
            supplies: noise.byte() % 8,
            start_line: noise.byte() % 64,
            contrast: noise.byte() % 64,
            segments_remapped: noise.flag(),
            second_bias: noise.flag(),
            all_on,
            inverted: noise.flag(),
            display_on,
            commons_reversed: noise.flag(),
            indicator: noise.flag().then(|| noise.byte() % 4),
            rows: noise.byte() % 64 + 1,
            analogue: noise.byte(),
            quarter_bias: noise.flag(),
            power: if all_on && !display_on {
                Power::Sleep
            } else {
                Power::Awake
            },
            ..self
        }
    }
}
