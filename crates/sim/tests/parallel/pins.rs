use display_interface::{DataFormat, WriteOnlyDataCommand};
use display_interface_parallel_gpio::{Generic8BitBus, PGPIO8BitInterface};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use multi_inno_bus::BidirectionalBus;
use multi_inno_sim::parallel::Access;
use multi_inno_sim::{PinError, Ssd1815, ViolationKind};

#[test]
fn the_stock_bus_delivers_its_bytes_but_too_fast() {
    let lcd = Ssd1815::mi9664b_g();
    let pins = lcd.pins();
    let port = Generic8BitBus::new(pins.data.split().into());
    let mut bus = PGPIO8BitInterface::new(port, pins.dc, pins.wr);
    bus.send_commands(DataFormat::U8(&[0xB1])).unwrap();
    bus.send_data(DataFormat::U8(&[0x35])).unwrap();
    assert_eq!(lcd.log(), [Access::Command(0xB1), Access::Data(0x35)]);
    assert_eq!(lcd.violations()[0].kind, ViolationKind::Timing);
}

#[test]
fn read_data_is_valid_from_the_access_time_to_the_hold_time() {
    let lcd = Ssd1815::mi9664b_g();
    let (mut pins, mut delay) = (lcd.pins(), lcd.delay());
    pins.data.set_as_input().unwrap();
    pins.rd.set_low().unwrap();
    delay.delay_ns(139);
    assert_ne!(pins.data.value().unwrap(), 0x69);
    assert_eq!(lcd.take_violations().len(), 1);
    delay.delay_ns(1);
    pins.rd.set_high().unwrap();
    delay.delay_ns(19);
    assert_eq!(pins.data.value().unwrap(), 0x69);
    delay.delay_ns(1);
    assert_eq!(pins.data.value().unwrap(), 0xFF);
    assert_eq!(lcd.violations(), []);
}

#[test]
fn single_pins_turn_round() {
    let lcd = Ssd1815::mi9664b_g();
    let mut pins = lcd.pins();
    let mut data = pins.data.split();
    data.iter_mut()
        .try_for_each(|pin| pin.set_as_input())
        .unwrap();
    pins.rd.set_low().unwrap();
    lcd.delay().delay_ns(140);
    assert_eq!(
        data.each_mut().map(|pin| u8::from(pin.is_high().unwrap())),
        [1, 0, 0, 1, 0, 1, 1, 0]
    );
    assert_eq!(lcd.violations(), []);
    data[3].set_as_output().unwrap();
    assert_eq!(lcd.violations()[0].kind, ViolationKind::Protocol);
}

#[test]
fn a_failed_pin_keeps_its_level() {
    let lcd = Ssd1815::mi9664b_g();
    let mut reset = lcd.reset_pin();
    lcd.faults().fail_pin(1);
    assert_eq!((reset.set_low(), reset.set_high()), (Ok(()), Err(PinError)));
    assert!(!lcd.levels().reset);
    assert_eq!(lcd.log(), [Access::Reset]);
}
