//! The registers that the driver may name.

/// A register that can be read.
///
/// There is no access by number, on purpose. Some numbers are the bootloader's erase and write
/// commands, and even a read begins by sending the number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
#[repr(u8)]
pub enum Register {
    /// Bits 6 to 4 are 0 in working mode. The touch frame starts here.
    DeviceMode = 0x00,
    /// The touch threshold.
    Threshold = 0x80,
    /// 1 if the chip drops to monitor mode when idle.
    Monitor = 0x86,
    /// The idle time before monitor mode.
    MonitorDelay = 0x87,
    /// The report rate.
    ReportRate = 0x88,
    /// The scan period in monitor mode.
    MonitorPeriod = 0x89,
    /// Keeps changing while the firmware runs, if the firmware has it.
    ActivityCounter = 0x91,
    /// The low byte of the chip id.
    ChipIdLow = 0x9F,
    /// The high byte of the chip id.
    ChipId = 0xA3,
    /// 0 if /INT is a level, 1 if it pulses.
    InterruptMode = 0xA4,
    /// 0 active, 1 monitor, 3 hibernate.
    PowerMode = 0xA5,
    /// The firmware's version.
    FirmwareVersion = 0xA6,
    /// The panel maker's id.
    PanelMaker = 0xA8,
    /// The firmware's last error, or 0.
    ErrorCode = 0xA9,
}
