//! The settings as device tree nodes.

use embedded_graphics::geometry::Size;
use multi_inno_rgb::controller::DeviceTree;
use multi_inno_rgb::{Panel, Timing, TimingError};

pub fn linux(panel: &Panel, timing: &Timing) -> Result<String, TimingError> {
    let Size { width, height } = timing.size();
    Ok(format!(
        "// Put this in the panel's node.\n\
         panel-timing {{\n\
         \thactive = <{width}>;\n\
         \tvactive = <{height}>;\n\
         {}}};\n",
        properties(panel.device_tree(timing)?),
    ))
}

pub fn zephyr(panel: &Panel, timing: &Timing) -> Result<String, TimingError> {
    let note = "Zephyr's STM32 driver inverts DE and the clock: for it, use --format zephyr-stm32.";
    Ok(zephyr_node(note, timing, panel.device_tree(timing)?))
}

pub fn zephyr_stm32(panel: &Panel, timing: &Timing) -> Result<String, TimingError> {
    let note = "DE and the clock are the opposite of the binding, as the STM32 driver needs.";
    Ok(zephyr_node(note, timing, panel.zephyr_stm32(timing)?))
}

fn zephyr_node(note: &str, timing: &Timing, node: DeviceTree) -> String {
    let Size { width, height } = timing.size();
    format!(
        "// {note}\n\
         // Put this in the display controller's node.\n\
         width = <{width}>;\n\
         height = <{height}>;\n\
         display-timings {{\n\
         \tcompatible = \"zephyr,panel-timing\";\n\
         {}}};\n",
        properties(node),
    )
}

fn properties(node: DeviceTree) -> String {
    let line = |(name, value)| format!("\t{name} = <{value}>;\n");
    node.properties().map(line).collect()
}
