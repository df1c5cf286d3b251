//! The state machine behind the gestures.

use embedded_graphics::geometry::Point;

use super::polar::{degrees, Polar};
use super::{is_within, Direction, Gesture, Thresholds};
use crate::tracker::{Contacts, Ids};
use crate::Events;

#[derive(Debug, Clone)]
pub(crate) struct Recogniser {
    thresholds: Thresholds,
    state: State,
    /// Where a tap was and when it ended, while it could still become a double tap.
    last_tap: Option<(Point, u32)>,
}

#[derive(Debug, Clone, Copy)]
enum State {
    Idle,
    One(Stroke),
    Two(Pair),
    /// What is left on the panel is no gesture. Wait until it has all lifted.
    Spent,
}

#[derive(Debug, Clone, Copy)]
struct Stroke {
    id: u8,
    from: Point,
    since_ms: u32,
    follows_tap: bool,
    is_held: bool,
    /// The end of the last drag that was sent.
    dragged_to: Option<Point>,
}

#[derive(Debug, Clone, Copy)]
struct Pair {
    ids: (u8, u8),
    start_length: u32,
    last_angle: u16,
    turned: i32,
    /// The last values sent, once each gesture has started.
    percent: Option<u32>,
    degrees: Option<i32>,
}

impl Recogniser {
    pub fn new(thresholds: Thresholds) -> Self {
        Self {
            thresholds,
            state: State::Idle,
            last_tap: None,
        }
    }

    /// Makes no gesture of the fingers that are down.
    pub fn abandon(&mut self, down: Ids) {
        self.last_tap = None;
        if !down.is_empty() {
            self.state = State::Spent;
        }
    }

    /// `down` are the fingers left after `events`, and `missed` those of them that were not seen.
    pub fn update(
        &mut self,
        events: &Events,
        down: Ids,
        missed: Ids,
        now_ms: u32,
    ) -> [Option<Gesture>; 2] {
        let limits = &self.thresholds;
        if (events.ups | events.downs).is_empty() {
            return match &mut self.state {
                State::One(stroke) if missed.is_empty() => {
                    let to = events.after.point(stroke.id);
                    [stroke.follow(to, now_ms, limits), None]
                }
                State::Two(pair) if !events.moves.is_empty() => pair.follow(&events.after, limits),
                _ => [None, None],
            };
        }

        let gesture = match self.state {
            State::One(stroke) if (events.ups - events.cancelled).contains(stroke.id) => {
                stroke.finish(now_ms, limits)
            }
            _ => None,
        };
        if let Some(Gesture::Tap { at }) = gesture {
            self.last_tap = Some((at, now_ms));
        }
        let are_all_new = (down - events.downs).is_empty();
        self.state = if are_all_new || matches!(self.state, State::One(_)) {
            self.begin(down, &events.after, now_ms)
        } else {
            State::Spent
        };
        [gesture, None]
    }

    fn begin(&mut self, mut down: Ids, contacts: &Contacts, now_ms: u32) -> State {
        let Some(id) = down.next() else {
            return State::Idle;
        };
        let from = contacts.point(id);
        let follows_tap = self.last_tap.take().is_some_and(|(at, ended_ms)| {
            now_ms.wrapping_sub(ended_ms) <= self.thresholds.double_tap_ms
                && is_within(at, from, self.thresholds.double_tap_distance)
        });
        match (down.next(), down.next()) {
            (None, _) => State::One(Stroke {
                id,
                from,
                since_ms: now_ms,
                follows_tap,
                is_held: false,
                dragged_to: None,
            }),
            (Some(other), None) => {
                let polar = Polar::of(contacts.point(other) - from);
                State::Two(Pair {
                    ids: (id, other),
                    start_length: polar.length,
                    last_angle: polar.angle,
                    turned: 0,
                    percent: None,
                    degrees: None,
                })
            }
            _ => State::Spent,
        }
    }
}

impl Stroke {
    fn follow(&mut self, to: Point, now_ms: u32, limits: &Thresholds) -> Option<Gesture> {
        let from = self.from;
        if self.dragged_to.is_some() || !is_within(from, to, limits.drag_distance) {
            let by = to - self.dragged_to.replace(to).unwrap_or(from);
            return (by != Point::zero()).then_some(Gesture::Drag { from, to, by });
        }
        if self.is_held || now_ms.wrapping_sub(self.since_ms) < limits.long_press_ms {
            return None;
        }
        self.is_held = true;
        Some(Gesture::LongPress { at: from })
    }

    fn finish(&self, now_ms: u32, limits: &Thresholds) -> Option<Gesture> {
        let from = self.from;
        match self.dragged_to {
            _ if self.is_held => None,
            None if self.follows_tap => Some(Gesture::DoubleTap { at: from }),
            None => Some(Gesture::Tap { at: from }),
            Some(to) => {
                let is_swipe = now_ms.wrapping_sub(self.since_ms) <= limits.swipe_ms
                    && !is_within(from, to, limits.swipe_distance);
                is_swipe.then_some(Gesture::Swipe {
                    direction: Direction::of(to - from),
                    from,
                    to,
                })
            }
        }
    }
}

impl Pair {
    fn follow(&mut self, contacts: &Contacts, limits: &Thresholds) -> [Option<Gesture>; 2] {
        let (a, b) = (contacts.point(self.ids.0), contacts.point(self.ids.1));
        let centre = Point::new((a.x + b.x) >> 1, (a.y + b.y) >> 1);
        let Polar { length, angle } = Polar::of(b - a);
        // Fingers on one spot have no angle, and nothing to be a percentage of.
        if length == 0 {
            return [None, None];
        }
        if self.start_length == 0 {
            (self.start_length, self.last_angle) = (length, angle);
        }

        let mut pinch = None;
        let stretch = (length.abs_diff(self.start_length) + 8) >> 4;
        if self.percent.is_some() || stretch > limits.pinch_distance.into() {
            let percent = (length * 100 + self.start_length / 2).checked_div(self.start_length);
            if core::mem::replace(&mut self.percent, percent) != percent {
                pinch = percent.map(|percent| Gesture::Pinch { centre, percent });
            }
        }

        // Adding up the short way round at each step lets the total pass half a turn.
        let step = angle.wrapping_sub(self.last_angle) as i16;
        self.last_angle = angle;
        self.turned = self.turned.saturating_add(step.into());
        let degrees = degrees(self.turned);
        let is_turning =
            self.degrees.is_some() || degrees.unsigned_abs() > limits.rotate_degrees.into();
        let is_news = is_turning && self.degrees.replace(degrees) != Some(degrees);
        [
            pinch,
            is_news.then_some(Gesture::Rotate { centre, degrees }),
        ]
    }
}
