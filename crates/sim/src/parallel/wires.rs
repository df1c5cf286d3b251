//! Turns pin edges into bus cycles, and times them.

use super::port::{Chip, Port};
use crate::ViolationKind::{Protocol, Timing};

/// The bus that a module is strapped for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Interface {
    /// Active-low write and read strobes.
    #[default]
    I8080,
    /// An active-high strobe, E, on the RD pin, and a direction, R/W, on the WR pin.
    M6800,
}

/// The levels that the host puts on a module's pins; `true` is high.
///
/// Start from [`Module::levels`](super::Module::levels). At first the strobes are idle, the chip
/// is selected and reset is high, so that a pin which is never set acts as if tied off.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Levels {
    /// D7 to D0.
    pub data: u8,
    /// The data lines that the host drives: all of them at first, and none during a read.
    pub driven: u8,
    /// D/C, or RS on the RA8806.
    pub dc: bool,
    /// /WR, or R/W on a 6800 bus.
    pub wr: bool,
    /// /RD, or E on a 6800 bus.
    pub rd: bool,
    /// Chip select, active low.
    pub cs: bool,
    /// Reset, active low.
    pub reset: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Cycle {
    Write,
    Read,
    /// Both 8080 strobes are low.
    Clash,
}

impl Levels {
    fn cycle(&self, interface: Interface) -> Option<Cycle> {
        match (interface, self.wr, self.rd) {
            _ if self.cs => None,
            (Interface::I8080, true, true) | (Interface::M6800, _, false) => None,
            (Interface::I8080, false, false) => Some(Cycle::Clash),
            (_, false, _) => Some(Cycle::Write),
            (_, true, _) => Some(Cycle::Read),
        }
    }
}

/// The pins, and when each thing last happened on them.
pub(crate) struct Wires {
    pub(crate) levels: Levels,
    cycle: Option<Cycle>,
    began: Option<u64>,
    ended: Option<u64>,
    write_ended: Option<u64>,
    read_ended: Option<u64>,
    data_changed: Option<u64>,
    deselected: Option<u64>,
    cycles_in_select: usize,
    reset_began: Option<u64>,
    answer: u8,
}

impl Wires {
    pub(super) fn new(interface: Interface) -> Self {
        let idle = interface == Interface::I8080;
        Self {
            levels: Levels {
                data: 0,
                driven: 0xFF,
                dc: false,
                wr: idle,
                rd: idle,
                cs: false,
                reset: true,
            },
            cycle: None,
            began: None,
            ended: None,
            write_ended: None,
            read_ended: None,
            data_changed: None,
            deselected: None,
            cycles_in_select: 0,
            reset_began: None,
            answer: 0,
        }
    }

    pub(super) fn output(&self) -> Option<u8> {
        (self.cycle == Some(Cycle::Read)).then_some(self.answer)
    }
}

impl Port<dyn Chip> {
    /// Of edges that come together, a cycle's end is taken first and its start last.
    pub(super) fn set_levels(&mut self, now: u64, new: Levels) {
        let old = self.wires.levels;
        if new == old {
            return;
        }
        self.judge.now = now;
        let (was, cycle) = (self.wires.cycle, new.cycle(self.rules.interface));
        let turned = self.rules.interface == Interface::M6800 && new.wr != old.wr;
        if turned && was.is_some() && cycle.is_some() {
            self.judge.report(Protocol, "R/W changed while E was high");
        }
        if cycle != was {
            self.end_cycle();
        }
        self.wires.levels = new;
        if new.dc != old.dc || turned {
            self.address_changed();
        }
        if (new.data & new.driven, new.driven) != (old.data & old.driven, old.driven) {
            self.data_changed();
        }
        if new.cs != old.cs {
            self.select_changed();
        }
        if new.reset != old.reset {
            self.reset_changed();
        }
        if let (Some(cycle), true) = (cycle, cycle != was) {
            self.begin_cycle(cycle);
        }
    }

