//! After a failed pin or a dropped future, the chip has seen only right bytes, in time.

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat::U8, WriteOnlyDataCommand as Write};
use embassy_futures::block_on;
use multi_inno_bus::{AsyncReadDataCommand, Generic8BitBus, ParallelBus, ReadDataCommand as Read};
use multi_inno_sim::parallel::Access;
use multi_inno_sim::Ssd1815;
use multi_inno_tests::poll_then_drop;

use crate::support::{attach, Bus, INTERFACES};

/// Half-way from one to the next lie test opcodes and the highest regulator ratio.
const COMMANDS: [u8; 4] = [0xE3, 0x17, 0x20, 0x07];

/// Sends a data byte, and checks that only the start of `COMMANDS` was written before it.
#[track_caller]
fn assert_recovers(lcd: &Ssd1815, bus: &mut impl Write) {
    bus.send_data(U8(&[0x99])).unwrap();
    let mut log = lcd.log();
    log.retain(|access| !matches!(access, Access::Status(_)));
    assert_eq!(log.pop(), Some(Access::Data(0x99)));
    assert!(COMMANDS.map(Access::Command).starts_with(&log), "{log:X?}");
    assert_eq!(lcd.violations(), []);
}

/// Runs `attempt` at position 0, 1, 2... on a new bus each time, until it says that it got through.
fn sweep(attempt: impl Fn(&Ssd1815, &mut Bus, usize) -> bool) {
    for interface in INTERFACES {
        for read_next in [false, true] {
            let positions = (0..).position(|position| {
                let (lcd, mut bus) = attach(interface);
                let finished = attempt(&lcd, &mut bus, position);
                lcd.faults().clear();
                if read_next {
                    Read::read_commands(&mut bus, &mut [0]).unwrap();
                }
                assert_recovers(&lcd, &mut bus);
                finished
            });
            assert!(positions > Some(COMMANDS.len()));
        }
    }
}

#[test]
fn any_pin_may_fail_in_a_write_or_a_read() {
    let transfers: [fn(&mut Bus) -> bool; 4] = [
        |bus| Write::send_commands(bus, U8(&COMMANDS)).is_ok(),
        |bus| block_on(AsyncWriteOnlyDataCommand::send_commands(bus, U8(&COMMANDS))).is_ok(),
        |bus| Read::read_commands(bus, &mut [0; 3]).is_ok(),
        |bus| block_on(AsyncReadDataCommand::read_commands(bus, &mut [0; 3])).is_ok(),
    ];
    for transfer in transfers {
        sweep(|lcd, bus, position| {
            lcd.faults().fail_pin(position);
            let finished = transfer(bus);
            assert_eq!(finished, !lcd.faults().fired());
            assert_eq!(finished, bus.take_error().is_none());
            assert!(lcd.levels().cs, "the chip is still selected");
            finished
        });
    }
}

#[test]
fn a_future_may_be_dropped_anywhere_and_the_recovery_may_fail_too() {
    for failing_pin in 0..8 {
        let recover_badly = |lcd: &Ssd1815, bus: &mut Bus| {
            lcd.faults().fail_pin(failing_pin);
            let _ = Write::send_data(bus, U8(&[]));
        };
        sweep(|lcd, bus, polls| {
            let write = AsyncWriteOnlyDataCommand::send_commands(bus, U8(&COMMANDS));
            let finished = poll_then_drop(write, polls).is_some();
            recover_badly(lcd, bus);
            finished
        });
        sweep(|lcd, bus, polls| {
            let mut bytes = [0; 3];
            let read = AsyncReadDataCommand::read_commands(bus, &mut bytes);
            let finished = poll_then_drop(read, polls).is_some();
            recover_badly(lcd, bus);
            finished
        });
    }
}

#[test]
fn a_half_set_port_is_never_latched() {
    for position in 0.. {
        let lcd = Ssd1815::mi9664b_g();
        let pins = lcd.pins();
        let port = Generic8BitBus::new(pins.data.split().into());
        let mut bus = ParallelBus::i8080(port, pins.dc, pins.wr, lcd.delay(), ssd1815::TIMING);
        lcd.faults().fail_pin(position);
        let outcome = Write::send_commands(&mut bus, U8(&COMMANDS));
        lcd.faults().clear();
        assert_recovers(&lcd, &mut bus);
        if outcome.is_ok() {
            assert!(position > 24);
            break;
        }
    }
}
