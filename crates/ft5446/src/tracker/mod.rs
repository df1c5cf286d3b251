//! From frames to events that always pair up.

mod survey;
mod table;

use embedded_graphics::geometry::Size;

pub(crate) use survey::Survey;
pub(crate) use table::{Contacts, Ids};

use crate::gesture::{is_within, Recogniser};
use crate::mapping::Mapping;
use crate::{Config, Error, Events, Finger, Frame, Orientation, Record, RecordKind, MAX_FINGERS};
use table::Contact;

/// A finger that no frame has vouched for in this long is let go.
const TIMEOUT_MS: u32 = 200;

/// A finger that the chip calls new again, further away than this, is another touch.
const NEW_TOUCH_DISTANCE: u16 = 24;

/// Turns frames into events and gestures, with no bus and no clock of its own.
///
/// [`Ft5446`](crate::Ft5446) has one inside. Use it directly when the bytes come some other way,
/// such as by DMA or from a capture. Times are milliseconds from any origin, and may wrap.
///
/// ```
/// use ft5446::embedded_graphics::prelude::Point;
/// use ft5446::{Config, Event, Frame, Tracker};
///
/// let mut tracker = Tracker::new(Config::MI0430H5T_2CP3)?;
/// let touched = [0x00, 0x00, 0x01, 0x80, 0x50, 0x00, 0x28, 0x20, 0x10];
/// let mut events = tracker.update(Frame::new(&touched), 0);
/// assert!(matches!(events.next(), Some(Event::Down(f)) if f.point == Point::new(80, 40)));
///
/// // No lift record comes, but the finger goes up all the same.
/// let mut events = tracker.update(Frame::new(&[0x00, 0x00, 0x00]), 10);
/// assert!(matches!(events.next(), Some(Event::Up(f)) if f.point == Point::new(80, 40)));
/// # Ok::<(), ft5446::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Tracker {
    mapping: Mapping,
    recogniser: Recogniser,
    down: Ids,
    contacts: Contacts,
    seen_ms: [u32; MAX_FINGERS],
    /// Fingers whose last record was a contact rather than a down.
    settled: Ids,
    /// Fingers that the last poll did not account for.
    missed: Ids,
}

impl Tracker {
    /// A tracker with no finger down. It uses the geometry and gesture thresholds of `config`.
    pub fn new(config: Config) -> Result<Self, Error> {
        config.check()?;
        Ok(Self::from_checked(&config))
    }

    pub(crate) fn from_checked(config: &Config) -> Self {
        Self {
            mapping: Mapping::new(config),
            recogniser: Recogniser::new(config.thresholds),
            down: Ids::NONE,
            contacts: Contacts::default(),
            seen_ms: [0; MAX_FINGERS],
            settled: Ids::NONE,
            missed: Ids::NONE,
        }
    }

    /// Takes the frame that was read at `now_ms`.
    pub fn update(&mut self, frame: Frame<'_>, now_ms: u32) -> Events {
        self.apply(&self.survey(&frame), now_ms)
    }

    /// Notes that no frame could be read at `now_ms`.
    ///
    /// Fingers go up, cancelled, 200 ms after they were last seen, but never on one miss alone.
    pub fn miss(&mut self, now_ms: u32) -> Events {
        self.apply(&Survey::default(), now_ms)
    }

    /// Lets go of every finger now, as when the chip is reset.
    pub fn cancel(&mut self) -> Events {
        let survey = Survey {
            lost: self.down,
            ..Survey::default()
        };
        // With no finger left, nothing looks at the time.
        self.apply(&survey, 0)
    }

    /// The fingers that have had their down and not yet their up, by id.
    pub fn fingers(&self) -> impl Iterator<Item = Finger> + '_ {
        self.down.map(|id| self.contacts.finger(id))
    }

    /// The size of the picture, which holds every point.
    pub fn size(&self) -> Size {
        self.orientation().picture_size(self.mapping.panel)
    }

    /// The orientation that points are given in.
    pub fn orientation(&self) -> Orientation {
        self.mapping.orientation
    }

    /// Follows the display to a new orientation.
    ///
    /// Fingers stay down, in the new coordinates, but make no more gestures.
    pub fn set_orientation(&mut self, orientation: impl Into<Orientation>) {
        let (old, new) = (self.orientation(), orientation.into());
        if old == new {
            return;
        }
        let panel = self.mapping.panel;
        for id in self.down {
            let finger = self.contacts.finger(id);
            let point = new.to_picture(old.to_panel(finger.point, panel), panel);
            let contact = Contact::new(point, finger.weight, finger.area);
            self.contacts.set(id, contact);
        }
        self.mapping.orientation = new;
        self.recogniser.abandon(self.down);
    }

    pub(crate) fn down(&self) -> Ids {
        self.down
    }

    /// Whether a frame counts fingers, but claims one that cannot exist.
    pub(crate) fn is_rubbish(&self, frame: &Frame<'_>) -> bool {
        let is_impossible = |record: Record| {
            matches!(record.kind, RecordKind::Down | RecordKind::Contact)
                && (Ids::only(record.id).is_empty()
                    || self.mapping.locate(record.x, record.y).is_none())
        };
        matches!(frame.count(), Some(1..)) && frame.records().any(is_impossible)
    }

    pub(crate) fn survey(&self, frame: &Frame<'_>) -> Survey {
        Survey::of(frame, self.down, &self.mapping)
    }

    pub(crate) fn apply(&mut self, survey: &Survey, now_ms: u32) -> Events {
        let mut events = Events::default();
        if (self.down | survey.live).is_empty() {
            return events;
        }
        events.before = self.contacts;

        let unaccounted = self.down - survey.live - survey.lifted - survey.lost;
        events.cancelled = survey.lost | self.timed_out(unaccounted & self.missed, now_ms);
        events.ups = survey.lifted | events.cancelled;
        self.missed = unaccounted - events.cancelled;

        for id in survey.live {
            let only = Ids::only(id);
            let contact = survey.contacts.get(id);
            let (from, to) = (self.contacts.point(id), contact.point());
            if !self.down.contains(id) {
                events.downs |= only;
            } else if (survey.fresh & self.settled).contains(id)
                && !is_within(from, to, NEW_TOUCH_DISTANCE)
            {
                // Ids are used again at once, and the lift fell between two polls.
                events.ups |= only;
                events.downs |= only;
            } else if from != to {
                events.moves |= only;
            }
            self.contacts.set(id, contact);
            if let Some(seen_ms) = self.seen_ms.get_mut(usize::from(id)) {
                *seen_ms = now_ms;
            }
        }
        self.settled = (self.settled - survey.live) | (survey.live - survey.fresh);
        self.down = (self.down - events.ups) | events.downs;

        events.after = self.contacts;
        events.gestures = self
            .recogniser
            .update(&events, self.down, self.missed, now_ms);
        events
    }

    fn timed_out(&self, candidates: Ids, now_ms: u32) -> Ids {
        let mut late = Ids::NONE;
        for id in candidates {
            let seen_ms = self.seen_ms.get(usize::from(id));
            if seen_ms.is_some_and(|&seen_ms| now_ms.wrapping_sub(seen_ms) >= TIMEOUT_MS) {
                late |= Ids::only(id);
            }
        }
        late
    }
}
