//! Keys, resistive touch, interrupts and PWM: the pins that the MI320240C-G does not bring out.

use std::time::Duration;

use super::chip::Controller;
use super::registers::*;
use super::Reading;

pub(super) const WAKE_FLAG: u8 = 0b100;
const KEY_FLAG: u8 = 0b010;
const TOUCH_FLAG: u8 = 0b001;

/// The levels on the chip's output pins; `true` is high.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outputs {
    /// The BUSY pin.
    pub busy: bool,
    /// The INT pin.
    pub interrupt: bool,
    /// The period of the PWM pin, or `None` while it is steady.
    pub pwm_period: Option<Duration>,
    /// The part of the time that the PWM pin is high, in 256ths.
    pub pwm_high: u16,
}

/// How much of a press the chip has reported.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
enum Press {
    #[default]
    Bouncing,
    Short,
    Long,
}

#[derive(Default)]
pub(super) struct Inputs {
    keys: Vec<(u8, u8)>,
    keys_since: u64,
    reported: Press,
    touch: Option<[u16; 2]>,
    converting_since: u64,
}

impl Inputs {
    pub(super) fn restart_keys(&mut self, now: u64) {
        (self.keys_since, self.reported) = (now, Press::Bouncing);
    }

    pub(super) fn restart_conversion(&mut self, now: u64) {
        self.converting_since = now;
    }
}

impl Controller {
    pub(super) fn press_keys(&mut self, keys: &[(u8, u8)], now: u64) {
        self.inputs.keys = keys.to_vec();
        self.inputs.restart_keys(now);
        self.wake_if(!keys.is_empty() && self.registers.on(KWAK_EN), now);
    }

    pub(super) fn touch(&mut self, at: Option<[u16; 2]>, now: u64) {
        self.inputs.touch = at;
        self.inputs.restart_conversion(now);
        self.wake_if(at.is_some() && self.registers.on(TPWAK_EN), now);
    }

    pub(super) fn outputs(&self, now: u64) -> Outputs {
        let registers = &self.registers;
        let pending = registers.field(INT_FLAGS) & registers.field(INT_ENABLES) != 0;
        let pwm = registers.on(PWM_EN) && !registers.on(PWR);
        let period = self.config.ticks(256 << registers.field(PCLK_R));
        Outputs {
            busy: self.is_drawing(now) == registers.on(BUSY_LEV),
            interrupt: pending == registers.on(INT_LEV),
            pwm_period: pwm.then(|| Duration::from_nanos(period)),
            pwm_high: if pwm {
                u16::from(registers.get(PDCR)) + 1
            } else {
                256 * u16::from(registers.on(PWM_DIS_LEV))
            },
        }
    }

    pub(super) fn raise(&mut self, mut flag: u8) {
        if self.config.has(Reading::FlagsNeedEnable) {
            flag &= self.registers.field(INT_ENABLES);
        }
        self.registers
            .set_field(INT_FLAGS, self.registers.field(INT_FLAGS) | flag);
    }

    pub(super) fn sense_inputs(&mut self, now: u64) {
        if self.registers.on(PWR) {
            return;
        }
        if self.registers.on(KEY_EN) {
            self.scan_keys(now);
        }
        self.sense_touch(now);
    }

    fn wake_if(&mut self, enabled: bool, now: u64) {
        if enabled && self.registers.on(PWR) {
            self.wake(now);
            self.raise(WAKE_FLAG);
        }
    }

    fn scan_keys(&mut self, now: u64) {
        let registers = &mut self.registers;
        let rows = if registers.on(KEY4X8) { 4 } else { 8 };
        // 16 us a line and 0.625 s a step of the long press, both at 8 MHz.
        let debounce =
            (4 << registers.field(KSAMP)) * u64::from(rows) * (128 << registers.field(KF));
        let long = 5_000_000 * (u64::from(registers.field(LKEY_T)) + 1);
        let held = now.saturating_sub(self.inputs.keys_since);
        let press = if held < self.config.ticks(debounce) {
            Press::Bouncing
        } else if registers.on(LKEY_EN) && held >= self.config.ticks(long) {
            Press::Long
        } else {
            Press::Short
        };
        if press <= self.inputs.reported {
            return;
        }
        self.inputs.reported = press;
        let wired = self
            .inputs
            .keys
            .iter()
            .filter(|&&(row, column)| row < rows && column < 8);
        let swapped = self.config.has(Reading::KeyColumnInHighNibble);
        let mut count = 0;
        for (address, &(row, column)) in KSDR.zip(wired) {
            let code = if swapped {
                column << 4 | row
            } else {
                row << 4 | column
            };
            registers.set(address, code | u8::from(press == Press::Long) << 7);
            count += 1;
        }
        registers.set_field(KEYNO, count);
        if count > 0 {
            self.raise(KEY_FLAG);
        }
    }

    fn sense_touch(&mut self, now: u64) {
        let registers = &mut self.registers;
        let touch = self.inputs.touch.filter(|_| registers.on(TP_EN));
        let phase = registers.on(MTP_MD).then(|| registers.field(MTP_PH));
        registers.set_field(TP_ACT, u8::from(touch.is_some() && phase.is_some()));
        let Some([x, y]) = touch else {
            return;
        };
        let settling = 50_000 << registers.field(TP_SMP);
        let settled = now >= self.inputs.converting_since + settling;
        if settled && matches!(phase, None | Some(2)) {
            let on_top = self.config.has(Reading::TouchLowBitsOnTop);
            registers.set(TPXR, (x >> 2) as u8);
            registers.set_field(if on_top { TPX_LOW_ON_TOP } else { TPX_LOW }, x as u8);
        }
        if settled && matches!(phase, None | Some(3)) {
            registers.set(TPYR, (y >> 2) as u8);
            registers.set_field(TPY_LOW, y as u8);
        }
        if phase == Some(1) || (settled && phase.is_none()) {
            self.inputs.restart_conversion(now);
            self.raise(TOUCH_FLAG);
        }
    }
}
