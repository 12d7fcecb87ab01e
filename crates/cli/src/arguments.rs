//! The command line's grammar. Doc comments here are the help text.

use std::path::PathBuf;

use clap::{
    Args, Parser, Subcommand,
    builder::{PossibleValuesParser, TypedValueParser},
};
use inducible_model::Reading;
use inducible_plot::View;
use inducible_solver::{Method, Settings};

/// Solve, draw and convert mixed-integer bilevel linear programs
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit code: 0 whenever a status is reported, 2 for bad input, 3 for a proof that does not hold, 1 if output fails."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Solve a model and print the verdict, the values and the iterations
    Solve {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        solving: Solving,
        #[command(flatten)]
        results: Results,
    },
    /// Check a proof against a model, in exact arithmetic
    Verify {
        #[command(flatten)]
        input: Input,
        /// A file written by solve --proof, the page or the npm package
        proof: PathBuf,
        /// Which best reply the follower takes [default: as the text says]
        #[arg(long, value_parser = reading())]
        reading: Option<Reading>,
    },
    /// Draw a model's inducible region as SVG or TikZ
    Plot {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        drawing: Drawing,
        #[command(flatten)]
        solving: Solving,
    },
    /// Write a model as text, as MPS+AUX or as LaTeX
    Convert {
        #[command(flatten)]
        input: Input,
        /// OUT.blp, OUT.mps (with OUT.aux beside it), OUT.tex, or - for text on standard output
        #[arg(short, long, value_name = "OUT")]
        output: PathBuf,
        /// In text and LaTeX, write sums and loops out
        #[arg(long)]
        expand: bool,
    },
    /// Make a seeded instance by one of the paper's recipes
    Generate {
        #[command(subcommand)]
        recipe: Recipe,
        /// The same seed and sizes give the same model everywhere
        #[arg(long, global = true, default_value_t = 1, value_name = "N")]
        seed: u64,
        /// OUT.blp, OUT.mps (with OUT.aux beside it), OUT.tex, or - for text on standard output
        #[arg(short, long, global = true, default_value = "-", value_name = "OUT")]
        output: PathBuf,
    },
    /// Print a link that opens a model in the playground
    Link {
        #[command(flatten)]
        input: Input,
        /// Where the playground is served
        #[arg(long, default_value = "http://localhost:8080/", value_name = "URL")]
        base: String,
    },
}

#[derive(Args)]
pub struct Input {
    /// Model text (.blp), an MPS or LP file (.mps or .lp, perhaps with .gz or .txt added), or - for standard input
    pub file: PathBuf,
    /// The AUX file of an MPS or LP file [default: the .aux or .txt beside it]
    #[arg(long, value_name = "FILE")]
    pub aux: Option<PathBuf>,
}

#[derive(Args)]
pub struct Solving {
    /// auto takes paper for models small enough to step through, else one-tree; original can lose the optimum
    #[arg(long, default_value = "auto", value_parser = method())]
    method: Method,
    /// Leave out the paper's tightening of the master
    #[arg(long)]
    no_tightening: bool,
    /// Stop after this long, with the best point and bound so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// Which best reply the follower takes: the leader's best or worst [default: as the text says]
    #[arg(long, value_parser = reading())]
    pub reading: Option<Reading>,
}

#[derive(Args)]
pub struct Results {
    /// Print the result as one JSON object
    #[arg(long)]
    pub json: bool,
    /// Prove the answer in exact arithmetic, however large the model, and write the proof
    #[arg(long, value_name = "OUT")]
    pub proof: Option<PathBuf>,
    /// Write the solution as CSV; - prints it in place of the summary
    #[arg(long, value_name = "OUT")]
    pub csv: Option<PathBuf>,
    /// Write the iterations as CSV
    #[arg(long, value_name = "OUT")]
    pub iterations_csv: Option<PathBuf>,
}

#[derive(Args)]
pub struct Drawing {
    /// OUT.svg, OUT.tex (TikZ), or - for SVG on standard output
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// Draw one iteration, counted from 0, or a panel for each [default: the final state]
    #[arg(long, value_name = "N|all")]
    pub iteration: Option<String>,
    /// The kind of figure [default: region]
    #[arg(long, value_parser = view())]
    pub view: Option<View>,
    /// For the view space: the degrees by which to walk round the box and to rise above its floor
    #[arg(long, value_name = "AROUND,ABOVE", value_parser = turn, allow_hyphen_values = true)]
    pub turn: Option<[f64; 2]>,
    /// The variables across and up; two of one level give that level's plane [default: chosen for you]
    #[arg(long, value_name = "ACROSS,UP")]
    pub axes: Option<String>,
    /// Hold a leader's variable that is on neither axis; repeatable [default: at the optimum]
    #[arg(long, value_name = "NAME=VALUE")]
    pub hold: Vec<String>,
}

#[derive(Subcommand)]
pub enum Recipe {
    /// Dense random rows over real and binary variables
    Random {
        /// How many, over both levels
        #[arg(long, default_value_t = 20, value_name = "N")]
        variables: usize,
    },
    /// A firm builds plants, and the plants share out the production
    SupplyChain {
        /// How many plants the firm can open
        #[arg(long, default_value_t = 6, value_name = "N")]
        plants: usize,
        /// How many products are in demand
        #[arg(long, default_value_t = 6, value_name = "N")]
        products: usize,
        /// Write it with sums, and with its data in tables
        #[arg(long)]
        indexed: bool,
    },
}

impl Solving {
    pub fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.method = self.method;
        settings.tightening = !self.no_tightening;
        settings.time_limit = self.time_limit;
        settings
    }
}

fn method() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name()))
        .try_map(|name| Method::from_name(&name).ok_or("no such method"))
}

fn reading() -> impl TypedValueParser<Value = Reading> {
    PossibleValuesParser::new(Reading::ALL.iter().map(|reading| reading.name()))
        .try_map(|name| Reading::from_name(&name).ok_or("no such reading"))
}

fn view() -> impl TypedValueParser<Value = View> {
    PossibleValuesParser::new(View::every().map(View::name))
        .try_map(|name| View::from_name(&name).ok_or("no such view"))
}

fn turn(text: &str) -> Result<[f64; 2], &'static str> {
    let degrees = |text: &str| text.trim().parse().ok().filter(|degrees: &f64| degrees.is_finite());
    let pair = text.split_once(',').and_then(|(around, above)| Some([degrees(around)?, degrees(above)?]));
    pair.ok_or("expected two angles in degrees, such as 30,20")
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|seconds: &f64| seconds.is_finite() && *seconds >= 0.0);
    seconds.ok_or("expected a number of seconds, such as 60 or 0.5")
}
