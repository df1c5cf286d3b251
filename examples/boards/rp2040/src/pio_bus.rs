//! A write-only 8080 bus on one PIO state machine and one DMA channel.
//!
//! Copy this file into your project. It needs only display-interface, embassy-futures, and
//! embassy-rp with its `unstable-pac` feature.

use core::mem::transmute;

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError};
use embassy_futures::yield_now;
use embassy_rp::clocks::clk_sys_freq;
use embassy_rp::dma::{Channel, Transfer};
use embassy_rp::gpio::{Level, Output};
use embassy_rp::pio::program::pio_asm;
use embassy_rp::pio::{Common, Config, Direction, FifoJoin, Instance, Pin, StateMachine};

/// The length of the PIO program, with its delays.
const TICKS_PER_BYTE: u32 = 8;
/// The depth of the joined transmit FIFO.
const FIFO_DEPTH: usize = 8;
/// So few bytes are not worth sleeping for: waking outlasts the FIFO, and leaves the wire idle.
const FEW: usize = 64;
/// The most bytes that go out in the background.
const TAIL: usize = 512;

/// Where a [`PioBus`] keeps those bytes, with room to match their alignment.
pub type Buffer = [u8; TAIL + 3];

/// The pins of a [`PioBus`]. Hold the module's /RD high yourself.
pub struct Pins<'d, P: Instance> {
    /// D0 to D7, on consecutive GPIOs.
    pub data: [Pin<'d, P>; 8],
    /// /WR.
    pub write: Pin<'d, P>,
    /// /CS, on the GPIO after /WR.
    pub select: Pin<'d, P>,
    /// D/C or RS: low for `send_commands`, high for `send_data`.
    pub dc: Output<'d>,
}

/// Writes `DataFormat::U8` slices at a fixed rate while the processor sleeps or runs other tasks.
///
/// A transfer of up to 64 bytes is on the wire when the call returns, so a driver's wait after a
/// command starts on time. The end of a longer one is copied and goes out in the background, while
/// the driver works out what to send next.
///
/// # Cancellation
/// The chip gets the start of a dropped transfer, in whole bytes at their own D/C level, and /CS
/// ends high. Earlier transfers are not cut short.
pub struct PioBus<'d, P: Instance, const SM: usize> {
    background: Option<Transfer<'d>>,
    machine: StateMachine<'d, P, SM>,
    dma: Channel<'d>,
    buffer: &'static mut Buffer,
    dc: Output<'d>,
    idle_address: u8,
}

impl<'d, P: Instance, const SM: usize> PioBus<'d, P, SM> {
    /// Starts a bus that takes `cycle_ns` for a byte, rounded up to the system clock.
    ///
    /// In eighths of a cycle: data set-up 4, /WR low 3, hold 1, /CS high 3.
    ///
    /// # Panics
    /// If the pins are not consecutive, or the PIO has no room for five instructions.
    pub fn new(
        common: &mut Common<'d, P>,
        mut machine: StateMachine<'d, P, SM>,
        dma: Channel<'d>,
        pins: Pins<'d, P>,
        buffer: &'static mut Buffer,
        cycle_ns: u32,
    ) -> Self {
        let source = pio_asm!(
            ".side_set 2", // Bit 0 is /WR and bit 1 is /CS.
            "pull block  side 0b11",
            "out pins, 8 side 0b01",
            "nop         side 0b00 [2]",
            "nop         side 0b01",
            "nop         side 0b11 [1]",
        );
        let program = common.load_program(&source.program);
        let data = pins.data.each_ref();
        let strobes = [&pins.write, &pins.select];

        let mut config = Config::default();
        config.use_program(&program, &strobes);
        config.set_out_pins(&data);
        config.fifo_join = FifoJoin::TxOnly;
        // A whole number of clocks for each byte keeps the divider's jitter out of the cycle time.
        let clocks = (u64::from(cycle_ns) * u64::from(clk_sys_freq())).div_ceil(1_000_000_000);
        config.clock_divider *= (clocks as u32).max(TICKS_PER_BYTE);
        config.clock_divider /= TICKS_PER_BYTE;
        // This runs a jump whose side-set bits are zero, so the strobes become outputs after it.
        machine.set_config(&config);
        machine.set_pins(Level::High, &strobes);
        machine.set_enable(true);
        machine.set_pin_dirs(Direction::Out, &data);
        machine.set_pin_dirs(Direction::Out, &strobes);

        Self {
            background: None,
            machine,
            dma,
            buffer,
            dc: pins.dc,
            idle_address: program.origin,
        }
    }

    /// Waits until every byte is on the wire.
    pub async fn finish(&mut self) {
        if let Some(transfer) = &mut self.background {
            let channel = self.dma.regs();
            let bytes_left = || channel.trans_count().read() as usize;
            if bytes_left() > FEW {
                transfer.await;
            }
            // Other tasks may run until there is no time for a turn of the executor.
            while bytes_left() > 2 * FIFO_DEPTH {
                yield_now().await;
            }
            while channel.ctrl_trig().read().busy() {}
            self.background = None;
        }
        self.drain();
    }

    async fn send(&mut self, dc: Level, format: DataFormat<'_>) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = format else {
            return Err(DisplayError::DataFormatNotImplemented);
        };
        self.finish().await;
        self.dc.set_level(dc);

        // The head keeps the wire busy while the DMA is set up, and is all that most commands need.
        let (head, rest) = bytes.split_at(bytes.len().min(FIFO_DEPTH));
        let room = if bytes.len() > FEW { TAIL } else { 0 };
        let (body, tail) = rest.split_at(rest.len().saturating_sub(room));
        let fifo = self.machine.tx();
        head.iter().for_each(|&byte| fifo.push(byte.into()));
        // Copying between equal alignments is four times as quick.
        let skew = (tail.as_ptr() as usize).wrapping_sub(self.buffer.as_ptr() as usize) % 4;
        let copy = &mut self.buffer[skew..][..tail.len()];
        if body.is_empty() {
            copy.copy_from_slice(tail);
        } else {
            let transfer = fifo.dma_push(&mut self.dma, body, false);
            copy.copy_from_slice(tail);
            transfer.await;
        }
        if copy.is_empty() {
            self.drain();
        } else {
            let transfer = fifo.dma_push(&mut self.dma, copy, false);
            // SAFETY: the buffer is static, and neither it nor the channel is used again before
            // `finish` has seen the transfer end. Dropping the bus aborts the transfer.
            self.background = Some(unsafe { transmute::<Transfer<'_>, Transfer<'d>>(transfer) });
        }
        Ok(())
    }

    /// Spins for nine bus cycles at most: a full FIFO and the byte on the wire.
    fn drain(&mut self) {
        while !self.machine.tx().empty() {}
        while self.machine.get_addr() != self.idle_address {}
    }
}

impl<P: Instance, const SM: usize> AsyncWriteOnlyDataCommand for PioBus<'_, P, SM> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(Level::Low, commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(Level::High, data).await
    }
}

/// Lends the bus to a driver. display-interface has no such blanket implementation.
impl<P: Instance, const SM: usize> AsyncWriteOnlyDataCommand for &mut PioBus<'_, P, SM> {
    async fn send_commands(&mut self, commands: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(Level::Low, commands).await
    }

    async fn send_data(&mut self, data: DataFormat<'_>) -> Result<(), DisplayError> {
        self.send(Level::High, data).await
    }
}
