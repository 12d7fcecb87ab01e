//! The set that a name, a range or braces stand for.

use std::sync::Arc;

use super::sets::{Element, Set, Tuples};
use super::state::{Evaluator, Meaning, Outcome, STORING, Sort, refuse};
use crate::text::advice;
use crate::text::error::excerpt;
use crate::text::lexer::Symbol;
use crate::text::syntax::{Kind, Node};

impl<'t> Evaluator<'t> {
    pub(super) fn set(&mut self, node: Node<'t>) -> Outcome<Set> {
        match node.kind() {
            Kind::Range => match [self.element(node.first())?, self.element(node.last())?] {
                [Element::Whole(first), Element::Whole(last)] => {
                    Ok(Set::Range { first, count: (last - first + 1).max(0) as u64 })
                }
                _ => refuse(
                    node,
                    "a range runs between whole numbers",
                    "List names in braces, as in {a, b, c}.",
                ),
            },
            Kind::Braces => self.braces(node).map(|tuples| Set::Listed(Arc::new(tuples))),
            Kind::NAME if self.scope.sort(node.id()) == Some(Sort::Set) => {
                match &self.scope.entries[node.id()].meaning {
                    Meaning::Set(set) => Ok(set.clone()),
                    _ => Err(self.misuse(node)),
                }
            }
            Kind::NAME if matches!(self.scope.entries[node.id()].meaning, Meaning::Broken) => {
                Err(self.misuse(node))
            }
            _ => {
                let shown = excerpt(node.text());
                let help = format!(
                    "For the numbers from 1 up to it, write 1..{shown}. Members are listed in braces, as in {{a, b}}."
                );
                let is_number = !is_hyphenated(node)
                    && !node.any(&mut |part| match part.kind() {
                        Kind::NAME => self.scope.sort(part.id()) == Some(Sort::Set),
                        kind => kind == Kind::Tuple,
                    });
                refuse(node, &format!("{shown} is not a set"), if is_number { &help } else { advice::SETS })
            }
        }
    }

    fn braces(&mut self, node: Node<'t>) -> Outcome<Tuples> {
        let mut tuples = Tuples::default();
        if let Some(loops) = node.child(Kind::Loops) {
            if node.parts().count() != 2 {
                return refuse(
                    node,
                    "a set with a loop has one pattern",
                    "Write it as in {(i, j) for i in A, j in B if i != j}.",
                );
            }
            self.each(loops, &mut |this| this.add_member(&mut tuples, node.first(), &[]).map(drop))?;
            return Ok(tuples);
        }
        // In {s, a, b}, b is a word like its neighbours, even if a param has that name. In {1, T}, T is the param.
        let mut of_words = Vec::new();
        for (column, entry) in node.parts().flat_map(|member| entries(member).enumerate()) {
            of_words.resize(of_words.len().max(column + 1), false);
            of_words[column] |=
                self.is_free_name(entry) && !matches!(self.scope.sort(entry.id()), Some(Sort::Param(_)));
        }
        for member in node.parts() {
            if member.kind() == Kind::Range {
                let range = self.set(member)?;
                self.make_room(range.count().saturating_add(tuples.count()).saturating_sub(1), member)?;
                self.spend(range.count() * STORING, member)?;
                for position in 0..range.count() {
                    insert(&mut tuples, &[range.element(position, 0)], member)?;
                }
            } else if !self.add_member(&mut tuples, member, &of_words)? && self.depth == 0 {
                return refuse(
                    member,
                    &format!("{} is in the set twice", excerpt(member.text())),
                    "Remove one.",
                );
            }
        }
        self.warn_of_interval(node, &tuples)?;
        Ok(tuples)
    }

    fn is_free_name(&self, node: Node) -> bool {
        node.kind() == Kind::NAME && self.binding(node).is_none()
    }

    /// Tells whether it is new.
    fn add_member(&mut self, tuples: &mut Tuples, member: Node<'t>, of_words: &[bool]) -> Outcome<bool> {
        self.make_room(tuples.count(), member)?;
        let mut tuple = Vec::new();
        for (column, entry) in entries(member).enumerate() {
            self.step(STORING + entry.span().len() / 8, member)?;
            if is_hyphenated(entry) {
                let shown = excerpt(entry.text());
                return refuse(
                    entry,
                    &format!("{shown} is ambiguous: it could be a label, a range or a difference"),
                    &format!("Write \"{shown}\" for a label, or two dots for a range, as in 1..5."),
                );
            }
            let is_word = of_words.get(column) == Some(&true) && self.is_free_name(entry);
            if is_word
                && self.scope.sort(entry.id()) == Some(Sort::Set)
                && self.scope.entries[entry.id()].element.is_none()
            {
                return refuse(entry, "a set cannot be a member of a set", "Leave the braces out.");
            }
            tuple.push(if is_word { self.word(entry) } else { self.element(entry)? });
        }
        insert(tuples, &tuple, member)
    }

    /// Makes a name an element.
    pub(super) fn word(&mut self, name: Node) -> Element {
        *self.scope.entries[name.id()].element.insert(self.scope.labels.add(name.name(), name.name()))
    }
}

/// As in `2024-01` and `1-5`.
fn is_hyphenated(node: Node) -> bool {
    node.kind() == Kind::Terms
        && node.children().all(|part| matches!(part.kind(), Kind::Token(Symbol::Number | Symbol::Minus)))
        && node.all(Kind::Token(Symbol::Number)).count() > 1
        && !node.text().contains(' ')
}

/// A tuple's entries, or a single index.
pub(super) fn entries(member: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_tuple = member.kind() == Kind::Tuple;
    (!is_tuple).then_some(member).into_iter().chain(is_tuple.then(|| member.parts()).into_iter().flatten())
}

fn insert(tuples: &mut Tuples, tuple: &[Element], member: Node) -> Outcome<bool> {
    if tuples.arity > 0 && tuples.arity != tuple.len() {
        let message =
            format!("this member has a length of {}, and the first of {}", tuple.len(), tuples.arity);
        return refuse(member, &message, "A set holds single elements, or tuples of one length.");
    }
    Ok(tuples.insert(tuple))
}
