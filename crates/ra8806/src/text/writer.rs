//! The job that has the chip draw characters.

use super::charset::Code;
use crate::area::Area;
use crate::chip::{Chip, TextLayer};
use crate::clock::glyph_clocks;
use crate::register::{bits_if, mamr, wlcr, Register, WRITE_MEMORY};
use crate::step::{Job, Script, Sink, Step};

/// The rows of a half-width character, from the top.
pub type Glyph = [u8; 16];

/// How many half-width characters the chip's character RAM holds.
pub const GLYPHS: u8 = 32;

/// One character in its place, with the values of WCCR, FNCR and FVHT that draw it.
#[derive(Debug, Clone, Copy)]
pub struct Stamp {
    pub area: Area,
    pub code: Code,
    pub attributes: u8,
    pub font: u8,
    pub scale: u8,
}

impl Stamp {
    fn draw(self, chip: &mut Chip, script: &mut Script<'_>) {
        self.send(self.code, chip, script);
    }

    /// Sends `code` in the place and the modes of this stamp's own.
    fn send(self, code: Code, chip: &mut Chip, script: &mut Script<'_>) {
        let (ram, held) = (chip.ram(), &mut chip.held);
        // The one driver that shows user-defined characters sets LINEAR for them.
        let mode = wlcr::TEXT | bits_if(self.code.is_user_defined(), wlcr::LINEAR);
        held.set_bits(Register::Wlcr, wlcr::TEXT | wlcr::LINEAR, mode, script);
        held.set_access(mamr::TWO, self.attributes, false, script);
        held.set(Register::Fncr, self.font, script);
        held.set(Register::Fvht, self.scale, script);
        held.set_window(ram, script);
        held.set_cursor(self.area.left, self.area.top, script);
        held.select(WRITE_MEMORY, script);

        let busy = Step::Busy(glyph_clocks(self.area.cells() * 8));
        if code.lead != 0 {
            script.push(Step::Byte(code.lead));
            script.push(busy);
        }
        script.push(Step::Byte(code.last));
        script.push(busy);

        // How the cursor moves after a turned character, or at the edge, is not known.
        if chip.geometry.transposed || self.area.right == ram.right {
            held.forget_cursor();
        } else {
            held.cursor_moved(self.area.right, self.area.top);
        }
    }

    /// Sends a byte that ends a two-byte code if the chip is still waiting for one, and is
    /// harmless if it is not.
    fn end_any_code(self, chip: &mut Chip, script: &mut Script<'_>) {
        // LINEAR stays set for a user-defined code, or its end could draw a wider ROM glyph.
        let ending = match self.code.is_user_defined() {
            true => Code::single(self.code.last),
            false => Code::SPACE,
        };
        self.send(ending, chip, script);
        chip.held.forget_cursor();
        chip.stray_lead = false;
    }
}

#[derive(Debug, Clone, Copy)]
enum Stage {
    Start,
    EraseTorn(Area),
    Next,
    /// With the next slot of character RAM to load, should the stamp need that first.
    Draw(u8, Stamp),
}

#[derive(Debug)]
pub struct Writer<'a, S> {
    stamps: S,
    glyphs: &'a [Glyph],
    stage: Stage,
    /// An area to blank after the stamps.
    erase: Option<Area>,
}

impl Writer<'_, core::iter::Empty<Stamp>> {
    pub fn erasing(area: Area) -> Self {
        Self {
            erase: Some(area),
            ..Self::new(core::iter::empty(), &[])
        }
    }
}

impl<'a, S> Writer<'a, S> {
    pub fn new(stamps: S, glyphs: &'a [Glyph]) -> Self {
        Self {
            stamps,
            glyphs,
            stage: Stage::Start,
            erase: None,
        }
    }

    /// Loads one full-width slot. Undefined glyphs are made blank.
    fn load_slot(&self, slot: u8, chip: &mut Chip, script: &mut Script<'a>) {
        let (ram, held) = (chip.ram(), &mut chip.held);
        held.set_graphics(mamr::GLYPHS, false, script);
        held.set_window(ram, script);
        held.set_cursor(0, slot, script);
        held.select(WRITE_MEMORY, script);
        for half in 0..2 {
            let glyph = self.glyphs.get(usize::from(slot) * 2 + half);
            script.push(Step::Data(glyph.unwrap_or(&[0; 16])));
        }
        held.forget_cursor();
    }
}

impl<'a, S: Iterator<Item = Stamp>> Job<'a> for Writer<'a, S> {
    fn advance(&mut self, chip: &mut Chip, script: &mut Script<'a>) -> bool {
        self.stage = match self.stage {
            Stage::Start => match chip.torn {
                Some(stamp) => {
                    stamp.end_any_code(chip, script);
                    Stage::EraseTorn(stamp.area)
                }
                None => Stage::Next,
            },
            Stage::EraseTorn(area) => {
                chip.held.fill(mamr::TWO, area, 0, script);
                Stage::Next
            }
            Stage::Next => {
                chip.torn = None;
                let Some(stamp) = self.stamps.next() else {
                    if let Some(area) = self.erase {
                        erase(area, chip, script);
                    }
                    return false;
                };
                chip.text_layer = TextLayer::Used;
                chip.consoles.overwrite(stamp.area);
                if chip.stray_lead {
                    stamp.end_any_code(chip, script);
                }
                Stage::Draw(0, stamp)
            }
            Stage::Draw(slot, stamp) if stamp.code.is_user_defined() && !chip.glyphs_loaded => {
                self.load_slot(slot, chip, script);
                chip.glyphs_loaded = slot + 1 == GLYPHS / 2;
                Stage::Draw(slot + 1, stamp)
            }
            Stage::Draw(_, stamp) => {
                chip.torn = Some(stamp).filter(|stamp| stamp.code.lead != 0);
                stamp.draw(chip, script);
                Stage::Next
            }
        };
        true
    }
}

fn erase(area: Area, chip: &mut Chip, script: &mut Script<'_>) {
    chip.held.fill(mamr::TWO, area, 0, script);
    chip.consoles.overwrite(area);
    if area == chip.ram() {
        chip.text_layer = TextLayer::Blank;
    }
}
