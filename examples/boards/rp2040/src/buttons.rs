//! The two buttons with which a user answers a bring-up program.

use embassy_rp::gpio::{Input, Pin, Pull};
use embassy_rp::Peri;
use embassy_time::Timer;

/// Longer than a contact bounces.
const POLL_MS: u64 = 30;

/// NEXT and OK, each from its pin to ground.
pub struct Buttons {
    next: Input<'static>,
    ok: Input<'static>,
}

impl Buttons {
    pub(crate) fn new(next: Peri<'static, impl Pin>, ok: Peri<'static, impl Pin>) -> Self {
        Self {
            next: Input::new(next, Pull::Up),
            ok: Input::new(ok, Pull::Up),
        }
    }

    /// Logs the question, waits for a new press, and says whether it was OK.
    pub async fn agree(&self, question: &str) -> bool {
        defmt::info!("Press OK if so, or else NEXT: {=str}", question);
        let mut was_down = true;
        loop {
            Timer::after_millis(POLL_MS).await;
            let (next, ok) = (self.next.is_low(), self.ok.is_low());
            if (next || ok) && !was_down {
                return ok;
            }
            was_down = next || ok;
        }
    }
}
