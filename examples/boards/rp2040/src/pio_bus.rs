//! A write-only 8080 bus on one PIO state machine and one DMA channel.
//!
//! This file needs only embassy-rp and display-interface: copy it into your project.

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError};
use embassy_rp::clocks::clk_sys_freq;
use embassy_rp::dma::Channel;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::pio::program::pio_asm;
use embassy_rp::pio::{Common, Config, Direction, FifoJoin, Instance, Pin, StateMachine};

/// The length of the PIO program, with its delays.
const TICKS_PER_BYTE: u32 = 8;
/// The depth of the joined transmit FIFO.
const FIFO_DEPTH: usize = 8;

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
/// A transfer returns once its last byte is on the wire, so a driver's waits start on time.
///
/// # Cancellation
/// Dropping a transfer stops the DMA. The bytes already in the FIFO still go out whole, at their
/// own D/C level, and /CS ends high.
pub struct PioBus<'d, P: Instance, const SM: usize> {
    machine: StateMachine<'d, P, SM>,
    dma: Channel<'d>,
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
            machine,
            dma,
            dc: pins.dc,
            idle_address: program.origin,
        }
    }

    async fn send(&mut self, dc: Level, format: DataFormat<'_>) -> Result<(), DisplayError> {
        let DataFormat::U8(bytes) = format else {
            return Err(DisplayError::DataFormatNotImplemented);
        };
        // A dropped transfer may still be draining.
        self.drain();
        self.dc.set_level(dc);
        let fifo = self.machine.tx();
        if bytes.len() <= FIFO_DEPTH {
            // Quicker than an interrupt.
            bytes.iter().for_each(|&byte| fifo.push(byte.into()));
        } else {
            fifo.dma_push(&mut self.dma, bytes, false).await;
        }
        self.drain();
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
