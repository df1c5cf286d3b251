//! A Raspberry Pi Pico with a module wired to it.
//!
//! `Emulator::step` shows the pins once an instruction, which blurs PIO edges by up to ten cycles,
//! and never wakes a core from WFE. So this loop drives rp2040-emu's core, PIO, DMA and timer itself.

use std::time::Duration;

use rp2040_emu::{Config, CortexM0Plus, Emulator};

use crate::fabric::Fabric;
use crate::image::Image;
use crate::log::Log;
use crate::{Lines, Module};

const CLOCK_HZ: u32 = 125_000_000;
const CYCLE_NS: u64 = 8;
/// The vector table follows the second-stage boot loader.
const VECTOR_TABLE: u32 = 0x100;
/// Pins that have not moved for this many cycles belong to a stalled state machine.
const QUIET_CYCLES: u64 = 250;
/// The module gets a turn this often, to move its own lines.
const MODULE_POLL_CYCLES: u64 = 12_500;
/// No firmware here keeps a test waiting for longer.
const PATIENCE: Duration = Duration::from_secs(120);

/// The board, running one firmware.
pub struct Pico<M> {
    core: CortexM0Plus,
    fabric: Fabric<M>,
    log: Log,
    outputs: Lines,
    cycle: u64,
    last_edge: u64,
    next_module_poll: u64,
    cycles_asleep: u64,
}

impl<M: Module> Pico<M> {
    /// Flashes the release build of `firmware` and resets the board.
    pub fn flash(firmware: &str, module: M) -> Self {
        let image = Image::read(firmware);
        let mut emulator = Emulator::new(Config::default());
        emulator.load_flash(&image.flash());
        emulator.reset();
        emulator.direct_boot_from_flash(VECTOR_TABLE);
        let Emulator {
            cores: [core, _],
            bus,
            ..
        } = emulator;
        let log = Log::new(&image);
        Self {
            core,
            fabric: Fabric::new(bus, module, log.write_cursor_address()),
            log,
            outputs: Lines::default(),
            cycle: 0,
            last_edge: 0,
            next_module_poll: 0,
            cycles_asleep: 0,
        }
    }

    /// The module on the pins.
    pub fn module(&mut self) -> &mut M {
        &mut self.fabric.module
    }

    /// The time since reset.
    pub fn now(&self) -> Duration {
        Duration::from_nanos(self.cycle * CYCLE_NS)
    }

    /// How much of that time the core has slept.
    pub fn time_asleep(&self) -> Duration {
        Duration::from_nanos(self.cycles_asleep * CYCLE_NS)
    }

    /// Every defmt message so far.
    pub fn log(&self) -> &[String] {
        self.log.lines()
    }

    /// Runs for `time`.
    pub fn run_for(&mut self, time: Duration) {
        let end = self.now() + time;
        self.run_until(|pico| pico.now() >= end);
    }

    /// Runs until a new log message starts with `prefix`, and returns the rest of it.
    pub fn run_until_logged(&mut self, prefix: &str) -> String {
        let seen = self.log().len();
        let rest = |pico: &Self| Some(pico.log()[seen..].last()?.strip_prefix(prefix)?.to_owned());
        self.run_until(|pico| rest(pico).is_some());
        rest(self).unwrap()
    }

    /// Runs until `done`, which is asked after every instruction.
    ///
    /// # Panics
    /// If the firmware panics or faults, or `done` stays false for two emulated minutes.
    pub fn run_until(&mut self, mut done: impl FnMut(&mut Self) -> bool) {
        let limit = self.cycle + PATIENCE.as_secs() * u64::from(CLOCK_HZ);
        while !done(self) {
            self.step();
            let log = self.log();
            assert!(!self.core.is_in_hardfault(), "hard fault after {log:#?}");
            assert!(self.cycle < limit, "nothing came of waiting after {log:#?}");
        }
        self.update_module();
    }

    fn step(&mut self) {
        let cycles = if self.fabric.is_asleep() {
            let cycles = self.cycles_to_sleep();
            self.cycles_asleep += cycles;
            cycles
        } else {
            self.execute()
        };
        if self.fabric.is_pio_enabled() && cycles < QUIET_CYCLES {
            for _ in 0..cycles {
                self.fabric.tick_pio_and_dma();
                self.pass(1);
            }
        } else {
            self.pass(cycles);
        }
        self.fabric.advance_timer(cycles, self.cycle);
        if self.fabric.take_log_written() {
            self.log.collect(&mut self.fabric.bus);
        }
    }

    /// Runs an instruction, and returns its cycles on a Cortex-M0+ whose flash cache always hits.
    ///
    /// rp2040-emu charges a cycle more than silicon for a jump and for a GPIO access. That would
    /// stretch a counted delay by a third, and pass strobes that are too short on a real board.
    fn execute(&mut self) -> u64 {
        let from = self.core.regs.pc();
        let cycles = self.core.step(&mut self.fabric);
        let jumped = match self.core.regs.pc().wrapping_sub(from) {
            2 => false,
            4 => !self.fabric.is_wide_instruction(from),
            _ => true,
        };
        let excess = u32::from(jumped) + u32::from(self.fabric.take_sio_accessed());
        (cycles.saturating_sub(excess).max(1) + self.fabric.i2c.take_busy_cycles()).into()
    }

    fn cycles_to_sleep(&self) -> u64 {
        if self.fabric.is_dma_busy() || self.cycle - self.last_edge < QUIET_CYCLES {
            return 1;
        }
        let alarm = self.fabric.bus.next_scheduled_lazy_deadline();
        let wake = alarm.unwrap_or(u64::MAX).min(self.next_module_poll);
        wake.saturating_sub(self.cycle).max(1)
    }

    fn pass(&mut self, cycles: u64) {
        self.cycle += cycles;
        let outputs = self.fabric.outputs();
        if outputs != self.outputs {
            assert_eq!(self.fabric.bus.sys_clk_hz(), CLOCK_HZ);
            self.outputs = outputs;
            self.last_edge = self.cycle;
            self.update_module();
        } else if self.cycle >= self.next_module_poll {
            self.update_module();
        }
    }

    fn update_module(&mut self) {
        self.next_module_poll = self.cycle + MODULE_POLL_CYCLES;
        let now = self.now();
        let inputs = self.fabric.module.update(now, self.outputs);
        let both = inputs.driven & self.outputs.driven;
        assert!(both == 0, "at {now:?} both ends drive GPIOs {both:#b}");
        self.fabric.set_levels(self.outputs.high | inputs.high);
    }
}
