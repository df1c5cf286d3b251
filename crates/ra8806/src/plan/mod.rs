//! The flush planner: brings one display RAM up to date in as little time as it can find.
//!
//! It cuts the changes into boxes. In each, the chip fills what is quicker to fill than to send.
//! The rest is sent after pricing both cursor directions and two windows. Addressing is priced by
//! running the very code that sends it, on a copy of the registers.

mod boxes;
mod changes;
mod patches;
mod plane;
mod stream;

pub use changes::Columns;
pub use plane::Plane;

use crate::area::Area;
use crate::chip::Chip;
use crate::clock::fill_clocks;
use crate::step::{Script, Sink, Step};
use boxes::Boxes;
use changes::Changes;
use patches::Patches;
use stream::{Burst, Stream};

/// Clearing the screen never takes more bytes than this, even if sending them would be quicker
/// than the fill.
const CLEAR_BYTES: u32 = 40;
const ANY_COST: u32 = u32::MAX;
/// Moving the cursor along a line, and moving it anywhere.
const SHORT_JUMP_BYTES: u32 = 3;
const LONG_JUMP_BYTES: u32 = 5;
/// Opening the window again after a fill.
const WINDOW_BYTES: u32 = 4;

#[derive(Debug)]
enum Stage {
    Start(Area),
    NextBox,
    Fill { patches: Patches, filled: bool },
    Send(Stream, Option<Burst>),
}

#[derive(Debug)]
pub struct Planner {
    changes: Changes,
    boxes: Boxes,
    /// What fills have left of a box.
    remains: Boxes,
    stage: Stage,
}

impl Planner {
    pub fn new() -> Self {
        Self {
            changes: Changes::NONE,
            boxes: Boxes::default(),
            remains: Boxes::default(),
            stage: Stage::NextBox,
        }
    }

    /// Takes each row's changes, and says whether there are any.
    pub fn load(&mut self, rows: u8, changes_in: impl FnMut(u8) -> Columns) -> bool {
        let bounds = self.changes.load(rows, changes_in);
        (self.boxes, self.remains) = Default::default();
        self.stage = bounds.map_or(Stage::NextBox, Stage::Start);
        bounds.is_some()
    }

    /// Adds a batch of steps, which may be empty. After giving `false` it can be loaded again.
    pub fn advance<'a>(
        &mut self,
        plane: &Plane<'a>,
        chip: &mut Chip,
        script: &mut Script<'a>,
    ) -> bool {
        match &mut self.stage {
            &mut Stage::Start(bounds) => self.start(bounds, plane, chip, script),
            Stage::NextBox => {
                if let Some(area) = self.remains.next(&self.changes) {
                    self.send(area, ANY_COST, plane, chip, script);
                } else if let Some(area) = self.boxes.next(&self.changes) {
                    let (patches, filled) = (Patches::new(area), false);
                    self.stage = Stage::Fill { patches, filled };
                } else {
                    return false;
                }
            }
            Stage::Fill { patches, filled } => {
                let within = patches.within;
                while let Some((patch, pattern)) = patches.next(plane) {
                    if fill_pays(chip, plane, &self.changes, patch, within, pattern) {
                        chip.held.fill(plane.layers, patch, pattern, script);
                        self.changes.remove(patch);
                        *filled = true;
                        return true;
                    }
                }
                if *filled {
                    (self.remains, self.stage) = (Boxes::new(within), Stage::NextBox);
                } else {
                    self.send(within, ANY_COST, plane, chip, script);
                }
            }
            Stage::Send(stream, rest) => {
                let burst = rest.or_else(|| {
                    let burst = stream.next_burst(plane, &self.changes)?;
                    stream.address(burst, &mut chip.held, script);
                    Some(burst)
                });
                match burst {
                    Some(burst) => *rest = stream.send(burst, plane, script),
                    None => self.stage = Stage::NextBox,
                }
            }
        }
        true
    }

    fn start<'a>(
        &mut self,
        bounds: Area,
        plane: &Plane<'a>,
        chip: &mut Chip,
        script: &mut Script<'a>,
    ) {
        self.stage = Stage::NextBox;
        // The changes are the likelier to be uneven, so they are looked at first.
        let even = |_: &u8| bounds == plane.area || plane.pattern(plane.area).is_some();
        let Some(pattern) = plane.pattern(bounds).filter(even) else {
            self.boxes = Boxes::new(bounds);
            return;
        };
        let limit = fill_cost(chip, plane, bounds, pattern).min(CLEAR_BYTES);
        if !self.send(bounds, limit, plane, chip, script) {
            chip.held.fill(plane.layers, bounds, pattern, script);
        }
    }

    /// Starts to send a box, if that costs less than `limit`.
    fn send<'a>(
        &mut self,
        area: Area,
        limit: u32,
        plane: &Plane<'a>,
        chip: &mut Chip,
        script: &mut Script<'a>,
    ) -> bool {
        self.stage = Stage::NextBox;
        let Some(stream) = Stream::cheapest(chip, plane, &self.changes, area, limit) else {
            return false;
        };
        stream.open(plane, chip.config.snow_removal, &mut chip.held, script);
        self.stage = Stage::Send(stream, None);
        true
    }
}

