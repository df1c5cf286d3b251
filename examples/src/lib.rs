//! What the host examples share. The examples themselves are one folder up.

use multi_inno_sim::Picture;

/// Any failure ends an example.
pub type Result<T = (), E = Box<dyn std::error::Error>> = std::result::Result<T, E>;

/// Writes `picture` to `preview/examples/NAME.png`, and says so.
pub fn save(name: &str, picture: &Picture) -> Result {
    let path = format!("preview/examples/{name}.png");
    std::fs::create_dir_all("preview/examples")
        .and_then(|()| picture.save_png(&path))
        .map_err(|error| format!("cannot write {path}: {error}"))?;
    println!("wrote {path}");
    Ok(())
}

/// Runs the code in the testing guide.
#[cfg(doctest)]
#[doc = include_str!("../../docs/testing.md")]
pub struct TestingGuide;

/// Compiles the firmware snippet in the README.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
pub struct Readme;

/// Compiles the set-up on the RGB panels' pages, and the drawing guide's build script.
#[cfg(doctest)]
mod pages {
    #[doc = include_str!("../../docs/mi0800ft-5.md")]
    struct Mi0800ft5;

    #[doc = include_str!("../../docs/mi0430h5t-2cp3.md")]
    struct Mi0430h5t2cp3;

    #[doc = include_str!("../../docs/drawing.md")]
    struct Drawing;
}
