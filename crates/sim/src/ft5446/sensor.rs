//! The firmware's scan: from fingers on the glass to the bytes of a frame.

use embedded_graphics::geometry::Point;

use super::{Config, Quirk};
use crate::noise::Noise;

const LAST_PIXEL: Point = Point::new(479, 271);
const FINGERS: usize = 5;

/// The header and ten records. Five-finger firmware leaves the last five empty.
pub(super) const FRAME_BYTES: usize = 0x3F;

const DOWN: u8 = 0x00;
const LIFT: u8 = 0x40;
const CONTACT: u8 = 0x80;
const NO_EVENT: u8 = 0xC0;

#[derive(Debug, Clone, Copy)]
struct Touch {
    /// Which stroke this is.
    serial: u64,
    origin: Point,
    point: Point,
    is_new: bool,
}

#[derive(Debug, Clone)]
pub(super) struct Sensor {
    config: Config,
    /// By id.
    touches: [Option<Touch>; FINGERS],
    /// By id, kept until the next finger comes down.
    lifts: [Option<Point>; FINGERS],
    last_count: u8,
    pub is_untouched: bool,
    pub frame: [u8; FRAME_BYTES],
}

impl Sensor {
    pub fn new(config: Config) -> Self {
        let mut frame = [0xFF; FRAME_BYTES];
        if config.has(Quirk::UntouchedZeros) {
            frame.fill(0);
        } else if config.has(Quirk::UntouchedRubbish) {
            Noise::new(config.seed).fill(&mut frame);
            // The worst kind: a legal count, one record that could be true, and its id again.
            frame[2] = 3;
            frame[3..7].copy_from_slice(&[0x80, 0x77, 0x10, 0x33]);
            frame[9..13].copy_from_slice(&[0x8B, 0xAD, 0x1F, 0x00]);
        }
        frame[0] = if config.has(Quirk::UntouchedOnes) {
            0xFF
        } else {
            0
        };
        Self {
            config,
            touches: [None; FINGERS],
            lifts: [None; FINGERS],
            last_count: 0,
            is_untouched: true,
            frame,
        }
    }

    pub fn is_touched(&self) -> bool {
        self.touches.iter().any(Option::is_some)
    }

    /// Takes the serial number and place of each finger. Returns whether there is a new frame.
    pub fn scan(&mut self, fingers: &[(u64, Point)], noise: &mut Noise) -> bool {
        let was_touched = self.is_touched();
        self.follow(fingers);
        if self.is_untouched && !self.is_touched() {
            return false;
        }
        if std::mem::take(&mut self.is_untouched) {
            self.frame.fill(0xFF);
        }
        let old_count = self.frame[2] & 0x0F;
        let has_news = was_touched || self.is_touched();
        if has_news {
            self.write_records(noise);
        }
        self.write_header(noise);
        has_news || self.frame[2] & 0x0F != old_count
    }

    fn follow(&mut self, fingers: &[(u64, Point)]) {
        for (slot, lift) in self.touches.iter_mut().zip(&mut self.lifts) {
            let Some(touch) = slot else { continue };
            match fingers.iter().find(|finger| finger.0 == touch.serial) {
                Some(&(_, point)) => (touch.point, touch.is_new) = (point, false),
                None => *lift = slot.take().map(|touch| touch.point),
            }
        }
        for &(serial, point) in fingers {
            if self
                .touches
                .iter()
                .flatten()
                .any(|touch| touch.serial == serial)
            {
                continue;
            }
            if let Some(slot) = self.touches.iter_mut().find(|slot| slot.is_none()) {
                *slot = Some(Touch {
                    serial,
                    origin: point,
                    point,
                    is_new: true,
                });
                self.lifts = [None; FINGERS];
            }
        }
        if self.config.has(Quirk::LiftMissing) {
            self.lifts = [None; FINGERS];
        }
    }

