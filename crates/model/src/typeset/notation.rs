//! Expressions, sets and conditions of the syntax tree, in a paper's notation.

use super::atoms::{Atom, abridged, enclosed, list, number, width};
use super::names::{self, Name};
use crate::scalar::Scalar;
use crate::text::lexer::{Comparison, Symbol, unquote};
use crate::text::syntax::{Kind, Node, Relation, Tree};

/// A wider numerator could not be broken over lines, so it follows 1/divisor.
const WIDEST_NUMERATOR: usize = 12;

pub(super) struct Notation {
    /// By the name's id.
    names: Vec<Name>,
    /// Terms in a sum, and members of a list, before dots stand for the rest.
    most: usize,
}

impl Notation {
    pub fn new(tree: &Tree, most: usize) -> Notation {
        let names = names::symbols((0..tree.names.count()).map(|id| tree.names.spelling(id)).collect());
        Notation { names, most }
    }

    pub fn name(&self, leaf: Node) -> Name {
        self.names[leaf.id()].clone()
    }

    pub fn formula(&self, node: Node) -> Vec<Atom> {
        let sign = |sign| vec![Atom::Infix(sign)];
        match node.kind() {
            Kind::Token(Symbol::Number) => number(Scalar::from_literal(node.text()).value()),
            Kind::Token(Symbol::Quoted) => vec![Atom::Words(unquote(node.text()))],
            Kind::Token(Symbol::Compare(Comparison::AtMost)) | Kind::Relation(Relation::AtMost) => sign('≤'),
            Kind::Token(Symbol::Compare(Comparison::AtLeast)) | Kind::Relation(Relation::AtLeast) => {
                sign('≥')
            }
            Kind::Token(Symbol::Compare(Comparison::Equal)) | Kind::Relation(Relation::Equal) => sign('='),
            Kind::Relation(Relation::Unequal) => sign('≠'),
            Kind::Relation(Relation::Less) => sign('<'),
            Kind::Relation(Relation::Greater) => sign('>'),
            Kind::NAME | Kind::Declared | Kind::Index => vec![Atom::Name(self.name(node))],
            Kind::Infinite => number(if node.is_negated() { f64::NEG_INFINITY } else { f64::INFINITY }),
            Kind::Indexed => {
                self.indexed(node.first(), node.parts().skip(1).map(|index| self.formula(index)).collect())
            }
            Kind::Terms => self.terms(node),
            Kind::Product => self.product(node),
            Kind::Sum => self.sum(node),
            Kind::Group | Kind::Tuple | Kind::Array => enclosed('(', self.listed(node), ')'),
            Kind::List => self.listed(node),
            Kind::Range => enclosed('{', self.member(node), '}'),
            Kind::Braces => match node.child(Kind::Loops) {
                Some(loops) => {
                    enclosed('{', [self.formula(node.first()), sign(':'), self.formula(loops)].concat(), '}')
                }
                None => enclosed('{', self.listed(node), '}'),
            },
            Kind::Loops => self.clauses(&node.parts().collect::<Vec<_>>()),
            Kind::For => {
                let indices = self.indices(node);
                let pattern = indices.join(&Atom::Mark(','));
                let pattern = if indices.len() > 1 { enclosed('(', pattern, ')') } else { pattern };
                [pattern, sign('∈'), self.formula(node.last())].concat()
            }
            Kind::Membership => {
                let relation = if node.child(Kind::Word).is_some() { '∉' } else { '∈' };
                [self.formula(node.first()), sign(relation), self.formula(node.last())].concat()
            }
            Kind::And | Kind::Or => {
                let word = Atom::Words(if node.kind() == Kind::And { " and " } else { " or " }.into());
                node.parts().map(|part| self.formula(part)).collect::<Vec<_>>().join(&word)
            }
            Kind::Not => {
                let words = node.all(Kind::Word).map(|_| Atom::Words("not ".into()));
                words.chain(self.formula(node.last())).collect()
            }
            _ => node.children().flat_map(|child| self.formula(child)).collect(),
        }
    }

    /// The names that a `For` binds.
    pub fn indices(&self, clause: Node) -> Vec<Vec<Atom>> {
        clause.all(Kind::Index).map(|index| self.formula(index)).collect()
    }

    /// A name with these indices, after any that it has in its spelling.
    pub fn indexed(&self, leaf: Node, indices: Vec<Vec<Atom>>) -> Vec<Atom> {
        let Name { base, indices: own } = self.name(leaf);
        if indices.is_empty() {
            return self.formula(leaf);
        }
        let all: Vec<_> =
            own.iter().map(|part| vec![Atom::Name(Name::verbatim(part))]).chain(indices).collect();
        vec![Atom::Scripts(vec![Atom::Name(Name::verbatim(&base))], all.join(&Atom::Mark(',')), Vec::new())]
    }

