//! The searches that look at 16 bytes at a time. Off wasm, plain loops stand in for the vectors.
//!
//! Each takes its first step in place, as that is usually enough, and calls a loop for the rest. V8
//! unrolls every loop, so with the loops in place too the scanner takes far longer to compile.

/// The first offset from `at` that holds `a`, `b`, a control character or a non-ASCII byte.
#[inline(always)]
pub fn find_special(bytes: &[u8], at: usize, a: u8, b: u8) -> usize {
    #[inline(never)]
    fn rest(bytes: &[u8], mut at: usize, a: u8, b: u8) -> usize {
        while let Some(chunk) = chunk_at::<64>(bytes, at) {
            let [low, high] = chunk.as_chunks().0 else { unreachable!() };
            let hits = u64::from(special_in(low, a, b)) | u64::from(special_in(high, a, b)) << 32;
            if hits != 0 {
                return at + hits.trailing_zeros() as usize;
            }
            at += 64;
        }
        find(bytes, at, |chunk| lanes::special(chunk, a, b), |byte| is_special(byte, a, b))
    }
    match chunk_at(bytes, at).map(|chunk| special_in(chunk, a, b)) {
        None => rest(bytes, at, a, b),
        Some(0) => rest(bytes, at + 32, a, b),
        Some(hits) => at + hits.trailing_zeros() as usize,
    }
}

/// A bit for each byte at which [`find_special`] would stop.
#[inline(always)]
pub fn special_in(chunk: &[u8; 32], a: u8, b: u8) -> u32 {
    let [low, high] = chunk.as_chunks().0 else { unreachable!() };
    u32::from(lanes::special(low, a, b)) | u32::from(lanes::special(high, a, b)) << 16
}

/// As [`find_special`], but passes line feeds.
#[inline(never)]
pub fn find_special_in_lines(bytes: &[u8], at: usize, a: u8, b: u8) -> usize {
    let mask = |chunk: &_| lanes::special(chunk, a, b) & lanes::unequal(chunk, &[b'\n'; 16]);
    find(bytes, at, mask, |byte| byte != b'\n' && is_special(byte, a, b))
}

/// The first offset from `at` that holds anything but a U+0020.
#[inline(always)]
pub fn skip_blanks(bytes: &[u8], at: usize) -> usize {
    #[inline(never)]
    fn rest(bytes: &[u8], at: usize) -> usize {
        find(bytes, at, lanes::not_blank, |byte| byte != b' ')
    }
    first_step(bytes, at, lanes::not_blank).unwrap_or_else(|| rest(bytes, at))
}

/// The first offset from `at` that holds a non-ASCII byte.
#[inline(never)]
pub fn find_non_ascii(bytes: &[u8], at: usize) -> usize {
    find(bytes, at, lanes::non_ascii, |byte| byte >= 0x80)
}

/// The first offset from `at` that holds anything but an ASCII letter, a digit, `-`, `.` or `_`.
#[inline(always)]
pub fn skip_plain(bytes: &[u8], at: usize) -> usize {
    #[inline(never)]
    fn rest(bytes: &[u8], at: usize) -> usize {
        find(bytes, at, lanes::not_plain, |byte| !is_plain(byte))
    }
    first_step(bytes, at, lanes::not_plain).unwrap_or_else(|| rest(bytes, at))
}

/// Whether the `length` bytes from `a_at` in `a` are those from `b_at` in `b`.
#[inline(always)]
pub fn same_bytes(a: &[u8], a_at: usize, b: &[u8], b_at: usize, length: usize) -> bool {
    #[inline(never)]
    fn rest(a: &[u8], b: &[u8], length: usize) -> bool {
        let mut at = 0;
        while at + 16 <= length
            && let (Some(ours), Some(theirs)) = (chunk_at(a, at), chunk_at(b, at))
            && lanes::unequal(ours, theirs) == 0
        {
            at += 16;
        }
        length <= a.len().min(b.len()) && (at..length).all(|index| a[index] == b[index])
    }
    match (chunk_at(a, a_at), chunk_at(b, b_at)) {
        (Some(ours), Some(theirs)) if length <= 16 => {
            u32::from(lanes::unequal(ours, theirs)) & ((1 << length) - 1) == 0
        }
        _ => rest(&a[a_at..], &b[b_at..], length),
    }
}

fn is_special(byte: u8, a: u8, b: u8) -> bool {
    byte == a || byte == b || !(0x20..0x7f).contains(&byte)
}

fn is_plain(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.' | b'_')
}

/// The `N` bytes from `at`, if there are so many.
#[inline(always)]
pub fn chunk_at<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    let fits = at < bytes.len().saturating_sub(N - 1);
    // SAFETY: `at + N` is at most the length. Slicing would compare twice, for every token.
    fits.then(|| unsafe { &*bytes.as_ptr().add(at).cast() })
}

#[inline(always)]
fn first_step(bytes: &[u8], at: usize, mask: impl Fn(&[u8; 16]) -> u16) -> Option<usize> {
    let hits = u32::from(mask(chunk_at(bytes, at)?));
    (hits != 0).then(|| at + hits.trailing_zeros() as usize)
}

#[inline(always)]
fn find(bytes: &[u8], mut at: usize, mask: impl Fn(&[u8; 16]) -> u16, stop: impl Fn(u8) -> bool) -> usize {
    while let Some(chunk) = chunk_at(bytes, at) {
        let hits = mask(chunk);
        if hits != 0 {
            return at + hits.trailing_zeros() as usize;
        }
        at += 16;
    }
    while at < bytes.len() && !stop(bytes[at]) {
        at += 1;
    }
    at
}

pub use lanes::{narrow_ascii, not_blank, outside, special, widen_ascii};

