//! The flush planner: brings one display RAM up to date in as little time as it can find.
//!
//! It cuts the changes into boxes. A first round has the chip fill what is quicker to fill than to
//! send. A second sends the rest, pricing both cursor directions and two windows for each box.
//! Prices come from running the very code that sends, on a copy of the registers.

mod changes;
mod patches;
mod plane;
mod stream;

pub use changes::{columns, Changes};
pub use plane::Plane;

use crate::area::Area;
use crate::chip::Chip;
use crate::step::Script;
use changes::Boxes;
use patches::Patches;
use stream::{Burst, Stream};

/// Clearing the screen never takes more bytes than this, even if sending them would be quicker
/// than the fill.
const CLEAR_BYTES: u32 = 40;
/// A smaller fill cannot repay its own commands.
const LEAST_FILL_CELLS: u32 = 8;
/// Moving the cursor along a line, and moving it anywhere.
const SHORT_JUMP_BYTES: u32 = 3;
const LONG_JUMP_BYTES: u32 = 5;
/// Opening the window again after a fill.
const WINDOW_BYTES: u32 = 4;

#[derive(Debug, Clone, Copy)]
enum Stage {
    Start,
    Fill(Patches),
    Choose,
    Send(Stream, Option<Burst>),
}

#[derive(Debug)]
pub struct Planner {
    pub changes: Changes,
    boxes: Boxes,
    stage: Stage,
}

impl Planner {
    pub fn new() -> Self {
        Self {
            changes: Changes::NONE,
            boxes: Boxes::default(),
            stage: Stage::Start,
        }
    }

    /// Adds a batch of steps, which may be empty. After giving `false` it is ready for new changes.
    pub fn advance<'a>(
        &mut self,
        plane: &Plane<'a>,
        chip: &mut Chip,
        script: &mut Script<'a>,
    ) -> bool {
        let next = match self.stage {
            Stage::Start => self.start(plane, chip, script),
            Stage::Fill(patches) => Some(self.fill(patches, plane, chip, script)),
            Stage::Choose => self.boxes.next(&self.changes).and_then(|area| {
                let (stream, _) = Stream::cheapest(chip, plane, &self.changes, area, u32::MAX)?;
                Some(open(stream, plane, chip, script))
            }),
            Stage::Send(stream, Some(burst)) => {
                Some(Stage::Send(stream, stream.send(burst, plane, script)))
            }
            Stage::Send(mut stream, None) => Some(match stream.next_burst(plane, &self.changes) {
                Some((burst, _)) => {
                    stream.address(burst, &mut chip.held, script);
                    Stage::Send(stream, Some(burst))
                }
                None => Stage::Choose,
            }),
        };
        self.stage = next.unwrap_or(Stage::Start);
        next.is_some()
    }

    fn start<'a>(
        &mut self,
        plane: &Plane<'a>,
        chip: &mut Chip,
        script: &mut Script<'a>,
    ) -> Option<Stage> {
        let bounds = self.changes.bounds(plane.area)?;
        // The changes are the likelier to be uneven, so they are looked at first.
        let cleared = plane
            .pattern(bounds)
            .and_then(|_| match bounds == plane.area {
                true => plane.row(bounds, bounds.top).first().copied(),
                false => plane.pattern(plane.area),
            });
        let Some(pattern) = cleared else {
            self.boxes = Boxes::new(bounds);
            return Some(Stage::Fill(Patches::default()));
        };

        self.boxes = Boxes::default();
        let limit = fill_cost(chip, plane, bounds, pattern).min(CLEAR_BYTES);
        match Stream::cheapest(chip, plane, &self.changes, bounds, limit) {
            Some((stream, _)) => Some(open(stream, plane, chip, script)),
            None => {
                chip.held.fill(plane.layers, bounds, pattern, script);
                None
            }
        }
    }

    fn fill<'a>(
        &mut self,
        mut patches: Patches,
        plane: &Plane<'a>,
        chip: &mut Chip,
        script: &mut Script<'a>,
    ) -> Stage {
        while let Some((patch, pattern)) = patches.next(plane) {
            if patch.cells() < LEAST_FILL_CELLS {
                continue;
            }
            let limit = fill_cost(chip, plane, patch, pattern) + hole_cost(patch, patches.within);
            if Stream::cheapest(chip, plane, &self.changes, patch, limit).is_none() {
                chip.held.fill(plane.layers, patch, pattern, script);
                self.changes.remove(patch);
                return Stage::Fill(patches);
            }
        }
        match self.boxes.next(&self.changes) {
            Some(area) => Stage::Fill(Patches::new(area)),
            None => {
                self.boxes = Boxes::new(plane.area);
                Stage::Choose
            }
        }
    }
}

fn open<'a>(stream: Stream, plane: &Plane<'a>, chip: &mut Chip, script: &mut Script<'a>) -> Stage {
    stream.open(plane, chip.config.snow_removal, &mut chip.held, script);
    Stage::Send(stream, None)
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
                open(stream, plane, chip, script);
                stream.address(burst, &mut chip.held, script);
                self.0 = Some((stream, burst));
            }
        }
        self.0.is_some()
    }
}