    /// What the host reads on the data lines. Lines that nobody drives read high.
    pub(super) fn sample(&mut self, now: u64) -> u8 {
        self.judge.now = now;
        let wires = &self.wires;
        let held = wires
            .read_ended
            .is_some_and(|ended| now < ended + self.rules.read_hold);
        if wires.cycle != Some(Cycle::Read) && !held {
            return wires.levels.data | !wires.levels.driven;
        }
        if self
            .judge
            .since("the wait for read data", wires.began, self.rules.access)
        {
            wires.answer
        } else {
            !wires.answer
        }
    }

    fn begin_cycle(&mut self, cycle: Cycle) {
        let (judge, wires, rules) = (&mut self.judge, &mut self.wires, &self.rules);
        let now = judge.now;
        judge.since("the bus cycle", wires.began, rules.cycle);
        judge.since("the gap between strobes", wires.ended, rules.between_pulses);
        if rules.select_per_byte && wires.cycles_in_select > 0 {
            judge.report(Protocol, "chip select stayed low between two cycles");
        }
        wires.cycles_in_select += 1;
        wires.cycle = Some(cycle);
        wires.began = Some(now);
        match cycle {
            Cycle::Write => {}
            Cycle::Clash => judge.report(Protocol, "/WR and /RD were low together"),
            Cycle::Read => {
                self.check_contention();
                self.wires.answer = self.read(now, self.wires.levels.dc);
            }
        }
    }

    fn end_cycle(&mut self) {
        let (judge, wires, rules) = (&mut self.judge, &mut self.wires, &self.rules);
        let Some(cycle) = wires.cycle.take() else {
            return;
        };
        let now = judge.now;
        wires.ended = Some(now);
        match cycle {
            Cycle::Clash => {}
            Cycle::Read => {
                judge.since("the read pulse", wires.began, rules.read_pulse);
                wires.read_ended = Some(now);
            }
            Cycle::Write => {
                judge.since("the write pulse", wires.began, rules.write_pulse);
                judge.since("data set-up", wires.data_changed, rules.data_setup);
                wires.write_ended = Some(now);
                let Levels {
                    data, driven, dc, ..
                } = wires.levels;
                if driven != 0xFF {
                    judge.report(Protocol, "a byte was written while data lines floated");
                }
                self.write(now, dc, data | !driven);
            }
        }
    }

    fn address_changed(&mut self) {
        let (judge, wires) = (&mut self.judge, &self.wires);
        if wires.cycle.is_none() {
            judge.since("address hold", wires.ended, self.rules.address_hold);
        } else if judge.timed
            && wires
                .began
                .is_some_and(|began| judge.now > began + judge.tolerance)
        {
            judge.report(Timing, "D/C changed during a strobe");
        }
    }

    fn data_changed(&mut self) {
        let (judge, wires, rules) = (&mut self.judge, &mut self.wires, &self.rules);
        judge.since("data hold", wires.write_ended, rules.data_hold);
        wires.data_changed = Some(judge.now);
        if wires.cycle == Some(Cycle::Read) {
            self.check_contention();
        } else if wires.levels.driven != 0 {
            judge.since(
                "the wait before driving after a read",
                wires.read_ended,
                rules.output_disable,
            );
        }
    }

    fn check_contention(&mut self) {
        if self.wires.levels.driven != 0 {
            self.judge
                .report(Protocol, "the host drove the data lines during a read");
        }
    }

    fn select_changed(&mut self) {
        let (judge, wires, rules) = (&mut self.judge, &mut self.wires, &self.rules);
        if !wires.levels.cs {
            if rules.select_per_byte {
                judge.since("chip select high", wires.deselected, rules.between_pulses);
            }
        } else if std::mem::take(&mut wires.cycles_in_select) > 0 {
            wires.deselected = Some(judge.now);
        }
    }

    fn reset_changed(&mut self) {
        let now = self.judge.now;
        if self.wires.levels.reset {
            self.judge.since(
                "the reset pulse",
                self.wires.reset_began,
                self.rules.reset_pulse,
            );
            self.reset_ended = Some(now);
        } else {
            self.wires.reset_began = Some(now);
            self.reset_ended = None;
            self.reset(now);
        }
    }
}
