//! Turns a set of stages into bus steps. The blocking and async drivers only carry them out.

use crate::background::Background;
use crate::command::opcode::{DISPLAY_OFF, END_MODIFY, POWER, RESET, RESYNC};
use crate::plan::Planner;
use crate::state::State;
use crate::Memory;

// The datasheet's power sequence was not available, so these are generous guesses.
const RESET_LOW_MS: u8 = 1;
const AFTER_RESET_MS: u8 = 15;
const SUPPLY_SETTLES_MS: u8 = 100;
const SUPPLY_DRAINS_MS: u8 = 100;

/// The parts of a job, one bit each. They run from the lowest bit up.
pub mod stage {
    pub const END_MODIFY: u32 = 1 << 0;
    pub const RESET_LOW: u32 = 1 << 1;
    pub const RESET_HIGH: u32 = 1 << 2;
    /// All that can be done in place of a reset pin.
    pub const SOFT_RESET: u32 = 1 << 3;
    pub const SET_UP: u32 = 1 << 4;
    /// Clears the pages that the picture does not use, and writes the icon row.
    pub const BACKGROUND: u32 = 1 << 5;
    pub const PIXELS: u32 = 1 << 6;
    pub const SETTLE: u32 = 1 << 7;
    pub const SHOW: u32 = 1 << 8;
    /// Not a stage: makes `PIXELS` send the whole frame.
    pub const WHOLE_FRAME: u32 = 1 << 9;

    pub const SETTINGS: u32 = SET_UP | SHOW;
    /// Everything that the chip holds, with no blank frame.
    pub const RESTORE: u32 = SETTINGS | BACKGROUND | PIXELS | WHOLE_FRAME;
    pub const WAKE: u32 = RESTORE | SETTLE;
    pub const INIT: u32 = RESET_LOW | RESET_HIGH | SOFT_RESET | WAKE;
}

pub enum Step<'a> {
    /// Either may be empty.
    Send { commands: &'a [u8], data: &'a [u8] },
    /// Sets the reset pin high or low, if asked, and then waits.
    Pause { reset: Option<bool>, ms: u8 },
}

impl<'a> Step<'a> {
    const fn commands(commands: &'a [u8]) -> Self {
        Self::Send {
            commands,
            data: &[],
        }
    }
}

/// What follows the commands of power save, before VDD may go.
pub const POWER_DOWN: [Step<'static>; 2] = [
    Step::Pause {
        reset: None,
        ms: SUPPLY_DRAINS_MS,
    },
    Step::Pause {
        reset: Some(false),
        ms: RESET_LOW_MS,
    },
];

pub struct Job {
    stages: u32,
    planner: Planner,
    background: Background,
}

impl Job {
    /// Takes on `stages` and whatever earlier jobs left undone. Until the job has run to its end,
    /// the state says that nothing on the chip can be trusted.
    pub fn new(stages: u32, state: &mut State, memory: &mut impl Memory) -> Self {
        let stages = stages | state.owed;
        state.owed = stages | stage::RESTORE;
        if stages & stage::WHOLE_FRAME != 0 {
            memory.mark_all_changed();
        }
        // RAM starts as noise. Later on, clearing the picture's own pages would show.
        let first_page = match stages & stage::SOFT_RESET {
            0 => state.pages,
            _ => 0,
        };
        Self {
            stages: stages & !stage::WHOLE_FRAME,
            planner: Planner::new(),
            background: Background::new(first_page),
        }
    }

    /// The next step. Asking for it confirms that the last one was carried out.
    #[inline(never)] // Inlined in a runner's loop, it makes the compiler spill dozens of values.
    pub fn next<'a>(
        &'a mut self,
        state: &'a mut State,
        memory: &'a mut impl Memory,
    ) -> Option<Step<'a>> {
        // Unlike the other stages, this one must not be repeated once it has got through.
        state.owed &= self.stages | !stage::END_MODIFY;
        let pause = |reset, ms| Step::Pause { reset, ms };
        loop {
            let current = self.stages & self.stages.wrapping_neg();
            let step = match current {
                0 => {
                    state.owed = 0;
                    return None;
                }
                stage::RESET_LOW => pause(Some(false), RESET_LOW_MS),
                stage::RESET_HIGH => pause(Some(true), AFTER_RESET_MS),
                stage::SOFT_RESET => Step::commands(&[RESYNC, DISPLAY_OFF, POWER, RESET]),
                stage::END_MODIFY => Step::commands(&[END_MODIFY]),
                stage::SET_UP => Step::commands(state.settings.set_up()),
                stage::BACKGROUND => {
                    if self.background.is_at_last_chunk() {
                        self.stages ^= current;
                    }
                    let (commands, data) = self.background.next(&state.icons);
                    return Some(Step::Send { commands, data });
                }
                stage::PIXELS => {
                    let offset = state.column_offset.into();
                    let Some((page, bytes)) = self.planner.next(memory, offset) else {
                        memory.mark_all_sent();
                        self.stages ^= current;
                        continue;
                    };
                    return Some(Step::Send {
                        commands: self.planner.address(),
                        data: memory.page(page).get(bytes).unwrap_or(&[]),
                    });
                }
                stage::SETTLE => pause(None, SUPPLY_SETTLES_MS),
                _ => Step::commands(state.settings.show()),
            };
            self.stages ^= current;
            return Some(step);
        }
    }
}
