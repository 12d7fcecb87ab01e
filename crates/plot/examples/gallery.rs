//! Writes a page with figures of many models, to look over after a change, and prints what each took.
//!
//!     cargo run -p inducible-plot --example gallery -- region,steps,values 680x440 web/examples/*.blp > gallery.html
//!
//! The first argument lists views, or `suiting` for those that suit each model, and any of `steps`, `shortcuts`,
//! `play`, `lit`, `turned`, `large`, `original`, `loose`, `pessimistic` and `dark`. With `tikz`, the pictures are
//! written as they would be pasted into an article.

use std::error::Error;
use std::time::Instant;

use inducible_model::{Program, Reading};
use inducible_plot::{Figure, Geometry, Options, STYLE, Slice, Undrawable, View, draw_program, steps};
use inducible_solver::{Method, Outcome, Settings};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [wishes, size, files @ ..] = &arguments[..] else {
        return Err("usage: gallery VIEW,VIEW,... WIDTHxHEIGHT FILE...".into());
    };
    let wants = |word: &str| wishes.split(',').any(|wish| wish == word);
    let (width, height) = size.split_once('x').ok_or("the size is WIDTHxHEIGHT")?;
    let mut body = String::new();
    for file in files {
        let mut program = inducible_model::read(&inducible_model::decode(&std::fs::read(file)?)?)?;
        if wants("pessimistic") {
            program = program.with_reading(Reading::Pessimistic);
        }
        let mut settings = Settings::default();
        settings.method = if wants("original") { Method::Original } else { Method::Auto };
        (settings.tightening, settings.time_limit) = (!wants("loose"), Some(20.0));
        let outcome = inducible_solver::solve_program(&program, &settings);
        let views = if wants("suiting") {
            View::suiting(&program)
        } else {
            wishes.split(',').filter_map(View::from_name).collect()
        };
        for step in steps(&outcome).into_iter().filter(|_| wants("steps")).take(12).map(Some).chain([None]) {
            for &view in &views {
                let mut options = Options::default();
                (options.view, options.step, options.handles) = (view, step, true);
                (options.width, options.height) = (width.parse()?, height.parse()?);
                options.highlight = wants("lit").then_some(0);
                options.turn = wants("turned").then_some([125.0, 35.0]);
                options.text_scale = if wants("large") { 1.4 } else { 1.0 };
                let options = if wants("tikz") { options.for_print() } else { options };
                let name = file.rsplit('/').next().unwrap_or(file);
                body += &match figure(name, &program, &outcome, options, &wants) {
                    Ok(figure) if wants("tikz") => figure
                        .tikz()
                        .split("{document}")
                        .nth(1)
                        .unwrap_or("")
                        .trim_end_matches("\\end")
                        .to_owned(),
                    Ok(figure) => format!(
                        "<figure><b>{name}: {}</b><br>{}</figure>",
                        outcome.status.name(),
                        html(&figure)
                    ),
                    Err(error) => format!("\n{error}\n\n"),
                };
            }
        }
    }
    if wants("tikz") {
        println!(
            "\\documentclass{{article}}\n\\usepackage{{tikz}}\n\\begin{{document}}\n{body}\\end{{document}}"
        );
    } else {
        let theme = if wants("dark") { "dark" } else { "light" };
        println!(
            "<!doctype html><html data-theme={theme}><meta charset=utf-8><style>{STYLE} figure{{display:inline-block;\
             vertical-align:top;margin:6px;width:{width}px}} span{{white-space:nowrap;margin-right:6px}} span svg{{vertical-align:middle}}\
             body{{margin:0;font:12px sans-serif;background:var(--plot-paper);color:var(--plot-text)}}</style>{body}"
        );
    }
    Ok(())
}

fn figure(
    name: &str,
    program: &Program,
    outcome: &Outcome,
    mut options: Options,
    wants: &dyn Fn(&str) -> bool,
) -> Result<Figure, Undrawable> {
    let mut slice = Slice::default().for_options(&options);
    slice.shortcuts = wants("shortcuts");
    if wants("play") {
        let usual = Geometry::of_program(program, outcome, &slice)?;
        options.play = Some(0.45 * usual.home().x[0] + 0.55 * usual.home().x[1]);
        let other = |held: &inducible_plot::Held| {
            if held.value > held.lower { held.value - 1.0 } else { held.value + 1.0 }
        };
        slice.held = usual.held().iter().take(1).map(|held| (held.variable, other(held))).collect();
    }
    let geometry = timed(name, "geometry", || Geometry::of_program(program, outcome, &slice));
    let geometry = if matches!(options.view, View::Bounds | View::Tree) { None } else { Some(geometry?) };
    timed(name, options.view.name(), || {
        draw_program(program, outcome, geometry.as_ref(), &options).inspect(|figure| _ = figure.inline_svg())
    })
}

fn html(figure: &Figure) -> String {
    let legend: String = figure
        .legend
        .iter()
        .map(|entry| format!("<span>{}{}</span> ", entry.swatch(), entry.label))
        .collect();
    format!("{}{legend}<br>{} {}", figure.inline_svg(), figure.caption, figure.play.as_deref().unwrap_or(""))
}

/// Prints the median time of as many runs as fit in a twentieth of a second.
fn timed<T>(file: &str, what: &str, work: impl Fn() -> T) -> T {
    let mut times = Vec::new();
    loop {
        let start = Instant::now();
        let result = work();
        times.push(start.elapsed().as_secs_f64());
        if times.iter().sum::<f64>() > 0.05 {
            times.sort_by(f64::total_cmp);
            eprintln!("{:9.3} ms  {what:<10}  {file}", 1e3 * times[times.len() / 2]);
            return result;
        }
    }
}
