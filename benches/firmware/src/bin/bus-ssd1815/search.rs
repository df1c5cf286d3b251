//! The fewest bytes that can turn one frame into another, found by search.

use bench_firmware::page_chip::FIRST_COLUMN;

pub type Pixels = [[u8; 96]; 8];

const COLUMNS: usize = 132;
/// A flush starts with the pointer unknown: a page and two column nibbles.
const FIRST_ADDRESS: u32 = 3;
const MOST_IN_ANY_ORDER: usize = 8;

/// A changed byte's page, and its column in the chip.
type Place = (usize, usize);

pub struct Search {
    /// The fewest bytes that take the pointer from one column to another.
    distance: [[u8; COLUMNS]; COLUMNS],
}

impl Search {
    /// Tries every sequence of setting a nibble and writing a byte again.
    pub fn new() -> Self {
        let mut distance = [[u8::MAX; COLUMNS]; COLUMNS];
        for (start, reached) in distance.iter_mut().enumerate() {
            reached[start] = 0;
            let mut bytes = 0;
            while reached.contains(&u8::MAX) {
                for column in 0..COLUMNS {
                    if reached[column] != bytes {
                        continue;
                    }
                    let nibbles = (0..16).flat_map(|n| [column & 0xF0 | n, column & 0x0F | n << 4]);
                    for next in nibbles.chain([column + 1]).filter(|&next| next < COLUMNS) {
                        reached[next] = reached[next].min(bytes + 1);
                    }
                }
                bytes += 1;
            }
        }
        Self { distance }
    }

    /// With the changes sent from left to right and top to bottom.
    pub fn in_reading_order(&self, old: &Pixels, new: &Pixels) -> u32 {
        let mut last = None;
        let cost = |place| match last.replace(place) {
            Some(last) => self.hop(last, place),
            None => FIRST_ADDRESS + 1,
        };
        changes(old, new).map(cost).sum()
    }

    /// With the changes, of which there must be few, sent in the best of all orders.
    pub fn in_any_order(&self, old: &Pixels, new: &Pixels) -> u32 {
        let (mut places, mut count) = ([(0, 0); MOST_IN_ANY_ORDER], 0);
        for place in changes(old, new) {
            places[count] = place;
            count += 1;
        }
        // For each set of changes and each one of them, the cheapest way that ends with that one.
        let mut best = [[u32::MAX; MOST_IN_ANY_ORDER]; 1 << MOST_IN_ANY_ORDER];
        let members = |set: usize| (0..count).filter(move |index| set >> index & 1 == 1);
        for set in 1..1 << count {
            for last in members(set) {
                let before = set ^ 1 << last;
                let via =
                    |other: usize| best[before][other] + self.hop(places[other], places[last]);
                best[set][last] = members(before).map(via).min().unwrap_or(FIRST_ADDRESS + 1);
            }
        }
        best[(1 << count) - 1][..count]
            .iter()
            .copied()
            .min()
            .unwrap_or(0)
    }

    /// From having written one byte to having written the next.
    fn hop(&self, from: Place, to: Place) -> u32 {
        u32::from(from.0 != to.0) + u32::from(self.distance[from.1 + 1][to.1]) + 1
    }
}

fn changes<'a>(old: &'a Pixels, new: &'a Pixels) -> impl Iterator<Item = Place> + 'a {
    let places = (0..8).flat_map(|page| (0..96).map(move |x| (page, x)));
    places
        .filter(|&(page, x)| old[page][x] != new[page][x])
        .map(|(page, x)| (page, x + usize::from(FIRST_COLUMN)))
}
