//! The timing table is met on a processor that takes no time at all.

use std::time::Duration;

use display_interface::WriteOnlyDataCommand as Write;
use display_interface::{AsyncWriteOnlyDataCommand, DataFormat::U8, DisplayError};
use display_interface_parallel_gpio::PGPIO8BitInterface;
use embassy_futures::block_on;
use embedded_hal::digital::OutputPin;
use multi_inno_bus::{AsyncReadDataCommand, ReadDataCommand as Read};
use multi_inno_bus::{BidirectionalBus, Generic8BitBus, OutputBus, ParallelBus};
use multi_inno_sim::parallel::{Access, DataPort, Interface};
use multi_inno_sim::{Ssd1815, ViolationKind};
use multi_inno_tests::seeded;
use proptest::prelude::*;

use crate::support::{attach, attach_through, INTERFACES};

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn any_mix_of_transfers_meets_the_table(
        interface in prop::sample::select(&INTERFACES[..]),
        transfers in prop::collection::vec((0..8, prop::collection::vec(0..16u8, 0..4)), 1..20),
    ) {
        let (lcd, mut bus) = attach(interface);
        for (kind, mut bytes) in transfers {
            // As commands, these bytes set the column's low nibble.
            match kind {
                0 => Write::send_commands(&mut bus, U8(&bytes)),
                1 => block_on(AsyncWriteOnlyDataCommand::send_commands(&mut bus, U8(&bytes))),
                2 => Write::send_data(&mut bus, U8(&bytes)),
                3 => block_on(AsyncWriteOnlyDataCommand::send_data(&mut bus, U8(&bytes))),
                4 => Read::read_commands(&mut bus, &mut bytes),
                5 => block_on(AsyncReadDataCommand::read_commands(&mut bus, &mut bytes)),
                6 => Read::read_data(&mut bus, &mut bytes),
                _ => block_on(AsyncReadDataCommand::read_data(&mut bus, &mut bytes)),
            }
            .unwrap();
            let access = [Access::Command, Access::Data, Access::Status, Access::Read][kind as usize / 2];
            prop_assert_eq!(lcd.take_log(), bytes.into_iter().map(access).collect::<Vec<_>>());
        }
        prop_assert_eq!(lcd.violations(), []);
    }
}

#[test]
fn repeated_bytes_take_the_chips_cycle_and_no_longer() {
    let lcd = Ssd1815::mi9664b_g();
    let pins = lcd.pins();
    let port = Generic8BitBus::new(pins.data.split().into());
    let mut bus = ParallelBus::i8080(port, pins.dc, pins.wr, lcd.delay(), ssd1815::TIMING);
    Write::send_commands(&mut bus, U8(&[0xB0])).unwrap();

    let start = lcd.clock().now();
    Write::send_data(&mut bus, U8(&[0xAA; 100])).unwrap();
    assert_eq!(lcd.clock().now() - start, Duration::from_nanos(100 * 300));
    assert_eq!(lcd.ram()[0][..100], [0xAA; 100]);
    assert_eq!(lcd.violations(), []);
}

#[test]
fn the_stock_bus_breaks_the_table_on_the_same_pins() {
    let lcd = Ssd1815::mi9664b_g();
    let pins = lcd.pins();
    let mut bus = PGPIO8BitInterface::new(pins.data, pins.dc, pins.wr);
    bus.send_data(U8(&[0xAA; 2])).unwrap();
    assert_eq!(lcd.violations()[0].kind, ViolationKind::Timing);
}

#[test]
fn a_strobe_that_starts_active_latches_only_the_first_byte() {
    let lcd = Ssd1815::mi9664b_g();
    let mut pins = lcd.pins();
    pins.data.set_value(0xFF).unwrap();
    pins.wr.set_low().unwrap();
    let mut bus = ParallelBus::i8080(pins.data, pins.dc, pins.wr, lcd.delay(), ssd1815::TIMING);
    Write::send_commands(&mut bus, U8(&[0xE3])).unwrap();
    assert_eq!(lcd.log(), [Access::Command(0xE3)]);
}

/// Skips a value that it set last, as `Generic8BitBus` does, on a HAL that forgets the level when
/// a pin turns round.
struct Forgetful(DataPort, Option<u8>);

impl OutputBus for Forgetful {
    type Word = u8;

    fn set_value(&mut self, value: u8) -> Result<(), DisplayError> {
        if self.1.replace(value) == Some(value) {
            return Ok(());
        }
        self.0.set_value(value)
    }
}

impl BidirectionalBus for Forgetful {
    fn set_as_input(&mut self) -> Result<(), DisplayError> {
        self.0.set_as_input()
    }

    fn set_as_output(&mut self) -> Result<(), DisplayError> {
        self.0.set_as_output()?;
        self.0.set_value(0x55)
    }

    fn value(&mut self) -> Result<u8, DisplayError> {
        self.0.value()
    }
}

#[test]
fn a_port_that_caches_its_value_is_right_after_a_read() {
    let (lcd, mut bus) = attach_through(Interface::I8080, |port| Forgetful(port, None));
    for byte in [0x00, 0xFF, 0x12] {
        Write::send_data(&mut bus, U8(&[byte])).unwrap();
        Read::read_commands(&mut bus, &mut [0]).unwrap();
        Write::send_data(&mut bus, U8(&[byte])).unwrap();
        assert_eq!(lcd.log().last(), Some(&Access::Data(byte)));
    }
}
