//! Exact pin and delay sequences.

use std::cell::RefCell;
use std::convert::Infallible;
use std::io::ErrorKind;

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin};
use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Wait};
use embedded_hal_mock::eh1::digital::{Mock, State, State::*, Transaction};
use embedded_hal_mock::eh1::MockError;
use multi_inno_bus::{
    BidirectionalBus, Generic8BitBus, OutputBus, ParallelBus, PinError, ReadDataCommand, Timing,
};

fn pin(levels: &[State]) -> Mock {
    let sets: Vec<_> = levels.iter().copied().map(Transaction::set).collect();
    Mock::new(&sets)
}

#[test]
fn each_pin_and_the_delay_see_exactly_this() {
    // 0x01 and then 0x03: after the first byte, only D1 moves.
    let mut data: Vec<_> = [&[High][..], &[Low, High]].map(pin).into();
    data.extend((2..8).map(|_| pin(&[Low])));
    let port: [Mock; 8] = data.clone().try_into().unwrap();
    let (dc, wr) = (pin(&[Low]), pin(&[Low, High, Low, High]));
    let cs = pin(&[High, Low, High, Low, High]);
    let waits = [240, 240, 240, 60, 240, 60, 240].map(Wait::blocking_delay_ns);
    let mut delay = CheckedDelay::new(&waits);

    let port = Generic8BitBus::new(port.into());
    let mut bus = ParallelBus::i8080(port, dc.clone(), wr.clone(), &mut delay, ssd1815::TIMING)
        .with_chip_select(cs.clone());
    bus.send_commands(DataFormat::U8(&[0x01, 0x03])).unwrap();

    delay.done();
    for mut pin in data.into_iter().chain([dc, wr, cs]) {
        pin.done();
    }
}

#[test]
fn the_hals_error_is_kept() {
    let cause = MockError::Io(ErrorKind::BrokenPipe);
    let mut dc = Mock::new(&[Transaction::set(High).with_error(cause.clone())]);
    let log = Log::default();
    let (port, wr) = (log.line("port"), log.line("wr"));
    let mut bus = ParallelBus::i8080(port, dc.clone(), wr, NoopDelay, ssd1815::TIMING);

    let outcome = bus.send_data(DataFormat::U8(&[1]));
    assert!(matches!(outcome, Err(DisplayError::DCError)));
    let error = bus.take_error().unwrap();
    assert_eq!(error.to_string(), "the D/C pin failed: Io(BrokenPipe)");
    assert_eq!(error, PinError::DataCommand(cause));
    assert_eq!(bus.take_error(), None);
    dc.done();
}

/// The mocks each have their own queue, so the order across pins needs one log.
#[derive(Default)]
struct Log(RefCell<Vec<String>>);

impl Log {
    fn line(&self, name: &'static str) -> Line<'_> {
        Line(self, name)
    }

    fn take(&self) -> String {
        self.0.take().join(" ")
    }
}

struct Line<'a>(&'a Log, &'static str);

impl Line<'_> {
    fn note<E>(&self, event: impl std::fmt::Display) -> Result<(), E> {
        self.0 .0.borrow_mut().push(format!("{}{event}", self.1));
        Ok(())
    }
}

impl ErrorType for Line<'_> {
    type Error = Infallible;
}

impl OutputPin for Line<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.note("-")
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.note("+")
    }
}

impl OutputBus for Line<'_> {
    type Word = u8;

    fn set_value(&mut self, value: u8) -> Result<(), DisplayError> {
        self.note(format_args!("={value:02X}"))
    }
}

impl BidirectionalBus for Line<'_> {
    fn set_as_input(&mut self) -> Result<(), DisplayError> {
        self.note("in")
    }

    fn set_as_output(&mut self) -> Result<(), DisplayError> {
        self.note("out")
    }

    fn value(&mut self) -> Result<u8, DisplayError> {
        self.note("sample").map(|()| 0x5A)
    }
}

impl DelayNs for Line<'_> {
    fn delay_ns(&mut self, ns: u32) {
        self.note::<()>(ns).unwrap();
    }
}

type Plain<'a> = ParallelBus<Line<'a>, Line<'a>, Line<'a>, Line<'a>>;

