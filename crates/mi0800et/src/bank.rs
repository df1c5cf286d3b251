//! Which frames each job needs, and sending them.

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use multi_inno_rgb::{AsyncVideo, Video};

use crate::bus::{AsyncBus, Bus};
use crate::registers::Registers;
use crate::{Config, ConfigError};

/// As in another firmware for this glass; the maker gives no figure.
const AFTER_RESET_US: u32 = 1_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Job {
    /// A global reset, then every register.
    Reset,
    /// Every register.
    Restore,
    /// The registers that differ from what was sent.
    Update,
    /// R0 alone.
    Standby,
}

enum Step {
    Write(u16),
    Wait(u32),
}

#[derive(Debug)]
pub(crate) struct Bank<B> {
    pub bus: B,
    pub wanted: Registers,
    /// What the chip was sent, unless a job was interrupted since.
    sent: Option<Registers>,
    /// Whether R4 may have been written since the last reset, which alone can undo that.
    r4_written: bool,
    pub standby: bool,
    /// The time within which a write is latched. One that just misses a VSYNC takes the next.
    pub latch_us: u32,
}

impl<B> Bank<B> {
    pub fn new(bus: B, config: &Config) -> Result<Self, ConfigError> {
        Ok(Self {
            bus,
            wanted: Registers::new(config)?,
            sent: None,
            r4_written: false,
            standby: false,
            latch_us: latch_us(config),
        })
    }

    pub fn configure(&mut self, config: &Config) -> Result<(), ConfigError> {
        self.wanted = Registers::new(config)?;
        self.latch_us = latch_us(config);
        Ok(())
    }

    pub fn is_stale(&self) -> bool {
        self.sent != Some(self.wanted)
    }

    /// A reset would leave standby, so undoing R4 waits for the wake-up.
    fn resets(&self, job: Job) -> bool {
        let [.., r4, _] = self.wanted.others;
        let undo_r4 = self.r4_written && r4.is_none() && self.wanted.check_reset().is_ok();
        !self.standby && (job == Job::Reset || undo_r4)
    }

    fn begin(&mut self, job: Job) -> impl Iterator<Item = Step> {
        let (wanted, standby) = (self.wanted, self.standby);
        let [.., r4, _] = wanted.others;
        let reset = self.resets(job);
        let known = self.sent.take().filter(|_| job == Job::Update && !reset);
        self.r4_written |= r4.is_some();

        let r0 = wanted.r0(standby);
        let prelude = reset.then_some(Step::Write(wanted.r0_in_reset()));
        let first = (known.map(|known| known.r0(standby)) != Some(r0)).then_some(Step::Write(r0));
        let pause = reset.then_some(Step::Wait(AFTER_RESET_US));
        let others = (wanted.others.into_iter())
            .zip(known.map_or([None; 5], |known| known.others))
            .map(|(new, old)| new.filter(|_| new != old));
        // If the chip was in reset, by our doing or by noise, the first write may have done no
        // more than release it.
        let again = known.is_none().then_some(r0);
        let rest = (others.chain([again]))
            .filter(move |_| job != Job::Standby)
            .map(|frame| frame.map(Step::Write));
        [prelude, first, pause].into_iter().chain(rest).flatten()
    }

    fn end(&mut self, job: Job) {
        self.sent = (job != Job::Standby).then_some(self.wanted);
        let [.., r4, _] = self.wanted.others;
        self.r4_written &= r4.is_some() || !self.resets(job);
    }

    pub fn run(&mut self, job: Job, delay: &mut impl DelayNs) -> Result<(), B::Error>
    where
        B: Bus,
    {
        for step in self.begin(job) {
            match step {
                Step::Write(frame) => self.bus.write(frame, delay)?,
                Step::Wait(micros) => delay.delay_us(micros),
            }
        }
        self.end(job);
        Ok(())
    }

    pub async fn run_async(
        &mut self,
        job: Job,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), B::Error>
    where
        B: AsyncBus,
    {
        for step in self.begin(job) {
            match step {
                Step::Write(frame) => self.bus.write(frame, delay).await?,
                Step::Wait(micros) => delay.delay_us(micros).await,
            }
        }
        self.end(job);
        Ok(())
    }
}

fn latch_us(config: &Config) -> u32 {
    // The margin covers that miss, and a pixel clock a little slower than stated.
    let frame = config.timing.frame_us();
    frame + frame / 8
}

/// The user's video steps with the bank's part in the power order added.
pub(crate) struct VideoAndBank<'a, V, B> {
    pub video: &'a mut V,
    pub bank: &'a mut Bank<B>,
    /// How the registers are written on the way up.
    pub waking: Job,
    /// Whether the logic supply goes too, on the way down.
    pub loses_supply: bool,
}

pub(crate) enum Failure<V, B> {
    Video(V),
    Bus(B),
}

impl<V, B> VideoAndBank<'_, V, B> {
    fn job(&mut self, standby: bool) -> Job {
        self.bank.standby = standby;
        if standby {
            Job::Standby
        } else {
            self.waking
        }
    }
}

impl<V: Video, B: Bus> Video for VideoAndBank<'_, V, B> {
    type Error = Failure<V::Error, B::Error>;
    const HAS_STANDBY: bool = true;

    fn start(&mut self) -> Result<(), Self::Error> {
        self.video.start().map_err(Failure::Video)
    }

    fn stop(&mut self) -> Result<(), Self::Error> {
        self.video.stop().map_err(Failure::Video)
    }

    fn set_standby(&mut self, standby: bool, delay: &mut impl DelayNs) -> Result<(), Self::Error> {
        let job = self.job(standby);
        let mut sent = self.bank.run(job, delay);
        if standby && self.loses_supply {
            sent = sent.and(self.bank.bus.park(delay));
        }
        sent.map_err(Failure::Bus)?;
        if !standby {
            // VCOM must be in force before AVDD comes up.
            delay.delay_us(self.bank.latch_us);
        }
        Ok(())
    }
}

impl<V: AsyncVideo, B: AsyncBus> AsyncVideo for VideoAndBank<'_, V, B> {
    type Error = Failure<V::Error, B::Error>;
    const HAS_STANDBY: bool = true;

    async fn start(&mut self) -> Result<(), Self::Error> {
        self.video.start().await.map_err(Failure::Video)
    }

    async fn stop(&mut self) -> Result<(), Self::Error> {
        self.video.stop().await.map_err(Failure::Video)
    }

    async fn set_standby(
        &mut self,
        standby: bool,
        delay: &mut impl AsyncDelayNs,
    ) -> Result<(), Self::Error> {
        let job = self.job(standby);
        let mut sent = self.bank.run_async(job, delay).await;
        if standby && self.loses_supply {
            sent = sent.and(self.bank.bus.park(delay).await);
        }
        sent.map_err(Failure::Bus)?;
        if !standby {
            delay.delay_us(self.bank.latch_us).await;
        }
        Ok(())
    }
}
