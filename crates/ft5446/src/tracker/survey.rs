//! Deciding which records of a frame to believe.

use super::table::{Contact, Contacts, Ids};
use crate::mapping::Mapping;
use crate::{Frame, RecordKind, MAX_FINGERS};

/// What one frame proves, given the fingers that were down before it.
///
/// A finger that is in none of `live`, `lifted` and `lost` is unaccounted for.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Survey {
    /// Fingers that are on the panel.
    pub live: Ids,
    /// Where those are.
    pub contacts: Contacts,
    /// Those whose record says that they have only just come down.
    pub fresh: Ids,
    /// Fingers that have left the panel.
    pub lifted: Ids,
    /// Fingers that the chip has forgotten.
    pub lost: Ids,
    /// How many records it takes to be sure of all this.
    pub records_needed: usize,
    /// One finger has gone and another has come. A frame that changes under the read can look
    /// like that, by giving one record the id of the next.
    pub may_be_torn: bool,
}

impl Survey {
    pub fn of(frame: &Frame<'_>, tracked: Ids, mapping: &Mapping) -> Self {
        let mut survey = Self::default();
        match frame.count() {
            None => {}
            Some(0) if frame.is_untouched() => survey.lost = tracked,
            // Old records stay in the frame, so the count has the last word.
            Some(0) => survey.lifted = tracked,
            Some(count) => survey.read_records(frame, count, tracked, mapping),
        }
        survey
    }

    fn read_records(&mut self, frame: &Frame<'_>, count: u8, tracked: Ids, mapping: &Mapping) {
        let (mut claimed, mut lifts, mut garbled) = (Ids::NONE, Ids::NONE, Ids::NONE);
        let mut claims = [Ids::NONE; MAX_FINGERS];
        let mut has_damaged_place = false;
        for (position, (claim, record)) in (0..).zip(claims.iter_mut().zip(frame.slots())) {
            let Some(record) = record else { continue };
            let id = Ids::only(record.id) - claimed;
            if id.is_empty() {
                continue;
            }
            match (record.kind, mapping.locate(record.x, record.y)) {
                (RecordKind::Lift, _) => lifts |= id,
                (RecordKind::NoEvent, _) | (_, None) => {
                    has_damaged_place |= position < count;
                    garbled |= id;
                }
                // A damaged record keeps its place in the count, or a stale one would take it.
                _ if has_damaged_place && position >= count => garbled |= id,
                (kind, Some(point)) => {
                    let contact = Contact::new(point, record.weight, record.area);
                    self.contacts.set(record.id, contact);
                    if kind == RecordKind::Down {
                        self.fresh |= id;
                    }
                    claimed |= id;
                    *claim = id;
                }
            }
        }

        // With more claims than the count allows, fingers that are known come first.
        let mut places = count;
        for candidates in [tracked, claimed - tracked] {
            for (position, &claim) in claims.iter().enumerate() {
                if places > 0 && !(claim & candidates).is_empty() {
                    places -= 1;
                    self.live |= claim;
                    self.records_needed = self.records_needed.max(position + 1);
                }
            }
        }

        let absent = tracked - self.live;
        // Lift records linger, so only those of fingers that were down are news.
        let lifts = lifts & absent;
        self.lifted = if places == 0 {
            absent
        } else if lifts.count() >= usize::from(places) {
            // Some firmware counts its lift records.
            absent - (garbled - lifts)
        } else {
            // Records are missing, so to be absent proves nothing.
            lifts
        };

        self.may_be_torn = !(self.live - tracked).is_empty() && !absent.is_empty();
        // A record further on could fill an empty place, or take one from a newcomer.
        if places > 0 || self.may_be_torn {
            self.records_needed = MAX_FINGERS;
        }
    }
}
