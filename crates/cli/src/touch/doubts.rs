//! Notes on what the driver ignores, so that a capture with few events explains itself.

use anyhow::Result;
use ft5446::{Config, Frame, Record, RecordKind, Tracker, MAX_FINGERS};

/// The first line, and the number of lines, with each fault that the driver passes over.
#[derive(Default)]
pub struct Doubts {
    unusable: Option<(usize, usize)>,
    outside: Option<(usize, usize)>,
}

impl Doubts {
    pub fn inspect(&mut self, line: usize, bytes: &[u8], config: Config) -> Result<()> {
        let mut bytes = bytes.to_vec();
        bytes.resize(Frame::LEN, 0xFF);
        let tally = match Frame::new(&bytes).count() {
            None if bytes.iter().any(|&byte| byte != 0xFF) => &mut self.unusable,
            Some(1..) if has_point_outside(&bytes, config)? => &mut self.outside,
            _ => return Ok(()),
        };
        tally.get_or_insert((line, 0)).1 += 1;
        Ok(())
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        let unusable = "a mode or count that is not valid; does each line start at register 00?";
        let outside = "a point far outside the 480x272 panel; are the axes swapped?";
        let tallies = [(self.unusable, unusable), (self.outside, outside)];
        tallies
            .into_iter()
            .filter_map(|(tally, what)| match tally? {
                (line, 1) => Some(format!("line {line} has {what}")),
                (line, count) => Some(format!("line {line} and {} more have {what}", count - 1)),
            })
    }
}

/// Shows each live record alone to a new tracker, so that the driver's own limits decide.
fn has_point_outside(frame: &[u8], config: Config) -> Result<bool> {
    let is_live = |record: Record| {
        matches!(record.kind, RecordKind::Down | RecordKind::Contact)
            && usize::from(record.id) < MAX_FINGERS
    };
    let tracker = Tracker::new(config)?;
    Ok(frame[3..].chunks(6).any(|record| {
        let alone = [&[0, 0, 1], record].concat();
        let alone = Frame::new(&alone);
        alone.records().any(is_live) && tracker.clone().update(alone, 0).is_empty()
    }))
}
