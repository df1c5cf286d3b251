//! The exact frames and pin changes, against embedded-hal-mock.

use embassy_futures::block_on;
use embedded_hal_mock::eh1::delay::{CheckedDelay, NoopDelay, Transaction as Wait};
use embedded_hal_mock::eh1::digital::{Mock as PinMock, State, Transaction as Level};
use embedded_hal_mock::eh1::spi::{Mock, Transaction};
use mi0800et::bus::{Bus, Interface, ReadBus, Spi, ThreeWire};
use mi0800et::{Config, ConfigError, Error, Gamma, Mi0800et, Scan, Vcom, PANEL};

type Display = Mi0800et<Spi<Mock<u8>>, NoopDelay>;

const DEFAULT: Config = Config::MI0800ET;
const INIT: [u16; 7] = [0x04D9, 0x04DB, 0x11AF, 0x2080, 0x3008, 0x61CE, 0x04DB];

fn selected(transfer: Transaction<u8>) -> [Transaction<u8>; 3] {
    [
        Transaction::transaction_start(),
        transfer,
        Transaction::transaction_end(),
    ]
}

fn writes(frames: &[u16]) -> Vec<Transaction<u8>> {
    let write = |frame: &u16| selected(Transaction::write_vec(frame.to_be_bytes().into()));
    frames.iter().flat_map(write).collect()
}

fn expect(config: Config, transactions: &[Transaction<u8>], run: impl FnOnce(&mut Display)) {
    let mut spi = Mock::new(transactions);
    let bus = Spi::new(spi.clone(), 1_000_000).unwrap();
    run(&mut Mi0800et::new(bus, NoopDelay, (), config).unwrap());
    spi.done();
}

fn after_init(transactions: Vec<Transaction<u8>>, run: impl FnOnce(&mut Display)) {
    expect(
        DEFAULT,
        &[writes(&INIT), transactions].concat(),
        |display| {
            display.init(&mut |_| ()).unwrap();
            run(display);
        },
    );
}

#[test]
fn init_matches_other_firmware_when_set_up_alike() {
    let config = DEFAULT
        .with_converter(false)
        .with_vcom(Vcom::FollowPin)
        .with_r4(true);
    let frames = writes(&[
        0x04D1, 0x04D3, 0x116F, 0x2080, 0x3008, 0x419F, 0x61CE, 0x04D3,
    ]);
    expect(config, &frames, |display| {
        display.init(&mut |_| ()).unwrap()
    });
    expect(config, &frames, |display| {
        block_on(display.init_async(&mut |_| ())).unwrap()
    });
}

#[test]
fn a_change_sends_only_its_register() {
    let starts = |h: u16, v: u16| {
        let mut timing = PANEL.typical();
        (timing.horizontal.sync, timing.horizontal.back_porch) = (10, h - 10);
        timing.horizontal.front_porch = 383 - h;
        timing.vertical.back_porch = v - 3;
        DEFAULT.with_timing(timing)
    };
    let cases: [(Config, &[u16]); 15] = [
        (DEFAULT, &[]),
        (DEFAULT.with_dithering(false), &[0x049B]),
        (DEFAULT.with_scan(Scan::RightToLeft), &[0x04CB]),
        (DEFAULT.with_scan(Scan::BottomToTop), &[0x04FB]),
        (
            DEFAULT.with_scan(Scan::UpsideDown).with_converter(false),
            &[0x04E3],
        ),
        (DEFAULT.with_vcom(Vcom::External), &[0x112F]),
        (DEFAULT.with_vcom(Vcom::Millivolts(4_781)), &[0x1180]),
        (DEFAULT.with_vcom(Vcom::Millivolts(6_500)), &[0x11B7]),
        (
            DEFAULT
                .with_supplies(11_000, 11_000)
                .with_vcom(Vcom::Millivolts(5_940)),
            &[0x11BF],
        ),
        (starts(88, 19), &[0x2000, 0x3000]),
        (starts(343, 34), &[0x20FF, 0x300F]),
        (starts(216, 28), &[0x3009]),
        (DEFAULT.with_gamma_buffer(Gamma::V13, true), &[0x63CE]),
        (
            DEFAULT
                .with_gamma_buffer(Gamma::V2, true)
                .with_gamma_buffer(Gamma::V10, false),
            &[0x618F],
        ),
        (DEFAULT.with_r4(true), &[0x419F]),
    ];
    for (config, frames) in cases {
        after_init(writes(frames), |display| {
            display.set_config(config).unwrap()
        });
    }
}

#[test]
fn giving_up_r4_resets_the_chip() {
    after_init([writes(&[0x419F]), writes(&INIT)].concat(), |display| {
        display.set_config(DEFAULT.with_r4(true)).unwrap();
        display.set_config(DEFAULT).unwrap();
    });
}

