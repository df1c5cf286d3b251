//! What surrounds every job: start-up or repair, the settings, and at last the cursor and sleep.

use crate::chip::{Chip, Pixels, Power, TextLayer};
use crate::clock::{LONGEST_CLOCKS, WAKE_CLOCKS};
use crate::register::{adsr, bits_if, intr, mamr, wccr, wlcr, Register, Registers};
use crate::step::{Job, Script, Sink, Step};

/// In the order of writing.
const SCROLL_AREA: [Register; 4] = [
    Register::Edsg,
    Register::Bgsg,
    Register::Edcm,
    Register::Bgcm,
];

/// How much goes with a job.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// Everything.
    Draw,
    /// Everything but a change of view, which must wait for its pixels.
    Control,
    /// Nothing.
    Bare,
}

impl Scope {
    pub fn for_strip(index: usize, count: usize) -> Self {
        match index + 1 == count {
            true => Self::Draw,
            false => Self::Control,
        }
    }
}

#[derive(Debug, Clone, Copy)]
enum Phase {
    Rouse,
    Register(u8),
    Clear,
    Job,
    Finish,
    Commit,
    Done,
}

pub struct Session<'r, 'a> {
    pub chip: &'r mut Chip,
    job: &'r mut dyn Job<'a>,
    scope: Scope,
    phase: Phase,
    /// Whether to write every register, changed or not.
    rewrite: bool,
}

impl<'r, 'a> Session<'r, 'a> {
    pub fn new(chip: &'r mut Chip, job: &'r mut dyn Job<'a>, scope: Scope) -> Self {
        Self {
            rewrite: chip.needs_reset || chip.in_doubt,
            phase: match scope {
                Scope::Bare => Phase::Job,
                _ => Phase::Rouse,
            },
            chip,
            job,
            scope,
        }
    }

    /// Adds the next batch, which may be empty. Gives `false` when nothing is left.
    pub fn refill(&mut self, script: &mut Script<'a>) -> bool {
        self.phase = match self.phase {
            Phase::Rouse => {
                self.rouse(script);
                Phase::Register(0)
            }
            Phase::Register(index) => match Register::writable(index) {
                Some(register) => {
                    self.send_setting(register, script);
                    Phase::Register(index + 1)
                }
                None => Phase::Clear,
            },
            Phase::Clear => {
                self.clear(script);
                Phase::Job
            }
            Phase::Job if self.job.advance(self.chip, script) => Phase::Job,
            Phase::Job if self.scope == Scope::Bare => Phase::Done,
            Phase::Job => Phase::Finish,
            Phase::Finish => {
                self.finish(script);
                Phase::Commit
            }
            Phase::Commit => {
                self.chip.needs_reset = false;
                self.chip.in_doubt = false;
                self.chip.settled = (self.scope == Scope::Draw).then_some(self.chip.wanted);
                Phase::Done
            }
            Phase::Done => return false,
        };
        true
    }

    /// Leaves the chip awake and idle.
    fn rouse(&mut self, script: &mut Script<'a>) {
        let chip = &mut *self.chip;
        chip.in_doubt = true;
        if self.rewrite {
            chip.pixels = Pixels::Unknown;
            chip.glyphs_loaded = false;
            chip.stray_lead = !chip.needs_reset;
            chip.consoles.clear();
            chip.held = resting(chip);
        }
        if chip.needs_reset {
            script.reset();
            return;
        }
        let control = chip.held.get(Register::Wlcr);
        if self.rewrite || control & wlcr::SLEEP != 0 {
            // A key or a touch may be waking it even now.
            let settling = if self.rewrite {
                LONGEST_CLOCKS
            } else {
                WAKE_CLOCKS
            };
            script.push(Step::Clocks(settling));
            chip.held.put(Register::Wlcr, control & !wlcr::SLEEP);
            chip.held
                .pulse(Register::Wlcr, control & !wlcr::SLEEP, script);
            script.push(Step::Clocks(WAKE_CLOCKS));
            chip.held.clear_flags(intr::WAKE, script);
        }
    }

    fn send_setting(&mut self, register: Register, script: &mut Script<'a>) {
        if register == SCROLL_AREA[0] {
            self.stop_stale_scroll(script);
        }
        let chip = &mut *self.chip;
        let before = chip.held.get(register);
        let wanted = chip.wanted.get(register);
        chip.held
            .put_bits(register, register.setting_bits(), wanted);
        let value = chip.held.get(register);
        if value == before && !self.rewrite {
            return;
        }
        if register == Register::Intr && !chip.needs_reset {
            chip.held.clear_flags(0, script);
        } else {
            chip.held.pulse(register, value, script);
        }
    }

