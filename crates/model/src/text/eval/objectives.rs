//! Objectives. Those of several followers are summed.

use super::expressions::{Linear, finite};
use super::state::{Evaluator, Outcome, Place};
use crate::program::product::Prices;
use crate::text::syntax::Kind;
use crate::{Level, Objective, Product, Sense};

/// An objective as typed.
#[derive(Clone)]
struct Goal<'t> {
    place: Place<'t>,
    sense: Sense,
    sum: Linear,
}

impl Goal<'_> {
    fn rounded(&self) -> (Objective, Vec<Product>) {
        let (mut terms, mut products) = (Vec::new(), Vec::new());
        for term in self.sum.terms.iter().filter(|term| !term.coefficient.is_zero()) {
            let (variable, coefficient) = (term.variable as usize, term.coefficient.value());
            match term.times {
                None => terms.push((variable, coefficient)),
                Some(other) => {
                    products.push(Product { leader: variable, follower: other as usize, coefficient })
                }
            }
        }
        (
            Objective {
                sense: self.sense,
                terms,
                constant: self.sum.constant.value(),
                line: Some(self.place.line),
            },
            products,
        )
    }
}

impl<'t> Evaluator<'t> {
    pub(super) fn objectives(&mut self, places: &[Place<'t>]) {
        let mut lines = vec![None; 2 + self.program.followers.len()];
        let mut goals = Vec::new();
        for &place in places {
            let Kind::Objective(sense) = place.node.kind() else { continue };
            if let Some(line) = lines[place.owner()].filter(|_| !self.doubts_blocks) {
                self.refuse_second_objective(place, line);
            } else if place.is_sound {
                _ = self.attempt(place, &mut |this| {
                    this.allows_products = true;
                    let node = place.node.last();
                    let sum = this.linear(node)?;
                    sum.check(node)?;
                    this.check_independent(&sum, node)?;
                    goals.push(Goal { place, sense, sum });
                    Ok(())
                });
            }
            lines[place.owner()].get_or_insert(place.line);
        }
        if let Some(first) = goals.first().filter(|_| self.faults.is_empty()) {
            _ = self.attempt(first.place, &mut |this| this.set_objectives(&goals));
        }
    }

    fn refuse_second_objective(&mut self, place: Place, line: usize) {
        let fix = match place.level {
            Level::Leader => "If this one is the follower's, put a line “follower” above it.",
            Level::Follower => {
                "Keep one, or add them up with weights. For two followers, give each block a name, as in “follower north”."
            }
        };
        let message = format!("{} already has an objective", self.owner(place.level, place.follower));
        self.refuse_keyword(place.node, &message, &format!("It is on line {line}. {fix}"));
    }

    fn set_objectives(&mut self, goals: &[Goal<'t>]) -> Outcome {
        for goal in goals {
            if let Some(follower) = goal.place.follower {
                let follower = &mut self.program.followers[follower];
                (follower.linear_part, follower.products) = goal.rounded();
            }
        }
        let levels = [summed(goals, Level::Leader)?, summed(goals, Level::Follower)?];
        let objectives = levels.each_ref().map(|goal| goal.as_ref().map(Goal::rounded).unwrap_or_default());
        if objectives.iter().any(|(_, products)| !products.is_empty()) {
            let (visible_variables, visible_rows) =
                (self.program.model.variables.len(), self.program.model.rows.len());
            self.program.prices =
                Some(Prices { visible_variables, visible_rows, objectives, helpers: Vec::new() });
        }
        let mut expansions = Default::default();
        for Goal { place, sense, sum } in levels.into_iter().flatten() {
            let linear = self.linearise(sum, &mut expansions, place.node)?;
            linear.check(place.node)?;
            self.program.set_objective(
                place.level,
                sense,
                &linear.single_terms(),
                &linear.constant,
                Some(place.line),
            );
        }
        Ok(())
    }
}

/// A level's objectives as one. If some maximize and some minimize, it minimizes.
fn summed<'t>(goals: &[Goal<'t>], level: Level) -> Outcome<Option<Goal<'t>>> {
    let own = goals.iter().filter(|goal| goal.place.level == level);
    let Some(first) = own.clone().next() else { return Ok(None) };
    let sense = if own.clone().all(|goal| goal.sense == first.sense) { first.sense } else { Sense::Minimize };
    let sum = Linear::sum(&own.map(|goal| (&goal.sum, goal.sense != sense)).collect::<Vec<_>>());
    finite(&sum.constant, first.place.node)?;
    Ok(Some(Goal { place: first.place, sense, sum }))
}
