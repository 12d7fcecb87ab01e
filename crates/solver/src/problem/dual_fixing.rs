//! Dual fixing in the follower's problem.

use crate::problem::standard_form::StandardForm;

/// The follower's variables that sit at a bound in every best reply: moving there gains, and no row minds.
pub fn dual_fixings(form: &StandardForm) -> Vec<(usize, f64)> {
    let declared = &form.declared;
    let settle = |&(variable, cost): &(usize, f64)| {
        let towards = |quantity: usize, change: f64| {
            if change > 0.0 { declared.upper[quantity] } else { declared.lower[quantity] }
        };
        let minds = |&(row, value): &(usize, f64)| {
            form.is_follower_row(row) && towards(row, -cost * value).is_finite()
        };
        let end = towards(variable, -cost);
        (end.is_finite() && !form.matrix.column(variable).iter().any(minds)).then_some((variable, end))
    };
    form.matrix.form(form.follower_cost).iter().filter_map(settle).collect()
}
