//! What the user typed stays text in SVG and TikZ.

use inducible_plot::{Figure, Options, Phase, Sensitivity, Slice, Step, View, plot};

use crate::models::solved;

const MARKUP: &str = "</text><script>&amp;\"'\u{1}]]>";
const COMMANDS: &str = "\\input{x}$%#&_^~";

/// Every view of a model with this text as its title and in all its names, which no parser has filtered.
fn figures(text: &str) -> Vec<Figure> {
    let (mut model, _) = solved(include_str!("../../../../tests/models/literature/yue-2019-toy2.blp"));
    model.title = Some(text.to_owned());
    model.variables.iter_mut().for_each(|variable| variable.name += text);
    model.rows.iter_mut().for_each(|row| row.name = Some(text.to_owned()));
    let outcome = inducible_solver::solve(&model, &Default::default());
    let figure = |&view: &View| {
        let mut options = Options::default();
        (options.view, options.width, options.height) = (view, 1600.0, 1000.0);
        (options.handles, options.highlight, options.play) = (true, Some(0), Some(6.0));
        options.step = Some(Step { iteration: 1, phase: Phase::Check });
        plot(&model, &outcome, &Slice::default(), &options).unwrap()
    };
    let mut figures: Vec<Figure> = View::ALL.iter().chain(&[View::Solution]).map(figure).collect();
    for (view, leaders, followers) in
        [(View::FollowerPlane, "a", "b, c"), (View::LeaderPlane, "a, b", "c"), (View::Space, "a, b", "c")]
    {
        let blocks =
            format!("leader\n integer {leaders} in [0, 3]\n max c\nfollower\n integer {followers} in [0, 3]");
        let (mut model, outcome) = solved(&format!("{blocks}\n min c\n c >= a - b"));
        model.variables.iter_mut().for_each(|variable| variable.name += text);
        model.rows[0].name = Some(text.to_owned());
        let mut options = Options::default();
        options.view = view;
        figures.push(plot(&model, &outcome, &Slice::default(), &options).unwrap());
    }
    figures.push(Sensitivity::new(text, (0.0, 1.0), false).draw(0.0, &Options::default()));
    figures
}

#[test]
fn markup_stays_text_in_svg() {
    let figures = figures(MARKUP);
    for svg in figures.iter().flat_map(|figure| [figure.svg(), figure.inline_svg()]) {
        let document = roxmltree::Document::parse(&svg).unwrap();
        let known = ["svg", "title", "desc", "g", "path", "circle", "text", "tspan"];
        let mut elements = document.descendants().filter(|node| node.is_element());
        assert!(elements.all(|element| known.contains(&element.tag_name().name())));
    }
    let svg = figures[0].svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let read: String =
        document.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect();
    assert!(read.contains(&format!("x{} (leader)", MARKUP.replace('\u{1}', " "))));
}

#[test]
fn commands_stay_text_in_tikz() {
    let figures = figures(COMMANDS);
    assert!(figures.iter().all(|figure| !figure.tikz().contains("\\input")));
    let escaped = r"\textbackslash{}input\{x\}\$\%\#\&\_\textasciicircum{}\textasciitilde{} (leader)";
    assert!(figures[0].tikz().replace("$x$", "x").contains(escaped), "{}", figures[0].tikz());
}

#[test]
fn names_in_other_scripts_are_spelled_for_tex() {
    let (model, outcome) =
        solved("leader\n real α₁ in [0, 1]\n min α₁\nfollower\n real größe, 価 in [0, 1]\n min größe");
    let tikz = plot(&model, &outcome, &Slice::default(), &Options::default()).unwrap().tikz();
    for expected in ["\\alpha", "größe", "[U+4FA1]"] {
        assert!(tikz.contains(expected), "{expected} in {tikz}");
    }
}

#[test]
fn a_pasted_picture_brings_its_own_letters_and_fits_an_article() {
    let (model, outcome) =
        solved("leader\n real część in [0, 1]\n min część\nfollower\n real цена in [0, 1]\n min цена");
    let tikz = plot(&model, &outcome, &Slice::default(), &Options::default().for_print()).unwrap().tikz();
    let picture = &tikz[tikz.find("\\begin{tikzpicture}").unwrap()..];
    // In the OT2 table, ц is in the slot of c, and н in that of n.
    for expected in [
        r"\fontencoding{T1}",
        r"{ц}\endcsname{{\plotcyrillic\char99}}",
        r"{н}\endcsname{{\plotcyrillic\char110}}",
    ] {
        assert!(picture.contains(expected), "{expected} in {picture}");
    }
    let number = |after: &str, until: char| -> f64 {
        picture.split(after).nth(1).unwrap().split(until).next().unwrap().parse().unwrap()
    };
    assert!(number("[x=", 'p') * number("(0,0) rectangle (", ',') <= 345.0 - 15.0);
}
