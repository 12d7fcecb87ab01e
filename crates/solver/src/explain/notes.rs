//! Sentences on how an answer came about.

use inducible_milp::Stop;
use inducible_model::{Program, format};

use crate::explain::words::list;
use crate::problem::extent::{Side, far_sides, implied};
use crate::problem::standard_form::StandardForm;
use crate::problem::window::Window;

pub const INTERNAL_ERROR: &str = "The solver stopped on an internal error.";
pub const NO_STEPS: &str =
    "The paper's method takes too many steps to follow on this model, so one-tree solved it.";
pub const STEPS_END_EARLY: &str = "The iterations end early; a search in a single tree finished the answer.";
pub const POINT_KEEPS_OFF: &str =
    "A point nearer to that value could not be told from the limit, so this one keeps further off.";

pub fn no_proof(stop: Stop) -> String {
    match stop {
        Stop::Memory => "There is no proof: it would be too large.".to_owned(),
        Stop::Numerical => {
            "There is no proof: the checker did not accept the one that was written.".to_owned()
        }
        _ => format!("There is no proof: the search for one stopped because {stop}."),
    }
}

pub fn assumption(program: &Program, form: &StandardForm, window: &Window) -> String {
    let bounds = ends(program, form, window);
    format!(
        "The search did not finish without bounds, so it assumed {bounds}. A better point may lie beyond."
    )
}

pub fn steps_in_window(
    program: &Program,
    form: &StandardForm,
    window: &Window,
    is_unbounded: bool,
) -> String {
    let bounds = ends(program, form, window);
    let rest = if is_unbounded {
        "Without that, every master is unbounded."
    } else {
        "The answer does not rest on that."
    };
    format!("The paper's method needs bounded variables, so its steps keep to {bounds}. {rest}")
}

fn ends(program: &Program, form: &StandardForm, window: &Window) -> String {
    let end = |side: &Side| {
        let size = format::number(side.reach(&window.bounds) * form.units[side.variable]);
        let relation = if side.sign > 0.0 { "≤ " } else { "≥ −" };
        format!("{} {relation}{size}", program.model().variables[side.variable].name)
    };
    list(
        window.sides.iter().filter(|side| side.variable < program.visible_variables()).map(end).collect(),
        "and",
    )
}

/// For a solve that runs long: a sentence on the variables that neither a bound nor a row holds in, if there
/// are any.
pub fn bounds_advice(program: &Program) -> Option<String> {
    open_variables(program, &StandardForm::new(program))
}

pub(crate) fn open_variables(program: &Program, form: &StandardForm) -> Option<String> {
    let implied = implied(form, &form.declared);
    let mut open = far_sides(form, &implied);
    open.retain(|side| side.reach(&implied).is_infinite() && side.variable < program.visible_variables());
    let kind = match (open.iter().any(|side| side.sign < 0.0), open.iter().any(|side| side.sign > 0.0)) {
        (false, false) => return None,
        (false, true) => "no upper bound",
        (true, false) => "no lower bound",
        (true, true) => "no bound on one side or both",
    };
    open.dedup_by_key(|side| side.variable);
    let names =
        list(open.iter().map(|side| program.model().variables[side.variable].name.clone()).collect(), "and");
    let verb = if open.len() == 1 { "has" } else { "have" };
    Some(format!(
        "{names} {verb} {kind}. Bounds in the declarations, such as “in [0, 100]”, would help the search."
    ))
}
