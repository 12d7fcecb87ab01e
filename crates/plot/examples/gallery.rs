//! Writes a page with figures of many models, to look over after a change, and prints what each took.
//!
//!     cargo run -p inducible-plot --example gallery -- region,steps,values 680x440 web/examples/*.blp > gallery.html
//!
//! The first argument lists views, and any of `steps`, `shortcuts`, `play`, `lit`, `large`, `original`, `loose`
//! and `dark`. With `tikz`, the pictures are written as they would be pasted into an article.

use std::error::Error;
use std::time::Instant;

use inducible_plot::{Geometry, Options, STYLE, Slice, View, draw, steps};
use inducible_solver::{Method, Settings, solve};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [wishes, size, files @ ..] = &arguments[..] else {
        return Err("usage: gallery VIEW,VIEW,... WIDTHxHEIGHT FILE...".into());
    };
    let wants = |word: &str| wishes.split(',').any(|wish| wish == word);
    let (width, height) = size.split_once('x').ok_or("the size is WIDTHxHEIGHT")?;
    let theme = if wants("dark") { "dark" } else { "light" };
    let mut page = format!(
        "<!doctype html><html data-theme={theme}><meta charset=utf-8><style>{STYLE} figure{{display:inline-block;\
         vertical-align:top;margin:6px;width:{width}px}} span{{white-space:nowrap;margin-right:6px}} span svg{{vertical-align:middle}}\
         body{{margin:0;font:12px sans-serif;background:var(--plot-paper);color:var(--plot-text)}}</style>"
    );
    let mut article = String::from("\\documentclass{article}\n\\usepackage{tikz}\n\\begin{document}\n");
    for file in files {
        let model = inducible_model::parse(&inducible_model::decode(&std::fs::read(file)?)?)?;
        let mut settings = Settings::default();
        settings.method = if wants("original") { Method::Original } else { Method::Auto };
        settings.tightening = !wants("loose");
        settings.time_limit = Some(20.0);
        let outcome = solve(&model, &settings);
        let mut slice = Slice::default();
        slice.shortcuts = wants("shortcuts");
        let geometry = timed(file, "geometry", || Geometry::new(&model, &outcome, &slice));
        if let Err(error) = &geometry {
            eprintln!("{file}: {error}");
        }
        let moments = steps(&outcome).into_iter().filter(|_| wants("steps")).take(12).map(Some).chain([None]);
        for (step, &view) in moments.flat_map(|step| View::ALL.iter().map(move |view| (step, view))) {
            if !wants(view.name()) {
                continue;
            }
            let mut options = Options::default();
            (options.view, options.step, options.handles) = (view, step, true);
            (options.width, options.height) = (width.parse()?, height.parse()?);
            options.highlight = wants("lit").then_some(0);
            options.text_scale = if wants("large") { 1.4 } else { 1.0 };
            let home = geometry.as_ref().ok().filter(|_| wants("play")).map(Geometry::home);
            options.play = home.map(|home| 0.45 * home.x[0] + 0.55 * home.x[1]);
            if wants("tikz")
                && let Ok(figure) =
                    draw(&model, &outcome, geometry.as_ref().ok(), &options.clone().for_print())
            {
                let tikz = figure.tikz();
                article += tikz.split("{document}").nth(1).unwrap_or("").trim_end_matches("\\end");
            }
            let drawn = timed(file, view.name(), || {
                draw(&model, &outcome, geometry.as_ref().ok(), &options)
                    .map(|figure| (figure.inline_svg(), figure))
            });
            let body = drawn.map_or_else(
                |error| error.reason,
                |(svg, figure)| {
                    let legend = figure
                        .legend
                        .iter()
                        .map(|entry| format!("<span>{}{}</span> ", entry.swatch(), entry.label));
                    let play = figure.play.as_deref().unwrap_or("");
                    format!("{svg}{}<br>{} {play}", legend.collect::<String>(), figure.caption)
                },
            );
            let name = file.rsplit('/').next().unwrap_or(file);
            page += &format!("<figure><b>{name}: {}</b><br>{body}</figure>", outcome.status.name());
        }
    }
    println!("{}", if wants("tikz") { article + "\\end{document}" } else { page });
    Ok(())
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
