//! What needs a bus that can read. These calls always poll the status.

use embedded_graphics::geometry::Point;
use embedded_graphics::primitives::Rectangle;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs as AsyncDelayNs;
use multi_inno_bus::{AsyncReadDataCommand, ReadDataCommand};

use super::Ra8806;
use crate::config::RsPolarity;
use crate::error::Error;
use crate::job::{Probe, ReadKeys, ReadMemory, ReadOne, ReadTouch};
use crate::mode::Mode;
use crate::peripherals::{Key, Status};
use crate::port::Polling;
use crate::register::Register;
use crate::session::Scope;
use crate::settings::Layer;
use crate::step::Job;

impl<B: ReadDataCommand, D: DelayNs, M: Mode, RST: OutputPin, W> Ra8806<'_, B, D, M, RST, W> {
    /// Finds the board's RS polarity, and uses it from now on. This resets the chip, so call it
    /// before [`init`](Self::init).
    ///
    /// # Errors
    /// [`Error::NoAnswer`] if the chip is not found either way.
    pub fn probe(&mut self) -> Result<RsPolarity, Error<RST::Error>> {
        self.read(Probe::new(), Scope::Bare)?.outcome()
    }

    /// Reads the status. This alone works while the chip sleeps.
    pub fn read_status(&mut self) -> Result<Status, Error<RST::Error>> {
        Ok(Status(self.read(ReadOne::new(None), Scope::Bare)?.value))
    }

    /// Reads a register, after sending any settings that are waiting.
    pub fn read_register(&mut self, register: Register) -> Result<u8, Error<RST::Error>> {
        let job = ReadOne::new(Some(register));
        Ok(self.read(job, Scope::Control)?.value)
    }

    /// Reads an area of a layer, whose edges fall on multiples of 8 along the panel's rows.
    ///
    /// `bytes` must be exactly as long as the area. It gets the panel's rows in turn, with bit 7
    /// first.
    pub fn read_memory(
        &mut self,
        layer: Layer,
        area: &Rectangle,
        bytes: &mut [u8],
    ) -> Result<(), Error<RST::Error>> {
        let job = ReadMemory::new(&self.chip, layer, area, bytes)?;
        self.read(job, Scope::Control).map(drop)
    }

    /// Takes the keys that were pressed since the last call: up to three at once.
    pub fn read_keys(&mut self) -> Result<[Option<Key>; 3], Error<RST::Error>> {
        Ok(self.read(ReadKeys::default(), Scope::Control)?.keys)
    }

    /// Takes a touch sample, if there is one. Each axis runs from 0 to 1023, and a
    /// [`Calibration`](crate::Calibration) maps it to the picture.
    pub fn read_touch(&mut self) -> Result<Option<Point>, Error<RST::Error>> {
        Ok(self.read(ReadTouch::default(), Scope::Control)?.raw)
    }

    fn read<J: Job<'static>>(&mut self, mut job: J, scope: Scope) -> Result<J, Error<RST::Error>> {
        if scope != Scope::Bare {
            self.chip.require_awake()?;
        }
        self.port.run::<Polling>(&mut self.chip, &mut job, scope)?;
        Ok(job)
    }
}

impl<B, D, M, RST, W> Ra8806<'_, B, D, M, RST, W>
where
    B: AsyncReadDataCommand,
    D: AsyncDelayNs,
    M: Mode,
    RST: OutputPin,
{
    /// The async form of [`probe`](Self::probe).
    pub async fn probe_async(&mut self) -> Result<RsPolarity, Error<RST::Error>> {
        self.read_async(Probe::new(), Scope::Bare).await?.outcome()
    }

    /// The async form of [`read_status`](Self::read_status).
    pub async fn read_status_async(&mut self) -> Result<Status, Error<RST::Error>> {
        let job = ReadOne::new(None);
        Ok(Status(self.read_async(job, Scope::Bare).await?.value))
    }

    /// The async form of [`read_register`](Self::read_register).
    pub async fn read_register_async(
        &mut self,
        register: Register,
    ) -> Result<u8, Error<RST::Error>> {
        let job = ReadOne::new(Some(register));
        Ok(self.read_async(job, Scope::Control).await?.value)
    }

    /// The async form of [`read_memory`](Self::read_memory).
    pub async fn read_memory_async(
        &mut self,
        layer: Layer,
        area: &Rectangle,
        bytes: &mut [u8],
    ) -> Result<(), Error<RST::Error>> {
        let job = ReadMemory::new(&self.chip, layer, area, bytes)?;
        self.read_async(job, Scope::Control).await.map(drop)
    }

    /// The async form of [`read_keys`](Self::read_keys). If it is dropped while its last bytes are
    /// on the bus, that press is lost.
    pub async fn read_keys_async(&mut self) -> Result<[Option<Key>; 3], Error<RST::Error>> {
        let job = ReadKeys::default();
        Ok(self.read_async(job, Scope::Control).await?.keys)
    }

    /// The async form of [`read_touch`](Self::read_touch). If it is dropped while its last bytes
    /// are on the bus, that sample is lost.
    pub async fn read_touch_async(&mut self) -> Result<Option<Point>, Error<RST::Error>> {
        let job = ReadTouch::default();
        Ok(self.read_async(job, Scope::Control).await?.raw)
    }

    async fn read_async<J: Job<'static>>(
        &mut self,
        mut job: J,
        scope: Scope,
    ) -> Result<J, Error<RST::Error>> {
        if scope != Scope::Bare {
            self.chip.require_awake()?;
        }
        self.port
            .run_async::<Polling>(&mut self.chip, &mut job, scope)
            .await?;
        Ok(job)
    }
}
