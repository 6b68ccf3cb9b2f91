//! Reads what `ts/diagnostics/request.ts` writes.

use std::error::Error;
use std::fmt::{self, Debug, Display};

use miette::{Diagnostic, LabeledSpan, Severity, SourceCode};

use super::snippet::Snippet;

/// Numbers and NUL-terminated strings, each taken in the order in which they were written.
pub struct Request<'a> {
    words: std::slice::Iter<'a, u32>,
    strings: std::str::Split<'a, char>,
}

impl<'a> Request<'a> {
    pub fn new(words: &'a [u32], text: &'a str) -> Self {
        Request { words: words.iter(), strings: text.split('\0') }
    }

    #[inline(never)]
    pub fn number(&mut self) -> usize {
        self.words.next().map_or(0, |&word| word as usize)
    }

    pub fn flag(&mut self) -> bool {
        self.number() != 0
    }

    /// The next string, unless it is empty.
    #[inline(never)]
    pub fn string(&mut self) -> Option<&'a str> {
        self.strings.next().filter(|string| !string.is_empty())
    }
}

/// One diagnostic, as miette wants it.
pub struct Report<'a> {
    message: &'a str,
    code: Option<&'a str>,
    help: Option<&'a str>,
    url: Option<&'a str>,
    severity: Severity,
    snippet: Snippet<'a>,
    labels: Vec<LabeledSpan>,
    cause: Option<Box<Cause>>,
    related: Vec<Report<'a>>,
}

struct Cause {
    message: String,
    next: Option<Box<Cause>>,
}

impl<'a> Report<'a> {
    pub fn read(request: &mut Request<'a>) -> Self {
        let message = request.string().unwrap_or_default();
        let (code, help, url) = (request.string(), request.string(), request.string());
        let severity = match request.number() {
            0 => Severity::Error,
            1 => Severity::Warning,
            _ => Severity::Advice,
        };
        let (name, text) = (request.string(), request.string().unwrap_or_default());
        let mut snippet = Snippet::new(name, text, || request.number());
        let mut labels = Vec::new();
        for _ in 0..request.number() {
            labels.push(read_label(request, &mut snippet));
        }
        let cause = Cause::read(request);
        let mut related = Vec::new();
        for _ in 0..request.number() {
            related.push(Report::read(request));
        }
        Report { message, code, help, url, severity, snippet, labels, cause, related }
    }
}

fn read_label(request: &mut Request, snippet: &mut Snippet) -> LabeledSpan {
    let start = snippet.byte_offset(request.number());
    let span = start..snippet.byte_offset(request.number());
    snippet.columns.push((start, request.number()));
    let text = request.string().map(String::from);
    if request.flag() {
        LabeledSpan::new_primary_with_span(text, span)
    } else {
        LabeledSpan::new_with_span(text, span)
    }
}

impl Cause {
    /// An empty string ends the chain.
    fn read(request: &mut Request) -> Option<Box<Cause>> {
        let message = request.string()?.into();
        Some(Box::new(Cause { message, next: Cause::read(request) }))
    }
}

fn shown<'a>(text: Option<&'a str>) -> Option<Box<dyn Display + 'a>> {
    Some(Box::new(text?))
}

impl Diagnostic for Report<'_> {
    fn code<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        shown(self.code)
    }

    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        shown(self.help)
    }

    fn url<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        shown(self.url)
    }

    fn severity(&self) -> Option<Severity> {
        Some(self.severity)
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.snippet)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.labels.iter().cloned()))
    }

    fn related<'a>(&'a self) -> Option<Box<dyn Iterator<Item = &'a dyn Diagnostic> + 'a>> {
        if self.related.is_empty() {
            return None;
        }
        Some(Box::new(self.related.iter().map(|report| report as &dyn Diagnostic)))
    }
}

/// Makes an error of a type with a `message` and a link to its cause.
macro_rules! error {
    ($type:ty, $cause:ident) => {
        impl Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str(&self.message)
            }
        }

        impl Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                Display::fmt(self, f)
            }
        }

        impl Error for $type {
            fn source(&self) -> Option<&(dyn Error + 'static)> {
                Some(self.$cause.as_deref()?)
            }
        }
    };
}

error!(Report<'_>, cause);
error!(Cause, next);