fn fill_pays(
    chip: &Chip,
    plane: &Plane<'_>,
    changes: &Changes,
    patch: Area,
    within: Area,
    pattern: u8,
) -> bool {
    // Most patches fail this first test, which is quick: it leaves out the addressing of both ways.
    let (bytes, hole) = (
        patch.cells() << plane.cell_shift(),
        hole_cost(patch, within),
    );
    let mut busy = chip.free;
    busy.push(Step::Busy(fill_clocks(bytes)));
    busy.bytes + hole < bytes && {
        let limit = fill_cost(chip, plane, patch, pattern) + hole;
        Stream::cheapest(chip, plane, changes, patch, limit).is_none()
    }
}

fn fill_cost(chip: &Chip, plane: &Plane<'_>, area: Area, pattern: u8) -> u32 {
    let (mut registers, mut cost) = (chip.held, chip.free);
    registers.fill(plane.layers, area, pattern, &mut cost);
    cost.bytes
}

/// What it adds to the rest of a box to have a patch cut out of it.
fn hole_cost(patch: Area, within: Area) -> u32 {
    if patch == within {
        return 0;
    }
    let jumps = match patch.width() == within.width() {
        true => LONG_JUMP_BYTES,
        false => (SHORT_JUMP_BYTES * patch.height()).min(LONG_JUMP_BYTES * patch.width()),
    };
    jumps + LONG_JUMP_BYTES + WINDOW_BYTES
}

/// Sends the whole of a plane, for when nothing is known of what changed.
#[derive(Debug, Default)]
pub struct Wholesale(Option<(Stream, Burst)>);

impl Wholesale {
    /// Adds a batch of steps. After giving `false` it is ready for another plane.
    pub fn advance<'a>(
        &mut self,
        plane: &Plane<'a>,
        chip: &mut Chip,
        script: &mut Script<'a>,
    ) -> bool {
        let area = plane.area;
        if let Some((stream, burst)) = self.0 {
            self.0 = stream.send(burst, plane, script).map(|rest| (stream, rest));
            return self.0.is_some();
        }
        let bytes = area.cells() << plane.cell_shift();
        match plane.pattern(area) {
            Some(pattern)
                if fill_cost(chip, plane, area, pattern) + LONG_JUMP_BYTES + WINDOW_BYTES
                    < bytes =>
            {
                chip.held.fill(plane.layers, area, pattern, script);
            }
            _ => {
                let (stream, burst) = (Stream::new(chip, area, false, true), Burst::whole(area));
                stream.open(plane, chip.config.snow_removal, &mut chip.held, script);
                stream.address(burst, &mut chip.held, script);
                self.0 = Some((stream, burst));
            }
        }
        self.0.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hole_costs_its_jumps_and_a_new_addressing() {
        let hole = |columns, rows| hole_cost(Area::sized(columns, rows), Area::sized(20, 100));
        assert_eq!(hole(20, 100), 0);
        assert_eq!(hole(20, 50), 5 + 9, "one jump over it");
        assert_eq!(hole(10, 4), 4 * 3 + 9, "a jump in each row");
        assert_eq!(hole(4, 50), 4 * 5 + 9, "a jump in each column");
    }
}
