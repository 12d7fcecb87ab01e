//! What stands on each line of the display.

use super::atoms::{self, Atom, abridged, enclosed, list};
use super::names::Name;
use crate::{Reading, Sense};

#[derive(Debug, Default)]
pub(super) struct Line {
    /// What stands in the margin: `min`, `s.t.`, a cut's number.
    pub lead: Option<Atom>,
    pub indent: usize,
    pub atoms: Vec<Atom>,
    /// A row's name.
    pub label: Option<String>,
    /// Whether a gap sets it off from the lines above.
    pub apart: bool,
}

/// How much is shown before dots stand for the rest.
#[derive(Clone, Copy)]
pub(super) struct Room {
    /// Characters in a line, roughly.
    pub width: usize,
    /// Terms in a sum, and names in a list.
    pub terms: usize,
    /// Rows of a level, lines of its bounds, and cuts.
    pub rows: usize,
}

/// A formula, and the name of its row.
pub(super) type Statement = (Vec<Atom>, Option<String>);

/// The problem of the leader, or of one follower.
#[derive(Default)]
pub(super) struct Block {
    /// Of a follower that has one.
    pub name: Option<String>,
    pub variables: Vec<Name>,
    pub sense: Sense,
    pub objective: Vec<Atom>,
    /// The rows, and then where the variables lie.
    pub constraints: Vec<Statement>,
}

pub(super) struct Layout {
    pub room: Room,
    pub lines: Vec<Line>,
}

impl Room {
    /// A statement for each item, or dots for those that there is no room for.
    pub fn some_of<T>(self, items: &[T], plural: &str, set: &dyn Fn(&T) -> Statement) -> Vec<Statement> {
        let shown = abridged(items, self.rows);
        let left_out = items.len() + 1 - shown.len();
        let dots = || (vec![Atom::Mark('⋮')], Some(format!("{left_out} more {plural}")));
        shown.into_iter().map(|item| item.map_or_else(dots, set)).collect()
    }
}

impl Layout {
    /// `is_coupled` tells whether a row of the leader's has a follower's variable.
    pub fn program(&mut self, leader: Block, followers: Vec<Block>, reading: Reading, is_coupled: bool) {
        let replying: Vec<_> = followers.iter().filter(|block| !block.variables.is_empty()).collect();
        let is_pessimistic = reading == Reading::Pessimistic && !replying.is_empty();
        let [best, worst] = if leader.sense == Sense::Minimize { ["min", "max"] } else { ["max", "min"] };
        let (mut over, mut objective) = (leader.variables, leader.objective);
        let mut statements: Vec<_> = leader.constraints.into_iter().map(|row| (0, row)).collect();
        if is_pessimistic {
            let replies = list(&replying, self.room.terms, &|block| {
                [self.tuple(&block.variables), vec![Atom::Infix('∈'), best_replies(block)]].concat()
            });
            objective.splice(..0, [Atom::Optimum(worst, replies.clone()), Atom::ThinSpace]);
            if is_coupled {
                let words = Atom::Words("the rows above hold for all ".into());
                statements.push((0, ([vec![words], replies].concat(), None)));
            }
        } else {
            // The leader picks among the follower's best replies, so it optimizes over those variables too.
            over.extend(replying.iter().flat_map(|block| &block.variables).cloned());
        }
        let is_short = over.iter().map(|name| name.width() + 1).sum::<usize>() <= 12;
        let over = if is_short { self.names(&over) } else { Vec::new() };
        self.push(Some(Atom::Optimum(best, over)), 0, (objective, None));

        for mut block in followers {
            let indent = usize::from(!block.variables.is_empty());
            let (head, over) = match is_pessimistic {
                true => (
                    vec![Atom::Mark('∅'), Atom::Infix('≠'), best_replies(&block), Atom::Infix('=')],
                    self.names(&block.variables),
                ),
                false => ([self.tuple(&block.variables), vec![Atom::Infix('∈')]].concat(), Vec::new()),
            };
            if let Some((last, _)) = block.constraints.last_mut().filter(|_| indent > 0) {
                last.push(Atom::Brace(false));
                let optimum = if block.sense == Sense::Minimize { "arg min" } else { "arg max" };
                let opening = vec![Atom::Optimum(optimum, over), Atom::Brace(true)];
                let head = [head, opening, block.objective, vec![Atom::Infix(':')]];
                statements.push((0, (head.concat(), block.name)));
            }
            statements.extend(block.constraints.into_iter().map(|row| (indent, row)));
        }
        let mut lead = Some(Atom::Words("s.t.".into()));
        for (indent, statement) in statements {
            self.push(lead.take(), indent, statement);
        }
    }

    /// Adds formulas that a gap sets off from those above, each with what stands in its margin.
    pub fn paragraph(&mut self, statements: Vec<(Option<String>, Statement)>) {
        let first = self.lines.len();
        for (lead, statement) in statements {
            self.push(lead.map(Atom::Words), 0, statement);
        }
        if let Some(line) = self.lines.get_mut(first) {
            line.apart = true;
        }
    }

    fn names(&self, names: &[Name]) -> Vec<Atom> {
        list(names, self.room.terms, &|name| vec![Atom::Name(name.clone())])
    }

    fn tuple(&self, names: &[Name]) -> Vec<Atom> {
        if names.len() == 1 { self.names(names) } else { enclosed('(', self.names(names), ')') }
    }

    /// Adds a formula, over several lines if it is long.
    pub fn push(&mut self, lead: Option<Atom>, indent: usize, (atoms, label): Statement) {
        let mut line = Line { lead, indent, ..Line::default() };
        let continuation = || Line { indent: indent + 1, ..Line::default() };
        let breaks = |before: &Atom, after: &Atom| match (before, after) {
            (Atom::Mark(',') | Atom::Words(_), _) | (_, Atom::Words(_) | Atom::ForAll) => true,
            (Atom::Infix('=') | Atom::Brace(true), Atom::Sum(..)) => true,
            (_, Atom::Infix(sign)) => !matches!(sign, ':' | '='),
            _ => false,
        };
        let mut width = 4 * indent;
        let is_long = atoms::width(&atoms) > self.room.width;
        // A quantifier stays in one piece if it can.
        let (formula, loops) =
            atoms.split_at(atoms.iter().position(|atom| matches!(atom, Atom::ForAll)).unwrap_or(atoms.len()));
        let fits = atoms::width(loops) + 4 * (indent + 1) <= self.room.width;
        let pieces = formula.chunk_by(|before, after| !breaks(before, after));
        for piece in pieces.chain(loops.chunk_by(|before, after| fits || !breaks(before, after))) {
            let needed = atoms::width(piece);
            let at_arrow = is_long && matches!(piece[0], Atom::Infix('⇒'));
            if (at_arrow || width + needed > self.room.width) && !line.atoms.is_empty() {
                self.lines.push(std::mem::replace(&mut line, continuation()));
                width = 4 * line.indent;
            }
            line.atoms.extend_from_slice(piece);
            width += needed;
        }
        if label.as_ref().is_some_and(|label| width + label.chars().count() + 4 > self.room.width) {
            self.lines.push(std::mem::replace(&mut line, continuation()));
        }
        self.lines.push(Line { label, ..line });
    }
}

/// Ψ, the usual letter for the set of a follower's best replies.
fn best_replies(block: &Block) -> Atom {
    Atom::Name(Name { base: "Ψ".into(), indices: block.name.iter().cloned().collect() })
}
