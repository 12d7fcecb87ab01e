//! `inducible plot`.

use inducible_model::{Level, Program};
use inducible_plot::{Options, Slice, Undrawable, View, plot_program};
use inducible_solver::{Method, Settings, Status};

use crate::{
    arguments::Drawing,
    failure::Failure,
    output,
    paths::{extension, is_standard},
    watch,
};

pub fn run(program: &Program, drawing: &Drawing, mut settings: Settings) -> Result<(), Failure> {
    let tikz = match extension(&drawing.output).as_str() {
        "tex" => true,
        "svg" => false,
        _ if is_standard(&drawing.output) => false,
        _ => return Err(output::unknown_format(&drawing.output, ".svg or .tex")),
    };
    let slice = slice(program, drawing)?;
    if drawing.iteration.as_deref() == Some("all")
        && drawing.view.is_some_and(|view| ![View::Region, View::Iterations].contains(&view))
    {
        return Err(Failure::input("--iteration all draws the region, so it goes with no other view"));
    }
    let needs_steps =
        drawing.iteration.is_some() || matches!(drawing.view, Some(View::Iterations | View::Tree));
    if needs_steps && settings.method == Method::Auto {
        settings.method = Method::Paper;
    }
    let outcome = watch::solve(program, &settings);
    if outcome.status == Status::Stopped {
        output::tell(outcome.reason.as_slice());
    }
    let undrawable = |error: Undrawable| Failure::input(error.to_string());
    let mut options = Options::for_iteration(drawing.iteration.as_deref().unwrap_or("final"), &outcome)
        .map_err(undrawable)?;
    options.view = drawing.view.filter(|&view| view != View::Region).unwrap_or(options.view);
    options.turn = drawing.turn;
    let figure = plot_program(program, &outcome, &slice, &options).map_err(undrawable)?;
    output::save(&drawing.output, &if tikz { figure.tikz() } else { figure.svg() })
}

fn slice(program: &Program, drawing: &Drawing) -> Result<Slice, Failure> {
    let variables = &program.model().variables[..program.visible_variables()];
    let find = |name: &str| {
        let index = variables.iter().position(|variable| variable.name == name.replace(' ', ""));
        index.ok_or_else(|| Failure::input(format!("the model has no variable `{}`", name.trim())))
    };
    let mut slice = Slice::default();
    if let Some(axes) = &drawing.axes {
        // The comma in flow[s,a] is part of the name.
        let is_outside =
            |&(at, _): &(usize, &str)| axes[..at].matches('[').count() == axes[..at].matches(']').count();
        let (comma, _) = (axes.match_indices(',').find(is_outside))
            .ok_or_else(|| Failure::input("--axes takes two names, as in x,y"))?;
        slice.axes = Some([find(&axes[..comma])?, find(&axes[comma + 1..])?]);
    }
    for hold in &drawing.hold {
        let malformed =
            || Failure::input(format!("--hold takes a name and a number, as in x=2, not `{hold}`"));
        let (name, value) = hold.split_once('=').ok_or_else(malformed)?;
        let value =
            value.trim().parse().ok().filter(|value: &f64| value.is_finite()).ok_or_else(malformed)?;
        let index = find(name)?;
        if variables[index].level == Level::Follower {
            return Err(Failure::input(format!(
                "`{name}` is the follower's, so it responds and cannot be held"
            )));
        }
        slice.held.push((index, value));
    }
    Ok(slice)
}
