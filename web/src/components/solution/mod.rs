//! The best point in tables, for models with too many variables for a sentence, with indices, or with several followers.

mod families;

use inducible_model::format::number;
use inducible_model::{Kind, Level, Program};
use yew::prelude::*;

use super::verdict::wording;
use crate::browser::input_of;
use crate::same::Same;
use crate::state::{Answer, StoreProps};
use crate::words;

/// More lines than this make typing in the search box slow.
const MOST_LINES: usize = 500;

#[component]
pub fn Solution(StoreProps { store }: &StoreProps) -> Html {
    let solving = &store.solving;
    let answer = solving.answer.clone().filter(|_| !solving.is_searching());
    let found = match &answer {
        Some(answer) => Some(&answer.question.program).zip(answer.outcome.values.as_ref()),
        None => store.last_program().zip(solving.live.progress.as_ref().and_then(|it| it.values.as_ref())),
    };
    let needs_table = |program: &Program| {
        program.visible_variables() > words::MOST_LISTED
            || !program.families().is_empty()
            || program.followers().len() > 1
    };
    match found.filter(|(program, _)| needs_table(program)) {
        Some((program, values)) => {
            html! { <Tables program={program.clone()} values={values.clone()} answer={answer.clone()} /> }
        }
        None => Html::default(),
    }
}

#[derive(Properties, PartialEq)]
struct Props {
    program: Same<Program>,
    values: Vec<f64>,
    /// `None` while the search goes on.
    answer: Option<Same<Answer>>,
}

#[component]
fn Tables(Props { program, values, answer }: &Props) -> Html {
    let (query, hides_zeros) = (use_state(String::new), use_state(|| false));
    let variables = &program.model().variables[..program.visible_variables()];
    let cell = |index: usize| {
        let exact = answer.as_ref().map(|answer| wording::value(&answer.outcome, values, index));
        let class = classes!("value", (values[index] == 0.0).then_some("zero"));
        html! { <td {class}>{exact.unwrap_or_else(|| number(values[index]))}</td> }
    };

    // The browser has the tables of every script's cases, which would make the module larger.
    let lowercase = |text: &str| String::from(js_sys::JsString::from(text).to_lower_case());
    let sought: Vec<_> = query.split_whitespace().map(lowercase).collect();
    let families = if sought.is_empty() && !*hides_zeros { program.families() } else { &[] };
    let is_listed = |&index: &usize| {
        let (variable, (owner, _)) = (&variables[index], owner(program, index));
        let terms = [words::level(variable.level), kind(variable.kind)];
        let fits = |word: &String| {
            lowercase(&variable.name).contains(word) || terms.contains(&&**word) || *word == lowercase(owner)
        };
        let is_in_family = families.iter().any(|family| family.variables().contains(&index));
        let is_hidden = *hides_zeros && values[index] == 0.0;
        !is_in_family && !is_hidden && sought.iter().all(fits)
    };
    let listed: Vec<_> = (0..variables.len()).filter(is_listed).take(MOST_LINES).collect();
    let in_families: usize =
        families.iter().map(|family| family.variables().len().min(families::MOST_CELLS)).sum();
    let line = |&index: &usize| {
        let variable = &variables[index];
        html! {
            <tr><th scope="row">{&variable.name}</th><td>{badge(program, index)}</td><td>{kind(variable.kind)}</td>{cell(index)}</tr>
        }
    };
    let (set_query, set_zeros) = (query.setter(), hides_zeros.setter());
    html! {
        <section class="card solution" aria-label="Solution">
            <div class="solution-head">
                <h2>{"Solution"}</h2>
                <span class="muted">
                    {format!("{} of {}", listed.len() + in_families, words::count(variables.len(), "variable"))}
                    {objectives(program, values)}
                </span>
                <label class="choice">
                    <input type="checkbox" checked={*hides_zeros}
                        onchange={move |event: Event| set_zeros.set(input_of(&event).checked())} />
                    {"Hide zeros"}
                </label>
                <input class="field" type="search" aria-label="Search the solution" placeholder="Name, level or kind"
                    value={(*query).clone()} oninput={move |event: InputEvent| set_query.set(input_of(&event).value())} />
            </div>
            <div class="table-scroll" tabindex="0" role="group" aria-label="Values">
                <div class="families">
                    {for families.iter().map(|family| families::table(family, badge(program, family.variables().start), &cell))}
                </div>
                if !listed.is_empty() {
                    <table class="variables">
                        <thead>
                            <tr>{for ["Variable", "Level", "Kind", "Value"].map(|it| html! { <th scope="col">{it}</th> })}</tr>
                        </thead>
                        <tbody>{for listed.iter().map(line)}</tbody>
                    </table>
                }
            </div>
        </section>
    }
}

fn kind(kind: Kind) -> &'static str {
    match kind {
        Kind::Real => "real",
        Kind::Integer => "integer",
        Kind::Binary => "binary",
    }
}

/// Who decides a variable, and which follower that is.
fn owner(program: &Program, variable: usize) -> (&str, Option<usize>) {
    let named = program.followers().iter().position(|it| it.variables().binary_search(&variable).is_ok());
    match (named, program.model().variables.get(variable).map(|variable| variable.level)) {
        (Some(index), _) => (program.followers()[index].name(), named),
        (None, Some(Level::Follower)) => ("follower", Some(0)),
        _ => ("leader", None),
    }
}

fn badge(program: &Program, variable: usize) -> Html {
    let (name, follower) = owner(program, variable);
    html! { <span class={follower.map_or("muted", words::follower_class)}>{name}</span> }
}

/// What each follower gets.
fn objectives(program: &Program, values: &[f64]) -> Html {
    let named = program.followers().iter().enumerate().map(|(index, follower)| {
        let said = format!("{}'s objective {}", follower.name(), number(follower.value(values)));
        html! { <>{" · "}<span class={words::follower_class(index)}>{said}</span></> }
    });
    match words::variables(program, Level::Follower).next() {
        None => Html::default(),
        Some(_) if !program.followers().is_empty() => named.collect(),
        Some(_) => {
            format!(" · follower's objective {}", number(program.model().follower.value(values))).into()
        }
    }
}
