//! `cargo bench -p multi-inno-benches`

use std::process::ExitCode;

fn main() -> ExitCode {
    let (from_cargo, arguments): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|word| word == "--bench");
    // `cargo test --all-targets` runs this too, and must not need a cross compiler.
    if from_cargo.is_empty() {
        return ExitCode::SUCCESS;
    }
    match multi_inno_benches::run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
