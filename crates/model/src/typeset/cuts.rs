//! The solver's cuts, under the model.

use std::collections::HashMap;

use super::Cut;
use super::atoms::{Atom, abridged, between};
use super::expanded::Expanded;
use super::layout::Statement;
use super::names::Name;
use crate::text::lexer::word;

impl Expanded<'_> {
    /// Each cut, after its number.
    pub fn cuts(&self, cuts: &[Cut]) -> Vec<(Option<String>, Statement)> {
        let numbered: Vec<_> = cuts.iter().enumerate().collect();
        let variables = self.model.variables.iter().map(|variable| variable.name.as_str());
        let known: HashMap<_, _> = variables.zip(self.names.clone()).collect();
        let set = |entry: Option<&(usize, &Cut)>| {
            let Some(&(index, cut)) = entry else { return (None, (vec![Atom::Mark('⋮')], None)) };
            let atoms = self.implication(cut).unwrap_or_else(|| from_text(&cut.text, &known));
            // From 0, like the iteration that adds it.
            (Some(format!("cut {index}")), (atoms, None))
        };
        abridged(&numbered, self.room.rows).into_iter().map(set).collect()
    }

    fn implication(&self, cut: &Cut) -> Option<Vec<Atom>> {
        // The original method's cuts have both parts too, but demand them together.
        let condition = cut.condition.as_ref().filter(|parts| !parts.is_empty() && cut.text.contains('⇒'))?;
        let mut terms = condition.iter().chain(&cut.consequence).flat_map(|(terms, ..)| terms);
        if terms.any(|&(index, _)| index >= self.names.len()) {
            return None;
        }
        let set = |(terms, lower, upper): &super::Inequality| between(*lower, self.sum(terms), *upper);
        let parts = abridged(condition, self.room.terms)
            .into_iter()
            .map(|part| part.map_or(vec![Atom::Mark('…')], set));
        let condition = parts.collect::<Vec<_>>().join(&[Atom::Mark(','), Atom::ThinSpace][..]);
        let middle = vec![Atom::Mark(']'), Atom::Infix('⇒'), Atom::Mark('[')];
        Some(
            [vec![Atom::Mark('[')], condition, middle, set(cut.consequence.as_ref()?), vec![Atom::Mark(']')]]
                .concat(),
        )
    }
}

/// Sets a sentence with formulas in it: numbers, the model's names and operators become mathematics.
pub(super) fn from_text(mut text: &str, names: &HashMap<&str, Name>) -> Vec<Atom> {
    let mut atoms: Vec<Atom> = Vec::new();
    // Words are kept together up to about this length, so that a long sentence can still break.
    const PHRASE: usize = 16;
    let mut after_space = false;
    while let Some(first) = text.chars().next() {
        let mut length = first.len_utf8();
        let after_operand =
            matches!(atoms.last(), Some(Atom::Number(_) | Atom::Name(_) | Atom::Mark(')' | ']')));
        let atom = match first {
            ' ' => None,
            '−' if !after_operand => Some(Atom::Negative),
            '+' | '−' | '=' | '<' | '>' | '≤' | '≥' | '⇒' | '∧' | '∈' => Some(Atom::Infix(first)),
            '(' | ')' | '[' | ']' | ',' | '…' => Some(Atom::Mark(first)),
            '0'..='9' => {
                length = number_length(text);
                Some(Atom::Number(text[..length].to_owned()))
            }
            _ => {
                length = word(text).len().max(length);
                if text[length..].starts_with('[') {
                    let indexed = text.find(']').filter(|&end| names.contains_key(&text[..=end]));
                    length = indexed.map_or(length, |end| end + 1);
                }
                let found = &text[..length];
                // “a” in “has a reply” is a word even if a variable has that name.
                let is_article = found == "a"
                    && matches!(atoms.last(), Some(Atom::Words(_)))
                    && text[length..].trim_start().starts_with(char::is_alphabetic);
                Some(
                    names
                        .get(found)
                        .filter(|_| !is_article)
                        .map_or_else(|| Atom::Words(found.to_owned()), |name| Atom::Name(name.clone())),
                )
            }
        };
        match (atoms.last_mut(), &atom) {
            (Some(Atom::Words(words)), None) => words.push(' '),
            (Some(Atom::Number(_) | Atom::Name(_) | Atom::Mark(_)), Some(Atom::Words(_))) if after_space => {
                atoms.push(Atom::Words(" ".into()));
            }
            (Some(Atom::Number(_)), Some(Atom::Name(_))) if after_space => atoms.push(Atom::ThinSpace),
            _ => {}
        }
        after_space = atom.is_none();
        match (atoms.last_mut(), atom) {
            (Some(Atom::Words(words)), Some(Atom::Words(next))) if words.len() < PHRASE => *words += &next,
            (_, atom) => atoms.extend(atom),
        }
        text = &text[length..];
    }
    atoms
}

/// Of a number as [`format::number`] writes it, at the start of the text.
fn number_length(text: &str) -> usize {
    let mut length = 0;
    for joint in ["", ".", "/", "e-", "e"] {
        let digits = text[length..]
            .strip_prefix(joint)
            .map_or(0, |rest| rest.bytes().take_while(u8::is_ascii_digit).count());
        if digits > 0 {
            length += joint.len() + digits;
        }
    }
    length
}
