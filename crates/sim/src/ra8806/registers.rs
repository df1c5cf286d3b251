//! The register table, under the data sheet's names.

use std::ops::RangeInclusive;

pub(super) const WLCR: u8 = 0x00;
pub(super) const MISC: u8 = 0x01;
pub(super) const ADSR: u8 = 0x03;
pub(super) const INTR: u8 = 0x0F;
pub(super) const WCCR: u8 = 0x10;
pub(super) const CHWI: u8 = 0x11;
pub(super) const MAMR: u8 = 0x12;
pub(super) const AWRR: u8 = 0x20;
pub(super) const DWWR: u8 = 0x21;
pub(super) const AWBR: u8 = 0x30;
pub(super) const DWHR: u8 = 0x31;
pub(super) const AWLR: u8 = 0x40;
pub(super) const AWTR: u8 = 0x50;
pub(super) const CURX: u8 = 0x60;
pub(super) const BGSG: u8 = 0x61;
pub(super) const EDSG: u8 = 0x62;
pub(super) const CURY: u8 = 0x70;
pub(super) const BGCM: u8 = 0x71;
pub(super) const EDCM: u8 = 0x72;
pub(super) const BTMR: u8 = 0x80;
pub(super) const ITCR: u8 = 0x90;
pub(super) const KSCR1: u8 = 0xA0;
pub(super) const KSCR2: u8 = 0xA1;
pub(super) const KSDR: RangeInclusive<u8> = 0xA2..=0xA4;
pub(super) const MWCR: u8 = 0xB0;
pub(super) const MRCR: u8 = 0xB1;
pub(super) const TPCR1: u8 = 0xC0;
pub(super) const TPXR: u8 = 0xC1;
pub(super) const TPYR: u8 = 0xC2;
pub(super) const TPZR: u8 = 0xC3;
pub(super) const TPCR2: u8 = 0xC4;
pub(super) const PCR: u8 = 0xD0;
pub(super) const PDCR: u8 = 0xD1;
pub(super) const PNTR: u8 = 0xE0;
pub(super) const FNCR: u8 = 0xF0;
pub(super) const FVHT: u8 = 0xF1;

/// A register, and the mask of some adjacent bits in it.
#[derive(Clone, Copy)]
pub(super) struct Field(u8, u8);

pub(super) const PWR: Field = Field(WLCR, 0x80);
pub(super) const LINEAR: Field = Field(WLCR, 0x40);
pub(super) const SRST: Field = Field(WLCR, 0x20);
pub(super) const TEXT_MD: Field = Field(WLCR, 0x08);
pub(super) const ZDOFF: Field = Field(WLCR, 0x04);
pub(super) const GBLK: Field = Field(WLCR, 0x02);
pub(super) const GINV: Field = Field(WLCR, 0x01);
pub(super) const BUSY_LEV: Field = Field(MISC, 0x20);
pub(super) const INT_LEV: Field = Field(MISC, 0x10);
pub(super) const XCK_SEL: Field = Field(MISC, 0x0C);
pub(super) const SDIR: Field = Field(MISC, 0x02);
pub(super) const CDIR: Field = Field(MISC, 0x01);
pub(super) const SCR_PEND: Field = Field(ADSR, 0x80);
pub(super) const BIT_INV: Field = Field(ADSR, 0x08);
pub(super) const SCR_DIR: Field = Field(ADSR, 0x04);
pub(super) const SCR_HV: Field = Field(ADSR, 0x02);
pub(super) const SCR_EN: Field = Field(ADSR, 0x01);
pub(super) const INT_ENABLES: Field = Field(INTR, 0x70);
pub(super) const TP_ACT: Field = Field(INTR, 0x08);
pub(super) const INT_FLAGS: Field = Field(INTR, 0x07);
pub(super) const CUR_INC: Field = Field(WCCR, 0x80);
pub(super) const FULL_OFS: Field = Field(WCCR, 0x40);
pub(super) const BIT_REV: Field = Field(WCCR, 0x20);
pub(super) const BOLD: Field = Field(WCCR, 0x10);
pub(super) const T90DEG: Field = Field(WCCR, 0x08);
pub(super) const CUR_EN: Field = Field(WCCR, 0x04);
pub(super) const CUR_BLK: Field = Field(WCCR, 0x02);
pub(super) const CURH: Field = Field(CHWI, 0xF0);
pub(super) const ROWH: Field = Field(CHWI, 0x0F);
pub(super) const CUR_HV: Field = Field(MAMR, 0x80);
pub(super) const DISPMD: Field = Field(MAMR, 0x70);
pub(super) const L_MIX: Field = Field(MAMR, 0x0C);
pub(super) const MW_MD: Field = Field(MAMR, 0x03);
pub(super) const KEY_EN: Field = Field(KSCR1, 0x80);
pub(super) const KEY4X8: Field = Field(KSCR1, 0x40);
pub(super) const KSAMP: Field = Field(KSCR1, 0x30);
pub(super) const LKEY_EN: Field = Field(KSCR1, 0x08);
pub(super) const KF: Field = Field(KSCR1, 0x07);
pub(super) const KWAK_EN: Field = Field(KSCR2, 0x80);
pub(super) const LKEY_T: Field = Field(KSCR2, 0x0C);
pub(super) const KEYNO: Field = Field(KSCR2, 0x03);
pub(super) const TP_EN: Field = Field(TPCR1, 0x80);
pub(super) const TP_SMP: Field = Field(TPCR1, 0x70);
pub(super) const TPWAK_EN: Field = Field(TPCR1, 0x08);
pub(super) const TPY_LOW: Field = Field(TPZR, 0x0C);
pub(super) const TPX_LOW: Field = Field(TPZR, 0x03);
pub(super) const TPX_LOW_ON_TOP: Field = Field(TPZR, 0xC0);
pub(super) const MTP_MD: Field = Field(TPCR2, 0x80);
pub(super) const MTP_PH: Field = Field(TPCR2, 0x03);
pub(super) const PWM_EN: Field = Field(PCR, 0x80);
pub(super) const PWM_DIS_LEV: Field = Field(PCR, 0x40);
pub(super) const PCLK_R: Field = Field(PCR, 0x0F);
pub(super) const ISO8859_EN: Field = Field(FNCR, 0x80);
pub(super) const MCLR: Field = Field(FNCR, 0x08);
pub(super) const ASC: Field = Field(FNCR, 0x04);
pub(super) const ASC_SEL: Field = Field(FNCR, 0x03);
pub(super) const FH: Field = Field(FVHT, 0xC0);
pub(super) const FV: Field = Field(FVHT, 0x30);

