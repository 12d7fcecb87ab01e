//! A model as it was typed, with ∑ and ∀ for its loops and names for its data.

use std::collections::HashMap;

use super::atoms::{Atom, domain, enclosed, list, number};
use super::layout::{Block, Room, Statement};
use super::notation::Notation;
use crate::text::eval::{Sort, declared_by};
use crate::text::lexer::{Comparison, Symbol};
use crate::text::syntax::{Kind, Node, Tree};
use crate::{Level, Program, Variable};

pub(super) struct Typed<'a> {
    tree: &'a Tree<'a>,
    room: Room,
    notation: Notation,
    /// By the name's id.
    is_set: Vec<bool>,
    /// One variable from each line that declares any.
    variables: HashMap<usize, &'a Variable>,
}

/// The statements of the leader, or of one follower.
#[derive(Default)]
struct Statements<'a> {
    name: Option<&'a str>,
    objective: Option<Node<'a>>,
    rows: Vec<Node<'a>>,
    /// A declaration, one of its subjects, and one of its variables.
    subjects: Vec<(Node<'a>, Node<'a>, &'a Variable)>,
}

/// The brackets after a name that is being declared.
struct Subject<'a> {
    symbol: Vec<Atom>,
    /// The sets that no index runs over.
    sets: Vec<Vec<Atom>>,
    loops: Vec<Node<'a>>,
}

impl<'a> Typed<'a> {
    pub fn new(tree: &'a Tree<'a>, program: &'a Program, room: Room) -> Self {
        let mut is_set = vec![false; tree.names.count()];
        for (name, sort) in tree.roots().flat_map(|(_, node)| declared_by(node, 0)) {
            is_set[name.id()] = sort == Sort::Set;
        }
        let variables =
            program.model().variables.iter().filter_map(|variable| Some((variable.line?, variable)));
        Typed {
            tree,
            room,
            notation: Notation::new(tree, room.terms),
            is_set,
            variables: variables.collect(),
        }
    }

    /// The leader's, and then each follower's.
    pub fn blocks(&self) -> Vec<Block> {
        let (mut owners, mut places, mut owner) = (vec![Statements::default()], HashMap::new(), 0);
        for (statement, node) in self.tree.roots() {
            match node.kind() {
                Kind::Header(Level::Leader) => owner = 0,
                Kind::Header(Level::Follower) => {
                    let name = node.child(Kind::Caption).map(Node::text);
                    owner = *places.entry(name).or_insert_with(|| {
                        owners.push(Statements { name, ..Statements::default() });
                        owners.len() - 1
                    });
                }
                Kind::Objective(_) => owners[owner].objective = Some(node),
                Kind::Row => owners[owner].rows.push(node),
                Kind::Declaration(_) => {
                    let variable = self.variables.get(&statement.line).copied();
                    let subjects =
                        node.all(Kind::Subject).filter_map(|subject| Some((node, subject, variable?)));
                    owners[owner].subjects.extend(subjects);
                }
                _ => {}
            }
        }
        owners.iter().map(|statements| self.block(statements)).collect()
    }

    /// The sets and params, after the word "where".
    pub fn data(&self) -> Vec<(Option<String>, Statement)> {
        let nodes = self.tree.roots().map(|(_, node)| node);
        let nodes: Vec<_> =
            nodes.filter(|node| matches!(node.kind(), Kind::Set | Kind::Param | Kind::Table)).collect();
        let mut lead = Some("where".to_owned());
        let statements = self.room.some_of(&nodes, "sets and params", &|&node| (self.definition(node), None));
        statements.into_iter().map(|statement| (lead.take(), statement)).collect()
    }

    fn block(&self, statements: &Statements) -> Block {
        let mut constraints = self.room.some_of(&statements.rows, "rows", &|&row| self.row(row));
        constraints.extend(self.room.some_of(&statements.subjects, "lines of bounds", &|&(
            node,
            subject,
            variable,
        )| {
            (self.declaration(node, subject, variable), None)
        }));
        Block {
            name: statements.name.map(str::to_owned),
            variables: statements
                .subjects
                .iter()
                .map(|(_, subject, _)| self.notation.name(subject.first()))
                .collect(),
            sense: match statements.objective.map(Node::kind) {
                Some(Kind::Objective(sense)) => sense,
                _ => Default::default(),
            },
            objective: statements.objective.map_or(number(0.0), |node| self.notation.formula(node.last())),
            constraints,
        }
    }

    fn row(&self, row: Node) -> Statement {
        let label = row.child(Kind::Label);
        let chain = row.child(Kind::Chain).map(|chain| self.notation.formula(chain)).unwrap_or_default();
        let loops = label.iter().flat_map(|label| label.all(Kind::For)).collect();
        ([chain, self.for_all(row, loops)].concat(), label.map(|label| label.first().text().to_owned()))
    }

