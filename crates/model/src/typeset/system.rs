//! A problem of one level, with complementarity and implications. The page writes the paper's problems so.

use std::collections::{BTreeMap, HashMap};

use super::atoms::{Atom, abridged, between, domain, enclosed, list, number};
use super::cuts::from_text;
use super::layout::{Layout, Line, Room};
use super::names::{self, Name};
use crate::{Kind, Level, Sense, Variable};

/// A system may have this many times the lines of one level's rows, before dots stand for the rest.
const LENGTH: usize = 8;

/// The coefficient of each product of variables. The empty product is the constant.
pub type Sum = BTreeMap<Vec<usize>, f64>;

/// A line of a system.
pub enum Statement {
    /// What is sought.
    Objective(Sense, Sum),
    /// A row with its sides, of which one may be infinite, and its name.
    Between(f64, Sum, f64, Option<String>),
    /// Two sums with `≤`, `=` or `≥` between them.
    Compare(Sum, char, Sum),
    /// Neither is negative, and one is zero.
    Complementary(Sum, Sum),
    /// What has to hold where the sum is zero.
    IfZero(Sum, Vec<Statement>),
    /// Where these variables lie.
    Domain(Vec<usize>),
    /// Starts a paragraph, with a word for the margin and a sentence.
    Heading(String, String),
    /// A sentence.
    Remark(String),
}

/// A problem, and the variables that its sums refer to.
pub struct System {
    /// A sentence.
    pub title: String,
    /// In order.
    pub statements: Vec<Statement>,
    variables: Vec<Variable>,
    /// Each variable's superscript, which may be empty.
    raised: Vec<String>,
}

impl System {
    /// With no statement yet.
    pub fn new(title: String, variables: &[Variable]) -> System {
        System {
            title,
            statements: Vec::new(),
            variables: variables.to_vec(),
            raised: vec![String::new(); variables.len()],
        }
    }

    /// Those that it began with, and then the added ones.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// Adds a real variable with a superscript, and returns its index.
    pub fn add_real(&mut self, name: &str, raised: &str, lower: f64, upper: f64) -> usize {
        let name = name.to_owned();
        self.variables.push(Variable {
            name,
            level: Level::Follower,
            kind: Kind::Real,
            lower,
            upper,
            line: None,
        });
        self.raised.push(raised.to_owned());
        self.variables.len() - 1
    }

    pub(super) fn lines(&self, room: Room) -> Vec<Line> {
        let mut known: HashMap<_, _> =
            self.variables.iter().map(|it| (&*it.name, Name::verbatim(""))).collect();
        let typed: Vec<_> = known.keys().copied().collect();
        known.extend(typed.iter().copied().zip(names::symbols(typed.clone())));
        let mut setter =
            Setter { system: self, known, layout: Layout { room, lines: Vec::new() }, lead: None };
        setter.layout.push(None, 0, (from_text(&self.title, &setter.known), None));
        for statement in abridged(&self.statements, room.rows.saturating_mul(LENGTH)) {
            match statement {
                Some(statement) => setter.statement(statement, 0),
                None => setter.layout.push(None, 0, (vec![Atom::Mark('⋮')], None)),
            }
        }
        setter.layout.lines
    }
}

struct Setter<'a> {
    system: &'a System,
    known: HashMap<&'a str, Name>,
    layout: Layout,
    /// What the next line has in its margin.
    lead: Option<Atom>,
}

impl Setter<'_> {
    fn statement(&mut self, statement: &Statement, indent: usize) {
        let infix = |sign| vec![Atom::Infix(sign)];
        let atoms = match statement {
            Statement::Objective(sense, sum) => {
                let optimum =
                    Atom::Optimum(if *sense == Sense::Minimize { "min" } else { "max" }, Vec::new());
                self.paragraph(optimum, self.sum(sum));
                return self.lead = Some(Atom::Words("s.t.".into()));
            }
            Statement::Heading(lead, text) => {
                return self.paragraph(Atom::Words(lead.clone()), from_text(text, &self.known));
            }
            Statement::Between(lower, sum, upper, name) => {
                let row = between(*lower, self.sum(sum), *upper);
                return self.layout.push(self.lead.take(), indent, (row, name.clone()));
            }
            Statement::Domain(variables) => return self.domains(variables),
            Statement::IfZero(sum, demands) => {
                let test = enclosed('[', [self.sum(sum), infix('='), number(0.0)].concat(), ']');
                self.layout.push(None, indent, ([test, infix('⇒')].concat(), None));
                return demands.iter().for_each(|demand| self.statement(demand, indent + 1));
            }
            Statement::Compare(left, relation, right) => {
                [self.sum(left), infix(*relation), self.sum(right)].concat()
            }
            Statement::Complementary(one, other) => {
                [number(0.0), infix('≤'), self.sum(one), infix('⊥'), self.sum(other), infix('≥'), number(0.0)]
                    .concat()
            }
            Statement::Remark(text) => from_text(text, &self.known),
        };
        self.layout.push(self.lead.take(), indent, (atoms, None));
    }

    fn paragraph(&mut self, lead: Atom, atoms: Vec<Atom>) {
        let first = self.layout.lines.len();
        self.layout.push(Some(lead), 0, (atoms, None));
        (self.layout.lines[first].apart, self.lead) = (true, None);
    }

    fn domains(&mut self, indices: &[usize]) {
        let variables = &self.system.variables;
        let range =
            |&index: &usize| (variables[index].is_integer(), variables[index].lower, variables[index].upper);
        for alike in indices.chunk_by(|one, next| range(one) == range(next)) {
            let names = list(alike, self.layout.room.terms, &|&index| vec![self.symbol(index)]);
            let atoms = [names, vec![Atom::Infix('∈')], domain(&variables[alike[0]])].concat();
            self.layout.push(self.lead.take(), 0, (atoms, None));
        }
    }

    fn symbol(&self, index: usize) -> Atom {
        let (name, raised) = (&self.known[&*self.system.variables[index].name], &self.system.raised[index]);
        if raised.is_empty() {
            return Atom::Name(name.clone());
        }
        let plain = |text: &String| vec![Atom::Name(Name::verbatim(text))];
        Atom::Scripts(
            plain(&name.base),
            list(&name.indices, usize::MAX, &plain),
            from_text(raised, &HashMap::new()),
        )
    }

    /// The constant comes last, unless it saves a leading minus: `10 − x`.
    fn sum(&self, sum: &Sum) -> Vec<Atom> {
        let mut terms: Vec<_> = sum.iter().collect();
        if matches!(terms[..], [(first, &constant), (_, &next), ..] if first.is_empty() && (constant < 0.0 || next > 0.0))
        {
            terms.rotate_left(1);
        }
        let mut atoms = Vec::new();
        for term in abridged(&terms, self.layout.room.terms) {
            let Some(&(factors, &coefficient)) = term else {
                atoms.extend([Atom::Infix('+'), Atom::Mark('⋯')]);
                continue;
            };
            match (atoms.is_empty(), coefficient < 0.0) {
                (true, is_negative) => atoms.extend(is_negative.then_some(Atom::Negative)),
                (false, is_negative) => atoms.push(Atom::Infix(if is_negative { '−' } else { '+' })),
            }
            let size = (coefficient.abs() != 1.0 || factors.is_empty()).then(|| number(coefficient.abs()));
            let factors: Vec<_> =
                size.into_iter().chain(factors.iter().map(|&index| vec![self.symbol(index)])).collect();
            atoms.extend(factors.join(&Atom::ThinSpace));
        }
        if atoms.is_empty() { number(0.0) } else { atoms }
    }
}
