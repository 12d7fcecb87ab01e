//! What it costs to move away from an LP's optimum.
//!
//! minilp tells no duals and no basis, so the tableau is rebuilt from the point: the variables between
//! their bounds are solved from as many tight rows. Every bound drawn from it is Lagrangian, so a wrong
//! guess at a degenerate point makes it weaker and never false.

use crate::domain::{Domain, Empty};
use crate::linear::{Terms, dot, negated};
use crate::matrix::Matrix;
use crate::relaxation::Relaxation;
use crate::tolerance::{DUST, SMALLEST_PIVOT, TIGHT, objective_tolerance};

/// Dense elimination costs the square of this for each variable.
const MOST_BASIC: usize = 48;

/// A way to leave the optimum: a variable off its bound, or a tight row off its side.
struct Move {
    /// What moves, if it has bounds of its own.
    quantity: Option<usize>,
    from: f64,
    /// +1 for up, −1 for down.
    sign: f64,
    length: f64,
}

#[derive(Clone, Copy)]
enum Role {
    Fixed,
    /// An index into the moves.
    Moving(usize),
    /// An index into the responses.
    Basic(usize),
}

pub struct Tableau<'a> {
    matrix: &'a Matrix,
    point: &'a [f64],
    roles: Vec<Role>,
    moves: Vec<Move>,
    /// For each basic variable, its change for a unit of each move.
    responses: Vec<Vec<f64>>,
    /// The objective's change for a unit of each move.
    prices: Vec<f64>,
    /// No point of the node is below this. It is the LP's value if the basis was guessed right.
    base: f64,
}

