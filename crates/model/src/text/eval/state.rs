//! What evaluation knows so far. The files beside this one add its steps.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use super::sets::{Element, Labels, Set, Tuples};
use crate::program::building::Ends;
use crate::scalar::Scalar;
use crate::text::advice;
use crate::text::error::{Fault, excerpt};
use crate::text::syntax::{NameId, Node, Tree};
use crate::{Fix, Level, Program, Warning, limits};

/// The steps that it takes to store one index.
pub(super) const STORING: usize = 12;

/// Why a statement was given up.
pub(crate) enum Stop {
    Fault(Fault),
    /// It uses a set or a param that this statement, by its position, has still to define.
    Needs(usize),
    /// For a reason that has been reported.
    Reported,
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Stop {
        Stop::Fault(fault)
    }
}

pub(crate) type Outcome<T = ()> = Result<T, Stop>;

pub(super) fn refuse<T>(node: Node, message: &str, help: &str) -> Outcome<T> {
    let fault = Fault::new(node.span(), message);
    Err(if help.is_empty() { fault } else { fault.help(help) }.into())
}

/// A constant.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Number(Scalar),
    /// As in [`Element::Label`].
    Label(usize),
}

/// What a declaration says that a name is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Set,
    /// With no index, and so one of the model's params.
    Param(usize),
    IndexedParam,
    Variable,
}

#[derive(Clone, Default)]
pub(super) enum Meaning {
    /// Not evaluated yet, or not declared.
    #[default]
    Unknown,
    /// Its declaration has a mistake, so its uses say nothing.
    Broken,
    Set(Set),
    Number(Scalar),
    Values(Arc<Tuples>, Arc<Vec<Value>>),
    Variable(usize),
    /// The keys, and the first key's variable.
    Family(Arc<Tuples>, usize),
}

/// All about one name.
#[derive(Clone, Default)]
pub(super) struct Entry {
    /// With the position of its statement.
    pub declared: Option<(Sort, usize)>,
    pub meaning: Meaning,
    /// The element that is spelt so.
    pub element: Option<Element>,
}

/// What the names mean. It outlives evaluation, for the edits.
#[derive(Clone, Default)]
pub(crate) struct Scope {
    /// By [`NameId`].
    pub(super) entries: Vec<Entry>,
    pub(super) labels: Labels,
}

impl Scope {
    pub fn sort(&self, name: NameId) -> Option<Sort> {
        self.entries[name].declared.map(|(sort, _)| sort)
    }

    /// Of a param with no index.
    pub fn number(&self, name: NameId) -> Option<&Scalar> {
        match &self.entries[name].meaning {
            Meaning::Number(number) => Some(number),
            _ => None,
        }
    }
}

/// One entry of the member that a loop has come to.
#[derive(Clone, Copy)]
pub(super) struct Binding<'t> {
    /// `None` where a declaration names only the set.
    pub index: Option<Node<'t>>,
    pub element: Element,
    /// The set as typed, and where the element stands in it.
    pub set: Node<'t>,
    pub position: usize,
    pub column: Option<usize>,
}

/// A coefficient of one variable, or of the product of two.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub variable: u32,
    /// The follower's variable in a product.
    pub times: Option<u32>,
    pub coefficient: Scalar,
}

/// A statement, and where it stands.
#[derive(Clone, Copy)]
pub(super) struct Place<'t> {
    pub node: Node<'t>,
    pub line: usize,
    /// The leader's, if it is in no block.
    pub level: Level,
    /// Among the named followers.
    pub follower: Option<usize>,
    /// Whether no mistake has been found in it.
    pub is_sound: bool,
}

/// What the model does not keep of a variable.
pub(super) struct Declaration<'t> {
    pub statement: Node<'t>,
    pub subject: Node<'t>,
    /// Exact. Where it has none, what a row of its own level says.
    pub bounds: Ends,
    /// Whether its lower bound is 0 only because none was given.
    pub has_default_lower: bool,
    /// Among the named followers.
    pub follower: Option<usize>,
}

pub(crate) struct Evaluator<'t> {
    pub(super) tree: &'t Tree<'t>,
    pub(super) scope: Scope,
    pub(super) program: Program,
    pub(super) faults: Vec<Fault>,
    /// By variable.
    pub(super) declarations: Vec<Declaration<'t>>,
    /// The tables' columns, by their names in small letters.
    pub(super) columns: HashMap<String, NameId>,
    /// The line of each named row.
    pub(super) row_names: HashMap<String, usize>,

    /// Whether a mistake leaves open which block a line is in. What depends on that is then not checked.
    pub(super) doubts_blocks: bool,

    /// The statement at hand: its line, and the named follower whose block it is in.
    pub(super) line: usize,
    pub(super) follower: Option<usize>,
    pub(super) allows_products: bool,
    /// The open loops, outermost first.
    pub(super) bindings: Vec<Binding<'t>>,
    pub(super) depth: usize,
    /// How often, at least, the open loops will come to this place.
    pub(super) visits: usize,
    /// Whether what is being read must come to a whole number.
    pub(super) wants_whole: bool,
    /// The terms of the expressions that are being read, outermost first.
    pub(super) terms: Vec<Term>,
    /// Likewise, the indices.
    pub(super) key: Vec<Element>,
    /// For a member that is being declared, the loop behind each of its indices.
    pub(super) sources: Vec<Option<Binding<'t>>>,
    /// The numbers that stand in loops, by their place in the text.
    pub(super) literals: HashMap<usize, Scalar>,
    passes: usize,
    steps_left: usize,
    is_past_limit: bool,
}

