//! Reading and printing frequencies.

/// In hertz. A bare number below 1000 can only be meant as megahertz.
pub fn parse_clock(text: &str) -> Result<u32, String> {
    let problem = "expected a frequency above zero and below 4 GHz, such as 30MHz";
    let (number, unit) = split(text).ok_or(problem)?;
    let scale = match unit.as_str() {
        "mhz" | "m" => 1e6,
        "khz" | "k" => 1e3,
        "" if number < 1000.0 => 1e6,
        "hz" | "" => 1.0,
        _ => return Err(format!("unknown unit '{unit}'; use MHz, kHz or Hz")),
    };
    Ok(whole(number * scale).ok_or(problem)?)
}

/// In millihertz.
pub fn parse_refresh(text: &str) -> Result<u32, String> {
    split(text)
        .filter(|(_, unit)| matches!(unit.as_str(), "" | "hz" | "fps"))
        .and_then(|(number, _)| whole(number * 1e3))
        .ok_or_else(|| "expected a rate in hertz above zero, such as 60 or 59.94".into())
}

fn split(text: &str) -> Option<(f64, String)> {
    let text = text.trim().replace('_', "").to_ascii_lowercase();
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    Some((number.trim().parse().ok()?, text[number.len()..].into()))
}

fn whole(value: f64) -> Option<u32> {
    let value = value.round();
    (1.0..=f64::from(u32::MAX))
        .contains(&value)
        .then_some(value as u32)
}

pub fn megahertz(hz: u32) -> String {
    format!("{} MHz", f64::from(hz) / 1e6)
}

pub fn hertz(millihertz: u32) -> String {
    format!("{:.2} Hz", f64::from(millihertz) / 1e3)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clock_is_read_however_it_is_spelt() {
        let spellings = [
            "33.3MHz",
            " 33.3 mhz",
            "33.3M",
            "33300kHz",
            "33_300_000",
            "33.3e6Hz",
            "33.3",
        ];
        for text in spellings {
            assert_eq!(parse_clock(text), Ok(33_300_000), "{text}");
        }
        for text in [
            "", "MHz", "0", "-9MHz", "5000MHz", "9GHz", "nan", "inf", "9,6MHz", "9µ",
        ] {
            assert!(parse_clock(text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_rate_keeps_its_decimals() {
        assert_eq!(parse_refresh("59.94"), Ok(59_940));
        assert_eq!(parse_refresh("60 Hz"), Ok(60_000));
        for text in ["0", "-60", "60kHz", "1e99", "fast"] {
            assert!(parse_refresh(text).is_err(), "{text}");
        }
    }
}
