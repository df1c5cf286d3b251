//! Sending frames and strips.

use multi_inno_blit::layout::Layout;
use multi_inno_blit::{Frame, Strip};

use super::parts::Part;
use crate::chip::{Chip, Pixels, Power};
use crate::mode::sealed::Kind;
use crate::plan::{Columns, Plane, Planner, Wholesale};
use crate::register::{mamr, Register};
use crate::step::{Job, Script};

pub struct Flush<'f, 'a, L: Layout> {
    frames: &'f [Frame<'a, L>],
    parts: [Option<Part>; 2],
    /// The part being sent.
    plane: Option<Plane<'f>>,
    planner: Planner,
    flips: bool,
    /// The view to change to once the part is sent.
    reveal: Option<u8>,
}

impl<'f, 'a, L: Layout> Flush<'f, 'a, L> {
    pub fn new(frames: &'f [Frame<'a, L>], kind: Kind, chip: &Chip) -> Self {
        Self {
            frames,
            parts: Part::all(kind, chip),
            plane: None,
            planner: Planner::new(),
            flips: kind == Kind::PageFlip,
            reveal: None,
        }
    }

    fn start_next_part(&mut self, chip: &Chip) -> Option<Plane<'f>> {
        let part = self.parts.iter_mut().find_map(Option::take)?;
        let frame = self.frames.get(part.frame)?;
        let canvas = frame.canvas();
        let plane = part.plane(
            canvas.bytes(),
            canvas.stride(),
            0..frame.lines(),
            chip.ram(),
        )?;

        let rows = plane.area.bottom;
        let changed = match chip.pixels {
            Pixels::Tracked if !frame.may_have_changed() => false,
            Pixels::Tracked => load_changes(&mut self.planner, frame, part, &plane),
            Pixels::Blank => self.planner.load(rows, |row| lit_cells(&plane, row)),
            Pixels::Unknown => self.planner.load(rows, |_| Columns::of(plane.area)),
        };
        // The second layer is brought level afterwards, so both always start from the same picture.
        if core::mem::take(&mut self.flips) && changed {
            self.reveal = Some(part.view());
        }
        Some(plane)
    }
}

impl<'f, L: Layout> Job<'f> for Flush<'f, '_, L> {
    fn advance(&mut self, chip: &mut Chip, script: &mut Script<'f>) -> bool {
        if chip.power != Power::Awake {
            return false;
        }
        if let Some(plane) = &self.plane {
            if !self.planner.advance(plane, chip, script) {
                self.plane = None;
            }
        } else if let Some(view) = self.reveal.take() {
            chip.wanted.put(Register::Mamr, view);
            chip.held.set_bits(Register::Mamr, mamr::VIEW, view, script);
        } else {
            self.plane = self.start_next_part(chip);
            if self.plane.is_none() {
                chip.pixels = Pixels::Tracked;
                return false;
            }
        }
        true
    }
}

// Out of line, so that the loop over the rows has the processor's registers to itself.
#[inline(never)]
fn load_changes<L: Layout>(
    planner: &mut Planner,
    frame: &Frame<'_, L>,
    part: Part,
    plane: &Plane<'_>,
) -> bool {
    let (shift, whole_row) = (plane.cell_shift(), Columns::of(plane.area));
    let first = part.first_byte;
    let end = first + (usize::from(plane.area.right) << shift);
    planner.load(plane.area.bottom, |row| {
        let (line, mut cells, mut from) = (part.first_line + usize::from(row), 0, first);
        while let Some(run) = frame.next_change(line, from) {
            if run.start == first && run.end >= end {
                return whole_row;
            }
            // Half a cell cannot be sent, so the end is rounded up.
            let left = (run.start.min(end) - first) >> shift;
            let right = (run.end.min(end) - first + shift as usize) >> shift;
            cells |= Columns::between(left as u8, right as u8).0;
            from = run.end;
            if from >= end {
                break;
            }
        }
        Columns(cells)
    })
}

fn lit_cells(plane: &Plane<'_>, row: u8) -> Columns {
    let mut cells = 0;
    for (index, &byte) in (0..=u8::MAX).zip(plane.row(plane.area, row)) {
        if byte != 0 {
            let column = index >> plane.cell_shift();
            cells |= Columns::between(column, column + 1).0;
        }
    }
    Columns(cells)
}

pub struct SendStrip<'a> {
    planes: [Option<Plane<'a>>; 2],
    sender: Wholesale,
}

impl<'a> SendStrip<'a> {
    pub fn new(strip: Strip<'a>, kind: Kind, chip: &Chip) -> Self {
        let lines = strip.first_line()..strip.first_line() + strip.lines();
        let stride = strip.line(0).len().next_multiple_of(4);
        let plane = |part: Part| part.plane(strip.bytes(), stride, lines.clone(), chip.ram());
        Self {
            planes: Part::all(kind, chip).map(|part| part.and_then(plane)),
            sender: Wholesale::default(),
        }
    }
}

impl<'a> Job<'a> for SendStrip<'a> {
    fn advance(&mut self, chip: &mut Chip, script: &mut Script<'a>) -> bool {
        let Some(slot) = self.planes.iter_mut().find(|plane| plane.is_some()) else {
            return false;
        };
        *slot = slot.filter(|plane| self.sender.advance(plane, chip, script));
        true
    }
}
