//! Sending a box's changes as bytes, through a window and in one cursor direction.
//!
//! A stream that runs down is the transpose of one that runs across, so both are written in terms
//! of *lines* and *offsets* along them.

use super::changes::{Changes, Columns};
use super::plane::Plane;
use crate::area::Area;
use crate::chip::Chip;
use crate::register::{bits_if, mamr, Registers, WRITE_MEMORY};
use crate::step::{Script, Sink, Step};

/// A box with no more than one unchanged cell in so many is sent whole, unexamined.
const NEARLY_SOLID: u32 = 64;
/// Looking down so many cells takes a small processor about as long as the bus takes for a byte.
const CELLS_SEARCHED_PER_BYTE: u32 = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(align(2))]
struct Place {
    line: u8,
    offset: u8,
}

/// Cells that follow each other in the window, so that they need one addressing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(align(4))]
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

#[derive(Debug, Clone, Copy)]
pub struct Stream {
    down: bool,
    /// Whether to send every cell of the box.
    solid: bool,
    /// The box and the window, transposed if the stream runs down.
    area: Area,
    window: Area,
    /// Where the search for changes goes on, and what it has left of that row.
    from: Place,
    unseen: Columns,
    /// A run that was too far off to join the last burst.
    waiting: Option<Burst>,
}

impl Stream {
    /// A `tight` window wraps at the ends of the box's lines. Any other edge moves only if it cuts
    /// the box, and then to the panel's edge, where it is in no later box's way.
    pub fn new(chip: &Chip, area: Area, down: bool, tight: bool) -> Self {
        let (area, ram) = (area.transposed_if(down), chip.ram().transposed_if(down));
        let mut window = chip.held.window().transposed_if(down);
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
            solid: true,
            area,
            window,
            from: Place {
                line: area.top,
                offset: area.left,
            },
            unseen: Columns(0),
            waiting: None,
        }
    }

    /// The cheapest stream for a box, if one costs less than `limit`.
    pub fn cheapest(
        chip: &Chip,
        plane: &Plane<'_>,
        changes: &Changes,
        area: Area,
        limit: u32,
    ) -> Option<Self> {
        let (cells, changed) = (area.cells(), changes.count(area));
        let solid = cells - changed <= cells / NEARLY_SOLID;
        // Every candidate sends these bytes, so only what it adds is compared.
        let needed = if solid { cells } else { changed } << plane.cell_shift();
        let mut least = limit.checked_sub(needed)?;
        let (mut best, mut last) = (None, None);
        for (down, tight) in [(false, true), (false, false), (true, true), (true, false)] {
            let pointless = !solid && best.is_some() && least <= cells / CELLS_SEARCHED_PER_BYTE;
            // Nothing is known of how pairs of grey bytes would run down.
            if down && (plane.cell_shift() != 0 || pointless) {
                break;
            }
            let mut stream = Self::new(chip, area, down, tight);
            if last.replace((down, stream.window)) == Some((down, stream.window)) {
                continue;
            }
            stream.solid = solid;
            // The looser window wins a tie: it is in the way of fewer boxes to come.
            let tie = u32::from(best.is_some_and(|best: Self| best.down == down));
            if let Some(overhead) = stream.overhead(chip, plane, changes, least + tie) {
                (best, least) = (Some(stream), overhead);
            }
        }
        best
    }

    /// The cost beyond the bytes that must be sent, if it is below `limit`.
    fn overhead(
        mut self,
        chip: &Chip,
        plane: &Plane<'_>,
        changes: &Changes,
        limit: u32,
    ) -> Option<u32> {
        let (mut registers, mut cost) = (chip.held, chip.free);
        let Some(mut last) = self.next_run(changes) else {
            return Some(0);
        };
        self.open(plane, chip.config.snow_removal, &mut registers, &mut cost);
        self.address(last, &mut registers, &mut cost);
        while cost.bytes < limit {
            let Some(run) = self.next_run(changes) else {
                return Some(cost.bytes);
            };
            let (gap, jump) = self.ways_between(last, run, plane);
            cost.bytes += gap.min(jump);
            last = run;
        }
        None
    }

    /// The bytes that it takes to get from one run to the next: by sending the cells between them,
    /// and by moving the cursor.
    #[inline]
    fn ways_between(&self, last: Burst, next: Burst, plane: &Plane<'_>) -> (u32, u32) {
        let cursor = self.wrapped(last.end);
        let moves = u32::from(cursor.line != next.start.line)
            + u32::from(cursor.offset != next.start.offset);
        let gap = self.distance(last.end, next.start) << plane.cell_shift();
        (gap, 2 * moves + 1)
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

    /// The next burst. It takes in unchanged cells wherever they cost no more than a jump.
    pub fn next_burst(&mut self, plane: &Plane<'_>, changes: &Changes) -> Option<Burst> {
        let mut burst = self.waiting.take().or_else(|| self.next_run(changes))?;
        while let Some(run) = self.next_run(changes) {
            let (gap, jump) = self.ways_between(burst, run, plane);
            if gap > jump {
                self.waiting = Some(run);
                break;
            }
            burst.end = run.end;
        }
        Some(burst)
    }

    fn next_run(&mut self, changes: &Changes) -> Option<Burst> {
        let area = self.area;
        if self.solid && self.window.width() == area.width() {
            let first = core::mem::replace(&mut self.from.line, area.bottom) == area.top;
            return first.then(|| Burst::whole(area));
        }
        while self.from.line < area.bottom {
            let Place { line, offset } = self.from;
            let run = if self.solid {
                Some((offset, area.right)).filter(|_| offset == area.left)
            } else if self.down {
                changes.run_down(line, offset, area.right)
            } else {
                if offset == area.left {
                    self.unseen = changes.row(line, Columns::of(area));
                }
                self.unseen.take_run()
            };
            if let Some((start, end)) = run {
                let place = |offset| Place { line, offset };
                self.from.offset = end;
                return Some(Burst {
                    start: place(start),
                    end: place(end),
                });
            }
            (self.from.line, self.from.offset) = (line + 1, area.left);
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
