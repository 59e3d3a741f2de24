//! Numbers as people and spreadsheets spell them.

/// Whether `word` is a number in any usual spelling, with a decimal point or comma.
pub(super) fn is_numeral(word: &str) -> bool {
    let digits = word.strip_prefix(['-', '+']).unwrap_or(word);
    let (mantissa, exponent) = digits.split_once(['e', 'E']).unwrap_or((digits, "0"));
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let exponent = exponent.strip_prefix(['-', '+']).unwrap_or(exponent);
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    whole.len() + fraction.len() > 0 && !exponent.is_empty() && [whole, fraction, exponent].into_iter().all(is_digits)
}

/// Spreadsheets and NumPy also write 2 as `2.0`, `2,0` and `2.000e+00`.
pub(super) fn whole_number(numeral: &str) -> Option<u64> {
    if !numeral.contains(['.', ',', 'e', 'E']) {
        return numeral.parse().ok();
    }
    let (mantissa, exponent) = numeral.split_once(['e', 'E']).unwrap_or((numeral, "0"));
    let (whole, fraction) = match mantissa.split_once(['.', ',']) {
        Some(parts) => parts,
        // `1E5` may be the name of a room, but `1E+05` is a number.
        None => exponent.starts_with('+').then_some((mantissa, ""))?,
    };
    let (fraction, exponent) = (fraction.trim_end_matches('0'), exponent.parse::<u32>().ok()?);
    let scale = 10u64.checked_pow(exponent.checked_sub(fraction.len() as u32)?)?;
    format!("0{}{fraction}", whole.trim_start_matches('+')).parse::<u64>().ok()?.checked_mul(scale)
}

/// The number with these digits before and after its decimal mark, times a power of ten.
pub(super) fn decimal_value(whole: &str, fraction: &str, exponent: i16) -> Option<f64> {
    /// Further places are below the precision of a float.
    const MOST_PLACES: usize = 18;
    let is_digits = whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    if !is_digits || whole.len() + fraction.len() == 0 {
        return None;
    }
    let fraction = fraction[..fraction.len().min(MOST_PLACES)].trim_end_matches('0');
    let digits = whole.bytes().chain(fraction.bytes()).fold(0.0, |sum, digit| 10.0 * sum + f64::from(digit - b'0'));
    let power = i32::from(exponent) - fraction.len() as i32;
    let scale = libm::pow(10.0, power.abs().into());
    Some(if power < 0 { digits / scale } else { digits * scale }).filter(|value| value.is_finite())
}
