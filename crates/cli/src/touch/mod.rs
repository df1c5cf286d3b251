//! `touch`: a capture of FT5446 frames, decoded by the real driver.

mod capture;
mod doubts;
#[cfg(test)]
mod tests;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use embedded_graphics::prelude::Point;
use ft5446::{Config, Event, Ft5446, Gesture};
use multi_inno_sim::Clock;

use crate::input;
use capture::Playback;
use doubts::Doubts;

const POLL_MS: u32 = 10;

#[derive(Debug, Args)]
pub struct Options {
    /// A text file with one poll a line, 10 ms apart: the registers from 00 in hex, or `nack`
    frames: PathBuf,
    /// The chip's X runs down the display, and its Y across
    #[arg(long)]
    swap_xy: bool,
    /// The chip counts from the right of the display
    #[arg(long)]
    mirror_x: bool,
    /// The chip counts from the bottom of the display
    #[arg(long)]
    mirror_y: bool,
}

pub fn run(options: &Options, report: &mut dyn Write) -> Result<()> {
    let text = input::read_text(&options.frames)?;
    let config = Config::MI0430H5T_2CP3
        .with_swap_xy(options.swap_xy)
        .with_mirror_x(options.mirror_x)
        .with_mirror_y(options.mirror_y);
    let mut report = BufWriter::new(report);
    let notes = decode(&text, config, &mut report)
        .with_context(|| format!("cannot decode {}", options.frames.display()))?;
    report.flush()?;
    for note in notes {
        // The events are out, so a closed error stream is no reason to fail.
        let _ = writeln!(io::stderr(), "note: {note}");
    }
    Ok(())
}

/// Writes the events, and returns notes on whatever could explain events that are missing.
fn decode(text: &str, config: Config, report: &mut dyn Write) -> Result<Vec<String>> {
    let untouched = Playback(Some(vec![0x00]));
    let mut touch = Ft5446::new(untouched, Clock::new().delay(), config)?;
    touch.init()?;

    let mut doubts = Doubts::default();
    let (mut now_ms, mut chip_gesture) = (0, 0);
    for (line, answer) in capture::polls(text)? {
        if let Some(bytes) = &answer {
            doubts.inspect(line, bytes, config)?;
        }
        touch.bus_mut().0 = answer;
        // The only error is the `nack` that the line itself shows.
        for event in touch.poll(now_ms).unwrap_or_default() {
            writeln!(report, "{line} {}", describe(event))?;
        }
        let code = touch.chip_gesture();
        if std::mem::replace(&mut chip_gesture, code) != code && !matches!(code, 0x00 | 0xFF) {
            writeln!(report, "{line} gesture chip {code:02X}")?;
        }
        now_ms += POLL_MS;
    }

    let still_down = touch.fingers().map(|finger| finger.id);
    let still_down = still_down.map(|id| format!("finger {id} is still down at the end"));
    Ok(doubts.notes().chain(still_down).collect())
}

fn describe(event: Event) -> String {
    let (name, finger) = match event {
        Event::Down(finger) => ("down", finger),
        Event::Move(finger) => ("move", finger),
        Event::Up(finger) => ("up", finger),
        Event::Gesture(gesture) => return format!("gesture {}", describe_gesture(gesture)),
        other => return format!("{other:?}"),
    };
    format!("{name} {} {} {}", finger.id, finger.point.x, finger.point.y)
}

fn describe_gesture(gesture: Gesture) -> String {
    let xy = |point: Point| format!("{} {}", point.x, point.y);
    match gesture {
        Gesture::Tap { at } => format!("tap {}", xy(at)),
        Gesture::DoubleTap { at } => format!("double-tap {}", xy(at)),
        Gesture::LongPress { at } => format!("long-press {}", xy(at)),
        Gesture::Drag { from, to, .. } => format!("drag {} {}", xy(from), xy(to)),
        Gesture::Swipe {
            direction,
            from,
            to,
        } => format!("swipe {direction:?} {} {}", xy(from), xy(to)).to_lowercase(),
        Gesture::Pinch { centre, percent } => format!("pinch {} {percent}", xy(centre)),
        Gesture::Rotate { centre, degrees } => format!("rotate {} {degrees}", xy(centre)),
        other => format!("{other:?}"),
    }
}
