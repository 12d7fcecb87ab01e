//! Declaring names, and finding those that nothing declares, before any loop is run.

use super::collections::entries;
use super::expressions::{finite, too_small};
use super::state::{Evaluator, Meaning, Place, Sort};
use crate::scalar::Scalar;
use crate::text::advice::{self, Names, Role};
use crate::text::error::{Fault, excerpt};
use crate::text::lexer::{Lexer, Symbol, word};
use crate::text::syntax::{Kind, Node};
use crate::{Param, limits};

impl<'t> Evaluator<'t> {
    pub(super) fn declare(&mut self, places: &mut [Place<'t>]) {
        let (mut variables, mut data) = (0, 0);
        for position in 0..places.len() {
            let place = places[position];
            for (name, sort) in declared_by(place.node, self.program.model.params.len()) {
                let (count, plural) = if sort == Sort::Variable {
                    (&mut variables, "variables")
                } else {
                    (&mut data, "params and sets")
                };
                *count += 1;
                if *count > limits::VARIABLES {
                    _ = self.past_limit(advice::too_many(name.span(), plural, limits::VARIABLES));
                }
                if self.has_given_up() {
                    return;
                }
                if let Some((earlier, at)) = self.scope.entries[name.id()].declared {
                    self.faults.push(self.declared_twice(name, earlier, places[at], place));
                    places[position].is_sound = false;
                    continue;
                }
                self.scope.entries[name.id()].declared = Some((sort, position));
                if let Sort::Param(_) = sort {
                    let (name, line) = (name.name().to_owned(), Some(place.line));
                    self.program.model.params.push(Param { name, value: 0.0, range: None, line });
                    self.program.whole_params.push(false);
                }
            }
        }
    }

    fn declared_twice(&self, name: Node, earlier: Sort, there: Place, here: Place) -> Fault {
        let what = match earlier {
            Sort::Variable => format!("already belongs to {}", self.owner(there.level, there.follower)),
            Sort::Set => "is already a set".to_owned(),
            _ => "is already a param".to_owned(),
        };
        let advice = match here.node.kind() {
            Kind::Table => "Each column that is no key becomes a param, and so needs a name of its own.",
            _ if here.node.child(Kind::Free).is_some() => {
                "To lift its bounds, write free after its name there."
            }
            _ => "Declare each name once; both levels can then use it.",
        };
        Fault::new(name.span(), format!("{} {what}", excerpt(name.name())))
            .help(format!("It is declared on line {}. {advice}", there.line))
    }

    fn declared_names(&self) -> Names<'t> {
        let declared = (0..self.scope.entries.len()).filter(|&name| self.scope.sort(name).is_some());
        declared.map(|name| self.tree.names.spelling(name)).collect()
    }