impl<'a> Tableau<'a> {
    /// `None` where it would cost too much or tell too little.
    pub fn at(relaxation: &Relaxation, matrix: &'a Matrix, point: &'a [f64]) -> Option<Tableau<'a>> {
        let (domain, hard) = (relaxation.domain, &relaxation.domain.hard);
        let leave = |quantity: usize| {
            let (value, (lower, upper)) = (point[quantity], domain.range(matrix, quantity));
            let (sign, length) = match value {
                _ if value - hard.lower[quantity] <= TIGHT => (1.0, upper - value),
                _ if hard.upper[quantity] - value <= TIGHT => (-1.0, value - lower),
                _ => return None,
            };
            Some(Move { quantity: Some(quantity), from: value, sign, length: length.max(0.0) })
        };
        let is_tight = |quantity: usize| hard.excess(quantity, point[quantity]) >= -TIGHT;
        let basic = (0..matrix.variables()).filter(|&variable| !is_tight(variable)).count();
        let is_open = |&form: &usize| is_tight(form) && leave(form).is_some_and(|step| step.length > TIGHT);
        if basic > MOST_BASIC || matrix.forms().filter(is_open).count() > 2 * basic + 4 {
            return None;
        }
        let mut tableau = Tableau {
            matrix,
            point,
            roles: Vec::with_capacity(matrix.variables()),
            moves: Vec::new(),
            responses: Vec::new(),
            prices: Vec::new(),
            base: 0.0,
        };
        let mut basic = 0;
        for variable in 0..matrix.variables() {
            tableau.roles.push(match leave(variable) {
                Some(step) if step.length <= TIGHT => Role::Fixed,
                Some(step) => {
                    tableau.moves.push(step);
                    Role::Moving(tableau.moves.len() - 1)
                }
                None => {
                    basic += 1;
                    Role::Basic(basic - 1)
                }
            });
        }
        let mut tight: Vec<(Terms, Move)> =
            matrix.forms().filter_map(|form| Some((vec![(form, 1.0)], leave(form)?))).collect();
        for constraint in relaxation.constraints().filter(|constraint| constraint.excess(point) >= -TIGHT) {
            let opposite = negated(&constraint.terms);
            let from = dot(&opposite, point);
            let length = (domain.most(matrix, &opposite) - from).max(0.0);
            tight.push((opposite, Move { quantity: None, from, sign: 1.0, length }));
        }
        if tight.len() < basic || tight.len() > 2 * basic + 4 {
            return None;
        }
        tableau.eliminate(basic, tight)?;
        tableau.prices = tableau.rates(&[(relaxation.objective, 1.0)]);
        let value = point[relaxation.objective];
        let mut bargains = 0.0;
        for (price, step) in tableau.prices.iter_mut().zip(&tableau.moves).filter(|pair| *pair.0 < 0.0) {
            if step.length.is_infinite() && *price > -DUST {
                *price = 0.0;
            } else {
                bargains += *price * step.length;
            }
        }
        tableau.base = value + bargains - 10.0 * objective_tolerance(value);
        tableau.base.is_finite().then_some(tableau)
    }

    /// Gauss–Jordan on rows of the form `basic part + moving part − the row's own move = 0`.
    fn eliminate(&mut self, basic: usize, tight: Vec<(Terms, Move)>) -> Option<()> {
        let width = self.moves.len() + tight.len();
        let mut rows: Vec<Vec<f64>> =
            tight.iter().map(|(terms, _)| self.spread(terms, width, basic)).collect();
        for (row, (_, step)) in rows.iter_mut().zip(tight) {
            row[self.moves.len()] = -step.sign;
            self.moves.push(step);
        }
        for done in 0..basic {
            let column = width + done;
            let best = (done..rows.len())
                .max_by(|&a, &b| rows[a][column].abs().total_cmp(&rows[b][column].abs()))?;
            rows.swap(done, best);
            let mut pivot = std::mem::take(&mut rows[done]);
            if pivot[column].abs() < SMALLEST_PIVOT {
                return None;
            }
            let factor = -pivot[column].recip();
            pivot.iter_mut().for_each(|entry| *entry *= factor);
            for row in rows.iter_mut().filter(|row| !row.is_empty() && row[column] != 0.0) {
                let factor = row[column];
                row.iter_mut().zip(&pivot).for_each(|(entry, other)| *entry += factor * other);
            }
            rows[done] = pivot;
        }
        rows.truncate(basic);
        self.responses = rows;
        Some(())
    }

    /// A sum of quantities as a dense row: `width` places for the moves, then the basic variables.
    fn spread(&self, terms: &[(usize, f64)], width: usize, basic: usize) -> Vec<f64> {
        let mut row = vec![0.0; width + basic];
        let mut add = |variable: usize, value: f64| match self.roles[variable] {
            Role::Fixed => {}
            Role::Moving(index) => row[index] += value * self.moves[index].sign,
            Role::Basic(index) => row[width + index] += value,
        };
        for &(quantity, factor) in terms {
            if quantity < self.matrix.variables() {
                add(quantity, factor);
            } else {
                self.matrix
                    .form(quantity)
                    .iter()
                    .for_each(|&(variable, value)| add(variable, factor * value));
            }
        }
        row
    }

    /// The change of a sum of quantities for a unit of each move.
    fn rates(&self, terms: &[(usize, f64)]) -> Vec<f64> {
        let width = self.moves.len();
        let mut rates = self.spread(terms, width, self.responses.len());
        for (factor, response) in rates.split_off(width).into_iter().zip(&self.responses) {
            if factor != 0.0 {
                rates.iter_mut().zip(response).for_each(|(rate, other)| *rate += factor * other);
            }
        }
        rates
    }

    /// A bound on the objective where `terms ≥ lower`: the cheapest moves that get there, as in a knapsack.
    /// It stops counting beyond `cutoff`.
    pub fn bound_where(&self, terms: &[(usize, f64)], lower: f64, cutoff: f64) -> f64 {
        let mut distance = lower - dot(terms, self.point) - 100.0 * TIGHT;
        let mut offers = Vec::new();
        for ((rate, &price), step) in self.rates(terms).into_iter().zip(&self.prices).zip(&self.moves) {
            // A move that pays is in the base already, and can only be taken back.
            if price < 0.0 {
                distance -= rate * step.length;
            }
            let gain = if price < 0.0 { -rate } else { rate };
            if gain > 0.0 && step.length > 0.0 {
                offers.push((price.abs() / gain, gain * step.length));
            }
        }
        let mut bound = self.base;
        while distance > 0.0 && bound <= cutoff {
            let cheapest = (0..offers.len()).min_by(|&a, &b| offers[a].0.total_cmp(&offers[b].0));
            let Some((price, amount)) = cheapest.map(|index| offers.swap_remove(index)) else {
                return f64::INFINITY;
            };
            bound += price * amount.min(distance);
            distance -= amount;
        }
        bound
    }

    /// Reduced-cost fixing: no move may cost more than there is left below `cutoff`.
    pub fn narrow(&self, domain: &mut Domain, cutoff: f64) -> Result<(), Empty> {
        let budget = (cutoff - self.base).max(0.0);
        for (step, &price) in self.moves.iter().zip(&self.prices) {
            let Some(quantity) = step.quantity else { continue };
            if price * step.length > budget * if self.matrix.step(quantity) > 0.0 { 1.0 } else { 2.0 } {
                let end = step.from + step.sign * (budget / price + TIGHT);
                let (lower, upper) =
                    if step.sign > 0.0 { (f64::NEG_INFINITY, end) } else { (end, f64::INFINITY) };
                domain.imply(self.matrix, quantity, lower, upper)?;
            }
        }
        Ok(())
    }
}