/// The bits that exist at `address`, and those of them that the host cannot set.
pub(super) fn bits(address: u8) -> Option<(u8, u8)> {
    Some(match address {
        WLCR => (0xEF, 0),
        ADSR | FNCR => (0x8F, 0),
        INTR => (0x7F, 0x0F),
        WCCR => (0xFE, 0),
        AWRR | DWWR | AWLR | CURX | BGSG => (0x3F, 0),
        KSCR2 => (0x8F, 0x03),
        TPCR2 => (0x83, 0),
        PCR => (0xCF, 0),
        FVHT => (0xF0, 0),
        MISC | CHWI | MAMR | AWBR | DWHR | AWTR | EDSG | CURY | BGCM | EDCM => (0xFF, 0),
        BTMR | ITCR | KSCR1 | TPCR1 | PDCR | PNTR => (0xFF, 0),
        0xA2..=0xA4 | MWCR | MRCR | TPXR..=TPZR => (0xFF, 0xFF),
        _ => return None,
    })
}

/// Byte columns and pixel rows, with inclusive bounds.
#[derive(Clone, Copy)]
pub(super) struct Area {
    pub(super) left: u8,
    pub(super) right: u8,
    pub(super) top: u8,
    pub(super) bottom: u8,
}

impl Area {
    /// One display RAM.
    pub(super) const RAM: Self = Self {
        left: 0,
        right: 39,
        top: 0,
        bottom: 239,
    };

    pub(super) fn contains(&self, x: u8, y: u8) -> bool {
        self.left <= x && x <= self.right && self.top <= y && y <= self.bottom
    }

    /// Whether the bounds are in order, and inside both `display` and the RAM.
    pub(super) fn fits(&self, display: Self) -> bool {
        self.contains(self.right, self.bottom)
            && display.contains(self.right, self.bottom)
            && Self::RAM.contains(self.right, self.bottom)
    }
}

impl std::fmt::Display for Area {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "columns {} to {}, rows {} to {}",
            self.left, self.right, self.top, self.bottom
        )
    }
}

pub(super) struct Registers([u8; 256]);

impl Registers {
    pub(super) fn new() -> Self {
        let mut registers = Self([0; 256]);
        for (address, value) in [
            (MISC, 0x04),
            (MAMR, 0x11),
            (AWRR, 0x27),
            (DWWR, 0x27),
            (AWBR, 0xEF),
            (DWHR, 0xEF),
        ] {
            registers.set(address, value);
        }
        registers
    }

    #[inline]
    pub(super) fn get(&self, address: u8) -> u8 {
        self.0[usize::from(address)]
    }

    #[inline]
    pub(super) fn set(&mut self, address: u8, value: u8) {
        self.0[usize::from(address)] = value;
    }

    #[inline]
    pub(super) fn field(&self, Field(address, mask): Field) -> u8 {
        (self.get(address) & mask) >> mask.trailing_zeros()
    }

    #[inline]
    pub(super) fn on(&self, Field(address, mask): Field) -> bool {
        self.get(address) & mask != 0
    }

    pub(super) fn set_field(&mut self, Field(address, mask): Field, value: u8) {
        self.set(
            address,
            self.get(address) & !mask | value << mask.trailing_zeros() & mask,
        );
    }

    pub(super) fn cursor(&self) -> (u8, u8) {
        (self.get(CURX), self.get(CURY))
    }

    pub(super) fn set_cursor(&mut self, x: u8, y: u8) {
        self.set(CURX, x % 64);
        self.set(CURY, y);
    }

    pub(super) fn window(&self) -> Area {
        self.area(AWLR, AWRR, AWTR, AWBR)
    }

    pub(super) fn scroll_area(&self) -> Area {
        self.area(BGSG, EDSG, BGCM, EDCM)
    }

    pub(super) fn display(&self) -> Area {
        Area {
            right: self.get(DWWR),
            bottom: self.get(DWHR),
            ..Area::RAM
        }
    }

    fn area(&self, left: u8, right: u8, top: u8, bottom: u8) -> Area {
        Area {
            left: self.get(left),
            right: self.get(right),
            top: self.get(top),
            bottom: self.get(bottom),
        }
    }
}
