//! Indexed variables as people lay them out: a list for one index, a table for two.

use inducible_model::{Axis, Family};
use yew::prelude::*;

/// A family that would take more cells is left to the search.
pub const MOST_CELLS: usize = 2500;

/// `cell` makes the cell of a variable.
pub fn table(family: &Family, owner: Html, cell: &dyn Fn(usize) -> Html) -> Html {
    let titles: Vec<_> = family.axes().iter().map(Axis::title).collect();
    let heading = |text: &str| html! { <th scope="col">{text}</th> };
    let label = |text: &str| html! { <th scope="row">{text}</th> };
    let (head, lines): (Html, Html) = match family.axes() {
        [down, across] if is_grid(down, across) => {
            let mut cells = vec![vec![None; across.labels().len()]; down.labels().len()];
            family.members().for_each(|(variable, at)| cells[at[0]][at[1]] = Some(variable));
            let absent = || html! { <td class="zero">{"·"}</td> };
            let line = |(name, cells): (&String, Vec<Option<usize>>)| {
                html! { <tr>{label(name)}{for cells.into_iter().map(|variable| variable.map_or_else(absent, cell))}</tr> }
            };
            (
                html! { <><td class="muted">{titles.join(" \\ ")}</td>{for across.labels().iter().map(|it| heading(it))}</> },
                down.labels().iter().zip(cells).map(line).collect(),
            )
        }
        axes => {
            let line = |(variable, at): (usize, &[usize])| {
                html! { <tr>{for axes.iter().zip(at).map(|(axis, &at)| label(&axis.labels()[at]))}{cell(variable)}</tr> }
            };
            let titles = titles.iter().map(|&title| heading(if title.is_empty() { "index" } else { title }));
            (
                html! { <>{for titles}{heading("value")}</> },
                family.members().take(MOST_CELLS).map(line).collect(),
            )
        }
    };
    let left_out = family.variables().len().saturating_sub(MOST_CELLS);
    html! {
        <table class="family">
            <caption>
                <b>{family.name()}</b>{" "}{owner}
                if left_out > 0 {
                    <span class="muted">{format!(" · {left_out} more by search")}</span>
                }
            </caption>
            <thead><tr>{head}</tr></thead>
            <tbody>{lines}</tbody>
        </table>
    }
}

fn is_grid(down: &Axis, across: &Axis) -> bool {
    down.labels().len() * across.labels().len() <= MOST_CELLS
}
