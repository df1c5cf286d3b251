//! Which part of a picture goes to which display RAM. Grey addressing is decided here alone.

use crate::area::Area;
use crate::chip::Chip;
use crate::config::{GreyAddressing, TALL, WIDE};
use crate::mode::sealed::Kind;
use crate::plan::Plane;
use crate::register::{mamr, Register};

#[derive(Debug, Clone, Copy)]
pub struct Part {
    layers: u8,
    pub frame: usize,
    pub first_byte: usize,
    pub first_line: usize,
}

impl Part {
    const fn on(layers: u8) -> Self {
        Self {
            layers,
            frame: 0,
            first_byte: 0,
            first_line: 0,
        }
    }

    /// The parts of a picture, in the order of sending.
    pub fn all(kind: Kind, chip: &Chip) -> [Option<Self>; 2] {
        let (one, mut two) = (Self::on(mamr::ONE), Self::on(mamr::TWO));
        let columns = usize::from(chip.ram().right);
        match (kind, chip.config.grey_addressing) {
            (Kind::Mono, _) if chip.config.size() == WIDE => two.first_byte = columns,
            (Kind::Mono, _) if chip.config.size() == TALL => {
                two.first_line = usize::from(chip.ram().bottom);
            }
            (Kind::Mono, _) => return [Some(one), None],
            (Kind::Layers, _) => two.frame = 1,
            (Kind::PageFlip, _) if chip.wanted.get(Register::Mamr) == mamr::SHOW_ONE => {
                return [Some(two), Some(one)];
            }
            (Kind::PageFlip, _) => {}
            (Kind::Grey, GreyAddressing::OneStream) => return [Some(Self::on(mamr::BOTH)), None],
            (Kind::Grey, GreyAddressing::SplitLayers) => two.first_byte = columns,
        }
        [Some(one), Some(two)]
    }

    /// MAMR's bits for showing this part's layer alone.
    pub fn view(self) -> u8 {
        match self.layers {
            mamr::ONE => mamr::SHOW_ONE,
            _ => mamr::SHOW_TWO,
        }
    }

    /// This part's share of some lines of the picture, which `bytes` holds.
    pub fn plane<'a>(
        self,
        bytes: &'a [u8],
        stride: usize,
        lines: core::ops::Range<usize>,
        ram: Area,
    ) -> Option<Plane<'a>> {
        let top = lines.start.max(self.first_line);
        let bottom = lines.end.min(self.first_line + usize::from(ram.bottom));
        (top < bottom).then_some(())?;
        Some(Plane {
            bytes: bytes.get((top - lines.start) * stride + self.first_byte..)?,
            stride: stride as u16,
            area: Area {
                top: (top - self.first_line) as u8,
                bottom: (bottom - self.first_line) as u8,
                ..ram
            },
            layers: self.layers,
        })
    }
}
