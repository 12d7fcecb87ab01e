//! The paper's table: one line an iteration, with what lies ahead of the stepper set apart.

use inducible_model::Level;
use inducible_plot::{Phase, Step};
use inducible_solver::Status;
use yew::prelude::*;

use super::prose::prose;
use crate::rounding::is_same_point;
use crate::same::Same;
use crate::snapshot::Stage;
use crate::state::{Answer, Look, StoreProps};
use crate::words;

/// Of a longer table, the lines around the current one are shown.
const MOST_LINES: usize = 100;

/// The table waits until the walk has come to the method.
#[component]
pub fn Iterations(StoreProps { store }: &StoreProps) -> Html {
    let dispatcher = store.clone();
    let ongo = use_callback((), move |step, ()| dispatcher.look(Look::Stage(Stage::Step(step))));
    let answer = store.solving.answer.as_ref().filter(|_| !store.solving.is_searching());
    match answer.map(|answer| (answer, store.stage_of(answer))) {
        Some((answer, stage)) if !stage.is_before_method() && !answer.steps.is_empty() => {
            html! { <Table answer={answer.clone()} current={stage.step().map(|step| answer.steps[step])} {ongo} /> }
        }
        _ => Html::default(),
    }
}

#[derive(Properties, PartialEq)]
struct Props {
    answer: Same<Answer>,
    current: Option<Step>,
    /// Takes an index into the answer's steps.
    ongo: Callback<usize>,
}

#[component]
fn Table(Props { answer, current, ongo }: &Props) -> Html {
    let (program, outcome) = (answer.program(), &answer.outcome);
    let count = outcome.iterations.len();
    let centre = current.map_or(count, |step| step.iteration);
    let first = centre.saturating_sub(MOST_LINES / 2).min(count.saturating_sub(MOST_LINES));
    // Without a follower there is no reply, no check and no cut.
    let has_follower = words::variables(program, Level::Follower).next().is_some();
    let is_shown = |column: usize| has_follower || column < 4;
    let line = |index: usize| {
        let iteration = &outcome.iterations[index];
        let last_phase = answer.steps.iter().rfind(|step| step.iteration == index).map(|step| step.phase);
        let cell = |(phase, text): (Phase, String)| {
            let phase = phase.min(last_phase.unwrap_or(phase));
            let is_ahead = current.is_some_and(|step| (step.iteration, step.phase) < (index, phase));
            html! { <td class={is_ahead.then_some("ahead")}>{prose(&text)}</td> }
        };
        let dash = || words::maybe(None);
        let [lower, upper] = words::lower_and_upper(
            program,
            (Phase::Master, words::maybe(iteration.bound)),
            (Phase::Check, words::maybe(iteration.best)),
        );
        let check =
            iteration.accepted.map_or_else(dash, |passed| if passed { "passes" } else { "fails" }.to_owned());
        let have_met =
            iteration.bound.zip(iteration.best).is_none_or(|(bound, best)| is_same_point(&[bound], &[best]));
        let cut = match (&iteration.cut, outcome.status) {
            (Some(cut), _) => cut.text.clone(),
            (None, Status::Optimal | Status::Unattained) if index + 1 == count && have_met => {
                "bounds meet".to_owned()
            }
            _ => dash(),
        };
        let cells = [
            (
                Phase::Master,
                iteration.master.as_ref().map_or("no point".to_owned(), |it| words::point(program, it)),
            ),
            lower,
            upper,
            (
                Phase::Follower,
                iteration.reply.as_ref().map_or_else(dash, |it| words::choice(program, Level::Follower, it)),
            ),
            (Phase::Check, check),
            (Phase::Cut, cut),
        ];
        let cells =
            cells.into_iter().enumerate().filter(|(column, _)| is_shown(column + 1)).map(|(_, cell)| cell);
        let start = answer.steps.iter().position(|step| step.iteration == index).unwrap_or(0);
        let is_current = current.is_some_and(|step| step.iteration == index);
        html! {
            <tr aria-current={is_current.then_some("step")} onclick={ongo.reform(move |_| start)}>
                <th scope="row"><button aria-label={format!("Go to iteration {index}")}>{index}</button></th>
                {for cells.map(cell)}
            </tr>
        }
    };
    let headings = ["Iteration", "Master", "Lower", "Upper", "Follower's reply", "Check", "Cut"];
    html! {
        <div class="card table-scroll iteration-table">
            <table class={classes!("iterations", (program.visible_variables() > words::MOST_LISTED).then_some("wordy"))} aria-label="Iterations">
                <thead><tr>{for (0..headings.len()).filter(|&column| is_shown(column)).map(|column| headings[column]).map(|heading| html! { <th scope="col">{heading}</th> })}</tr></thead>
                <tbody>{for (first..count).take(MOST_LINES).map(line)}</tbody>
            </table>
        </div>
    }
}
