//! Choosing, by indentation, which braces have no partner.

use crate::chars::{line_end, line_start, newline_at, trim_spaces};
use crate::dialect::Version;
use crate::mistake::{Code, MAX_MISTAKES, Mistake};

#[derive(Default)]
pub(super) struct SkippedBraces {
    pub opening: usize,
    pub closing: usize,
}

#[derive(Clone, Copy)]
struct Brace {
    at: usize,
    opens: bool,
    /// Where its line starts.
    line: usize,
    indent: usize,
    first_on_line: bool,
    /// Whether what follows it is on its line or indented further, as a block's nodes usually are.
    indents: bool,
}

fn indent_width(line: &str) -> usize {
    line[..line.len() - trim_spaces(line).len()].chars().map(|c| if c == '\t' { 4 } else { 1 }).sum()
}

fn place(text: &str, version: Version, offsets: &[u32]) -> Vec<Brace> {
    let (mut line, mut end) = (0, line_end(text, 0, version));
    let mut margin = None;
    offsets
        .iter()
        .map(|&at| {
            let at = at as usize;
            while end < at {
                line = end + newline_at(text, end, version);
                (end, margin) = (line_end(text, line, version), None);
            }
            let (indent, content) = *margin.get_or_insert_with(|| {
                (indent_width(&text[line..]), text.len() - trim_spaces(&text[line..]).len())
            });
            let opens = text[at..].starts_with('{');
            let indents = opens && {
                let next = text.len() - text[at + 1..].trim_start().len();
                next < end || indent_width(&text[line_start(text, next, version)..]) > indent
            };
            Brace { at, opens, line, indent, first_on_line: content == at, indents }
        })
        .collect()
}

/// How many braces cannot be paired at all: opening ones, and closing ones.
fn surplus(text: &str, offsets: &[u32]) -> (usize, usize) {
    offsets.iter().fold((0, 0), |(open, stray), &at| match text.as_bytes().get(at as usize) {
        Some(b'{') => (open + 1, stray),
        _ if open > 0 => (open - 1, stray),
        _ => (open, stray + 1),
    })
}

/// Adds the mistakes among the braces at `offsets` to the others.
pub(super) fn judge(
    text: &str,
    version: Version,
    mut offsets: Vec<u32>,
    skipped: SkippedBraces,
    mistakes: &mut Vec<Mistake>,
) {
    let (open, stray) = surplus(text, &offsets);
    let (mut unclosed, mut unopened) =
        (open.saturating_sub(skipped.closing), stray.saturating_sub(skipped.opening));
    // A brace too many in the middle of a line is the cause of the other mistakes there.
    for mistake in mistakes.clone() {
        let Some(at) = brace_behind(text, &mistake) else { continue };
        let Ok(index) = offsets.binary_search(&(at as u32)) else { continue };
        let line = line_start(text, at, version)..line_end(text, at, version);
        let on_line = |end| offsets.partition_point(|&offset| (offset as usize) < end);
        let (opened, closed) = surplus(text, &offsets[on_line(line.start)..on_line(line.end + 1)]);
        let (code, count) = match text.as_bytes()[at] {
            b'{' if opened > 0 && unclosed > 0 => (Code::UnclosedBlock, &mut unclosed),
            b'}' if closed > 0 && unopened > 0 => (Code::UnopenedBlock, &mut unopened),
            _ => continue,
        };
        *count -= 1;
        offsets.remove(index);
        mistakes.retain(|other| !line.contains(&other.span.start));
        mistakes.push(Mistake::new(code, at..at + 1));
    }
    mistakes.extend(by_indentation(text, version, &offsets, unclosed, unopened));
}

/// Where the brace stands that may have caused `mistake`.
fn brace_behind(text: &str, mistake: &Mistake) -> Option<usize> {
    let Mistake { span, .. } = mistake;
    match mistake.code {
        // Alone on the line below a node, it is only in the wrong place.
        Code::NamelessBlock if !mistake.other.is_empty() && text[span.end..].starts_with(['\n', '\r']) => {
            None
        }
        Code::NamelessBlock | Code::MissingTerminator => Some(span.start),
        Code::AfterBlock => text[..span.start].trim_end().len().checked_sub(1),
        Code::BadWord | Code::MissingValue if text[span.end..].starts_with(['{', '}']) => Some(span.end),
        _ => span.start.checked_sub(1),
    }
}

fn by_indentation(
    text: &str,
    version: Version,
    offsets: &[u32],
    mut unclosed: usize,
    mut unopened: usize,
) -> Vec<Mistake> {
    let mut mistakes = Vec::new();
    if unclosed + unopened == 0 {
        return mistakes;
    }
    let mut stack: Vec<Brace> = Vec::new();
    for brace in place(text, version, offsets) {
        while unclosed > 0
            && let Some(top) = stack.pop_if(|top| top.line != brace.line && has_ended(top, &brace))
        {
            unclosed -= 1;
            mistakes
                .push(Mistake::new(Code::UnclosedBlock, top.at..top.at + 1).other(brace.at..brace.at + 1));
        }
        if brace.opens {
            stack.push(brace);
        } else if unopened > 0
            && stack.last().is_none_or(|top| top.line != brace.line && brace.indent > top.indent)
        {
            unopened -= 1;
            mistakes.push(Mistake::new(Code::UnopenedBlock, brace.at..brace.at + 1));
        } else {
            stack.pop();
        }
        if mistakes.len() > MAX_MISTAKES {
            return mistakes;
        }
    }
    mistakes.extend(
        stack.iter().rev().take(unclosed).map(|top| Mistake::new(Code::UnclosedBlock, top.at..top.at + 1)),
    );
    mistakes
}

/// Whether the indentation of a later brace shows that `block` should have been closed before it.
fn has_ended(block: &Brace, later: &Brace) -> bool {
    if later.opens {
        block.indents && later.indent <= block.indent
    } else {
        later.first_on_line && later.indent < block.indent
    }
}
