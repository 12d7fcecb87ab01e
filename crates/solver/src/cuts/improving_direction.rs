//! Short improving directions. If one or two unit steps in its integer variables would serve the follower
//! better, then no point from which those steps are feasible holds a best reply.

use inducible_milp::engine::{Domain, HalfSpace, Implication, Terms, add_multiple, feasibility_tolerance};

use crate::problem::standard_form::StandardForm;
use crate::tolerance::LEAST_STEP_GAIN;

/// Pairs are tried only among this many steps, the most gainful first.
const MOST_PAIRED: usize = 64;

/// One unit up or down in one variable.
struct Step {
    /// The change in the follower's cost.
    cost: f64,
    /// The change in the variable itself and in the follower's rows.
    changes: Terms,
}

pub struct Directions<'a> {
    form: &'a StandardForm,
    /// By rising cost.
    steps: Vec<Step>,
}

impl<'a> Directions<'a> {
    pub fn new(form: &'a StandardForm) -> Directions<'a> {
        let mut steps = Vec::new();
        for variable in form.integer_followers() {
            let column = form.matrix.column(variable);
            let cost = column.iter().find(|term| term.0 == form.follower_cost).map_or(0.0, |term| term.1);
            let changes: Terms = [(variable, 1.0)]
                .into_iter()
                .chain(column.iter().copied().filter(|term| form.is_follower_row(term.0)))
                .collect();
            steps.extend(
                [1.0, -1.0]
                    .map(|sign| Step { cost: sign * cost, changes: add_multiple(&[], sign, &changes) }),
            );
        }
        tiny_sort::stable::sort_by(&mut steps, |a, b| a.cost.total_cmp(&b.cost));
        Directions { form, steps }
    }

    /// The side of the follower's own constraint that a change moves towards, less the change.
    fn limit(&self, quantity: usize, change: f64) -> f64 {
        let declared = &self.form.declared;
        (if change > 0.0 { declared.upper[quantity] } else { declared.lower[quantity] }) - change
    }

    fn fits(&self, point: &[f64], quantity: usize, change: f64) -> bool {
        change.signum() * (point[quantity] - self.limit(quantity, change)) <= 0.5 * feasibility_tolerance(0.0)
    }

    /// The number of constraints that could block these changes at the node, if none does at the point.
    fn blockers(&self, changes: &[(usize, f64)], point: &[f64], domain: &Domain) -> Option<usize> {
        let can_block = |&&(quantity, change): &&(usize, f64)| {
            let (lower, upper) = domain.range(&self.form.matrix, quantity);
            change.signum() * (if change > 0.0 { upper } else { lower } - self.limit(quantity, change))
                > feasibility_tolerance(0.0)
        };
        changes
            .iter()
            .all(|&(quantity, change)| self.fits(point, quantity, change))
            .then(|| changes.iter().filter(can_block).count())
    }

    /// Of the directions that are feasible from the point, the cut of the one with the fewest ways out.
    pub fn cut(&self, point: &[f64], domain: &Domain) -> Option<Implication> {
        let usable: Vec<&Step> =
            self.steps.iter().filter(|step| self.fits(point, step.changes[0].0, step.changes[0].1)).collect();
        let mut best: Option<(usize, Terms)> = None;
        let mut consider = |changes: &Terms| {
            if let Some(count) = self
                .blockers(changes, point, domain)
                .filter(|count| best.as_ref().is_none_or(|best| *count < best.0))
            {
                best = Some((count, changes.clone()));
            }
        };
        for (index, first) in usable.iter().enumerate().take_while(|step| step.1.cost < -LEAST_STEP_GAIN) {
            consider(&first.changes);
            // The second step must make room wherever the first runs out of it.
            let Some(&(tight, change)) =
                first.changes.iter().find(|&&(quantity, change)| !self.fits(point, quantity, change))
            else {
                continue;
            };
            for second in usable[index + 1..]
                .iter()
                .take(MOST_PAIRED)
                .take_while(|second| first.cost + second.cost < -LEAST_STEP_GAIN)
            {
                let relief = second
                    .changes
                    .binary_search_by_key(&tight, |term| term.0)
                    .map_or(0.0, |at| second.changes[at].1);
                if relief * change < 0.0
                    && (relief.abs() >= change.abs() || self.fits(point, tight, change + relief))
                {
                    consider(&add_multiple(&first.changes, 1.0, &second.changes));
                }
            }
        }
        let conditions = best?
            .1
            .into_iter()
            .map(|(quantity, change)| (quantity, change.signum(), self.limit(quantity, change)));
        let finite = conditions.filter(|condition| condition.2.is_finite());
        let conditions = finite.map(|(quantity, sign, limit)| {
            HalfSpace::new(&self.form.matrix, vec![(quantity, sign)], sign * limit)
        });
        Some(Implication { conditions: conditions.collect(), consequence: None })
    }
}
