//! Text inside the SVG and HTML that the gate writes.

use std::fmt::{self, Display, Formatter};

/// Displays as XML or HTML character data, whatever it holds.
pub(crate) struct Text<'a>(pub &'a str);

impl Display for Text<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        // XML has no way to write these.
        let is_forbidden = |character| matches!(character, '\0'..' ' | '\u{fffe}' | '\u{ffff}');
        out.write_str(&quick_xml::escape::escape(
            self.0.replace(is_forbidden, " "),
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_is_read_back_from_an_element_and_an_attribute() {
        let text = Text("<a> & \"l'b\"\0");
        let xml = format!(r#"<p title="{text}">{text}</p>"#);
        let document = roxmltree::Document::parse(&xml).unwrap();
        let element = document.root_element();
        assert_eq!(element.text(), Some("<a> & \"l'b\" "));
        assert_eq!(element.attribute("title"), element.text());
    }
}