impl<'t> Evaluator<'t> {
    pub fn new(tree: &'t Tree<'t>, scope: Scope) -> Self {
        Evaluator {
            tree,
            scope,
            program: Program::default(),
            faults: Vec::new(),
            declarations: Vec::new(),
            columns: HashMap::new(),
            row_names: HashMap::new(),
            doubts_blocks: false,
            line: 0,
            follower: None,
            allows_products: false,
            bindings: Vec::new(),
            depth: 0,
            visits: 1,
            wants_whole: false,
            terms: Vec::new(),
            key: Vec::new(),
            sources: Vec::new(),
            literals: HashMap::new(),
            passes: 0,
            steps_left: limits::STEPS,
            is_past_limit: false,
        }
    }

    /// Counts work that the length of the text does not bound.
    pub(super) fn spend(&mut self, steps: usize, node: Node) -> Outcome {
        let Some(left) = self.steps_left.checked_sub(steps) else { return self.out_of_steps(node) };
        self.steps_left = left;
        Ok(())
    }

    /// Counts work, if it is being repeated.
    pub(super) fn step(&mut self, steps: usize, node: Node) -> Outcome {
        if self.depth > 0 { self.spend(steps, node) } else { Ok(()) }
    }

    #[cold]
    fn out_of_steps(&mut self, node: Node) -> Outcome {
        self.past_limit(advice::too_many(node.span(), "steps of work", limits::STEPS))
    }

    /// Counts one pass, of a loop that is sure to take `self.visits` in all.
    pub(super) fn pass(&mut self, clause: Node) -> Outcome {
        self.passes += 1;
        if self.passes.max(self.visits) <= limits::PASSES {
            return Ok(());
        }
        self.past_limit(
            advice::too_many(clause.span(), "passes through its loops", limits::PASSES)
                .help("Use smaller sets, or loop over a set of the pairs that you need in place of filtering all pairs."),
        )
    }

    /// Before a loop adds to a set or a param that has this many members.
    pub(super) fn make_room(&mut self, members: usize, node: Node) -> Outcome {
        if members < limits::MEMBERS {
            return Ok(());
        }
        self.past_limit(advice::too_many(node.span(), "members in a set or a param", limits::MEMBERS))
    }

    /// Ends evaluation.
    pub(super) fn past_limit(&mut self, fault: Fault) -> Outcome {
        self.faults.push(fault);
        self.is_past_limit = true;
        Err(Stop::Reported)
    }

    pub(super) fn has_given_up(&self) -> bool {
        self.is_past_limit || self.faults.len() >= limits::MISTAKES
    }

    /// Runs one statement's step, and reports its fault with the values that its loops had come to.
    pub(super) fn attempt(&mut self, place: Place, step: &mut dyn FnMut(&mut Self) -> Outcome) -> Outcome {
        if self.has_given_up() {
            return Err(Stop::Reported);
        }
        (self.line, self.follower) = (place.line, place.follower);
        let outcome = match step(self) {
            Err(Stop::Fault(fault)) => {
                self.faults.push(fault.after(&self.index_values()));
                Err(Stop::Reported)
            }
            other => other,
        };
        self.bindings.clear();
        self.terms.clear();
        self.key.clear();
        (self.depth, self.visits, self.wants_whole, self.allows_products) = (0, 1, false, false);
        outcome
    }

    /// `for t = 1, `
    fn index_values(&self) -> String {
        let mut words = String::new();
        for binding in self.bindings.iter().take(8) {
            if let Some(index) = binding.index {
                let (name, value) =
                    (excerpt(index.name()), excerpt(&self.scope.labels.written(binding.element)));
                words += &format!("{}{name} = {value}, ", if words.is_empty() { "for " } else { "" });
            }
        }
        words
    }

    /// About the statement at hand, unless it has been said.
    pub(super) fn warn(&mut self, message: String, fix: Option<(String, Range<usize>, String)>) {
        let (line, warnings) = (self.line, &mut self.program.warnings);
        if warnings.len() < limits::MISTAKES
            && !warnings.iter().any(|said| said.line == line && said.message == message)
        {
            let fix = fix.map(|(label, span, replacement)| Fix { label, span, replacement });
            let place = warnings.partition_point(|earlier| earlier.line <= line);
            warnings.insert(place, Warning { line, message, fix });
        }
    }
}