#[test]
fn a_refused_setting_sends_nothing_and_changes_nothing() {
    let vcom = |millivolts| DEFAULT.with_vcom(Vcom::Millivolts(millivolts));
    let cases = [
        (
            vcom(6_501),
            "VCOM is 6501 mV; the absolute limit is 6500 mV",
        ),
        (
            vcom(4_700),
            "VCOM is 4700 mV; these supplies give 4781 to 6500 mV",
        ),
        (
            vcom(6_000).with_supplies(11_000, 11_000),
            "VCOM is 6000 mV; these supplies give 4208 to 5940 mV",
        ),
        (
            DEFAULT.with_supplies(14_001, 12_500),
            "AVDD is 14001 mV; it must be 11000 to 14000 mV",
        ),
        (
            DEFAULT.with_supplies(12_000, 12_500),
            "V1 is 12500 mV; it must be 6000 to 12000 mV",
        ),
        (
            DEFAULT.with_timing(PANEL.typical().with_clock_hz(41_000_000)),
            "pixel clock is 41 MHz; MI0800ET allows at most 40 MHz",
        ),
    ];
    after_init(vec![], |display| {
        for (config, message) in cases {
            assert_eq!(display.set_config(config).unwrap_err().to_string(), message);
            assert_eq!(display.config(), DEFAULT);
        }
    });
}

#[test]
fn a_serial_clock_above_the_limit_is_refused() {
    assert!(Spi::new((), 3_125_000).is_ok());
    for hz in [0, 3_125_001] {
        assert_eq!(
            Spi::new((), hz).err(),
            Some(ConfigError::SerialClock { hz })
        );
        assert_eq!(
            Interface::new((), hz).err(),
            Some(ConfigError::SerialClock { hz })
        );
    }
}

#[test]
fn standby_keeps_the_registers_and_waking_needs_no_reset() {
    let frames = [
        &[0x04DA, 0x04DA],
        &INIT[2..6],
        &[0x04DA],
        &INIT[1..],
        &[0x04DA],
    ]
    .concat();
    after_init(writes(&frames), |display| {
        display.sleep(&mut |_| ()).unwrap();
        display.restore().unwrap();
        display.wake(&mut |_| ()).unwrap();
        display.power_off(&mut |_| ()).unwrap();
    });
}

#[test]
fn nothing_is_sent_before_init() {
    expect(DEFAULT, &[], |display| {
        display.set_config(DEFAULT.with_r4(true)).unwrap();
        display.restore().unwrap();
        assert_eq!(display.refresh(0), Ok(false));
        assert_eq!(display.verify(), Err(Error::NotRunning));
        assert_eq!(display.reset(), Err(Error::NotRunning));
    });
}

#[test]
fn refresh_keeps_its_period_across_a_wrap() {
    after_init(writes(&INIT[1..].repeat(2)), |display| {
        let start = u32::MAX - 100;
        let due = [0, 1, 499, 500, 999].map(|ms| display.refresh(start.wrapping_add(ms)).unwrap());
        assert_eq!(due, [true, false, false, true, false]);
    });
}

#[test]
fn verify_distrusts_d10_and_reserved_bits() {
    let read = |(frame, answer): (u16, u16)| {
        selected(Transaction::transfer_in_place(
            frame.to_be_bytes().into(),
            answer.to_be_bytes().into(),
        ))
    };
    let reads = [
        (0x0FFF, 0x08DB),
        (0x1FFF, 0x1DAF),
        (0x2FFF, 0x2F80),
        (0x3FFF, 0x3809),
    ];
    after_init(reads.into_iter().flat_map(read).collect(), |display| {
        assert_eq!(
            display.verify().unwrap_err().to_string(),
            "R3 reads 0x009, not 0x008"
        );
    });
}

#[test]
fn the_gap_is_timed_by_the_driver_and_not_by_the_device() {
    let mut spi = Mock::new(&writes(&[0x2080]));
    let mut delay = CheckedDelay::new(&[Wait::delay_ns(1_000)]);
    let mut bus = Spi::new(spi.clone(), 1_000_000).unwrap();
    bus.write(0x2080, &mut delay).unwrap();
    spi.done();
    delay.done();
}

#[test]
fn three_pins_send_the_top_bit_first_and_sample_each_bit() {
    let bit = |word: u16, n: u16| {
        if word >> n & 1 == 1 {
            State::High
        } else {
            State::Low
        }
    };
    let [low, high] = [State::Low, State::High].map(Level::set);
    let data = (0..16)
        .rev()
        .flat_map(|n| [Level::set(bit(0x6FFF, n)), Level::get(bit(0x69CE, n))]);
    let clocks = (0..33).map(|edge| [&low, &high][edge % 2].clone());
    let mut bus = ThreeWire::new(
        PinMock::new([&high, &low, &high]),
        PinMock::new(&clocks.collect::<Vec<_>>()),
        PinMock::new(&data.collect::<Vec<_>>()),
    );
    assert_eq!(bus.read(0x6FFF, &mut NoopDelay), Ok(0x69CE));
    for mut pin in <[_; 3]>::from(bus.release()) {
        pin.done();
    }
}