    /// No register holds the scroll's offset, and only stopping zeroes it. So a scroll starts
    /// afresh when its area or axis changes, or may have.
    fn stop_stale_scroll(&mut self, script: &mut Script<'a>) {
        let Chip { held, wanted, .. } = self.chip;
        let differs = |register| held.get(register) ^ wanted.get(register);
        let moved = SCROLL_AREA.iter().any(|&edge| differs(edge) != 0);
        let turned = differs(Register::Adsr) & adsr::VERTICAL != 0;
        let was_on = self.rewrite || held.get(Register::Adsr) & adsr::SCROLL != 0;
        let stays_on = wanted.get(Register::Adsr) & adsr::SCROLL != 0;
        if was_on && stays_on && (moved || turned || self.rewrite) {
            let stopped = wanted.get(Register::Adsr) & adsr::REVERSED_BITS;
            held.put(Register::Adsr, stopped);
            held.pulse(Register::Adsr, stopped, script);
        }
    }

    fn clear(&mut self, script: &mut Script<'a>) {
        let chip = &mut *self.chip;
        let ram = chip.ram();
        if chip.needs_reset {
            chip.held.fill(mamr::BOTH, ram, 0, script);
            chip.pixels = Pixels::Blank;
            if chip.text_layer == TextLayer::Used {
                chip.text_layer = TextLayer::Blank;
            }
        } else if self.rewrite {
            // Nothing else will write over what interference has left in an empty layer.
            let empty = bits_if(chip.is_text_only, mamr::ONE)
                | bits_if(chip.text_layer == TextLayer::Blank, mamr::TWO);
            if empty != 0 {
                chip.held.fill(empty, ram, 0, script);
            }
        }
    }

    fn finish(&mut self, script: &mut Script<'a>) {
        let ram = self.chip.ram();
        let Chip { held, wanted, .. } = self.chip;
        if self.scope == Scope::Draw {
            held.set_bits(
                Register::Mamr,
                mamr::VIEW,
                wanted.get(Register::Mamr),
                script,
            );
        }

        let cursor = wanted.get(Register::Wccr);
        if cursor == 0 {
            let shown = wccr::CURSOR | wccr::CURSOR_BLINK;
            held.set_bits(Register::Wccr, shown, 0, script);
        } else {
            held.set_window(ram, script);
            let (column, row) = (wanted.get(Register::Curx), wanted.get(Register::Cury));
            held.set_cursor(column, row, script);
            held.set(Register::Wccr, cursor, script);
            // The cursor may not show in graphics mode.
            held.set_bits(Register::Wlcr, wlcr::TEXT, wlcr::TEXT, script);
        }

        if self.chip.power == Power::Off {
            // Neither a key nor a touch may wake it.
            held.set(Register::Kscr2, 0, script);
            held.set(Register::Tpcr1, 0, script);
        }
        if self.chip.power != Power::Awake {
            // A scan that stops with the display on would leave DC across the glass.
            held.set_bits(Register::Wlcr, wlcr::DISPLAY_ON, 0, script);
            held.set_bits(Register::Wlcr, wlcr::SLEEP, wlcr::SLEEP, script);
        } else {
            held.set_bits(Register::Wlcr, wlcr::DISPLAY_ON, wlcr::DISPLAY_ON, script);
        }
    }
}

/// The values from which to rewrite every register. Short of a reset, the glass goes on showing
/// what it did.
fn resting(chip: &Chip) -> Registers {
    let mut registers = Registers::ZERO;
    let mut view = chip.wanted.get(Register::Mamr);
    if !chip.needs_reset {
        view = chip.held.get(Register::Mamr);
        let shown = wlcr::DISPLAY_ON | Register::Wlcr.setting_bits();
        registers.put_bits(Register::Wlcr, shown, chip.held.get(Register::Wlcr));
    }
    registers.put(Register::Mamr, view & mamr::VIEW | mamr::ONE);
    registers.put(Register::Awrr, chip.ram().right.wrapping_sub(1));
    registers.put(Register::Awbr, chip.ram().bottom.wrapping_sub(1));
    registers
}
