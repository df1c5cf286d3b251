use multi_inno_rgb::controller::DeviceTree;
use multi_inno_rgb::{AxisLimits, Edge, Limits, Panel, Polarity};

use crate::{ET, FT, H5T};

/// The MI0800FT-5 with VSYNC, DE and the clock the other way round.
fn contrary() -> Panel {
    let mut panel = FT.with_sampling_edge(Edge::Rising);
    (panel.vsync, panel.data_enable) = (Polarity::ActiveHigh, Polarity::ActiveLow);
    panel
}

#[test]
fn ltdc_registers() {
    for (panel, h, v, gcr) in [
        (ET, [127, 215, 1015, 1055], [2, 26, 626, 627], 0x1000_0000),
        (FT, [19, 45, 845, 1055], [9, 22, 622, 634], 0),
        (H5T, [40, 42, 522, 524], [9, 11, 283, 285], 0),
        (
            contrary(),
            [19, 45, 845, 1055],
            [9, 22, 622, 634],
            0x7000_0000,
        ),
    ] {
        let r = panel.ltdc(&panel.typical()).unwrap();
        let words = [r.sscr, r.bpcr, r.awcr, r.twcr];
        assert_eq!(words.map(|word| word >> 16), h);
        assert_eq!((words.map(|word| word & 0xFFFF), r.gcr), (v, gcr));
    }
}

#[cfg(feature = "embedded-display-controller")]
#[test]
fn embedded_display_controller() {
    for (panel, flipped) in [(FT, false), (contrary(), true)] {
        let c = panel.display_configuration(&panel.typical()).unwrap();
        assert_eq!(
            [c.active_width, c.h_front_porch, c.h_sync, c.h_back_porch],
            [800, 210, 20, 26]
        );
        assert_eq!(
            [c.active_height, c.v_front_porch, c.v_sync, c.v_back_porch],
            [600, 12, 10, 13]
        );
        assert!(!c.h_sync_pol);
        assert_eq!(
            [c.v_sync_pol, c.not_data_enable_pol, c.pixel_clock_pol],
            [flipped; 3]
        );
    }
}

#[test]
fn esp_hal_fields() {
    for (panel, counts, levels) in [
        (
            ET,
            [1056, 216, 800, 628, 27, 600, 128, 3],
            [true, true, false, false],
        ),
        (
            H5T,
            [525, 43, 480, 286, 12, 272, 41, 10],
            [true, true, false, true],
        ),
        (
            contrary(),
            [1056, 46, 800, 635, 23, 600, 20, 10],
            [true, false, true, false],
        ),
    ] {
        let e = panel.esp_hal(&panel.typical()).unwrap();
        let found = [
            e.horizontal_total_width,
            e.horizontal_blank_front_porch,
            e.horizontal_active_width,
            e.vertical_total_height,
            e.vertical_blank_front_porch,
            e.vertical_active_height,
            e.hsync_width,
            e.vsync_width,
        ];
        assert_eq!(found, counts);
        assert_eq!(
            [
                e.hsync_idle_high,
                e.vsync_idle_high,
                e.de_idle_high,
                e.shift_high
            ],
            levels
        );
    }
}

#[test]
fn device_tree_polarities() {
    let flags = |node: DeviceTree| -> Vec<_> {
        node.properties().skip(7).map(|(_, value)| value).collect()
    };
    let timing = FT.typical();
    assert_eq!(flags(FT.device_tree(&timing).unwrap()), [0, 0, 1, 1]);
    assert_eq!(flags(FT.zephyr_stm32(&timing).unwrap()), [0, 0, 0, 0]);
    assert_eq!(
        flags(contrary().device_tree(&timing).unwrap()),
        [0, 1, 0, 0]
    );
    assert_eq!(
        flags(contrary().zephyr_stm32(&timing).unwrap()),
        [0, 1, 1, 1]
    );
}

#[test]
fn what_a_controller_cannot_hold_is_refused() {
    let mut timing = ET.typical();
    timing.horizontal.sync = 129;
    assert!(ET.ltdc(&timing).is_ok());
    assert_eq!(
        ET.esp_hal(&timing).unwrap_err().to_string(),
        "horizontal sync is 129 clocks; esp-hal allows at most 128 clocks"
    );

    let axis = AxisLimits::new(
        100,
        Limits::exactly(1),
        Limits::exactly(0),
        Limits::exactly(1),
    );
    let no_sync = Panel::new("DE only", Limits::exactly(1_000_000), axis, axis);
    assert_eq!(
        no_sync.ltdc(&no_sync.typical()).unwrap_err().to_string(),
        "horizontal sync is 0 clocks; the LTDC needs at least 1 clock"
    );
}

#[test]
fn no_controller_gets_a_timing_that_the_panel_refuses() {
    let timing = ET.typical();
    assert!(
        FT.ltdc(&timing).is_err()
            && FT.esp_hal(&timing).is_err()
            && FT.device_tree(&timing).is_err()
    );
}
