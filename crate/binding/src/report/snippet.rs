//! The few lines of a text that a report shows, under their real numbers.

use miette::{MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

/// Lines that were picked out of a text and made safe to print.
pub struct Snippet<'a> {
    name: Option<&'a str>,
    text: &'a str,
    lines: Vec<Line>,
    /// The column, from 0, that a header gives for a label that starts at a byte offset.
    pub columns: Vec<(usize, usize)>,
}

struct Line {
    start: usize,
    end: usize,
    /// From 0.
    number: usize,
}

impl<'a> Snippet<'a> {
    /// Takes lines joined by line feeds, and asks `number` for the number of each in turn.
    pub fn new(name: Option<&'a str>, text: &'a str, mut number: impl FnMut() -> usize) -> Self {
        let mut lines = Vec::new();
        let mut start = 0;
        for line in text.split_terminator('\n') {
            let end = start + line.len();
            lines.push(Line { start, end, number: number() });
            start = end + 1;
        }
        Snippet { name, text, lines, columns: Vec::new() }
    }

    /// The byte offset of a UTF-16 offset.
    pub fn byte_offset(&self, units: usize) -> usize {
        let mut seen = 0;
        for (at, character) in self.text.char_indices() {
            if seen >= units {
                return at;
            }
            seen += character.len_utf16();
        }
        self.text.len()
    }

    fn line_at(&self, offset: usize) -> Result<usize, MietteError> {
        self.lines.iter().position(|line| offset <= line.end).ok_or(MietteError::OutOfBounds)
    }

    fn follows_on(&self, index: usize) -> bool {
        index > 0 && index < self.lines.len() && self.lines[index - 1].number + 1 == self.lines[index].number
    }
}

impl SourceCode for Snippet<'_> {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        before: usize,
        after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let mut first = self.line_at(span.offset())?;
        let mut last = self.line_at(span.offset() + span.len())?;
        for _ in 0..before {
            first -= usize::from(self.follows_on(first));
        }
        for _ in 0..after {
            last += usize::from(self.follows_on(last + 1));
        }
        // miette reads a span without context to learn the place for its header.
        let column = match self.columns.iter().find(|(start, _)| *start == span.offset()) {
            Some(&(_, column)) if before == 0 => column,
            _ => 0,
        };
        let range = self.lines[first].start..self.lines[last].end;
        let data = &self.text.as_bytes()[range.clone()];
        let (span, line, count) = (range.into(), self.lines[first].number, last - first + 1);
        Ok(Box::new(match self.name {
            Some(name) => MietteSpanContents::new_named(name.into(), data, span, line, column, count),
            None => MietteSpanContents::new(data, span, line, column, count),
        }))
    }
}
