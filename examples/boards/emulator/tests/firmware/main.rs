//! Runs each Pico program. Build them first, as examples/boards/check does.

mod bench;
mod mi320240c_g;
mod mi9664b_g;
#[path = "../../../rp2040/src/scenes.rs"]
mod scenes;
