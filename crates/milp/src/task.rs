//! What a search is asked, whom it consults, and what it answers.

use std::rc::Rc;

use crate::domain::Domain;
use crate::implication::Implication;
use crate::limits::Stop;
use crate::matrix::{Bounds, Matrix};
use crate::record::Record;
use crate::tolerance::{nearness, objective_tolerance};

/// Minimise one form within bounds on all quantities. Any bound may be infinite.
pub struct Task<'a> {
    pub matrix: &'a Matrix,
    pub bounds: Bounds,
    pub objective: usize,
    /// Only points with at most this value are wanted.
    pub cutoff: f64,
    /// After this many nodes, any point found will do. The ending's bound tells if it is the best.
    pub patience: usize,
    /// A point that the callback is known to accept.
    pub start: Option<Incumbent>,
    /// Integer variables to branch on before the others.
    pub first: &'a [usize],
    /// How far above an infimum its nearby point may lie.
    pub nearness: &'a dyn Fn(f64) -> f64,
    /// How many nodes to record.
    pub recorded: usize,
}

/// A point that the callback accepts, with a value for every quantity.
#[derive(Clone, Debug)]
pub struct Incumbent {
    /// The objective at `limit` if there is one, else at `point`.
    pub value: f64,
    pub point: Vec<f64>,
    /// Set if `value` is only approached: where.
    pub limit: Option<Vec<f64>>,
}

impl Incumbent {
    pub fn attained(point: Vec<f64>, objective: usize) -> Incumbent {
        Incumbent { value: point[objective], point, limit: None }
    }

    /// At equal values, reaching beats approaching.
    pub fn beats(&self, other: &Incumbent) -> bool {
        let wins_ties = self.limit.is_none() && other.limit.is_some();
        self.value
            < other.value
                + if wins_ties { objective_tolerance(other.value) } else { -objective_tolerance(other.value) }
    }
}

/// From a point whose integers are whole, a direction in which the objective falls for ever.
#[derive(Clone, Debug)]
pub struct Ray {
    pub start: Vec<f64>,
    /// The largest step of a variable is one. Some multiple of it keeps the integers whole.
    pub direction: Vec<f64>,
}

impl Ray {
    pub fn at(&self, distance: f64) -> Vec<f64> {
        self.start.iter().zip(&self.direction).map(|(start, step)| start + distance * step).collect()
    }
}

pub struct Ending {
    pub best: Option<Incumbent>,
    /// No point has a lower value.
    pub bound: f64,
    pub stop: Option<Stop>,
    /// Set if the stop is [`Stop::Unbounded`].
    pub ray: Option<Ray>,
    pub record: Record,
}

/// What a callback sees of a node.
pub struct View<'a> {
    pub point: &'a [f64],
    pub domain: &'a Domain,
    /// Offers are of use only below this value.
    pub to_beat: f64,
}

#[derive(Default)]
pub struct Separation {
    /// A valid implication that the point breaks.
    pub violated_cut: Option<Rc<Implication>>,
    /// Another point, which the callback accepts.
    pub offer: Option<Vec<f64>>,
}

/// A lazy-constraint callback. It knows implications that the search does not, and shows them when a point breaks one.
pub trait Callback {
    /// Separates a point whose integers are whole. With no violated cut, the point is accepted.
    fn separate(&mut self, view: &View) -> Result<Separation, Stop>;

    /// An implication that all points far along the ray violate. With none, the search ends as unbounded.
    fn separate_ray(&mut self, _ray: &Ray) -> Result<Option<Rc<Implication>>, Stop> {
        Ok(None)
    }

    /// May cut off a fractional point, if that is a better branch than an integer.
    fn separate_fractional(&mut self, _view: &View) -> Result<Separation, Stop> {
        Ok(Separation::default())
    }

    /// More implications that a point breaks, for when the violated cut would leave a large tree.
    fn alternatives(&mut self, _view: &View) -> Result<Vec<Rc<Implication>>, Stop> {
        Ok(Vec::new())
    }

    /// Hears how the search stands, before each node.
    fn follow(&mut self, _bound: &dyn Fn() -> f64, _best: Option<&Incumbent>) {}

    /// The memory that it holds.
    fn bytes(&self) -> usize {
        0
    }
}

impl<'a> Task<'a> {
    pub fn new(matrix: &'a Matrix, bounds: Bounds, objective: usize) -> Task<'a> {
        Task {
            matrix,
            bounds,
            objective,
            cutoff: f64::INFINITY,
            patience: usize::MAX,
            start: None,
            first: &[],
            nearness: &nearness,
            recorded: 0,
        }
    }
}