    /// `i ∈ I, j ∈ J : i ≠ j`
    pub fn clauses(&self, clauses: &[Node]) -> Vec<Atom> {
        let mut atoms = Vec::new();
        for (position, &clause) in clauses.iter().enumerate() {
            let starts_filter =
                |before: usize| clause.kind() == Kind::If && clauses[before].kind() != Kind::If;
            let joint = |before| if starts_filter(before) { Atom::Infix(':') } else { Atom::Mark(',') };
            atoms.extend(position.checked_sub(1).map(joint));
            atoms.extend(self.formula(clause));
        }
        atoms
    }

    fn listed(&self, node: Node) -> Vec<Atom> {
        list(&node.parts().collect::<Vec<_>>(), self.most, &|&member| self.member(member))
    }

    fn member(&self, node: Node) -> Vec<Atom> {
        if node.kind() != Kind::Range {
            return self.formula(node);
        }
        [self.formula(node.first()), vec![Atom::Mark('…')], self.formula(node.last())].join(&Atom::Mark(','))
    }

    fn terms(&self, node: Node) -> Vec<Atom> {
        let (mut summands, mut is_negative) = (Vec::new(), false);
        for child in node.children() {
            is_negative ^= child.kind() == Kind::Token(Symbol::Minus);
            if !child.kind().is_sign() {
                summands.push((std::mem::take(&mut is_negative), child));
            }
        }
        let mut atoms = Vec::new();
        for summand in abridged(&summands, self.most) {
            match (summand.is_some_and(|summand| summand.0), atoms.is_empty()) {
                (false, true) => {}
                (true, true) => atoms.push(Atom::Negative),
                (is_negative, false) => atoms.push(Atom::Infix(if is_negative { '−' } else { '+' })),
            }
            atoms.extend(summand.map_or(vec![Atom::Mark('⋯')], |summand| self.formula(summand.1)));
        }
        atoms
    }

    fn product(&self, node: Node) -> Vec<Atom> {
        let (mut atoms, mut divides, mut is_negative) = (Vec::new(), false, false);
        let mut ends_in_sum = false;
        for child in node.children() {
            match child.kind() {
                Kind::Token(Symbol::Times | Symbol::Plus) => continue,
                Kind::Token(Symbol::Minus) => is_negative ^= true,
                Kind::Token(Symbol::Divide) => divides = true,
                kind => {
                    let mut factor = self.formula(child);
                    if std::mem::take(&mut is_negative) {
                        factor = enclosed('(', [vec![Atom::Negative], factor].concat(), ')');
                    }
                    if std::mem::take(&mut divides) {
                        atoms = quotient(atoms, factor, ends_in_sum);
                        continue;
                    }
                    // Else the next factor would seem to be part of the sum.
                    if std::mem::replace(&mut ends_in_sum, kind == Kind::Sum) {
                        atoms = enclosed('(', atoms, ')');
                    }
                    if !atoms.is_empty() {
                        atoms.push(joint(&factor));
                    }
                    atoms.extend(factor);
                }
            }
        }
        atoms
    }

    fn sum(&self, node: Node) -> Vec<Atom> {
        let (summand, loops) = (node.first(), node.last());
        let range =
            Some(loops.first().last()).filter(|set| set.kind() == Kind::Range && loops.parts().count() == 1);
        let sum = match range {
            Some(range) => {
                let from = [self.indices(loops.first()).concat(), self.formula(range.first())]
                    .join(&Atom::Infix('='));
                Atom::Sum(from, self.formula(range.last()))
            }
            None => Atom::Sum(self.formula(loops), Vec::new()),
        };
        let body = self.formula(summand);
        [vec![sum], if summand.kind() == Kind::Terms { enclosed('(', body, ')') } else { body }].concat()
    }
}

fn quotient(top: Vec<Atom>, bottom: Vec<Atom>, ends_in_sum: bool) -> Vec<Atom> {
    if width(&top) <= WIDEST_NUMERATOR && !ends_in_sum {
        return vec![Atom::Fraction(top, bottom)];
    }
    [vec![Atom::Fraction(number(1.0), bottom), joint(&top)], top].concat()
}

/// What stands before a further factor: a dot, if it would run into the one before.
fn joint(factor: &[Atom]) -> Atom {
    if matches!(factor.first(), Some(Atom::Number(_) | Atom::Fraction(..))) {
        Atom::Infix('·')
    } else {
        Atom::ThinSpace
    }
}
