//! Each module's timing table.

use std::ops::RangeInclusive;

use super::signal::{Period, Signal};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Module {
    Mi0800et,
    Mi0800ft5,
    Mi0430h5t,
}

type Row = RangeInclusive<i64>;

/// Active, front porch, sync, back porch, start and total.
struct Table([Row; 6]);

const ANY: Row = 1..=i64::MAX;

impl Module {
    pub(crate) fn typical(self) -> Signal {
        match self {
            Self::Mi0800et => Signal::new(33_000_000, [800, 40, 128, 88], [600, 1, 3, 24]),
            Self::Mi0800ft5 => Signal::new(40_000_000, [800, 210, 20, 26], [600, 12, 10, 13]),
            Self::Mi0430h5t => Signal::new(9_000_000, [480, 2, 41, 2], [272, 2, 10, 2]),
        }
    }

    /// The clock in hertz, a line and a frame.
    #[rustfmt::skip]
    fn tables(self, follows_de: bool) -> (Row, Table, Table) {
        let start = |count| if follows_de { ANY } else { count..=count };
        match self {
            Self::Mi0800et => (
                25_000_000..=40_000_000,
                Table([800..=800, ANY, 1..=136, 10..=342, 88..=343, 986..=1183]),
                Table([600..=600, ANY, 1..=16, ANY, 19..=34, 620..=635]),
            ),
            Self::Mi0800ft5 => (
                1..=50_000_000,
                Table([800..=800, 16..=354, 1..=40, ANY, 46..=46, 862..=1200]),
                Table([600..=600, 1..=77, 1..=20, ANY, 23..=23, 624..=700]),
            ),
            Self::Mi0430h5t => (
                1..=15_000_000,
                Table([480..=480, 2..=82, 2..=41, 2..=41, start(43), 525..=605]),
                Table([272..=272, 1..=227, 1..=11, 1..=11, start(12), 285..=511]),
            ),
        }
    }

    /// A line for each count that is outside the table.
    pub(crate) fn objections(self, signal: &Signal, follows_de: bool) -> Vec<String> {
        let (clock, line, frame) = self.tables(follows_de);
        let mut found = Vec::new();
        found.extend(objection(
            "pixel clock in hertz",
            signal.clock_hz.into(),
            &clock,
        ));
        found.extend(line.objections("horizontal", signal.line));
        found.extend(frame.objections("vertical", signal.frame));
        found
    }
}

impl Table {
    fn objections(self, axis: &'static str, period: Period) -> impl Iterator<Item = String> {
        let counts = [
            ("active size", period.active),
            ("front porch", period.front),
            ("sync", period.sync),
            ("back porch", period.back),
            ("start (sync + back porch)", period.start()),
            ("total", period.total()),
        ];
        (counts.into_iter().zip(self.0)).filter_map(move |((name, count), row)| {
            objection(&format!("{axis} {name}"), count, &row)
        })
    }
}

fn objection(name: &str, value: i64, row: &Row) -> Option<String> {
    let (word, limit) = if value < *row.start() {
        ("minimum", row.start())
    } else {
        ("maximum", row.end())
    };
    (!row.contains(&value)).then(|| format!("the {name} is {value}; the {word} is {limit}"))
}
