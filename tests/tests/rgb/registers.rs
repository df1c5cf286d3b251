//! The MI0800ET's register bank.

use embedded_graphics::prelude::Point;
use embedded_hal::delay::DelayNs;
use mi0800et::bus::{self, AsyncReadBus, Bus, ReadBus, Spi, ThreeWire};
use mi0800et::{Config, Error, Mi0800et, Pin, Pins, Vcom, PANEL};
use multi_inno_sim::rgb::{self, Line};
use multi_inno_sim::{self as sim, PinError};
use multi_inno_tests::{count_polls, poll_then_drop, seeded};
use proptest::prelude::*;

use crate::rig::{dot, next_frame, signal, unusual, Kind, Op, Rig, UPRIGHT};

fn verify_finds_each_flipped_bit<B>(model: &sim::Mi0800et, bus: B)
where
    B: ReadBus + AsyncReadBus + bus::ErrorType<Error = PinError>,
{
    let mut display = Mi0800et::new(bus, model.delay(), (), unusual()).unwrap();
    display
        .init(&mut model.video(signal(&PANEL, &unusual().timing)))
        .unwrap();
    for (register, bits) in [(0, 10), (1, 10), (2, 8), (3, 7), (6, 10)] {
        for bit in 0..bits {
            assert_eq!(display.verify(), Ok(()));
            assert_eq!(model.violations(), []);
            model.corrupt_register(register, 1 << bit);
            let error = count_polls(display.verify_async()).0;
            assert!(
                matches!(error, Err(Error::Mismatch { register: found, .. }) if found == register),
                "R{register} bit {bit}: {error:?}"
            );
            display.restore().unwrap();
        }
    }
    // A read that is dropped half-way leaves the panel driving SDA.
    for polls in 1.. {
        let finished = poll_then_drop(display.verify_async(), polls).is_some();
        assert_eq!(display.verify(), Ok(()));
        if finished {
            break;
        }
    }
    assert_eq!(model.violations(), []);
}

#[test]
fn verify_works_on_spi_and_on_three_pins_under_either_reading() {
    for early in [false, true] {
        let readings = rgb::Config::MI0800ET.with_reads_before_latch(early);
        let model = sim::Mi0800et::new(readings);
        verify_finds_each_flipped_bit(&model, Spi::new(model.spi(3_125_000), 3_125_000).unwrap());
        let model = sim::Mi0800et::new(readings);
        let (csb, scl, sda) = model.serial_pins();
        verify_finds_each_flipped_bit(&model, ThreeWire::new(csb, scl, sda));
    }
}

#[test]
fn three_pins_are_low_before_the_supply_goes() {
    struct Unparked<B>(B);
    impl<B: Bus> bus::ErrorType for Unparked<B> {
        type Error = B::Error;
    }
    impl<B: Bus> Bus for Unparked<B> {
        fn write(&mut self, frame: u16, delay: &mut impl DelayNs) -> Result<(), B::Error> {
            self.0.write(frame, delay)
        }
    }
    let model = sim::Mi0800et::default();
    let (csb, scl, sda) = model.serial_pins();
    let bus = Unparked(ThreeWire::new(csb, scl, sda));
    let display = Mi0800et::new(bus, model.delay(), (), Config::MI0800ET).unwrap();
    let mut display = display.with_pins(Pins::new().with(Pin::Vcc, model.pin(Line::Vcc)));
    let mut video = model.video(model.typical_signal());
    display.init(&mut video).unwrap();
    display.power_off(&mut video).unwrap();
    let found = model.violations();
    assert!(
        found[0].message.starts_with("an input is high"),
        "{found:?}"
    );

    use Op::*;
    let mut rig = Rig::new(Kind::EtPins);
    rig.record(&[Init, PowerOff, Wake, Sleep, Restore, PowerOff, Init, Init]);
    assert_eq!(dot(&rig.model), UPRIGHT);
    assert_eq!(rig.model.violations(), []);
}

#[test]
fn a_start_that_the_registers_do_not_know_shifts_the_picture() {
    let mut rig = Rig::new(Kind::EtSpi);
    let timing = unusual().timing;
    rig.video.signal = signal(&PANEL, &timing).without_de();
    rig.record(&[Op::Init]);
    assert_eq!(dot(&rig.model), Some((Point::new(1, 7), 255)));
    rig.record(&[Op::Configure(Config::MI0800ET.with_timing(timing))]);
    next_frame(&rig.model);
    assert_eq!(dot(&rig.model), UPRIGHT);
}