#[cfg(target_feature = "simd128")]
mod lanes {
    use core::arch::wasm32::*;
    use core::mem::transmute;

    // SAFETY, of every `transmute` here: both sides are plain integers of the same total size.
    #[inline(always)]
    fn load(chunk: &[u8; 16]) -> v128 {
        unsafe { transmute(*chunk) }
    }

    #[inline(always)]
    pub fn special(chunk: &[u8; 16], a: u8, b: u8) -> u16 {
        let bytes = load(chunk);
        // Adding 1 makes DEL negative, like the non-ASCII bytes. UTF-8 has no 0xFF to wrap.
        let unusual = i8x16_lt(i8x16_add(bytes, i8x16_splat(1)), i8x16_splat(0x21));
        let wanted = v128_or(u8x16_eq(bytes, u8x16_splat(a)), u8x16_eq(bytes, u8x16_splat(b)));
        u8x16_bitmask(v128_or(unusual, wanted))
    }

    #[inline(always)]
    pub fn not_blank(chunk: &[u8; 16]) -> u16 {
        !u8x16_bitmask(u8x16_eq(load(chunk), u8x16_splat(b' ')))
    }

    #[inline(always)]
    pub fn unequal(a: &[u8; 16], b: &[u8; 16]) -> u16 {
        u8x16_bitmask(u8x16_ne(load(a), load(b)))
    }

    #[inline(always)]
    pub fn non_ascii(chunk: &[u8; 16]) -> u16 {
        u8x16_bitmask(load(chunk))
    }

    /// The bytes that are not in a set of ASCII characters, which has a bit for each high nibble in
    /// the `columns` of the low ones. `rows` has the bit of each high nibble.
    #[inline(always)]
    pub fn outside(chunk: &[u8; 16], rows: &[u8; 16], columns: &[u8; 16]) -> u16 {
        let (bytes, nibble) = (load(chunk), u8x16_splat(15));
        let row = u8x16_swizzle(load(rows), v128_and(u16x8_shr(bytes, 4), nibble));
        let column = u8x16_swizzle(load(columns), v128_and(bytes, nibble));
        u8x16_bitmask(u8x16_eq(v128_and(row, column), u8x16_splat(0)))
    }

    #[inline(always)]
    pub fn not_plain(chunk: &[u8; 16]) -> u16 {
        // A byte is plain if the rows that its low nibble allows include the row of its high one.
        const ROWS: v128 = u8x16(0, 0, 1, 2, 4, 8, 4, 16, 0, 0, 0, 0, 0, 0, 0, 0);
        const COLUMNS: v128 = u8x16(26, 30, 30, 30, 30, 30, 30, 30, 30, 30, 28, 4, 4, 5, 5, 12);
        let bytes = load(chunk);
        let row = u8x16_swizzle(ROWS, u8x16_shr(bytes, 4));
        let column = u8x16_swizzle(COLUMNS, v128_and(bytes, u8x16_splat(15)));
        u8x16_bitmask(u8x16_eq(v128_and(row, column), u8x16_splat(0)))
    }

    /// The 16 units as bytes, if all are ASCII.
    #[inline(always)]
    pub fn narrow_ascii(units: &[u16; 16]) -> Option<[u8; 16]> {
        let [low, high]: [v128; 2] = unsafe { transmute(*units) };
        if v128_any_true(v128_and(v128_or(low, high), u16x8_splat(0xff80))) {
            return None;
        }
        Some(unsafe { transmute::<v128, [u8; 16]>(u8x16_narrow_i16x8(low, high)) })
    }

    /// The 16 bytes as units, if all are ASCII.
    #[inline(always)]
    pub fn widen_ascii(chunk: &[u8; 16]) -> Option<[u16; 16]> {
        let bytes = load(chunk);
        let halves = [u16x8_extend_low_u8x16(bytes), u16x8_extend_high_u8x16(bytes)];
        (u8x16_bitmask(bytes) == 0).then_some(unsafe { transmute::<[v128; 2], [u16; 16]>(halves) })
    }
}

#[cfg(not(target_feature = "simd128"))]
mod lanes {
    fn mask(chunk: &[u8; 16], hit: impl Fn(u8) -> bool) -> u16 {
        chunk.iter().rev().fold(0, |mask, &byte| mask << 1 | u16::from(hit(byte)))
    }

    pub fn special(chunk: &[u8; 16], a: u8, b: u8) -> u16 {
        mask(chunk, |byte| super::is_special(byte, a, b))
    }

    pub fn not_blank(chunk: &[u8; 16]) -> u16 {
        mask(chunk, |byte| byte != b' ')
    }

    pub fn unequal(a: &[u8; 16], b: &[u8; 16]) -> u16 {
        mask(&std::array::from_fn(|index| a[index] ^ b[index]), |difference| difference != 0)
    }

    pub fn non_ascii(chunk: &[u8; 16]) -> u16 {
        mask(chunk, |byte| byte >= 0x80)
    }

    pub fn outside(chunk: &[u8; 16], rows: &[u8; 16], columns: &[u8; 16]) -> u16 {
        mask(chunk, |byte| rows[usize::from(byte >> 4)] & columns[usize::from(byte & 15)] == 0)
    }

    pub fn not_plain(chunk: &[u8; 16]) -> u16 {
        mask(chunk, |byte| !super::is_plain(byte))
    }

    pub fn narrow_ascii(units: &[u16; 16]) -> Option<[u8; 16]> {
        units.iter().all(|&unit| unit < 0x80).then(|| units.map(|unit| unit as u8))
    }

    pub fn widen_ascii(chunk: &[u8; 16]) -> Option<[u16; 16]> {
        chunk.is_ascii().then(|| chunk.map(u16::from))
    }
}
