//! What can be wrong with a text. TypeScript words each, by the name of its code.

use crate::token::Kind;
use std::ops::Range;

/// One more than callers are shown, so that they can tell that some were left out.
pub const MAX_MISTAKES: usize = 101;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    /// Unquoted text that cannot stand in its role.
    BadWord,
    ForbiddenChar,
    UnclosedString,
    UnopenedString,
    BadEscape,
    /// A raw or multi-line string of the other version.
    ForeignString,
    MultiLineOpen,
    MultiLineClose,
    MultiLineIndent,
    UnclosedComment,
    HashComment,
    SemicolonComment,
    StraySemicolon,
    Brackets,
    Json,
    AssignedName,
    Comma,
    MissingValue,
    StrayEquals,
    MissingSpace,
    /// Space that KDL 1 forbids, around `=` or in or after an annotation.
    InnerSpace,
    BadAnnotation,
    LoneAnnotation,
    AnnotatedKey,
    BadContinuation,
    LoneSlashdash,
    AfterBlock,
    SecondBlock,
    MissingTerminator,
    NamelessBlock,
    UnclosedBlock,
    UnopenedBlock,
    TooDeep,
    /// `#inf` or `#nan` on its way to KDL 1.
    NonFinite,
    /// No mistake, but a marker after them: the text does not show its version.
    VersionUnknown,
    /// Likewise: it shows both. The mistakes that it has in the other version follow.
    VersionMixed,
    // The rest are warnings.
    TrailingComma,
    HashName,
    FalseQuotes,
    ColonName,
    RepeatedKey,
    CutUrl,
    Variable,
    /// A Windows path in which a backslash and a letter make an escape.
    EscapeInPath,
    /// A marker of a merge conflict, which is a valid name.
    ConflictMarker,
}

#[derive(Clone, Debug)]
pub struct Mistake {
    pub code: Code,
    /// What the text at `span` stands as, where that matters to the wording.
    pub role: Kind,
    pub span: Range<usize>,
    /// A second place, whose meaning depends on the code. Otherwise `span` again.
    pub other: Range<usize>,
}

impl Mistake {
    pub fn new(code: Code, span: Range<usize>) -> Self {
        Self { code, role: Kind::Invalid, other: span.clone(), span }
    }

    pub fn role(self, role: Kind) -> Self {
        Self { role, ..self }
    }

    pub fn other(self, other: Range<usize>) -> Self {
        Self { other, ..self }
    }
}
