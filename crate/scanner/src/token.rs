//! What the scanner says about each piece of a text. Spaces are not tokens.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Kind {
    Name,
    Key,
    Value,
    /// The name inside an annotation.
    Type,
    TypeOpen,
    TypeClose,
    Equals,
    Open,
    Close,
    Semicolon,
    /// A line ending between nodes, or at the end of one.
    Newline,
    /// A line ending that ends nothing, because a `\` or a `/-` came before it.
    Break,
    /// A `\` alone. Its comments and its `Break` follow.
    Continuation,
    LineComment,
    BlockComment,
    Slashdash,
    /// The `:` or `=` that relaxed syntax allows after a name.
    Assign,
    Invalid,
}

/// How a name, key, type or value is spelt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
pub enum Form {
    Bare,
    /// In quotes, with no escape.
    Quoted,
    Escaped,
    Raw,
    MultiLine,
    MultiLineRaw,
    Integer,
    Decimal,
    /// A number with a multiplier or a unit of time, in relaxed syntax.
    Suffixed,
    True,
    False,
    Null,
    Infinity,
    NegativeInfinity,
    NotANumber,
    /// A malformed word, or a token that has no value.
    None,
}

impl Form {
    pub fn is_string(self) -> bool {
        self <= Self::MultiLineRaw
    }

    pub fn is_multi_line(self) -> bool {
        matches!(self, Self::MultiLine | Self::MultiLineRaw)
    }
}

/// Inside anything that a `/-` turns off, that `/-` included.
pub const DISABLED: u8 = 1;
/// Inside a slashdashed entry or block, rather than only a slashdashed node.
pub const SKIPPED: u8 = 2;
/// On an `Open` whose `Close` is on the same line.
pub const ONE_LINE: u8 = 4;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub start: u32,
    pub end: u32,
    pub kind: Kind,
    pub form: Form,
    pub flags: u8,
}

impl Token {
    pub fn range(&self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn text<'a>(&self, source: &'a str) -> &'a str {
        &source[self.range()]
    }

    pub fn has(&self, flag: u8) -> bool {
        self.flags & flag != 0
    }

    /// Whether this is a comment, or part of a line continuation.
    pub fn is_trivia(&self) -> bool {
        matches!(self.kind, Kind::Break | Kind::Continuation | Kind::LineComment | Kind::BlockComment)
    }
}
