//! The grammars that the scanner can apply.

/// A version of the KDL language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    V1 = 1,
    V2 = 2,
}

/// What a caller asks of the scanner.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dialect {
    /// Detected when absent.
    pub version: Option<Version>,
    pub nginx: bool,
    pub assignments: bool,
    pub suffixes: bool,
    /// A later part of a stream, which can hold no byte-order mark or version marker.
    pub continued: bool,
    /// Leaves the fast lane out, which changes no result.
    pub no_fast_lane: bool,
}

impl Version {
    /// Reads 1 or 2, and nothing else.
    pub fn from_number(number: u32) -> Option<Self> {
        match number {
            1 => Some(Self::V1),
            2 => Some(Self::V2),
            _ => None,
        }
    }
}

impl Dialect {
    /// The strict grammar of one version.
    pub fn of(version: Version) -> Self {
        Self { version: Some(version), ..Self::default() }
    }

    /// Unpacks what `dialectBits` packs on the TypeScript side.
    pub fn from_bits(bits: u32) -> Self {
        Self {
            version: Version::from_number(bits & 3),
            nginx: bits & 4 != 0,
            assignments: bits & 8 != 0,
            suffixes: bits & 16 != 0,
            continued: bits & 32 != 0,
            no_fast_lane: false,
        }
    }
}
