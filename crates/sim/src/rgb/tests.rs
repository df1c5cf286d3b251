use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_hal::digital::OutputPin;
use embedded_hal::pwm::SetDutyCycle;

use super::*;

fn messages(panel: &RgbPanel) -> String {
    let found: Vec<_> = panel
        .take_violations()
        .into_iter()
        .map(|v| v.message)
        .collect();
    found.join(" / ")
}

/// Where the frame's one bright pixel, at (10, 5), appears. `None` if the glass is all alike.
fn dot(panel: &RgbPanel) -> Option<(usize, usize)> {
    let mut bytes = vec![0; 800 * 600];
    bytes[5 * 800 + 10] = 0xFF;
    let picture = panel.glass(Scanout::new(&bytes, PixelFormat::L8).with_stride(800));
    let rgb = picture.as_rgb();
    let index = rgb.iter().position(|&level| level != rgb[0])? / 3;
    let width = picture.size().width as usize;
    Some((index % width, index / width))
}

#[test]
fn each_format_is_read_as_the_ltdc_reads_it() {
    let pixel = |bytes: &[u8], format| Scanout::new(bytes, format).pixel(0, 0, 1);
    assert_eq!(
        pixel(&[0x23, 0x84], PixelFormat::Rgb565),
        Some([0x84, 0x86, 0x18])
    );
    assert_eq!(pixel(&[1, 2, 3], PixelFormat::Rgb888), Some([3, 2, 1]));
    assert_eq!(
        pixel(&[1, 2, 3, 255], PixelFormat::Argb8888),
        Some([3, 2, 1])
    );
    assert_eq!(pixel(&[1, 2, 3, 0], PixelFormat::Argb8888), Some([0; 3]));
    assert_eq!(pixel(&[7], PixelFormat::L8), Some([7; 3]));
    assert_eq!(pixel(&[1, 2], PixelFormat::Rgb888), None);
    let mut palette = [Rgb888::BLACK; 256];
    palette[7] = Rgb888::CYAN;
    let indexed = Scanout::new(&[7], PixelFormat::L8).with_palette(&palette);
    assert_eq!(indexed.pixel(0, 0, 1), Some([0, 255, 255]));
}

#[test]
fn a_sync_counted_twice_shifts_the_picture_in_sync_mode_only() {
    let panel = RgbPanel::mi0800ft_5();
    panel.start_video(Signal::new(
        40_000_000,
        [800, 210, 20, 46],
        [600, 12, 10, 23],
    ));
    assert!(
        messages(&panel).contains("horizontal start (sync + back porch) is 66; the maximum is 46")
    );
    assert_eq!(dot(&panel), Some((10, 5)));
    let _sync_mode = panel.pin(Line::Mode);
    assert_eq!(dot(&panel), Some((30, 15)));
}

#[test]
fn the_straps_flip_the_picture() {
    let panel = RgbPanel::mi0800ft_5();
    panel.start_video(panel.typical_signal());
    let _right_to_left = panel.pin(Line::LeftRight);
    assert_eq!(dot(&panel), Some((789, 5)));
    panel.pin(Line::UpDown).set_high().unwrap();
    assert_eq!(dot(&panel), Some((789, 594)));
}

#[test]
fn wrong_polarities_are_reported() {
    let panel = RgbPanel::mi0800ft_5();
    let typical = panel.typical_signal();
    for (signal, message, shows) in [
        (
            typical.with_syncs_high(false, true),
            "VSYNC is active high",
            true,
        ),
        (
            typical.with_drive_on_rising_edge(false),
            "the data changes",
            true,
        ),
        (
            typical.with_de_high(false),
            "the panel is in DE mode",
            false,
        ),
        (typical.without_de(), "the panel is in DE mode", false),
        (
            Signal::from_ltdc(0, [u32::MAX, 0, 0, 0, 0]),
            "the pixel clock",
            false,
        ),
    ] {
        panel.start_video(signal);
        assert!(messages(&panel).starts_with(message), "{message}");
        assert_eq!(dot(&panel).is_some(), shows);
    }
}

#[test]
fn dimming_dithering_and_short_memory_show() {
    let panel = RgbPanel::mi0800ft_5();
    panel.start_video(panel.typical_signal());
    let corner = || panel.glass(Scanout::new(&[0x83], PixelFormat::L8)).as_rgb()[0];
    assert_eq!(corner(), 0x83);
    assert!(messages(&panel).contains("past the end"));
    panel.pin(Line::Dithb).set_high().unwrap();
    assert_eq!(corner(), 0x80);
    let mut pwm = panel.backlight_pwm();
    assert_eq!(corner(), 0);
    pwm.set_duty_cycle_percent(50).unwrap();
    assert_eq!(corner(), 0x40);
}

#[test]
fn each_break_in_the_power_order_is_reported() {
    use Line::*;
    let (et, ft, h5t) = (Config::MI0800ET, Config::MI0800FT_5, Config::MI0430H5T_2CP3);
    // The lines that are low, the one that is raised (or else video), and the complaint.
    let cases: [(Config, &[Line], Option<Line>, &str); 10] = [
        (ft, &[Vgl], Some(Vgh), "VGH is on without VGL"),
        (ft, &[Avdd], Some(Vgh), "VGH is on without AVDD"),
        (
            ft,
            &[Vcc],
            Some(Avdd),
            "biased while the logic supply is off",
        ),
        (ft, &[Vcc], Some(Mode), "an input is high"),
        (ft, &[Vgh], None, "video is on without all the bias rails"),
        (ft, &[], Some(Reset), "RESET low was 0ns"),
        (
            ft,
            &[],
            Some(Backlight),
            "the backlight is on with no picture",
        ),
        (et, &[], Some(Avdd), "biased with no video"),
        (h5t, &[], Some(Disp), "biased with no video"),
        (
            h5t,
            &[Vcc],
            None,
            "video is on while the logic supply is off",
        ),
    ];
    for (config, low, raised, message) in cases {
        let panel = RgbPanel::new(config);
        low.iter().for_each(|&line| drop(panel.pin(line)));
        match raised {
            Some(line) => panel.pin(line).set_high().unwrap(),
            None => panel.start_video(panel.typical_signal()),
        }
        assert!(messages(&panel).contains(message), "{message}");
    }
}

#[test]
fn glass_left_biased_without_video_is_reported() {
    let panel = RgbPanel::mi0800ft_5();
    panel.pin(Line::Avdd).set_high().unwrap();
    panel.clock().advance(Duration::from_secs(1));
    assert_eq!(messages(&panel), "");
    panel.clock().advance(Duration::from_nanos(1));
    assert!(messages(&panel).contains("over 1 s"));
}