    fn write_header(&mut self, noise: &mut Noise) {
        let has = |quirk| self.config.has(quirk);
        let mut count = self.touches.iter().flatten().count() as u8;
        if has(Quirk::LiftCounted) {
            count += self.lifts.iter().flatten().count() as u8;
        }
        if has(Quirk::LateCount) {
            count = std::mem::replace(&mut self.last_count, count);
        }
        if has(Quirk::QueueNibble) {
            count |= (1 + noise.byte() % 9) << 4;
        }
        let header = [0, self.gesture(), count];
        self.frame[..3].copy_from_slice(&header);
    }

    fn write_records(&mut self, noise: &mut Noise) {
        let has = |quirk| self.config.has(quirk);
        let mut live = Vec::new();
        let mut lifted = Vec::new();
        for (id, (touch, lift)) in (0..).zip(self.touches.iter().zip(self.lifts)) {
            if let Some(touch) = touch {
                let event = if touch.is_new { DOWN } else { CONTACT };
                let [weight, area] = if has(Quirk::Weightless) {
                    [0, 0]
                } else {
                    [0x20 + id, 0x20]
                };
                live.push(record(event, id, self.reported(touch.point), weight, area));
            }
            if let Some(mut point) = lift {
                if has(Quirk::LiftMisplaced) {
                    point = Point::new(noise.byte().into(), noise.byte().into());
                }
                lifted.push(record(LIFT, id, self.reported(point), 0, 0));
            }
        }
        if let Some(last) = live.last_mut().filter(|_| has(Quirk::NoEventRecords)) {
            if noise.byte() < 32 {
                (last[0], last[1]) = (NO_EVENT, noise.byte() % 4);
            }
        }

        let records = match has(Quirk::LiftFirst) {
            true => [lifted, live].concat(),
            false => [live, lifted].concat(),
        };
        let (used, unused) = self.frame[3..].split_at_mut(6 * records.len());
        used.copy_from_slice(records.as_flattened());
        if has(Quirk::ZeroRecords) {
            unused.fill(0);
        } else if !has(Quirk::StaleRecords) {
            unused.fill(0xFF);
        }
    }

    /// The chip's coordinates for a point of the display.
    fn reported(&self, point: Point) -> Point {
        let axis = |value: i32, last: i32, mirror| {
            let value = value.clamp(0, last);
            let value = if self.config.has(mirror) {
                last - value
            } else {
                value
            };
            let overshoots = value == last && self.config.has(Quirk::Overshoot);
            value + 5 * i32::from(overshoots)
        };
        let x = axis(point.x, LAST_PIXEL.x, Quirk::MirroredX);
        let y = axis(point.y, LAST_PIXEL.y, Quirk::MirroredY);
        match self.config.has(Quirk::Swapped) {
            true => Point::new(y, x),
            false => Point::new(x, y),
        }
    }

    /// No document gives the firmware's thresholds, so 40 pixels is the model's own.
    fn gesture(&self) -> u8 {
        let (left, right) = if self.config.has(Quirk::GesturesLeftFirst) {
            (0x14, 0x1C)
        } else if self.config.has(Quirk::GesturesRightFirst) {
            (0x1C, 0x14)
        } else {
            return 0;
        };
        let between = |from, to| self.reported(to) - self.reported(from);
        let length = |vector: Point| f64::from(vector.x).hypot(vector.y.into()) as i32;
        match self.touches.iter().flatten().collect::<Vec<_>>()[..] {
            [one] => match between(one.origin, one.point) {
                travel if length(travel) < 40 => 0,
                Point { x, y } if x.abs() >= y.abs() => [left, right][usize::from(x > 0)],
                Point { y, .. } => [0x10, 0x18][usize::from(y > 0)],
            },
            [a, b] => match length(between(a.point, b.point)) - length(between(a.origin, b.origin))
            {
                40.. => 0x48,
                ..=-40 => 0x49,
                _ => 0,
            },
            _ => 0,
        }
    }
}

fn record(event: u8, id: u8, point: Point, weight: u8, area: u8) -> [u8; 6] {
    let [x_low, x_high, ..] = point.x.to_le_bytes();
    let [y_low, y_high, ..] = point.y.to_le_bytes();
    [event | x_high, x_low, id << 4 | y_high, y_low, weight, area]
}
