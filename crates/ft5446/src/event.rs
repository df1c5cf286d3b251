//! What a poll hands to the application.

use core::fmt;

use embedded_graphics::geometry::Point;

use crate::tracker::{Contacts, Ids};
use crate::Gesture;

/// A finger on the panel.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Finger {
    /// From 0 to 4, and the same from down to up. It may then be used again at once.
    pub id: u8,
    /// Where it is in the picture. This is never outside.
    pub point: Point,
    /// Like pressure, with no unit. It can be 0 for a real touch.
    pub weight: u8,
    /// The size of the contact, from 0 to 15. It can be 0 for a real touch.
    pub area: u8,
    /// Set on an up that the driver forced: the bus failed, or the chip restarted or was put
    /// to sleep. A button should let go without firing.
    pub cancelled: bool,
}

/// Something that happened on the panel.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Event {
    /// A finger came down. Exactly one `Up` with its id will follow.
    Down(Finger),
    /// A finger that is down has a new point.
    Move(Finger),
    /// A finger is no longer down. The point is its last good one.
    Up(Finger),
    /// The fingers made a gesture.
    Gesture(Gesture),
}

/// The events of one poll: ups first, then downs and moves by id, then gestures.
///
/// It owns its storage and has room for all that one poll can bring, so nothing overflows, and
/// the driver can be used while it is read.
#[derive(Clone, Default)]
pub struct Events {
    pub(crate) ups: Ids,
    pub(crate) cancelled: Ids,
    pub(crate) downs: Ids,
    pub(crate) moves: Ids,
    pub(crate) before: Contacts,
    pub(crate) after: Contacts,
    pub(crate) gestures: [Option<Gesture>; 2],
}

impl Events {
    /// Whether no event is left.
    pub fn is_empty(&self) -> bool {
        (self.ups | self.downs | self.moves).is_empty() && matches!(self.gestures, [None, None])
    }
}

impl Iterator for Events {
    type Item = Event;

    fn next(&mut self) -> Option<Event> {
        if let Some(id) = self.ups.next() {
            return Some(Event::Up(Finger {
                cancelled: self.cancelled.contains(id),
                ..self.before.finger(id)
            }));
        }
        if let Some(id) = (self.downs | self.moves).next() {
            let finger = self.after.finger(id);
            let is_new = self.downs.contains(id);
            self.downs -= Ids::only(id);
            self.moves -= Ids::only(id);
            return Some(if is_new {
                Event::Down(finger)
            } else {
                Event::Move(finger)
            });
        }
        let gesture = self.gestures.iter_mut().find_map(Option::take)?;
        Some(Event::Gesture(gesture))
    }
}

impl core::iter::FusedIterator for Events {}

impl fmt::Debug for Events {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
