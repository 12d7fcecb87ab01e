//! The conditions under which a point is optimal for a linear program.

use inducible_model::typeset::system::{Statement, Sum, System};

use super::sum::{constant, derivative, plus, scaled, split, terms_with, variable};

/// `slack ≥ 0`, or `slack = 0`.
#[derive(Clone)]
pub struct Constraint {
    /// Counts the follower's rows from 1. It is the subscript of the row's multiplier.
    pub number: usize,
    pub slack: Sum,
    pub is_equation: bool,
}

/// Minimizes `cost` over some of a system's variables, within their bounds. The others are data.
pub struct LinearProgram {
    pub cost: Sum,
    pub constraints: Vec<Constraint>,
    pub over: Vec<usize>,
}

impl Constraint {
    pub fn statement(&self) -> Statement {
        let (terms, offset) = split(self.slack.clone());
        let other_side = if self.is_equation { -offset } else { f64::INFINITY };
        match terms.values().all(|&coefficient| coefficient < 0.0) {
            true => Statement::Between(-other_side, scaled(&terms, -1.0), offset, None),
            false => Statement::Between(-offset, terms, other_side, None),
        }
    }
}

impl LinearProgram {
    /// Its KKT conditions. The multipliers join the system, named by `letter` and with `raised` above.
    pub fn conditions(mut self, system: &mut System, letter: &str, raised: &str) -> Vec<Statement> {
        // A lower bound is the other half of its variable's stationarity; an upper bound is one more row.
        let mut number = self.constraints.last().map_or(0, |last| last.number);
        for &index in &self.over {
            let upper = system.variables()[index].upper;
            if upper.is_finite() {
                number += 1;
                let slack = plus(constant(upper), -1.0, &variable(index));
                self.constraints.push(Constraint { number, slack, is_equation: false });
            }
        }
        let mut reduced_costs: Vec<Sum> =
            self.over.iter().map(|&index| derivative(&self.cost, index)).collect();
        let mut statements = Vec::new();
        for constraint in self.constraints {
            let own = terms_with(&constraint.slack, |index| self.over.binary_search(&index).is_ok());
            if own.is_empty() {
                statements.push(constraint.statement());
                continue;
            }
            let lower = if constraint.is_equation { f64::NEG_INFINITY } else { 0.0 };
            let multiplier = variable(system.add_real(
                &format!("{letter}_{}", constraint.number),
                raised,
                lower,
                f64::INFINITY,
            ));
            for (factors, coefficient) in own {
                if let Ok(at) = self.over.binary_search(&factors[0]) {
                    reduced_costs[at] =
                        plus(std::mem::take(&mut reduced_costs[at]), -coefficient, &multiplier);
                }
            }
            statements.push(match constraint.is_equation {
                true => constraint.statement(),
                false => Statement::Complementary(multiplier, constraint.slack),
            });
        }
        for (&index, reduced_cost) in self.over.iter().zip(reduced_costs) {
            let lower = system.variables()[index].lower;
            statements.push(match lower.is_finite() {
                true => Statement::Complementary(plus(variable(index), -1.0, &constant(lower)), reduced_cost),
                false => Statement::Compare(reduced_cost, '=', Sum::new()),
            });
        }
        statements
    }
}
