//! Whether a translation says all that the English entry says.

use std::collections::BTreeSet;

use fluent_bundle::FluentResource;
use fluent_syntax::ast::{
    Entry, Expression, InlineExpression, Pattern, PatternElement, Variant, VariantKey,
};

use super::catalogue::Bundle;
use super::labels::LABELLED;

/// Each language has those of these that it needs.
const PLURAL_FORMS: [&str; 6] = ["zero", "one", "two", "few", "many", "other"];

pub(super) fn message_ids(resource: &FluentResource) -> impl Iterator<Item = &str> {
    resource.entries().filter_map(|entry| match entry {
        Entry::Message(message) => Some(message.id.name),
        _ => None,
    })
}

pub(super) fn key_of<'a>(case: &Variant<&'a str>) -> &'a str {
    match case.key {
        VariantKey::Identifier { name: key } | VariantKey::NumberLiteral { value: key } => key,
    }
}

/// How the entry `id` of `translation` fails to match the English one, if it does.
pub(super) fn difference(id: &str, translation: &Bundle, english: &Bundle) -> Option<String> {
    let Some(wanted) = Uses::of(id, english) else {
        return Some(format!("there is no sentence called {id}"));
    };
    let Some(found) = Uses::of(id, translation) else {
        return Some(format!("{id} is missing"));
    };
    let is_given = |name: &str| {
        let list = name.strip_suffix("_count").unwrap_or(name);
        wanted.selectors.contains(name)
            || [name, list].iter().any(|it| wanted.shown.contains(it))
            || LABELLED.iter().any(|electrode| electrode.name() == name)
    };
    if found.is_circular {
        Some(format!("{id} refers to itself"))
    } else if let Some(name) = found.unknown.first() {
        Some(format!(
            "{id} refers to {name}, which is no entry; terms, attributes and functions cannot be used"
        ))
    } else if let Some(name) = wanted.shown.difference(&found.shown).next() {
        Some(format!("{id} lacks the variable ${name}"))
    } else if let Some((name, key)) = wanted.cases.difference(&found.cases).next() {
        Some(format!("{id} lacks the case [{key}] of ${name}"))
    } else {
        let mut used = found.shown.union(&found.selectors);
        let name = used.find(|name| !is_given(name))?;
        Some(format!("{id} has no variable ${name}"))
    }
}

/// What an entry uses, with the entries that it refers to.
#[derive(Default)]
struct Uses<'a> {
    shown: BTreeSet<&'a str>,
    selectors: BTreeSet<&'a str>,
    /// Variables with the cases that are a matter of meaning, not of grammar, such as `[0]`.
    cases: BTreeSet<(&'a str, &'a str)>,
    /// The chain of references that is being followed.
    entered: Vec<&'a str>,
    is_circular: bool,
    unknown: Vec<&'a str>,
}

impl<'a> Uses<'a> {
    fn of(id: &str, bundle: &'a Bundle) -> Option<Self> {
        let mut uses = Self::default();
        uses.add_pattern(bundle.get_message(id)?.value()?, bundle);
        Some(uses)
    }

    fn add_pattern(&mut self, pattern: &'a Pattern<&'a str>, bundle: &'a Bundle) {
        for element in &pattern.elements {
            if let PatternElement::Placeable { expression } = element {
                self.add_expression(expression, bundle);
            }
        }
    }

    fn add_expression(&mut self, expression: &'a Expression<&'a str>, bundle: &'a Bundle) {
        let (selector, variants) = match expression {
            Expression::Inline(inline) => return self.add_inline(inline, bundle),
            Expression::Select { selector, variants } => (selector, variants),
        };
        for variant in variants {
            self.add_pattern(&variant.value, bundle);
        }
        let InlineExpression::VariableReference { id } = selector else {
            return self.add_inline(selector, bundle);
        };
        self.selectors.insert(id.name);
        let keys = variants.iter().map(key_of);
        let meanings = keys.filter(|key| *key != "1" && !PLURAL_FORMS.contains(key));
        self.cases.extend(meanings.map(|key| (id.name, key)));
    }

    fn add_inline(&mut self, inline: &'a InlineExpression<&'a str>, bundle: &'a Bundle) {
        match inline {
            InlineExpression::VariableReference { id } => drop(self.shown.insert(id.name)),
            InlineExpression::Placeable { expression } => self.add_expression(expression, bundle),
            InlineExpression::MessageReference {
                id,
                attribute: None,
            } => match bundle.get_message(id.name).and_then(|it| it.value()) {
                _ if self.entered.contains(&id.name) => self.is_circular = true,
                Some(pattern) => {
                    self.entered.push(id.name);
                    self.add_pattern(pattern, bundle);
                    self.entered.pop();
                }
                None => self.unknown.push(id.name),
            },
            InlineExpression::MessageReference { id, .. }
            | InlineExpression::TermReference { id, .. }
            | InlineExpression::FunctionReference { id, .. } => self.unknown.push(id.name),
            InlineExpression::StringLiteral { .. } | InlineExpression::NumberLiteral { .. } => {}
        }
    }
}