    fn lexer(&self, start: usize) -> Lexer<'t> {
        Lexer::at(self.tree.text, start)
    }

    /// Reports what the parser found, or the likelier mistake behind it now that the names are known.
    pub(super) fn check_syntax(&mut self, places: &mut [Place<'t>]) {
        let (names, mut is_lost) = (self.declared_names(), false);
        for (place, statement) in places.iter_mut().zip(&self.tree.statements) {
            let (node, start) = (place.node, place.node.span().start);
            if self.has_given_up() {
                return;
            }
            let is_outside = statement.level.is_none() && node.kind().needs_block();
            let is_row = node.kind() == Kind::Row;
            let starts_oddly = || {
                let first = self.lexer(start);
                first.token.symbol == Symbol::Name
                    && !names.contains(first.source(first.token))
                    && first.peek().symbol == Symbol::Name
            };
            let mut is_misread = is_outside;
            if is_outside {
                if !std::mem::replace(&mut is_lost, true) {
                    self.faults.push(advice::outside_block(self.lexer(start)));
                }
            } else if is_row
                && (!place.is_sound || starts_oddly())
                && let Err(fault) = advice::check_opening(self.lexer(node.body_start()), &names)
            {
                self.faults.push(fault);
                is_misread = true;
            } else if let Some(fault) = &statement.fault {
                self.faults.push(self.unknown_function(node, fault, &names).unwrap_or(fault.clone()));
            }
            place.is_sound &= !is_misread;
            self.doubts_blocks |= is_misread;
            if !place.is_sound {
                self.break_declared(node);
            }
            if is_misread
                || (statement.fault.is_some()
                    && matches!(node.kind(), Kind::Declaration(_) | Kind::Param | Kind::Set))
            {
                self.break_undeclared(node);
            }
        }
    }

    /// In `f(x, y)` and `sum{i in I}`, the parser stumbles over what follows the real mistake.
    fn unknown_function(&self, statement: Node<'t>, fault: &Fault, names: &Names) -> Option<Fault> {
        let mut found = None;
        statement.any(&mut |node| {
            if node.kind() == Kind::NAME
                && node.span().end <= fault.start()
                && self.scope.sort(node.id()).is_none()
            {
                let (lexer, is_sum) =
                    (self.lexer(node.span().start), node.name().eq_ignore_ascii_case("sum"));
                let has_loop = || lexer.rest().any(|token| lexer.source(token) == "for");
                let is_call =
                    self.tree.text[node.span().end..].starts_with(['(', '{']) && !(is_sum && has_loop());
                found = is_call.then(|| {
                    advice::borrowed(lexer).unwrap_or_else(|| advice::undeclared(lexer, names, Role::Number))
                });
            }
            found.is_some()
        });
        found
    }

    /// Marks the names that a statement with a mistake declares.
    pub(super) fn break_declared(&mut self, statement: Node<'t>) {
        for (name, _) in declared_by(statement, 0) {
            let entry = &mut self.scope.entries[name.id()];
            if entry.declared.is_some_and(|(_, at)| self.tree.root(&self.tree.statements[at]).is(statement)) {
                entry.meaning = Meaning::Broken;
            }
        }
    }

    /// Marks the names that a statement may have been meant to declare, such as `x` in `intger x`.
    fn break_undeclared(&mut self, statement: Node<'t>) {
        statement.visit_leaves(&mut |leaf| {
            if leaf.kind() == Kind::NAME && self.scope.sort(leaf.id()).is_none() {
                self.scope.entries[leaf.id()].meaning = Meaning::Broken;
            }
        });
    }

    /// Every name is declared, an index of its statement, or an element; and every number can be read.
    pub(super) fn check_names(&mut self, places: &mut [Place<'t>]) {
        self.collect_elements();
        let names = self.declared_names();
        // The elements of a set with a mistake are not known, so names that may be among them pass.
        let doubts_elements =
            self.scope.entries.iter().any(|entry| {
                matches!((&entry.meaning, entry.declared), (Meaning::Broken, Some((Sort::Set, _))))
            });
        // By name, the last statement in which it is an index or has been reported.
        let mut excused = vec![usize::MAX; self.scope.entries.len()];
        for (position, place) in places.iter_mut().enumerate().filter(|(_, place)| place.is_sound) {
            let (node, faults) = (place.node, self.faults.len());
            self.line = place.line;
            node.visit_leaves(&mut |leaf| {
                if leaf.kind() == Kind::Index {
                    excused[leaf.id()] = position;
                }
            });
            // What follows a word of another language is not in ours either.
            let (mut is_doubtful, mut is_foreign) = (false, false);
            visit_uses(node, Role::Number, &mut |leaf, role| match leaf.kind() {
                _ if self.has_given_up() || is_foreign => {}
                Kind::NAME if excused[leaf.id()] != position && !self.is_known(leaf) => {
                    excused[leaf.id()] = position;
                    let lexer = self.lexer(leaf.span().start);
                    if let Some(fault) = advice::borrowed(lexer) {
                        self.faults.push(fault);
                        is_foreign = true;
                    } else if doubts_elements && role == Role::Index {
                        is_doubtful = true;
                    } else {
                        self.faults.push(advice::undeclared(lexer, &names, role));
                    }
                }
                Kind::Token(Symbol::Number) => {
                    let is_name = |name: &str| {
                        names.contains(name)
                            || self.tree.names.find(name).is_some_and(|id| excused[id] == position)
                    };
                    self.faults
                        .extend(check_number(leaf, &self.tree.text[leaf.span().start..], &is_name).err());
                }
                _ => {}
            });
            if self.faults.len() > faults || is_doubtful {
                place.is_sound = false;
                self.break_declared(node);
            }
        }
    }

    fn is_known(&mut self, name: Node) -> bool {
        let entry = &self.scope.entries[name.id()];
        if entry.declared.is_some() || entry.element.is_some() || matches!(entry.meaning, Meaning::Broken) {
            return true;
        }
        // A spreadsheet's headings are often in capitals.
        let Some(&column) = self.columns.get(&name.name().to_ascii_lowercase()) else { return false };
        self.scope.entries[name.id()] = self.scope.entries[column].clone();
        let (typed, heading) = (excerpt(name.name()), self.tree.names.spelling(column));
        let fix = (format!("Write {}", excerpt(heading)), name.span(), heading.to_owned());
        self.warn(format!("{typed} is read as the table's column {}.", excerpt(heading)), Some(fix));
        true
    }

    /// The names that the tables' keys and any braces make elements.
    fn collect_elements(&mut self) {
        for (name, entry) in self.scope.entries.iter_mut().enumerate() {
            entry.element = self.scope.labels.find(self.tree.names.spelling(name));
        }
        for braces in
            self.tree.nodes().filter(|node| node.kind() == Kind::Braces && node.child(Kind::Loops).is_none())
        {
            let is_alone = braces.parts().count() == 1;
            for entry in braces.parts().flat_map(entries).filter(|entry| entry.kind() == Kind::NAME) {
                match self.scope.sort(entry.id()) {
                    Some(Sort::Param(_)) => {}
                    Some(Sort::Set) if is_alone => {}
                    _ => drop(self.word(entry)),
                }
            }
        }
    }
}

/// The names that a statement declares, even if it has a mistake. A param with no index gets this number.
pub(crate) fn declared_by(statement: Node<'_>, param: usize) -> Vec<(Node<'_>, Sort)> {
    let mut declared = Vec::new();
    let has_index = || statement.child(Kind::Subject).is_some_and(|subject| subject.children().count() > 1);
    let (first, others) = match statement.kind() {
        Kind::Declaration(_) => (Sort::Variable, Sort::Variable),
        Kind::Set | Kind::Table => (Sort::Set, Sort::IndexedParam),
        Kind::Param if has_index() => (Sort::IndexedParam, Sort::IndexedParam),
        Kind::Param => (Sort::Param(param), Sort::IndexedParam),
        _ => return declared,
    };
    statement.visit_leaves(&mut |leaf| {
        if leaf.kind() == Kind::Declared {
            declared.push((leaf, if declared.is_empty() { first } else { others }));
        }
    });
    declared
}

/// Visits each leaf, with what a name in its place must stand for.
fn visit_uses<'t>(node: Node<'t>, role: Role, visit: &mut dyn FnMut(Node<'t>, Role)) {
    if node.kind().is_leaf() {
        return visit(node, role);
    }
    let has_loops = node.child(Kind::Loops).is_some();
    for (position, part) in node.parts().enumerate() {
        let role = match (node.kind(), position, part.kind()) {
            (Kind::Indexed, 0, _) | (Kind::Sum | Kind::Range, ..) => Role::Number,
            (Kind::Chain, 0, Kind::NAME) => Role::RowStart,
            (Kind::Set | Kind::For | Kind::Membership, 1.., _) => Role::Set,
            (.., Kind::Subject) if !has_loops => Role::Set,
            (.., Kind::Subject | Kind::Label) => Role::Index,
            (Kind::Indexed | Kind::If | Kind::Braces, ..) => Role::Index,
            _ => role,
        };
        visit_uses(part, role, visit);
    }
}

/// `from` is the text from the number on.
fn check_number(number: Node, from: &str, is_name: &dyn Fn(&str) -> bool) -> Result<(), Fault> {
    let literal = number.text();
    let mantissa = literal.split(['e', 'E']).next().unwrap_or(literal);
    if mantissa.len() == literal.len() && literal.len() < 300 {
        return Ok(());
    }
    let readings = [word(&literal[mantissa.len()..]), word(&from[mantissa.len()..])];
    if let Some(name) = readings.into_iter().find(|name| mantissa.len() < literal.len() && is_name(name)) {
        let (literal, mantissa, name) = (excerpt(literal), excerpt(mantissa), excerpt(name));
        return Err(Fault::new(
            number.span(),
            format!("{literal} is ambiguous: it could be one number, or {mantissa} times {name}"),
        )
        .help(format!("Write {mantissa}*{name} for the product, or the number without an exponent.")));
    }
    let scalar = Scalar::from_literal(literal);
    if finite(&scalar, number)? == 0.0 && !scalar.is_zero() { Err(too_small(number)) } else { Ok(()) }
}
