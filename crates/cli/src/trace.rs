//! Reading a captured stream of command and data bytes.

use std::time::Duration;

use anyhow::Result;

use crate::lines::{lines, Line};

/// Long enough for any real capture, and short enough that no sum overflows a clock.
const LONGEST_WAIT: Duration = Duration::from_secs(3600);

/// What one line of a trace asks for.
#[derive(Debug, PartialEq, Eq)]
pub enum Step {
    Commands(Vec<u8>),
    Data(Vec<u8>),
    Wait(Duration),
}

/// The steps of a trace, with their line numbers.
pub fn steps(text: &str) -> impl Iterator<Item = Result<(usize, Step)>> + '_ {
    lines(text).map(|line| Ok((line.number, step(line)?)))
}

fn step(line: Line<'_>) -> Result<Step> {
    let keyword = line.words().next().unwrap_or_default();
    let bytes = || match line.hex_bytes(1)? {
        bytes if bytes.is_empty() => Err(line.unexpected(keyword, "hex bytes after C or D")),
        bytes => Ok(bytes),
    };
    match keyword.trim_end_matches(':') {
        "C" | "c" => bytes().map(Step::Commands),
        "D" | "d" => bytes().map(Step::Data),
        word if word.eq_ignore_ascii_case("wait") => {
            let time = line.words().skip(1).collect::<Vec<_>>().join(" ");
            let expected = "a time of up to 3600s with a unit (ns, us, ms or s), such as 1.5ms";
            let time = duration(&time).ok_or_else(|| line.unexpected(&time, expected))?;
            Ok(Step::Wait(time))
        }
        _ => Err(line.unexpected(keyword, "C, D or wait")),
    }
}

fn duration(text: &str) -> Option<Duration> {
    let (number, unit) = text.split_at(text.find(|c: char| !matches!(c, '0'..='9' | '.'))?);
    let nanoseconds = match unit.trim_start().to_lowercase().as_str() {
        "ns" => 1.0,
        // The micro sign and the Greek letter.
        "us" | "\u{B5}s" | "\u{3BC}s" => 1e3,
        "ms" => 1e6,
        "s" => 1e9,
        _ => return None,
    };
    let time = Duration::from_nanos((number.parse::<f64>().ok()? * nanoseconds).round() as u64);
    (time <= LONGEST_WAIT).then_some(time)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Vec<(usize, Step)>> {
        steps(text).collect()
    }

    #[test]
    fn each_kind_of_line_is_read() {
        assert_eq!(
            parse("# start\nc 0xAE,a4\nD: 0C 0D # not commands\nWAIT 5ms").unwrap(),
            [
                (2, Step::Commands(vec![0xAE, 0xA4])),
                (3, Step::Data(vec![0x0C, 0x0D])),
                (4, Step::Wait(Duration::from_millis(5))),
            ]
        );
    }

    #[test]
    fn a_wait_takes_any_unit() {
        for time in [
            "1.5ms",
            "1.5 MS",
            "1500us",
            "1500 µs",
            "1500000ns",
            "0.0015s",
        ] {
            assert_eq!(duration(time), Some(Duration::from_micros(1500)), "{time}");
        }
    }

    #[test]
    fn a_doubtful_line_is_an_error_that_gives_its_number() {
        let doubtful = [
            "wait",
            "wait 5",
            "wait 1,5ms",
            "wait -1ms",
            "wait 3601s",
            "wait 1e9s",
            "wait 5ms 6ms",
            "C",
            "AF",
            "CAF",
            "D 100",
            "D 1 x",
        ];
        for line in doubtful {
            let error = parse(&format!("C AF\n{line}")).unwrap_err().to_string();
            assert!(error.starts_with("line 2: expected"), "{line}: {error}");
        }
    }
}
