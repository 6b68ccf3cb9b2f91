//! Has miette draw a report. TypeScript has already chosen its lines and made all text safe.

mod request;
mod snippet;

use miette::{
    GraphicalReportHandler, GraphicalTheme, NarratableReportHandler, ReportHandler, ThemeCharacters,
    ThemeStyles,
};

use request::{Report, Request};

/// Draws the request that `ts/diagnostics/request.ts` wrote as `words` and `text`.
pub fn draw(words: &[u32], text: &str) -> String {
    let request = &mut Request::new(words, text);
    let narrated = request.flag();
    let context_lines = request.number();
    let footer = request.string().map(String::from);
    let report = Report::read(request);
    if narrated {
        let mut handler = NarratableReportHandler::new().with_context_lines(context_lines);
        if let Some(footer) = footer {
            handler = handler.with_footer(footer);
        }
        return drawn_by(&handler, &report);
    }
    let theme = GraphicalTheme { characters: characters(request), styles: styles(request) };
    let mut handler = GraphicalReportHandler::new_themed(theme)
        .with_context_lines(context_lines)
        .with_width(request.number())
        .tab_width(request.number().max(1))
        .with_wrap_lines(request.flag())
        .with_break_words(request.flag())
        .with_links(request.flag());
    if let Some(footer) = footer {
        handler = handler.with_footer(footer);
    }
    drawn_by(&handler, &report)
}

/// `render_report` is generic, so it would be compiled with this crate: for speed, not for size.
fn drawn_by(handler: &dyn ReportHandler, report: &Report) -> String {
    std::fmt::from_fn(|f| handler.debug(report, f)).to_string()
}

/// One of miette's sets of characters, and then any replacements.
fn characters(request: &mut Request) -> ThemeCharacters {
    let mut set = match request.number() {
        0 => ThemeCharacters::unicode(),
        1 => ThemeCharacters::ascii(),
        _ => ThemeCharacters::emoji(),
    };
    for character in [
        &mut set.hbar,
        &mut set.vbar,
        &mut set.vbar_break,
        &mut set.uarrow,
        &mut set.rarrow,
        &mut set.ltop,
        &mut set.lbot,
        &mut set.lcross,
        &mut set.rcross,
        &mut set.underbar,
        &mut set.underline,
    ] {
        if let Some(chosen) = request.string().and_then(|string| string.chars().next()) {
            *character = chosen;
        }
    }
    for icon in [&mut set.error, &mut set.warning, &mut set.advice] {
        if let Some(chosen) = request.string() {
            *icon = chosen.into();
        }
    }
    set
}

/// The colours only tell the parts apart: `ts/diagnostics/paint.ts` swaps in the real ones.
fn styles(request: &mut Request) -> ThemeStyles {
    let mut styles = ThemeStyles::none();
    let plain = styles.error;
    if request.flag() {
        styles.error = plain.red();
        styles.help = plain.green();
        styles.warning = plain.yellow();
        styles.link = plain.blue();
        styles.advice = plain.cyan();
        styles.linum = plain.white();
    }
    if request.flag() {
        styles.highlights = vec![plain.bright_red(), plain.bright_green(), plain.bright_yellow()];
    }
    styles
}

#[cfg(test)]
mod tests {
    use super::draw;

    /// Draws lines 7 and 90 of a text, with a label on each.
    fn two_labels(narrated: u32, coloured: u32) -> String {
        let settings = [narrated, 1];
        let lines = [0, 6, 89];
        let labels = [2, 3, 4, 41, 1, 6, 7, 0, 0];
        let look = [0, 1, coloured, coloured, 80, 4, 1, 1, 0];
        let words = [&settings[..], &lines, &labels, &look].concat();
        draw(&words, "\0oops\0app::bad\0\0\0f.kdl\0\u{1f600} x \ny \n\0here\0\0why\0\0")
    }

    #[test]
    fn lines_keep_their_real_numbers_and_the_header_its_given_column() {
        let report = two_labels(0, 0);
        assert!(report.contains("[f.kdl:7:42]\n 7 | \u{1f600} x"), "{report}");
        assert!(report.contains("[f.kdl:90:1]\n 90 | y"), "{report}");
    }

    #[test]
    fn offsets_count_utf16_units() {
        let report = two_labels(0, 0);
        assert!(report.contains("   :    |\n   :    `-- here"), "{report}");
    }

    #[test]
    fn escape_codes_appear_only_when_asked_for() {
        assert!(!two_labels(0, 0).contains('\x1b'));
        assert!(two_labels(0, 1).starts_with("\x1b[31mapp::bad\x1b[0m"));
    }

    #[test]
    fn the_narrated_form_has_causes_and_each_label_once() {
        let report = two_labels(1, 0);
        assert!(report.contains("Caused by: why"), "{report}");
        assert_eq!(report.matches("label at line").count(), 2, "{report}");
    }
}