fn i8080(log: &Log, timing: Timing) -> Plain<'_> {
    let [port, dc, wr, delay] = ["", "dc", "wr", ""].map(|name| log.line(name));
    ParallelBus::i8080(port, dc, wr, delay, timing)
}

/// What a write does once the bus is under way.
fn write(log: &Log, bus: &mut impl WriteOnlyDataCommand, bytes: DataFormat<'_>) -> String {
    bus.send_commands(DataFormat::U8(&[0])).unwrap();
    log.take();
    bus.send_data(bytes).unwrap();
    log.take()
}

#[test]
fn an_8080_bus_sets_the_data_before_the_strobe_and_samples_inside_it() {
    let log = Log::default();
    let mut bus = i8080(&log, ssd1815::TIMING)
        .with_chip_select(log.line("cs"))
        .with_read_pin(log.line("rd"));
    assert_eq!(log.take(), "");
    assert_eq!(
        write(&log, &mut bus, DataFormat::U8(&[7, 7])),
        "dc+ =07 cs- wr- 60 wr+ cs+ 240 =07 cs- wr- 60 wr+ cs+ 240"
    );

    let mut byte = [0];
    bus.read_commands(&mut byte).unwrap();
    assert_eq!(byte, [0x5A]);
    assert_eq!(
        log.take(),
        "in dc- cs- rd- 140 sample rd+ cs+ 240 cs+ out =FF =00"
    );
}

#[test]
fn a_6800_bus_pulses_e_high_and_turns_only_while_it_is_low() {
    let log = Log::default();
    let [port, dc, e, delay] = ["", "dc", "e", ""].map(|name| log.line(name));
    let mut bus =
        ParallelBus::m6800(port, dc, e, delay, ssd1815::TIMING).with_read_pin(log.line("rw"));
    let written = write(&log, &mut bus, DataFormat::U8(&[7]));
    assert_eq!(written, "dc+ =07 e+ 60 e- 240");

    bus.read_data(&mut [0]).unwrap();
    assert_eq!(
        log.take(),
        "in rw+ dc+ e+ 140 sample e- 240 rw- out =FF =00"
    );
}

#[test]
fn chip_select_as_an_address_line_keeps_its_set_up_and_hold() {
    let mut timing = Timing::new(0);
    (timing.address_setup_ns, timing.address_hold_ns) = (11, 22);
    (timing.write_pulse_ns, timing.data_setup_ns) = (30, 33);
    let log = Log::default();
    let mut bus = i8080(&log, timing).with_chip_select(log.line("cs"));
    assert_eq!(
        write(&log, &mut bus, DataFormat::U8(&[1, 2])),
        "dc+ cs- 11 =01 wr- 33 wr+ 22 =02 wr- 33 wr+ 22 cs+"
    );
}

#[test]
fn a_slow_processor_skips_the_delays_that_it_covers() {
    let log = Log::default();
    let cycle = |ns| {
        let mut bus = i8080(&log, ssd1815::TIMING).with_pin_time(ns);
        write(&log, &mut bus, DataFormat::U8(&[7]))
    };
    assert_eq!(cycle(100), "dc+ =07 wr- wr+ 140");
    assert_eq!(cycle(240), "dc+ =07 wr- wr+");
}

#[test]
fn every_data_format_is_sent_in_its_byte_order() {
    let log = Log::default();
    let mut bus = i8080(&log, Timing::new(0));
    let mut check = |format: DataFormat<'_>, expected: [u8; 4]| {
        let sent = write(&log, &mut bus, format);
        assert_eq!(sent, write(&log, &mut bus, DataFormat::U8(&expected)));
    };
    let (mut words, big, little) = ([0x0102, 0x0304], [1, 2, 3, 4], [2, 1, 4, 3]);
    let native = if cfg!(target_endian = "big") {
        big
    } else {
        little
    };
    check(DataFormat::U8Iter(&mut big.into_iter()), big);
    check(DataFormat::U16(&words), native);
    check(DataFormat::U16BE(&mut words), big);
    check(DataFormat::U16LE(&mut words), little);
    check(DataFormat::U16BEIter(&mut words.into_iter()), big);
    check(DataFormat::U16LEIter(&mut words.into_iter()), little);
}