    /// `X_ij ∈ ℝ₊ ∀ i ∈ I, j ∈ J`, or `x ∈ {0, 1}^I` where the set has no index.
    fn declaration(&self, node: Node, subject: Node, variable: &Variable) -> Vec<Atom> {
        let Subject { symbol, sets, loops } = self.subject(node, subject);
        let mut domain = self.named_bounds(node, variable).unwrap_or_else(|| domain(variable));
        if !sets.is_empty() {
            if domain.iter().any(|atom| matches!(atom, Atom::Infix('∩'))) {
                domain = enclosed('(', domain, ')');
            }
            // The + of ℝ₊ goes under the power.
            let mut below = Vec::new();
            if let [Atom::Set { from_zero, .. }] = &mut domain[..] {
                below.extend(std::mem::take(from_zero).then_some(Atom::Mark('+')));
            }
            domain = vec![Atom::Scripts(domain, below, sets.join(&Atom::Infix('×')))];
        }
        [symbol, vec![Atom::Infix('∈')], domain, self.for_all(node, loops)].concat()
    }

    /// The range of a declaration, if a param or an index is in it.
    fn named_bounds(&self, node: Node, variable: &Variable) -> Option<Vec<Atom>> {
        let (mut ends, mut has_name) = ([variable.lower, variable.upper].map(number), false);
        let mut take = |end: usize, side: Node| {
            has_name |= side.any(&mut |node| node.kind() == Kind::NAME);
            ends[end] = self.notation.formula(side);
        };
        for range in node.children() {
            match range.kind() {
                Kind::Interval => [range.first(), range.last()]
                    .into_iter()
                    .enumerate()
                    .for_each(|(end, side)| take(end, side)),
                Kind::Bound => {
                    let is_upper = range.child(Kind::Token(Symbol::Compare(Comparison::AtMost))).is_some();
                    take(usize::from(is_upper), range.last());
                }
                _ => {}
            }
        }
        let is_open = |end: &[Atom]| matches!(end.last(), Some(Atom::Number(digits)) if digits == "∞");
        let (open, close) =
            (if is_open(&ends[0]) { '(' } else { '[' }, if is_open(&ends[1]) { ')' } else { ']' });
        let whole = [Atom::Set { integer: true, from_zero: false }, Atom::Infix('∩')];
        let whole = whole.into_iter().filter(|_| variable.is_integer());
        has_name.then(|| whole.chain(enclosed(open, ends.join(&Atom::Mark(',')), close)).collect())
    }

    fn definition(&self, node: Node) -> Vec<Atom> {
        if node.kind() == Kind::Table {
            let names = declared_by(node, 0);
            let lines = node.children().filter(|child| matches!(child.kind(), Kind::Line(_))).count();
            let verb = if names.len() == 1 { "comes" } else { "come" };
            let words = Atom::Words(format!(" {verb} from a table of {} rows", lines.saturating_sub(1)));
            let names =
                list(&names, self.room.terms, &|(name, _)| vec![Atom::Name(self.notation.name(*name))]);
            return [names, vec![words]].concat();
        }
        let Subject { symbol, loops, .. } = self.subject(node, node.first());
        let value = node.parts().nth(1).map(|value| self.notation.formula(value)).unwrap_or_default();
        [symbol, vec![Atom::Infix('=')], value, self.for_all(node, loops)].concat()
    }

    fn subject<'n>(&self, statement: Node<'n>, subject: Node<'n>) -> Subject<'n> {
        let is_index = |name: Node| {
            let mut is_it = |node: Node| node.kind() == Kind::Index && node.id() == name.id();
            statement.child(Kind::Loops).is_some_and(|loops| loops.any(&mut is_it))
        };
        let (mut indices, mut sets, mut loops) = (Vec::new(), Vec::new(), Vec::new());
        for entry in subject.parts().skip(1) {
            let atoms = self.notation.formula(entry);
            match entry.kind() {
                Kind::For => {
                    indices.extend(self.notation.indices(entry));
                    loops.push(entry);
                }
                Kind::Range | Kind::Braces => sets.push(atoms),
                Kind::NAME if self.is_set[entry.id()] && !is_index(entry) => sets.push(atoms),
                _ => indices.push(atoms),
            }
        }
        Subject { symbol: self.notation.indexed(subject.first(), indices), sets, loops }
    }

    /// The loops in a statement's brackets and at its end.
    fn for_all<'n>(&self, statement: Node<'n>, own: Vec<Node<'n>>) -> Vec<Atom> {
        let trailing: Vec<_> = statement.all(Kind::Loops).flat_map(Node::parts).collect();
        let is_filter = trailing.first().is_some_and(|clause| clause.kind() == Kind::If);
        let clauses = if is_filter { [own, trailing] } else { [trailing, own] }.concat();
        let word = match clauses.first().map(|clause| clause.kind()) {
            None => return Vec::new(),
            Some(Kind::If) => Atom::Words(" if ".into()),
            Some(_) => Atom::ForAll,
        };
        [vec![word], self.notation.clauses(&clauses)].concat()
    }
}
