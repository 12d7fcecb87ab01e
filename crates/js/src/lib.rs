//! The WebAssembly half of the npm package `inducible`. `package/index.ts` is the public half: it checks
//! the options, and replaces this instance after a crash.
//!
//! Bad input is thrown as a plain object. Whatever else is thrown is a crash.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::ControlFlow;

use inducible_model::{Level, Program, Reading};
use inducible_plot::{Slice, View};
use inducible_proof::Claim;
use inducible_solver::{Method, Outcome, Progress, Proving, Settings};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// Those of `solve`, `plot` and `verify` together.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Options {
    method: Option<Method>,
    tightening: Option<bool>,
    time_limit: Option<f64>,
    reading: Option<Reading>,
    proof: Option<bool>,
    view: Option<String>,
    turn: Option<[f64; 2]>,
    axes: Option<[String; 2]>,
    hold: Option<BTreeMap<String, f64>>,
}

#[derive(Serialize)]
struct Verdict {
    holds: bool,
    status: Option<&'static str>,
    objective: Option<String>,
    reason: Option<String>,
}

#[derive(Serialize)]
struct Refusal {
    message: String,
}

/// Lets JavaScript see the message of a panic, instead of "unreachable".
#[wasm_bindgen(start)]
fn throw_panics() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}

/// The text of a model file, whatever its encoding.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Result<String, JsValue> {
    inducible_model::decode(bytes).map_err(refusal)
}

/// The result object and the proof. `remember` is given each state that [`interrupted`] could report.
#[wasm_bindgen]
pub fn solve(text: &str, options: JsValue, remember: &js_sys::Function) -> Result<JsValue, JsValue> {
    let (program, options) = read(text, options)?;
    let outcome = inducible_solver::solve_program_watched(&program, &options.settings(), &mut |progress| {
        remember.call1(&JsValue::NULL, &to_js(progress)).unwrap_throw();
        ControlFlow::Continue(())
    });
    Ok(result(&program, &options, &outcome))
}

/// The same for a solve that crashed in another instance.
#[wasm_bindgen]
pub fn interrupted(
    text: &str,
    options: JsValue,
    progress: JsValue,
    reason: &str,
) -> Result<JsValue, JsValue> {
    let (program, options) = read(text, options)?;
    let progress: Option<Progress> = serde_wasm_bindgen::from_value(progress)?;
    let mut outcome = Outcome::interrupted(program.model(), progress.as_ref(), reason);
    outcome.reading = program.reading();
    Ok(result(&program, &options, &outcome))
}

/// Whether a proof holds for a model, and what it shows or why not.
#[wasm_bindgen]
pub fn verify(text: &str, options: JsValue, proof: &str) -> Result<JsValue, JsValue> {
    let (status, objective, reason) = match inducible_proof::verify(&read(text, options)?.0, proof) {
        Ok(Claim::Optimal(value)) => (Some("optimal"), Some(value), None),
        Ok(Claim::Unattained(value)) => (Some("unattained"), Some(value), None),
        Ok(Claim::Infeasible) => (Some("infeasible"), None, None),
        Ok(Claim::Unbounded) => (Some("unbounded"), None, None),
        Ok(_) => (None, None, None),
        Err(rejection) => (None, None, Some(rejection.to_string())),
    };
    Ok(to_js(&Verdict { holds: reason.is_none(), status, objective, reason }))
}

/// A figure at an iteration (a number, `all` or `final`), as SVG or TikZ.
#[wasm_bindgen]
pub fn plot(text: &str, options: JsValue, iteration: &str, tikz: bool) -> Result<String, JsValue> {
    let (program, options) = read(text, options)?;
    let slice = options.slice(&program)?;
    let outcome = inducible_solver::solve_program(&program, &options.settings());
    let mut drawing = inducible_plot::Options::for_iteration(iteration, &outcome).map_err(refusal)?;
    let view = options.view.as_deref().and_then(View::from_name).filter(|&view| view != View::Region);
    (drawing.view, drawing.turn) = (view.unwrap_or(drawing.view), options.turn);
    let figure = inducible_plot::plot_program(&program, &outcome, &slice, &drawing).map_err(refusal)?;
    Ok(if tikz { figure.tikz() } else { figure.svg() })
}

/// A text with mistakes is thrown as the list of them.
fn read(text: &str, options: JsValue) -> Result<(Program, Options), JsValue> {
    let options: Options = serde_wasm_bindgen::from_value(options).map_err(refusal)?;
    let program = inducible_model::read(text).map_err(|mistakes| to_js(&mistakes.all()))?;
    let reading = options.reading.unwrap_or(program.reading());
    Ok((program.with_reading(reading), options))
}

fn result(program: &Program, options: &Options, outcome: &Outcome) -> JsValue {
    to_js(&(outcome.report_program(program), outcome.proof.as_ref().filter(|_| options.proof == Some(true))))
}

impl Options {
    fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.method = self.method.unwrap_or(settings.method);
        settings.tightening = self.tightening.unwrap_or(settings.tightening);
        settings.time_limit = self.time_limit.filter(|seconds| seconds.is_finite());
        if self.proof == Some(true) {
            settings.proving = Proving::Always;
        }
        settings
    }

    fn slice(&self, program: &Program) -> Result<Slice, JsValue> {
        let variables = &program.model().variables[..program.visible_variables()];
        let find = |name: &String| {
            let index = variables.iter().position(|variable| variable.name == *name);
            index.ok_or_else(|| refusal(format!("The model has no variable {name}.")))
        };
        let mut slice = Slice::default();
        if let Some([across, up]) = &self.axes {
            slice.axes = Some([find(across)?, find(up)?]);
        }
        for (name, &value) in self.hold.iter().flatten() {
            let index = find(name)?;
            if variables[index].level == Level::Follower {
                return Err(refusal(format!("{name} is the follower's, so it responds and cannot be held.")));
            }
            slice.held.push((index, value));
        }
        Ok(slice)
    }
}

fn refusal(cause: impl Display) -> JsValue {
    to_js(&Refusal { message: cause.to_string() })
}

/// Maps stay `Map`s: as the key of an object, a variable named `__proto__` would be lost.
fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::new().serialize_missing_as_null(true)).unwrap_throw()
}
