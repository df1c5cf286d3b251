//! Finding rectangles of one byte, which the chip can fill.
//!
//! Only such rectangles are filled, so a fill never shows a wrong pixel, even for a moment.

use super::plane::Plane;
use crate::area::Area;

/// The rectangles down the middle of a box, from the top.
#[derive(Debug, Clone, Copy, Default)]
pub struct Patches {
    pub within: Area,
    row: u8,
}

impl Patches {
    pub fn new(within: Area) -> Self {
        Self {
            within,
            row: within.top,
        }
    }

    pub fn next(&mut self, plane: &Plane<'_>) -> Option<(Area, u8)> {
        let mut found: Option<(Area, u8)> = None;
        while self.row < self.within.bottom {
            found = match (found, self.middle_run(plane)) {
                (None, run) => run,
                (Some((patch, pattern)), Some((run, next))) if pattern == next => {
                    let grown = Area {
                        left: patch.left.max(run.left),
                        right: patch.right.min(run.right),
                        bottom: run.bottom,
                        ..patch
                    };
                    // A much wider row is the start of something better.
                    let wider = run.width() > patch.width() + patch.width() / 4;
                    if wider || grown.cells() < patch.cells() {
                        break;
                    }
                    Some((grown, pattern))
                }
                _ => break,
            };
            self.row += 1;
        }
        found
    }

    /// The cells round the middle of the current row that hold one byte.
    fn middle_run(&self, plane: &Plane<'_>) -> Option<(Area, u8)> {
        let shift = plane.cell_shift();
        let half = (self.within.width() / 2) as u8;
        let (before, after) = plane
            .row(self.within, self.row)
            .split_at_checked(usize::from(half) << shift)?;
        let pattern = *after.first().filter(|&&byte| plane.can_fill_with(byte))?;
        let alike = |byte: &&u8| **byte == pattern;
        let middle = self.within.left + half;
        let run = Area {
            left: middle - (before.iter().rev().take_while(alike).count() >> shift) as u8,
            right: middle + (after.iter().take_while(alike).count() >> shift) as u8,
            top: self.row,
            bottom: self.row + 1,
        };
        (run.width() > 0).then_some((run, pattern))
    }
}
