//! The `inducible` command.

mod arguments;
mod convert;
mod failure;
mod input;
mod output;
mod paths;
mod plot;
mod solve;
mod summary;
mod verify;
mod watch;

use std::process::ExitCode;

use clap::Parser;
use inducible_model::{Reading, link};

use arguments::{Arguments, Command, Input};
use failure::Failure;
use input::Source;

fn main() -> ExitCode {
    run(Arguments::parse().command).map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(command: Command) -> Result<(), Failure> {
    match command {
        Command::Solve { input, solving, results } => {
            solve::run(&open(&input, solving.reading)?, solving.settings(), &results)
        }
        Command::Verify { input, proof, reading } => verify::run(&open(&input, reading)?.program, &proof),
        Command::Plot { input, drawing, solving } => {
            plot::run(&open(&input, solving.reading)?.program, &drawing, solving.settings())
        }
        Command::Convert { input, output, expand } => convert::run(&open(&input, None)?, &output, expand),
        Command::Generate { recipe, seed, output } => {
            convert::run(&convert::generate(recipe, seed)?, &output, false)
        }
        Command::Link { input, base } => {
            let source = open(&input, None)?;
            let text = source.text.unwrap_or_else(|| source.program.model().to_string());
            output::print(&(link::Link::new(link::Source::Text(text)).url(&base) + "\n"))
        }
    }
}

/// Loads a program, and tells of its warnings and of what had to change in reading it.
fn open(input: &Input, reading: Option<Reading>) -> Result<Source, Failure> {
    let mut source = input::load(input)?;
    output::warn(source.program.warnings());
    if source.text.is_none() {
        output::tell(&source.program.model().notes);
    }
    if let Some(reading) = reading {
        source.program = source.program.with_reading(reading);
    }
    Ok(source)
}
