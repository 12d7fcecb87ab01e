//! Takes the rounding errors out of values, so that 8/9 is the number nearest to 8/9.

use inducible_milp::engine::fraction_near;
use inducible_model::Objective;

use crate::problem::standard_form::StandardForm;
use crate::tolerance::{FRACTIONS, LAST_BITS};

/// The simple fraction that a value of about this unit stands for, or else the value.
pub fn snap(value: f64, unit: f64) -> f64 {
    snap_to(&FRACTIONS, value, unit)
}

fn snap_to(fractions: &[(f64, f64)], value: f64, unit: f64) -> f64 {
    if !value.is_finite() {
        return value;
    }
    // A power of ten keeps a fraction simple in units far from one.
    let decades = unit.log10().round().clamp(-300.0, 300.0) as i32;
    let up = 10f64.powi(decades.abs());
    let reduced = if decades < 0 { value * up } else { value / up };
    let find = |value: f64, size: f64| {
        fractions.iter().find_map(|&(error, largest)| {
            fraction_near(value, (error * size).max(LAST_BITS * value.abs()), largest)
        })
    };
    let plain = (decades.abs() <= 3)
        .then(|| find(value, unit + 1e-2 * value.abs()))
        .flatten()
        .map(|(top, bottom)| top / bottom);
    let shifted = || {
        let (top, bottom) = find(reduced, 1.0 + 1e-2 * reduced.abs())?;
        Some(if decades < 0 { top / (bottom * up) } else { top * up / bottom })
    };
    plain.or_else(shifted).unwrap_or(value) + 0.0
}

/// A scaled point in the model's units, as it is.
pub fn unscaled(form: &StandardForm, point: &[f64]) -> Vec<f64> {
    point.iter().zip(&form.units).map(|(value, unit)| value * unit + 0.0).collect()
}

/// A scaled point in the model's units, cleaned.
pub fn snapped(form: &StandardForm, point: &[f64]) -> Vec<f64> {
    point.iter().zip(&form.units).map(|(value, &unit)| snap(value * unit, unit)).collect()
}

/// Cleaned of last digits only.
pub fn barely_snapped(form: &StandardForm, point: &[f64]) -> Vec<f64> {
    point.iter().zip(&form.units).map(|(value, &unit)| snap_to(&FRACTIONS[2..], value * unit, unit)).collect()
}

/// An objective at a clean point, without the rounding errors of the sum.
pub fn objective_at(objective: &Objective, values: &[f64]) -> f64 {
    let value = objective.value(values);
    let size = objective.constant.abs() + inducible_milp::engine::magnitude(&objective.terms, values);
    let error = 5.0 * LAST_BITS * size;
    let decimal =
        format!("{value:.11e}").parse::<f64>().ok().filter(|decimal| (decimal - value).abs() <= error);
    let fraction = fraction_near(value, error, 1e5).map(|(top, bottom)| top / bottom);
    fraction.or(decimal).unwrap_or(value) + 0.0
}

#[cfg(test)]
mod tests {
    use super::snap;

    #[test]
    fn restores_fractions_in_any_unit() {
        assert_eq!(snap(8.0 / 9.0 + 3e-13, 1.0), 8.0 / 9.0);
        assert_eq!(snap(146.999_999_999_9, 64.0), 147.0);
        assert_eq!(snap(2.500_000_000_001e-6, 1e-6), 2.5e-6);
        assert_eq!(snap(-3e-17, 1.0).to_bits(), 0f64.to_bits());
    }

    #[test]
    fn leaves_other_values_alone() {
        assert_eq!(snap(3.000_001, 1.0), 3.000_001);
        assert!((snap(std::f64::consts::PI, 1.0) - std::f64::consts::PI).abs() < 1e-12);
    }
}