#[test]
fn standby_blanks_the_glass_and_restore_never_does() {
    let model = sim::Mi0800et::default();
    let bus = Spi::new(model.spi(1_000_000), 1_000_000).unwrap();
    let mut display = Mi0800et::new(bus, model.delay(), (), Config::MI0800ET).unwrap();
    display
        .init(&mut model.video(model.typical_signal()))
        .unwrap();
    for polls in 1.. {
        let finished = poll_then_drop(display.restore_async(), polls).is_some();
        assert_eq!(model.register(0), Some(0x4DB));
        if finished {
            break;
        }
    }
    assert_eq!(dot(&model), UPRIGHT);
    display.sleep(&mut |_| ()).unwrap();
    assert!(model.has_video() && dot(&model).is_none());
}

#[test]
fn a_board_that_needs_the_converter_gets_it_by_default() {
    let (panel, readings, wiring) = Kind::EtSpi.parts();
    let mut rig = Rig::with(
        Kind::EtSpi,
        &panel,
        readings.with_avdd_from_converter(true),
        wiring,
    );
    rig.record(&[Op::Init]);
    assert_eq!(dot(&rig.model), UPRIGHT);
    rig.record(&[Op::Configure(Config::MI0800ET.with_converter(false))]);
    next_frame(&rig.model);
    assert_eq!(dot(&rig.model), None);
}

#[test]
fn a_dead_bus_does_not_keep_the_panel_powered() {
    struct Dead;
    impl bus::ErrorType for Dead {
        type Error = &'static str;
    }
    impl Bus for Dead {
        fn write(&mut self, _: u16, _: &mut impl DelayNs) -> Result<(), &'static str> {
            Err("dead")
        }
    }
    let model = sim::Mi0800et::default();
    let pins = Pins::new().with(Pin::Vcc, model.pin(Line::Vcc));
    let mut display = Mi0800et::new(Dead, model.delay(), (), Config::MI0800ET)
        .unwrap()
        .with_pins(pins);
    let mut video = model.video(model.typical_signal());
    assert_eq!(display.init(&mut video), Err(Error::Bus("dead")));
    assert!(!model.is_high(Line::Vcc) && !model.has_video());
    assert_eq!(display.power_off(&mut video), Ok(()));
    assert_eq!(model.violations(), []);
}

proptest! {
    #![proptest_config(seeded(300))]

    /// At the higher supplies the chip's own default is over the limit, so the order matters too.
    #[test]
    fn vcom_is_within_a_step_and_never_over_the_limit(
        avdd in 11_000..=14_000u16,
        drop in 0..1_000u16,
        millivolts in prop_oneof![3_500..7_000u16, 6_480..6_505u16],
    ) {
        let (v1, step) = (avdd - drop, i64::from(avdd) * 1000 / 400);
        let model = sim::Mi0800et::new(rgb::Config::MI0800ET.with_supplies(avdd, v1));
        let config = Config::MI0800ET.with_supplies(avdd, v1).with_vcom(Vcom::Millivolts(millivolts));
        let bus = Spi::new(model.spi(1_000_000), 1_000_000)?;
        let wanted = i64::from(millivolts) * 1000;
        let Ok(display) = Mi0800et::new(bus, model.delay(), (), config) else {
            let reach = i64::from(v1) * 500 - 47 * step..=i64::from(v1) * 500 + 16 * step;
            prop_assert!(millivolts > 6_500 || !reach.contains(&wanted));
            return Ok(());
        };
        let pins = Pins::new().with(Pin::Avdd, model.pin(Line::Avdd));
        let mut display = display.with_pins(pins);
        display.set_config(config.with_r4(true))?;
        display.init(&mut model.video(model.typical_signal()))?;
        display.set_config(config)?;
        prop_assert_eq!(display.reset().is_ok(), v1 <= 13_000);
        next_frame(&model);
        let made = model.vcom_microvolts().unwrap();
        let allowed = if wanted + step > 6_500_000 { step } else { step / 2 + 1 };
        prop_assert!(made <= 6_500_000 && (made - wanted).abs() <= allowed, "{} uV", made);
        prop_assert_eq!(model.violations(), []);
    }
}
