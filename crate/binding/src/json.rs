//! kdl-rs's tree and errors as JSON. `Outcome` in ts/wasm/binding.ts is its shape.

use kdl::{KdlDocument, KdlEntry, KdlError, KdlIdentifier, KdlNode, KdlValue};
use std::fmt::Write;

/// One more than callers are shown, so that they can tell that some were left out.
const MAX_ERRORS: usize = 101;

/// The largest integer below which a double holds every one.
const MAX_SAFE: u128 = (1 << 53) - 1;

/// `{"nodes":[…]}`.
pub fn of_document(document: &KdlDocument) -> String {
    let mut json = Json(r#"{"nodes":"#.into());
    json.list(document.nodes(), Json::node);
    json.0 + "}"
}

/// `{"errors":[…]}`, with spans in UTF-16 units.
pub fn of_error(text: &str, error: &KdlError) -> String {
    let units_before = |offset: usize| text[..text.floor_char_boundary(offset)].encode_utf16().count();
    let mut json = Json(r#"{"errors":"#.into());
    json.list(&error.diagnostics[..error.diagnostics.len().min(MAX_ERRORS)], |json, diagnostic| {
        let start = units_before(diagnostic.span.offset());
        let end = units_before(text.ceil_char_boundary(diagnostic.span.offset() + diagnostic.span.len()));
        _ = write!(json.0, r#"{{"start":{start},"end":{end}"#);
        json.field("message", Some(&diagnostic.to_string()));
        json.field("label", Some(diagnostic.label.as_deref().unwrap_or("here")));
        json.field("help", diagnostic.help.as_deref());
        json.0.push('}');
    });
    json.0 + "}"
}

struct Json(String);

impl Json {
    fn node(&mut self, node: &KdlNode) {
        self.0.push_str(r#"{"entries":"#);
        self.list(node.entries(), Self::entry);
        self.field("name", Some(node.name().value()));
        self.field("type", node.ty().map(KdlIdentifier::value));
        if let Some(children) = node.children() {
            self.0.push_str(r#","children":"#);
            self.list(children.nodes(), Self::node);
        }
        self.0.push('}');
    }

    fn entry(&mut self, entry: &KdlEntry) {
        self.0.push_str(r#"{"value":"#);
        _ = match entry.value() {
            KdlValue::String(string) => {
                self.string(string);
                Ok(())
            }
            KdlValue::Integer(integer) if integer.unsigned_abs() <= MAX_SAFE => write!(self.0, "{integer}"),
            KdlValue::Integer(integer) => write!(self.0, r#"{{"digits":"{integer}"}}"#),
            KdlValue::Float(float) if float.is_nan() => write!(self.0, r#"{{"nan":true}}"#),
            // JSON has no word for infinity, but JavaScript reads a number that is too large as one.
            KdlValue::Float(float) if float.is_infinite() => write!(self.0, "{:?}e999", float.signum()),
            KdlValue::Float(float) => write!(self.0, "{float:?}"),
            KdlValue::Bool(boolean) => write!(self.0, "{boolean}"),
            KdlValue::Null => write!(self.0, "null"),
        };
        self.field("key", entry.name().map(KdlIdentifier::value));
        self.field("type", entry.ty().map(KdlIdentifier::value));
        self.0.push('}');
    }

    fn list<T>(&mut self, items: &[T], write: impl Fn(&mut Self, &T)) {
        self.0.push('[');
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.0.push(',');
            }
            write(self, item);
        }
        self.0.push(']');
    }

    /// Adds a field to an object that has one already.
    fn field(&mut self, name: &str, value: Option<&str>) {
        if let Some(value) = value {
            self.0.extend([",\"", name, "\":"]);
            self.string(value);
        }
    }

    fn string(&mut self, value: &str) {
        self.0.push('"');
        for c in value.chars() {
            match c {
                '"' | '\\' | ..' ' => _ = write!(self.0, "\\u{:04x}", u32::from(c)),
                _ => self.0.push(c),
            }
        }
        self.0.push('"');
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(text: &str) -> String {
        KdlDocument::parse_v2(text).map_or_else(|error| of_error(text, &error), |tree| of_document(&tree))
    }

    #[test]
    fn a_node_has_its_name_type_entries_and_children() {
        let entries = r#"[{"value":"\u0022\u000a"},{"value":null,"key":"k","type":"u"}]"#;
        let children = r#"[{"entries":[],"name":"b"}]"#;
        assert_eq!(
            parsed(r#"(t)a "\"\n" k=(u)#null { b }"#),
            format!(r#"{{"nodes":[{{"entries":{entries},"name":"a","type":"t","children":{children}}}]}}"#)
        );
    }

    #[test]
    fn numbers_that_json_would_change_are_kept() {
        let json = parsed("a 9007199254740993 #nan #-inf -0.0");
        for value in [r#"{"digits":"9007199254740993"}"#, r#"{"nan":true}"#, "-1.0e999", "-0.0"] {
            assert!(json.contains(&format!(r#""value":{value}"#)), "{json}");
        }
    }

    #[test]
    fn spans_count_utf16_units() {
        let json = parsed("🎈 {");
        assert!(json.starts_with(r#"{"errors":[{"start":3,"end":4,"message":"No closing"#), "{json}");
    }
}
