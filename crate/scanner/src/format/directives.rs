//! The `// kdl-fmt:` comments, and the copying of what they protect.

use super::gap::Gap;
use super::pass::Pass;
use super::table::{Row, RowKind};
use crate::chars::{is_space, trim_spaces};
use crate::token::{Kind, ONE_LINE, Token};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Directive {
    Off,
    On,
    Ignore,
}

/// What is being copied as it is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Protected {
    /// Whole lines, up to a `kdl-fmt: on`.
    Region {
        at_line_start: bool,
    },
    Node {
        depth: usize,
    },
}

#[derive(Default)]
pub struct Directives {
    /// Whether `off` is the latest of `off` and `on`. Either takes hold when its line ends.
    pub off: bool,
    ignore_next: bool,
    protected: Option<Protected>,
    /// How far the protected source has been copied.
    copied: usize,
}

impl Directives {
    /// Whether tokens must go through [`Pass::obey`].
    #[inline(always)]
    pub fn in_force(&self) -> bool {
        self.off || self.ignore_next || self.protected.is_some()
    }
}

/// What a line comment asks for. A reason may follow the word.
#[inline(always)]
fn directive_in(comment: &[u8]) -> Option<Directive> {
    let blanks = comment[2..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    directive_named(comment[2 + blanks..].strip_prefix(b"kdl-fmt:")?)
}

#[cold]
#[inline(never)]
fn directive_named(rest: &[u8]) -> Option<Directive> {
    match trim_spaces(crate::output::as_text(rest)).split(is_space).next()? {
        "off" => Some(Directive::Off),
        "on" => Some(Directive::On),
        "ignore" => Some(Directive::Ignore),
        _ => None,
    }
}

impl Pass<'_> {
    /// Heeds a line comment that has just been written. `ignore` counts only after a node has ended.
    #[inline(always)]
    pub(super) fn note_directive(&mut self, comment: &Token, after_node: bool) {
        match directive_in(&self.text.as_bytes()[comment.range()]) {
            Some(Directive::Off) => self.turn_off(comment),
            Some(Directive::On) => self.turn_on(comment),
            Some(Directive::Ignore) => self.directives.ignore_next |= after_node && !self.directives.off,
            None => {}
        }
    }

    #[cold]
    fn turn_off(&mut self, comment: &Token) {
        self.note_region(comment);
        (self.directives.off, self.directives.ignore_next) = (true, false);
    }

    /// Withdraws an `off` whose line has been continued this far. Without the continuation, a second
    /// pass gives this comment a row. It gets one now too, so that no other rows drift out of reach then.
    #[cold]
    fn turn_on(&mut self, comment: &Token) {
        if std::mem::take(&mut self.directives.off) {
            self.note_region(comment);
        }
    }

    fn note_region(&mut self, comment: &Token) {
        if self.is_recording() {
            let row = Row::new(RowKind::Region, comment.end as usize, self.writer.len(), self.depth);
            self.notes.table.add_row(row);
        }
    }

    /// Deals with `tokens[index]` while a directive is in force, and gives the index of the next to deal with.
    #[inline(never)]
    pub(super) fn obey(&mut self, tokens: &[Token], index: usize) -> usize {
        let token = &tokens[index];
        match (self.directives.protected, token.kind) {
            (Some(Protected::Region { at_line_start }), _) => {
                return self.in_region(token, index, at_line_start);
            }
            (Some(Protected::Node { depth }), _) => return self.in_ignored_node(tokens, index, depth),
            (None, Kind::Newline) if self.directives.off => {
                self.end_node();
                (self.gap, self.opening) = (Gap::Start, false);
                self.protect(Protected::Region { at_line_start: false }, token);
                return index;
            }
            (None, Kind::Slashdash | Kind::TypeOpen | Kind::Name) if self.directives.ignore_next => {
                self.write_gap_before(tokens, index);
                if self.is_recording() {
                    self.notes.table.ignore_row();
                }
                self.protect(Protected::Node { depth: self.depth }, token);
                return index;
            }
            (None, Kind::Close) => self.directives.ignore_next = false,
            _ => {}
        }
        self.run::<true>(tokens, index, index + 1)
    }

    fn protect(&mut self, what: Protected, first: &Token) {
        self.directives.protected = Some(what);
        (self.directives.copied, self.directives.ignore_next) = (first.start as usize, false);
    }

    fn in_region(&mut self, token: &Token, index: usize, at_line_start: bool) -> usize {
        let is_newline = token.kind == Kind::Newline;
        if is_newline && !self.directives.off {
            (self.directives.protected, self.gap) = (None, Gap::Space);
            return index;
        }
        if token.kind == Kind::LineComment {
            match directive_in(&self.text.as_bytes()[token.range()]) {
                Some(Directive::On) if at_line_start => {
                    self.resume_with(token);
                    return index + 1;
                }
                Some(Directive::On) => self.directives.off = false,
                Some(Directive::Off) => self.directives.off = true,
                _ => {}
            }
        }
        self.copy_protected(token);
        self.directives.protected = Some(Protected::Region { at_line_start: is_newline });
        index + 1
    }

    /// Ends a region at an `on` that has a line to itself, and is indented as its `off` was.
    fn resume_with(&mut self, comment: &Token) {
        (self.directives.off, self.directives.protected, self.gap) = (false, None, Gap::Space);
        let ended = self.writer.len();
        self.indent();
        self.note_line(comment, ended, self.depth);
        self.writer.copy(comment.range());
    }

    fn in_ignored_node(&mut self, tokens: &[Token], index: usize, depth: usize) -> usize {
        let token = &tokens[index];
        let outermost = self.depth == depth && self.inline == 0;
        if outermost && matches!(token.kind, Kind::Newline | Kind::Close) {
            (self.directives.protected, self.gap) = (None, Gap::Space);
            return index;
        }
        self.copy_protected(token);
        self.gap = if token.kind == Kind::Break { Gap::Start } else { Gap::Space };
        if outermost && token.kind == Kind::Semicolon {
            (self.directives.protected, self.gap) = (None, Gap::Ended);
        } else if token.kind == Kind::LineComment {
            let ends_node = tokens.get(index + 1).is_some_and(|next| next.kind == Kind::Newline);
            self.note_directive(token, outermost && ends_node);
        }
        index + 1
    }

    /// Copies a token and the spaces before it. Line endings alone follow the rest of the output.
    #[inline(never)]
    fn copy_protected(&mut self, token: &Token) {
        let from = std::mem::replace(&mut self.directives.copied, token.end as usize);
        let ends_line = matches!(token.kind, Kind::Newline | Kind::Break);
        self.writer.copy(from..if ends_line { token.start } else { token.end } as usize);
        if ends_line {
            self.newline();
        }
        match (token.kind, &mut self.notes.cuts) {
            (Kind::Open, _) if token.has(ONE_LINE) => self.inline += 1,
            (Kind::Open, _) => self.depth += 1,
            (Kind::Close, _) if self.inline > 0 => self.inline -= 1,
            (Kind::Close, _) => self.depth -= 1,
            (Kind::Newline, Some(cuts)) => {
                cuts.line_ends(token.end as usize);
                cuts.line_starts(self.writer.len(), self.writer.len());
            }
            _ => {}
        }
    }

    /// Copies the rest of a region that runs to the end of the text.
    pub(super) fn finish_region(&mut self) {
        if let Some(Protected::Region { .. }) = self.directives.protected {
            self.writer.copy(self.directives.copied..self.text.len());
        }
    }
}
