//! The worker's side.

use std::ops::ControlFlow;

use gloo::worker::{HandlerId, Registrable, Worker, WorkerScope};
use inducible_model::Program;
use inducible_plot::Geometry;
use inducible_solver::{Method, Outcome, Settings, respond_program, solve_program_watched};

use super::codec::Bincode;
use super::{Report, Request, Solve};

/// Nobody asked for the other reading, so it may not keep a core busy for long.
const COMPARING_SECONDS: f64 = 3.0;

pub struct Solver;

/// Waits for requests.
pub fn serve() {
    // Thrown, the message reaches the page; a bare trap would only say "unreachable".
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
    Solver::registrar().encoding::<Bincode>().register();
}

impl Worker for Solver {
    type Message = ();
    type Input = Request;
    type Output = Report;

    fn create(_: &WorkerScope<Self>) -> Self {
        Solver
    }

    fn update(&mut self, _: &WorkerScope<Self>, (): ()) {}

    fn received(&mut self, scope: &WorkerScope<Self>, request: Request, page: HandlerId) {
        run(request, &|report| scope.respond(page, report));
    }
}

fn run(request: Request, report: &dyn Fn(Report)) {
    report(Report::Started);
    match request {
        Request::Solve(job) => solve_and_draw(*job, report),
        Request::Sample(job) => super::sampling::sample(job, report),
        Request::Review { program, proof, other } => {
            if let Some(settings) = proof {
                report(Report::Solved(Box::new(solve(&program, &settings, &|_| {}))));
            }
            if let Some(reading) = other {
                let mut settings = Settings::default();
                settings.time_limit = Some(COMPARING_SECONDS);
                report(Report::Compared(Box::new(solve(&program.with_reading(reading), &settings, &|_| {}))));
            }
        }
        Request::Respond(program, moves) => {
            report(Report::Responded(moves.iter().map(|point| respond_program(&program, point)).collect()))
        }
    }
    report(Report::Done);
}

fn solve_and_draw(Solve { program, mut settings, known, slice }: Solve, report: &dyn Fn(Report)) {
    let compares = known.is_none() && settings.method == Method::Original;
    let outcome = known.unwrap_or_else(|| {
        let outcome = solve(&program, &settings, report);
        report(Report::Solved(Box::new(outcome.clone())));
        outcome
    });
    if let Some(slice) = slice {
        let geometry = Geometry::of_program(&program, &outcome, &slice);
        report(Report::Drawn(geometry.map(Box::new).map_err(|error| error.to_string())));
    }
    if compares {
        settings.method = Method::Auto;
        report(Report::Compared(Box::new(solve(&program, &settings, report))));
    }
}

fn solve(program: &Program, settings: &Settings, report: &dyn Fn(Report)) -> Outcome {
    solve_program_watched(program, settings, &mut |progress| {
        report(Report::Progress(progress.clone()));
        ControlFlow::Continue(())
    })
}
