//! Sending a box's changes as bytes, through a window and in one cursor direction.
//!
//! A stream that runs down is the transpose of one that runs across, so both are written in terms
//! of *lines* and *offsets* along them.

use super::changes::Changes;
use super::plane::Plane;
use crate::area::Area;
use crate::chip::Chip;
use crate::register::{bits_if, mamr, Registers, WRITE_MEMORY};
use crate::step::{Script, Sink, Step};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Place {
    line: u8,
    offset: u8,
}

/// Cells that follow each other in the window, so that they need one addressing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Burst {
    start: Place,
    /// Just past the last cell, on that cell's line.
    end: Place,
}

impl Burst {
    /// All of an area, for a stream that runs across a window as wide as the area.
    pub fn whole(area: Area) -> Self {
        let place = |line, offset| Place { line, offset };
        Self {
            start: place(area.top, area.left),
            end: place(area.bottom.wrapping_sub(1), area.right),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Stream {
    down: bool,
    /// The box and the window, transposed if the stream runs down.
    area: Area,
    window: Area,
    /// Where the search for changes goes on.
    from: Place,
}

impl Stream {
    /// A `tight` window wraps at the ends of the box's lines. Any other edge moves only if it cuts
    /// the box, and then to the panel's edge, where it is in no later box's way.
    pub fn new(chip: &Chip, area: Area, down: bool, tight: bool) -> Self {
        let [area, mut window, ram] =
            [area, chip.held.window(), chip.ram()].map(|area| area.transposed_if(down));
        if window.top > area.top {
            window.top = ram.top;
        }
        if window.bottom < area.bottom {
            window.bottom = ram.bottom;
        }
        if window.left > area.left {
            window.left = ram.left;
        }
        if window.right < area.right {
            window.right = ram.right;
        }
        if tight {
            (window.left, window.right) = (area.left, area.right);
        }
        Self {
            down,
            area,
            window,
            from: Place {
                line: area.top,
                offset: area.left,
            },
        }
    }

    /// The cheapest stream for a box and its cost, if one costs less than `limit`.
    pub fn cheapest(
        chip: &Chip,
        plane: &Plane<'_>,
        changes: &Changes,
        area: Area,
        mut limit: u32,
    ) -> Option<(Self, u32)> {
        let mut best = None;
        let mut last = None;
        for (down, tight) in [(false, false), (false, true), (true, false), (true, true)] {
            let stream = Self::new(chip, area, down, tight);
            // Nothing is known of how pairs of grey bytes would run down.
            if last == Some(stream) || down && plane.cell_shift() != 0 {
                continue;
            }
            last = Some(stream);
            if let Some((cost, needed)) = stream.price(chip, plane, changes, limit) {
                (best, limit) = (Some((stream, cost)), cost);
                // So little is wasted that looking further would take longer than sending it.
                if cost - needed <= cost / 64 {
                    break;
                }
            }
        }
        best
    }

    /// The cost, if it is below `limit`, and how much of it is changed bytes.
    fn price(
        mut self,
        chip: &Chip,
        plane: &Plane<'_>,
        changes: &Changes,
        limit: u32,
    ) -> Option<(u32, u32)> {
        let (mut registers, mut cost, mut needed) = (chip.held, chip.free, 0);
        self.open(plane, chip.config.snow_removal, &mut registers, &mut cost);
        while let Some((burst, changed)) = self.next_burst(plane, changes) {
            self.address(burst, &mut registers, &mut cost);
            cost.bytes += self.distance(burst.start, burst.end) << plane.cell_shift();
            needed += changed << plane.cell_shift();
            if cost.bytes >= limit {
                return None;
            }
        }
        Some((cost.bytes, needed))
    }

    pub fn open<'a>(
        &self,
        plane: &Plane<'_>,
        no_snow: bool,
        registers: &mut Registers,
        out: &mut impl Sink<'a>,
    ) {
        let access = plane.layers | bits_if(self.down, mamr::DOWN);
        registers.set_graphics(access, no_snow, out);
        registers.set_window(self.window.transposed_if(self.down), out);
    }

    /// The next burst, and how many of its cells changed. It takes in unchanged cells wherever
    /// they cost no more than moving the cursor past them.
    pub fn next_burst(&mut self, plane: &Plane<'_>, changes: &Changes) -> Option<(Burst, u32)> {
        let mut burst = self.next_run(changes)?;
        let mut changed = self.distance(burst.start, burst.end);
        while let Some(run) = self.next_run(changes) {
            let cursor = self.wrapped(burst.end);
            let moves = u32::from(cursor.line != run.start.line)
                + u32::from(cursor.offset != run.start.offset);
            if self.distance(burst.end, run.start) << plane.cell_shift() > 2 * moves + 1 {
                self.from = run.start;
                break;
            }
            burst.end = run.end;
            changed += self.distance(run.start, run.end);
        }
        Some((burst, changed))
    }

    fn next_run(&mut self, changes: &Changes) -> Option<Burst> {
        while self.from.line < self.area.bottom {
            let Place { line, offset } = self.from;
            let run = match self.down {
                true => changes.run_down(line, offset, self.area.right),
                false => changes.run_across(line, offset, self.area.right),
            };
            if let Some((start, end)) = run {
                let [start, end] = [start, end].map(|offset| Place { line, offset });
                self.from = end;
                return Some(Burst { start, end });
            }
            self.from = Place {
                line: line + 1,
                offset: self.area.left,
            };
        }
        None
    }

    /// Moves the cursor to a burst's start, and notes where the burst will leave it.
    pub fn address<'a>(&self, burst: Burst, registers: &mut Registers, out: &mut impl Sink<'a>) {
        let (column, row) = self.cell(burst.start);
        registers.set_cursor(column, row, out);
        registers.select(WRITE_MEMORY, out);

        let after = self.wrapped(burst.end);
        let (column, row) = self.cell(after);
        registers.cursor_moved(column, row);
        if after.line == self.window.bottom {
            // Where it goes after the window's last cell is not confirmed.
            registers.forget_cursor();
        }
    }

    /// Sends as much of a burst as one step can hold, and gives the rest.
    pub fn send<'a>(
        &self,
        burst: Burst,
        plane: &Plane<'a>,
        script: &mut Script<'a>,
    ) -> Option<Burst> {
        let width = self.window.width() << plane.cell_shift();
        let contiguous = !self.down && width == u32::from(plane.stride);
        let mut end = burst.end;
        if end.line != burst.start.line && !contiguous {
            (end.line, end.offset) = (burst.start.line, self.window.right);
        }

        let (column, row) = self.cell(burst.start);
        let cells = self.distance(burst.start, end) as usize;
        script.push(if self.down {
            let span = cells.saturating_sub(1) * usize::from(plane.stride) + 1;
            Step::Column(plane.bytes_at(column, row, span), plane.stride)
        } else {
            Step::Data(plane.bytes_at(column, row, cells << plane.cell_shift()))
        });
        (end != burst.end).then(|| Burst {
            start: self.wrapped(end),
            end: burst.end,
        })
    }

    fn distance(&self, from: Place, to: Place) -> u32 {
        u32::from(to.line - from.line) * self.window.width() + u32::from(to.offset)
            - u32::from(from.offset)
    }

    fn wrapped(&self, place: Place) -> Place {
        if place.offset < self.window.right {
            return place;
        }
        Place {
            line: place.line + 1,
            offset: self.window.left,
        }
    }

    /// The column and row of a place.
    fn cell(&self, place: Place) -> (u8, u8) {
        match self.down {
            true => (place.line, place.offset),
            false => (place.offset, place.line),
        }
    }
}
