//! Models whose numbers floating point cannot be trusted with.

use inducible_milp::engine::Bounds;

use crate::problem::standard_form::StandardForm;
use crate::tolerance::{COEFFICIENT_SPREAD, SAME_COEFFICIENT, SLIGHT_TILT, TERM_SPREAD};

pub fn is_ill_conditioned(form: &StandardForm) -> bool {
    is_ill_scaled(form) || has_nearly_parallel_rows(form)
}

/// Whether some row holds numbers so far apart that the tolerance of the large ones could hide the small ones.
fn is_ill_scaled(form: &StandardForm) -> bool {
    let Bounds { lower, upper } = &form.declared;
    let ends = |quantity: usize| [lower[quantity], upper[quantity]].into_iter().filter(|end| end.is_finite());
    form.rows().any(|row| {
        let terms = || form.matrix.form(row).iter().map(|&(variable, value)| (variable, value.abs()));
        let least = terms().map(|term| term.1).fold(f64::INFINITY, f64::min);
        let reach = |variable| ends(variable).map(f64::abs).fold(0.0, f64::max);
        let side = ends(row).map(f64::abs).filter(|&side| side > 0.0).fold(least, f64::min);
        terms().any(|(variable, value)| {
            value > COEFFICIENT_SPREAD * least || value * reach(variable) > TERM_SPREAD * side
        })
    })
}

/// As where one row has 2/3 and another 0.66666667. minilp can lose the sliver between them.
fn has_nearly_parallel_rows(form: &StandardForm) -> bool {
    let direction = |row: usize| {
        let terms = form.matrix.form(row);
        terms.iter().map(|&(variable, value)| (variable, value / terms[0].1))
    };
    // Like directions have like sums, so sorting makes them neighbours.
    let sum =
        |row| direction(row).map(|(variable, value)| value.abs() * (variable as f64 + 2.0).sqrt()).sum();
    let mut rows: Vec<(f64, usize)> = form.rows().map(|row| (sum(row), row)).collect();
    tiny_sort::stable::sort_by(&mut rows, |a, b| a.0.total_cmp(&b.0));
    rows.windows(2).any(|pair| {
        let [one, other] = [pair[0].1, pair[1].1];
        let tilts = direction(one)
            .zip(direction(other))
            .map(|(a, b)| if a.0 == b.0 { (a.1 / b.1 - 1.0).abs() } else { 1.0 });
        form.matrix.form(one).len() == form.matrix.form(other).len()
            && (SAME_COEFFICIENT..SLIGHT_TILT).contains(&tilts.fold(0.0, f64::max))
    })
}
