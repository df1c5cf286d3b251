//! Turns steps into the calls that a runner makes on the bus, the delay and the reset pin.

use crate::clock::LONGEST_CLOCKS;
use crate::config::RsPolarity;
use crate::error::Error;
use crate::peripherals::Status;
use crate::session::Session;
use crate::step::{Script, Step};

/// The status is polled this many times over the longest that the chip should be busy.
const POLLS_PER_WAIT: u32 = 16;
const LEAST_POLL_CLOCKS: u32 = 16;
/// The same for every wait: interference can make a small fill a full one.
const TIMEOUT_CLOCKS: u32 = 8 * LONGEST_CLOCKS;

/// `high` is the level of D/C, or of the reset pin.
#[derive(Debug)]
pub enum Action<'s> {
    Write { high: bool, bytes: &'s [u8] },
    Read { high: bool, bytes: &'s mut [u8] },
    Delay { ns: u32 },
    ResetPin { high: bool },
}

#[derive(Debug, Clone, Copy)]
struct Poll {
    interval_ns: u32,
    left_ns: u32,
    /// Whether the status has been read since the last pause.
    fresh: bool,
}

pub struct Actions<'r, 'a> {
    session: Session<'r, 'a>,
    script: Script<'a>,
    /// The rest of a step that takes several actions.
    unfinished: Option<Step<'a>>,
    poll: Option<Poll>,
    can_read: bool,
    scratch: [u8; 64],
}

impl<'r, 'a> Actions<'r, 'a> {
    pub fn new(session: Session<'r, 'a>, can_read: bool, has_reset_pin: bool) -> Self {
        Self {
            script: Script::new(session.chip.config.rs_polarity, has_reset_pin),
            session,
            unfinished: None,
            poll: None,
            can_read,
            scratch: [0; 64],
        }
    }

    /// The next action. Ask only once the last one has succeeded.
    pub fn next(&mut self) -> Result<Option<Action<'_>>, Error> {
        let status = self.scratch[0];
        if self.poll.is_some_and(|poll| poll.fresh) && !Status(status).is_busy() {
            self.poll = None;
        }
        if let Some(poll) = &mut self.poll {
            poll.fresh = !poll.fresh;
            if poll.fresh {
                return Ok(Some(self.poll_status()));
            }
            let (ns, timeout) = (poll.interval_ns, Error::Timeout { status });
            poll.left_ns = poll.left_ns.checked_sub(ns).ok_or(timeout)?;
            return Ok(Some(Action::Delay { ns }));
        }
        loop {
            if let Some(step) = self.unfinished.take().or_else(|| self.script.pop()) {
                return Ok(Some(self.start(step)));
            }
            if !self.session.refill(&mut self.script) {
                return Ok(None);
            }
        }
    }

    fn start(&mut self, step: Step<'a>) -> Action<'_> {
        let command = self.command_level();
        let clock_ns = self.session.chip.clock_ns;
        match step {
            Step::Write(address, value) => {
                self.unfinished = Some(Step::Byte(value));
                self.write_byte(command, address)
            }
            Step::Select(address) => self.write_byte(command, address),
            Step::Byte(value) => self.write_byte(!command, value),
            Step::Data(bytes) => Action::Write {
                high: !command,
                bytes,
            },
            Step::Column(bytes, stride) => Action::Write {
                high: !command,
                bytes: self.gather(bytes, stride),
            },
            Step::Read { at, count } => {
                let range = usize::from(at)..usize::from(at) + usize::from(count);
                Action::Read {
                    high: !command,
                    bytes: self.script.inbox.get_mut(range).unwrap_or_default(),
                }
            }
            Step::ReadStatus => Action::Read {
                high: command,
                bytes: &mut self.script.inbox[..1],
            },
            Step::Busy(clocks) if self.can_read => {
                self.poll = Some(Poll {
                    interval_ns: (clocks / POLLS_PER_WAIT).max(LEAST_POLL_CLOCKS) * clock_ns,
                    left_ns: TIMEOUT_CLOCKS * clock_ns,
                    fresh: true,
                });
                self.poll_status()
            }
            Step::Busy(clocks) | Step::Clocks(clocks) => Action::Delay {
                ns: clocks * clock_ns,
            },
            Step::Nanoseconds(ns) => Action::Delay { ns },
            Step::ResetPin { high } => Action::ResetPin { high },
        }
    }

    fn command_level(&self) -> bool {
        self.script.polarity == RsPolarity::Normal
    }

    fn write_byte(&mut self, high: bool, byte: u8) -> Action<'_> {
        self.scratch[0] = byte;
        let bytes = &self.scratch[..1];
        Action::Write { high, bytes }
    }

    fn poll_status(&mut self) -> Action<'_> {
        Action::Read {
            high: self.command_level(),
            bytes: &mut self.scratch[..1],
        }
    }

    /// Copies as much of a column as fits into one slice.
    fn gather(&mut self, mut bytes: &'a [u8], stride: u16) -> &[u8] {
        let mut count = 0;
        for slot in &mut self.scratch {
            let Some(&byte) = bytes.first() else { break };
            *slot = byte;
            count += 1;
            bytes = bytes.get(usize::from(stride)..).unwrap_or_default();
        }
        if !bytes.is_empty() {
            self.unfinished = Some(Step::Column(bytes, stride));
        }
        self.scratch.get(..count).unwrap_or_default()
    }
}
