//! A language's entries as plain data, for the page to fill in without a Fluent parser.

use std::collections::BTreeMap;

use fluent_syntax::ast::{Expression, InlineExpression, Pattern, PatternElement};
use fluent_syntax::unicode::unescape_unicode_to_string;
use serde::Serialize;

use super::catalogue::{Bundle, parsed};
use super::catalogues::Catalogues;
use super::comparison::{key_of, message_ids};
use super::sentence::Sentence;
use super::wording::Wording;

/// One piece of an entry. References to other entries are replaced by their pieces.
#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Piece {
    Text(String),
    Variable {
        variable: String,
    },
    Choice {
        variable: String,
        cases: BTreeMap<String, Vec<Piece>>,
        /// The case to take when no other fits.
        otherwise: String,
    },
}

impl Wording {
    /// What the language calls itself. One that an operator added without a name goes by its tag.
    pub(crate) fn name(&self) -> String {
        let mut amended = self
            .catalogue
            .amendments
            .iter()
            .flat_map(|it| message_ids(it));
        let is_built_in = Catalogues::built_in()
            .languages()
            .any(|it| it == self.language());
        if is_built_in || amended.any(|id| id == "language-name") {
            self.say(&Sentence::new("language-name"))
        } else {
            self.language().to_owned()
        }
    }

    /// Each entry of `areas` by its id, in this language or else in English.
    pub(crate) fn entries(&self, areas: &[&str]) -> BTreeMap<String, Vec<Piece>> {
        let english = Catalogues::built_in().english();
        let mut entries = BTreeMap::new();
        for (_, text) in (english.embedded.iter()).filter(|(area, _)| areas.contains(area)) {
            entries.extend(message_ids(&parsed(text)).filter_map(|id| {
                let mut catalogues = [&self.catalogue, english].into_iter();
                Some((
                    id.to_owned(),
                    catalogues.find_map(|it| entry(id, it.bundle()))?,
                ))
            }));
        }
        entries
    }
}

fn entry(id: &str, bundle: &Bundle) -> Option<Vec<Piece>> {
    pieces(bundle.get_message(id)?.value()?, bundle)
}

fn pieces(pattern: &Pattern<&str>, bundle: &Bundle) -> Option<Vec<Piece>> {
    let mut pieces = Vec::new();
    for element in &pattern.elements {
        match element {
            PatternElement::TextElement { value } => pieces.push(Piece::Text((*value).to_owned())),
            PatternElement::Placeable { expression } => pieces.extend(placed(expression, bundle)?),
        }
    }
    Some(pieces)
}

fn placed(expression: &Expression<&str>, bundle: &Bundle) -> Option<Vec<Piece>> {
    use InlineExpression::*;
    let piece = match expression {
        Expression::Inline(MessageReference { id, .. }) => return entry(id.name, bundle),
        Expression::Inline(Placeable { expression }) => return placed(expression, bundle),
        Expression::Inline(StringLiteral { value } | NumberLiteral { value }) => {
            Piece::Text(unescape_unicode_to_string(value).into_owned())
        }
        Expression::Inline(VariableReference { id }) => Piece::Variable {
            variable: id.name.to_owned(),
        },
        Expression::Select {
            selector: VariableReference { id },
            variants,
        } => Piece::Choice {
            variable: id.name.to_owned(),
            cases: (variants.iter())
                .map(|case| Some((key_of(case).to_owned(), pieces(&case.value, bundle)?)))
                .collect::<Option<_>>()?,
            otherwise: key_of(variants.iter().find(|case| case.default)?).to_owned(),
        },
        _ => return None,
    };
    Some(vec![piece])
}
