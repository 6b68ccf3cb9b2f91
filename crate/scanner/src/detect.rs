//! Deciding which version a text is in.

mod evidence;

use crate::chars::{BOM, newline_at, trim_spaces};
use crate::dialect::{Dialect, Version};
use crate::mistake::{Code, Mistake};
use crate::scan::diagnose;
use evidence::Evidence;
use std::cmp::Reverse;

/// Why a text was refused, and the version that it was judged as.
#[derive(Debug)]
pub struct Refusal {
    pub version: Version,
    pub mistakes: Vec<Mistake>,
}

/// The version that a `/- kdl-version N` line declares, and the offset of its digit.
pub fn marker(text: &str) -> Option<(Version, usize)> {
    let rest = text.strip_prefix(BOM).unwrap_or(text).strip_prefix("/-")?;
    let gap = trim_spaces(rest).strip_prefix("kdl-version")?;
    let digit = trim_spaces(gap);
    let version = Version::from_number(digit.chars().next()?.to_digit(10)?)?;
    let ends_line = newline_at(trim_spaces(&digit[1..]), 0, Version::V2) > 0;
    (digit.len() < gap.len() && ends_line).then_some((version, text.len() - digit.len()))
}

/// The version that the caller or the text's marker names.
pub fn declared(text: &str, dialect: Dialect) -> Option<Version> {
    dialect.version.or_else(|| marker(text).filter(|_| !dialect.continued).map(|(version, _)| version))
}

/// Calls `attempt` with each version that `text` may be in, until it finds the text valid.
pub fn first_valid(
    text: &str,
    dialect: Dialect,
    attempt: &mut dyn FnMut(Version) -> bool,
) -> Option<Version> {
    let declared = declared(text, dialect);
    [Version::V2, Version::V1]
        .into_iter()
        .find(|&version| declared.is_none_or(|only| only == version) && attempt(version))
}

/// As `first_valid`, but says why a text is valid in no version.
pub fn settle(
    text: &str,
    dialect: Dialect,
    attempt: &mut dyn FnMut(Version) -> bool,
) -> Result<Version, Refusal> {
    if let Some(version) = first_valid(text, dialect, attempt) {
        return Ok(version);
    }
    Err(refuse(text, dialect))
}

/// The mistakes of an invalid text. Where its version is in doubt, a marker follows them.
#[cold]
fn refuse(text: &str, dialect: Dialect) -> Refusal {
    let judge = |version| Refusal { version, mistakes: diagnose(text, dialect, version) };
    if let Some(version) = declared(text, dialect) {
        return judge(version);
    }
    let evidence = Evidence::of(text, dialect);
    if let Some(version) = evidence.proves() {
        return judge(version);
    }
    let (two, one) = (judge(Version::V2), judge(Version::V1));
    let rank = |refusal: &Refusal| {
        (refusal.mistakes.len(), Reverse(refusal.mistakes.first().map(|mistake| mistake.span.start)))
    };
    let (mut likelier, rival) = if rank(&one) < rank(&two) { (one, two) } else { (two, one) };
    if let Some(place) = likelier.mistakes.first().map(|first| first.span.clone()) {
        if evidence.is_mixed() {
            likelier.mistakes.push(Mistake::new(Code::VersionMixed, place));
            likelier.mistakes.extend(rival.mistakes);
        } else {
            likelier.mistakes.push(Mistake::new(Code::VersionUnknown, place));
        }
    }
    likelier
}
