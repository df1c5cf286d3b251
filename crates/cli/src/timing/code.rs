//! The settings as source code.

use multi_inno_rgb::controller::EspDpi;
use multi_inno_rgb::{Panel, Timing, TimingError};

use super::needs_de;

/// The fastest pixel clock that Espressif reports for an ESP32-S3 with octal PSRAM at 80 MHz.
const ESP_PSRAM_LIMIT_HZ: u32 = 22_000_000;

pub fn embassy(panel: &Panel, timing: &Timing) -> Result<String, TimingError> {
    let values = panel.embassy_ltdc(timing)?;
    let (h, v) = (timing.horizontal, timing.vertical);
    let de = match needs_de(panel) {
        true => "set that pin up yourself, or pull MODE low",
        false => "set that pin up yourself if it is wired",
    };
    Ok(format!(
        "\
// Set the pixel clock in the RCC. `Ltdc::new_with_pins` takes no DE: {de}.
use embassy_stm32::ltdc::{{LtdcConfiguration, PolarityActive, PolarityEdge}};

let config = LtdcConfiguration {{
    active_width: {},
    active_height: {},
    h_back_porch: {},
    h_front_porch: {},
    v_back_porch: {},
    v_front_porch: {},
    h_sync: {},
    v_sync: {},
    h_sync_polarity: PolarityActive::{:?},
    v_sync_polarity: PolarityActive::{:?},
    // This describes not-data-enable, so it is the opposite of the wire.
    data_enable_polarity: PolarityActive::{:?},
    // The edge on which the LTDC drives; the panel samples on the other.
    pixel_clock_polarity: PolarityEdge::{:?}Edge,
}};
",
        h.active,
        v.active,
        h.back_porch,
        h.front_porch,
        v.back_porch,
        v.front_porch,
        h.sync,
        v.sync,
        values.h_sync_polarity,
        values.v_sync_polarity,
        values.data_enable_polarity,
        values.pixel_clock_polarity,
    ))
}

pub fn esp_hal(panel: &Panel, timing: &Timing) -> Result<String, TimingError> {
    let dpi @ EspDpi {
        frequency_hz,
        horizontal_total_width,
        horizontal_blank_front_porch,
        horizontal_active_width,
        vertical_total_height,
        vertical_blank_front_porch,
        vertical_active_height,
        hsync_width,
        vsync_width,
        ..
    } = panel.esp_hal(timing)?;
    let [phase, hsync, vsync, de] = [
        dpi.shift_high,
        dpi.hsync_idle_high,
        dpi.vsync_idle_high,
        dpi.de_idle_high,
    ]
    .map(|high| if high { "High" } else { "Low" });
    let caution = match frequency_hz > ESP_PSRAM_LIMIT_HZ {
        true => {
            "// PSRAM is reported to keep up with about 22 MHz, or 30 MHz if it runs at 120 MHz.\n"
        }
        false => "",
    };
    Ok(format!(
        "\
{caution}use esp_hal::gpio::Level;
use esp_hal::lcd_cam::lcd::dpi::{{Config, Format, FrameTiming}};
use esp_hal::lcd_cam::lcd::{{ClockMode, Phase, Polarity}};
use esp_hal::time::Rate;

let config = Config::default()
    .with_frequency(Rate::from_hz({frequency_hz}))
    .with_clock_mode(ClockMode {{
        polarity: Polarity::IdleLow,
        phase: Phase::Shift{phase},
    }})
    .with_format(Format {{
        enable_2byte_mode: true,
        ..Default::default()
    }})
    // What esp-hal calls the front porch is sync plus back porch.
    .with_timing(FrameTiming {{
        horizontal_total_width: {horizontal_total_width},
        horizontal_blank_front_porch: {horizontal_blank_front_porch},
        horizontal_active_width: {horizontal_active_width},
        vertical_total_height: {vertical_total_height},
        vertical_blank_front_porch: {vertical_blank_front_porch},
        vertical_active_height: {vertical_active_height},
        hsync_width: {hsync_width},
        vsync_width: {vsync_width},
        hsync_position: 0,
    }})
    .with_hsync_idle_level(Level::{hsync})
    .with_vsync_idle_level(Level::{vsync})
    .with_de_idle_level(Level::{de});
"
    ))
}

pub fn ltdc(panel: &Panel, timing: &Timing) -> Result<String, TimingError> {
    let registers = panel.ltdc(timing)?;
    let mut text = String::new();
    for (name, value, high, low) in [
        ("SSCR", registers.sscr, "HSW", "VSH"),
        ("BPCR", registers.bpcr, "AHBP", "AVBP"),
        ("AWCR", registers.awcr, "AAW", "AAH"),
        ("TWCR", registers.twcr, "TOTALW", "TOTALH"),
    ] {
        let (h, v) = (value >> 16, value & 0xFFFF);
        text += &format!("LTDC->{name} = {value:#010X}; // {high} = {h}, {low} = {v}\n");
    }
    let gcr = registers.gcr;
    let [hspol, vspol, depol, pcpol] = [31, 30, 29, 28].map(|bit| gcr >> bit & 1);
    Ok(format!(
        "{text}\
         // HSPOL = {hspol}, VSPOL = {vspol}, DEPOL = {depol}, PCPOL = {pcpol}\n\
         LTDC->GCR = (LTDC->GCR & 0x0FFFFFFF) | {gcr:#010X};\n"
    ))
}
