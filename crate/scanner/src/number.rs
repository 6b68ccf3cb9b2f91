//! The spelling and the value of numbers.

use crate::token::Form;

/// The value of a number.
#[derive(Debug, PartialEq)]
pub enum Number {
    Integer(i128),
    Double(f64),
    /// An integer too long for `i128`, without its underscores.
    Digits(String),
    /// A decimal for JavaScript to round, without its underscores, and perhaps `*` and a power of two.
    Decimal(String),
}

fn unsigned(word: &[u8]) -> &[u8] {
    if let [b'+' | b'-', rest @ ..] = word { rest } else { word }
}

fn radix_of(unsigned: &[u8]) -> (u32, &[u8]) {
    match unsigned {
        [b'0', b'x', digits @ ..] => (16, digits),
        [b'0', b'o', digits @ ..] => (8, digits),
        [b'0', b'b', digits @ ..] => (2, digits),
        digits => (10, digits),
    }
}

/// What follows a digit and the digits and underscores after it.
fn after_digits(text: &[u8], radix: u32) -> Option<&[u8]> {
    let is_digit = |byte: &u8| char::from(*byte).is_digit(radix);
    text.first().filter(|byte| is_digit(byte))?;
    Some(&text[text.iter().take_while(|byte| is_digit(byte) || **byte == b'_').count()..])
}

fn after_fraction(text: &[u8]) -> Option<&[u8]> {
    if let [b'.', digits @ ..] = text { after_digits(digits, 10) } else { Some(text) }
}

/// `Integer`, `Decimal`, or `None` if `word` is no number.
pub fn classify(word: &[u8]) -> Form {
    let (radix, digits) = radix_of(unsigned(word));
    let rest = match after_digits(digits, radix) {
        Some([]) => return Form::Integer,
        Some(rest) if radix == 10 => after_fraction(rest),
        _ => None,
    };
    match rest {
        Some([]) => Form::Decimal,
        Some([b'e' | b'E', exponent @ ..])
            if after_digits(unsigned(exponent), 10).is_some_and(<[u8]>::is_empty) =>
        {
            Form::Decimal
        }
        _ => Form::None,
    }
}

fn without_underscores(word: &str) -> String {
    word.chars().filter(|&c| c != '_').collect()
}

pub fn integer(word: &str) -> Number {
    let (radix, digits) = radix_of(unsigned(word.as_bytes()));
    let mut digit_values = digits.iter().filter_map(|&byte| char::from(byte).to_digit(radix));
    let magnitude = if digits.len() < 16 {
        Some(digit_values.fold(0, |sum, digit| sum * u64::from(radix) + u64::from(digit)).into())
    } else {
        digit_values.try_fold(0i128, |sum, digit| sum.checked_mul(radix.into())?.checked_add(digit.into()))
    };
    match magnitude {
        Some(magnitude) => Number::Integer(if word.starts_with('-') { -magnitude } else { magnitude }),
        None => Number::Digits(without_underscores(word.strip_prefix('+').unwrap_or(word))),
    }
}

/// The nearest double, where one division gives it. JavaScript rounds the rest, since the
/// standard library's way to do so would be an eighth of the gzipped module.
pub fn decimal(word: &str) -> Number {
    short_decimal(word).map_or_else(|| Number::Decimal(without_underscores(word)), Number::Double)
}

/// The nearest double to a decimal of up to 19 digits, with no exponent or underscore.
fn short_decimal(word: &str) -> Option<f64> {
    let digits =
        Some(unsigned(word.as_bytes())).filter(|digits| digits.len() <= 20 && digits.contains(&b'.'))?;
    let (mut whole, mut scale) = (0u64, None);
    for &byte in digits {
        match byte {
            b'0'..=b'9' => (whole, scale) = (whole * 10 + u64::from(byte - b'0'), scale.map(|s: u64| s * 10)),
            b'.' => scale = Some(1),
            _ => return None,
        }
    }
    let magnitude = quotient(whole, scale?);
    Some(if word.starts_with('-') { -magnitude } else { magnitude })
}

/// `dividend / divisor`, rounded once. The divisor is a power of ten, which a double holds exactly.
fn quotient(dividend: u64, divisor: u64) -> f64 {
    if dividend < 1 << f64::MANTISSA_DIGITS {
        return dividend as f64 / divisor as f64;
    }
    // The shift leaves more bits than a double keeps, and the last of them notes any remainder.
    let shift = 64 + dividend.leading_zeros();
    let shifted = u128::from(dividend) << shift;
    let bits = shifted / u128::from(divisor);
    (bits | u128::from(bits * u128::from(divisor) != shifted)) as f64 / (1u128 << shift) as f64
}

/// Splits `word` after a leading decimal number that has no exponent.
fn split_number(word: &str) -> Option<(&str, &str)> {
    let rest = after_fraction(after_digits(unsigned(word.as_bytes()), 10)?)?;
    Some(word.split_at(word.len() - rest.len()))
}

/// The value of a number with a multiplier, such as `32k` or `1.5Mb`. A lone `m` may mean minutes, so it has none.
pub fn multiplied(word: &str) -> Option<Number> {
    let (mantissa, suffix) = split_number(word)?;
    let (letter, binary) = match suffix.as_bytes() {
        [b'm'] => return None,
        [letter] => (letter, false),
        [letter, b'b' | b'B'] => (letter, true),
        _ => return None,
    };
    let power = 1 + b"kmgtp".iter().position(|known| known.eq_ignore_ascii_case(letter))? as u32;
    let factor = if binary { 1024i128 } else { 1000 }.pow(power);
    if !mantissa.contains('.')
        && let Number::Integer(value) = integer(mantissa)
        && let Some(product) = value.checked_mul(factor)
    {
        return Some(Number::Integer(product));
    }
    // Scaling by a power of two is exact; a power of ten is exact only as part of the spelling.
    Some(decimal(&if binary { format!("{mantissa}*{factor}") } else { format!("{mantissa}e{}", 3 * power) }))
}

/// Whether `word` is a number with a multiplier, or a duration such as `1h5m20s`.
pub fn is_suffixed(word: &str) -> bool {
    let mut rest = word;
    while let Some((_, unit)) = split_number(rest)
        && let Some(after) =
            ["ns", "us", "µs", "μs", "ms", "s", "m", "h"].iter().find_map(|known| unit.strip_prefix(known))
        && !after.starts_with(['+', '-'])
    {
        rest = after;
    }
    rest.is_empty() || multiplied(word).is_some()
}
