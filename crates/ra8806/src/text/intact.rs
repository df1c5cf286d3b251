//! Which consoles the glass still shows as they were drawn.

use crate::area::Area;

/// Any more consoles than this are sent in full each time.
const CONSOLES: usize = 4;

/// Names one drawing of a console, so that a clone cannot pass for the original.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Ticket(u32);

#[derive(Debug, Default)]
pub struct Intact {
    drawings: [Option<(Ticket, Area)>; CONSOLES],
    issued: u32,
}

impl Intact {
    pub fn holds(&self, ticket: Ticket) -> bool {
        self.drawings.iter().flatten().any(|held| held.0 == ticket)
    }

    /// Notes that a console now fills an area.
    pub fn add(&mut self, area: Area) -> Ticket {
        self.overwrite(area);
        self.issued = self.issued.wrapping_add(1);
        let ticket = Ticket(self.issued);
        // With no free slot, the first is taken.
        if let Some(slot) = self.drawings.iter_mut().min_by_key(|slot| slot.is_some()) {
            *slot = Some((ticket, area));
        }
        ticket
    }

    pub fn overwrite(&mut self, area: Area) {
        for slot in &mut self.drawings {
            slot.take_if(|(_, drawn)| drawn.overlaps(area));
        }
    }

    pub fn clear(&mut self) {
        self.drawings = [None; CONSOLES];
    }
}
