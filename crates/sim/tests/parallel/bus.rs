use std::time::Duration;

use display_interface::DataFormat::{U16BEIter, U8Iter, U16LE, U8};
use display_interface::{AsyncWriteOnlyDataCommand, WriteOnlyDataCommand};
use embassy_futures::{block_on, poll_once};
use multi_inno_bus::{AsyncReadDataCommand, ReadDataCommand};
use multi_inno_sim::parallel::Access::{Command, Data, Read, Status};
use multi_inno_sim::{ra8806, Ra8806, Ssd1815, ViolationKind};

#[test]
fn traffic_is_counted_and_takes_time() {
    let lcd = Ssd1815::mi9664b_g();
    let mut bus = lcd.bus();
    WriteOnlyDataCommand::send_commands(&mut bus, U8(&[0xB0, 0xE3])).unwrap();
    WriteOnlyDataCommand::send_data(&mut bus, U8(&[1, 2, 3])).unwrap();
    ReadDataCommand::read_commands(&mut bus, &mut [0]).unwrap();

    let traffic = lcd.take_traffic();
    assert_eq!(
        (
            traffic.commands,
            traffic.data,
            traffic.reads,
            traffic.transfers
        ),
        (2, 3, 1, 3)
    );
    assert_eq!(traffic.bus_time(), Duration::from_nanos(6 * 300));
    assert_eq!(lcd.clock().now(), traffic.bus_time());
    assert_eq!(
        lcd.take_log(),
        [
            Command(0xB0),
            Command(0xE3),
            Data(1),
            Data(2),
            Data(3),
            Status(0x69)
        ]
    );
    assert_eq!((lcd.traffic().bytes(), lcd.log()), (0, vec![]));
}

#[test]
fn other_formats_become_bytes() {
    let lcd = Ssd1815::mi9664b_g();
    let send = |format| WriteOnlyDataCommand::send_data(&mut lcd.bus(), format).unwrap();
    let (mut bytes, mut words, mut little) = (1..3, 0x0304..0x0305, [0x0605]);
    send(U8Iter(&mut bytes));
    send(U16BEIter(&mut words));
    send(U16LE(&mut little));
    assert_eq!(lcd.log(), [1, 2, 3, 4, 5, 6].map(Data));
}

#[test]
fn a_fault_cuts_a_slice_alike_when_blocking_and_async() {
    for blocking in [true, false] {
        let lcd = Ssd1815::mi9664b_g();
        let send = || match blocking {
            true => WriteOnlyDataCommand::send_data(&mut lcd.bus(), U8(&[1, 2, 3])),
            false => block_on(AsyncWriteOnlyDataCommand::send_data(
                &mut lcd.bus(),
                U8(&[1, 2, 3]),
            )),
        };
        lcd.faults().fail_byte(4);
        assert!(send().is_ok() && send().is_err());
        lcd.faults().fail_after_byte(1);
        assert!(send().is_err());
        lcd.faults().fail_transfer(0);
        assert!(send().is_err() && send().is_ok());
        assert_eq!(lcd.log(), [1, 2, 3, 1, 1, 2, 1, 2, 3].map(Data));
    }
}

#[test]
fn a_future_can_be_dropped_before_each_byte_and_after_the_last() {
    for polls in 1..=4 {
        let lcd = Ssd1815::mi9664b_g();
        let mut bus = lcd.bus();
        let mut future = Box::pin(AsyncWriteOnlyDataCommand::send_data(
            &mut bus,
            U8(&[1, 2, 3]),
        ));
        assert!((0..polls).all(|_| poll_once(future.as_mut()).is_pending()));
        assert_eq!(lcd.traffic().data, polls - 1);
    }
}

#[test]
fn rs_is_high_for_commands_unless_the_board_inverts_it() {
    for (inverted, expected) in [(false, Command(0x12)), (true, Data(0x12))] {
        let lcd = Ra8806::new(ra8806::Config::MI320240C_G.with_inverted_rs(inverted));
        WriteOnlyDataCommand::send_data(&mut lcd.bus(), U8(&[0x12])).unwrap();
        assert_eq!(lcd.take_log(), [expected]);
        assert_eq!(lcd.violations().len(), usize::from(inverted));
        lcd.write_commands(&[0x12]);
        assert_eq!(lcd.log(), [Command(0x12)]);
    }
}

#[test]
fn reads_can_stick_and_fail() {
    let lcd = Ra8806::mi320240c_g();
    let read = || {
        block_on(AsyncReadDataCommand::read_commands(
            &mut lcd.bus(),
            &mut [0],
        ))
    };
    lcd.write_commands(&[0x21]);
    lcd.stick_reads(Some(0xFF));
    read().unwrap();
    lcd.stick_reads(None);
    read().unwrap();
    lcd.faults().fail_byte(0);
    assert!(read().is_err());
    assert_eq!(lcd.log(), [Command(0x21), Read(0xFF), Read(0x27)]);
}

#[test]
fn a_bus_faster_than_the_chip_is_reported() {
    let lcd = Ra8806::mi320240c_g();
    let mut bus = lcd.bus().with_cycle_time(Duration::from_nanos(499));
    WriteOnlyDataCommand::send_data(&mut bus, U8(&[0x12])).unwrap();
    assert_eq!(lcd.violations()[0].kind, ViolationKind::Timing);
}

#[test]
fn handles_can_cross_threads() {
    let lcd = Ssd1815::mi9664b_g();
    let (handle, parts) = (lcd.clone(), (lcd.bus(), lcd.pins(), lcd.delay()));
    let task = move || {
        handle.write_data(&[7]);
        drop(parts);
    };
    std::thread::spawn(task).join().unwrap();
    assert_eq!(lcd.log(), [Data(7)]);
}

#[test]
fn models_can_share_a_clock() {
    let small = Ssd1815::mi9664b_g();
    let large = Ra8806::mi320240c_g().with_clock(&small.clock());
    let third = Ssd1815::mi9664b_g().with_clock(&large.clock());
    large.write_commands(&[0x00]);
    third.write_commands(&[0xE3]);
    assert_eq!(small.clock().now(), Duration::from_nanos(500 + 300));
}
