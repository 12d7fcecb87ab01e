//! TikZ, in the fonts of the document that it is pasted into.

use std::fmt::Write;

use inducible_model::typeset::{latex_fonts, latex_text};

use super::ink::Ink;
use super::mark::{Anchor, Mark, Medium, Pen, Shape, Text};
use super::{Figure, push_length, tex_letters};
use crate::vector::Xy;

/// At this many points a pixel, text is 7 and 8 points.
const POINTS: f64 = 0.6;

/// A default article's line is 345 points, of which a paragraph's indent takes 15.
const WIDEST: f64 = 327.0;

/// TeX has no length above 16383 points.
const TALLEST: f64 = 16000.0;

const STYLES: &str = r" line cap=round, line join=round, inner sep=0pt,
  font=\fontsize{10}{10}\selectfont\frenchspacing,
  bold/.style={node font=\bfseries\boldmath},
  halo/.style={fill=plot-paper, fill opacity=0.7, text opacity=1, inner sep=0.7pt, rounded corners=1pt}";

pub fn document(figure: &Figure) -> String {
    let (footer, height) = figure.footer();
    let unit = (POINTS.min(WIDEST / figure.width).min(TALLEST / height) * 1e3).floor() / 1e3;
    let mut tikz = Writer { out: String::new(), figure, unit };
    let _ = writeln!(tikz.out, "\\begin{{tikzpicture}}[x={unit:.3}pt, y=-{unit:.3}pt,{STYLES}]");
    let mut opening = std::mem::take(&mut tikz.out);
    let _ = writeln!(tikz.out, "\\useasboundingbox (0,0) rectangle ({},{height});", figure.width);
    figure.marks.iter().chain(&footer).for_each(|mark| tikz.mark(mark));
    for ink in Ink::ALL
        .iter()
        .filter(|ink| **ink == Ink::Paper || tikz.out.contains(&format!("plot-{}", ink.name())))
    {
        let _ = writeln!(
            opening,
            "\\definecolor{{plot-{}}}{{HTML}}{{{}}}",
            ink.name(),
            ink.light().to_ascii_uppercase()
        );
    }
    format!(
        "% To use the figure in a paper, load tikz and copy the tikzpicture.\n\\documentclass[tikz]{{standalone}}\n\
         {}\\begin{{document}}\n{opening}{}{}\\end{{tikzpicture}}\n\\end{{document}}\n",
        latex_fonts(""),
        tex_letters::definitions(&tikz.out),
        tikz.out
    )
}

struct Writer<'a> {
    out: String,
    figure: &'a Figure,
    unit: f64,
}

impl Writer<'_> {
    fn place(&mut self, at: Xy) {
        self.out.push_str(" (");
        push_length(&mut self.out, at[0]);
        self.out.push(',');
        push_length(&mut self.out, at[1]);
        self.out.push(')');
    }

    fn run(&mut self, points: &[Xy]) {
        for (index, &at) in points.iter().enumerate() {
            self.out.push_str(if index == 0 {
                ""
            } else if index % 6 == 0 {
                "\n  --"
            } else {
                " --"
            });
            self.place(at);
        }
    }

    fn mark(&mut self, mark: &Mark) {
        match &mark.shape {
            _ if !mark.is_in(Medium::Export) => return,
            Shape::Polygon(points) if points.is_empty() => return,
            Shape::Group(marks) => return marks.iter().for_each(|mark| self.mark(mark)),
            Shape::Text(at, text) => self.text(*at, text),
            Shape::Polyline(points) => self.start_path(mark.pen).run(points),
            Shape::Polygon(points) => {
                self.start_path(mark.pen).run(points);
                self.out.push_str(" -- cycle");
            }
            Shape::Strokes(strokes) => {
                self.start_path(mark.pen);
                for (index, ends) in strokes.iter().enumerate() {
                    self.out.push_str(if index % 3 == 2 { "\n " } else { "" });
                    self.run(ends);
                }
            }
            Shape::Circle(centre, radius) => {
                self.start_path(mark.pen).place(*centre);
                let _ = write!(self.out, " circle[radius={:.2}pt]", radius * self.unit);
            }
        }
        self.out.push(';');
        self.out.extend(mark.data.iter().flat_map(|(layer, _)| [" % ", layer.name()]));
        self.out.push('\n');
    }

    fn start_path(&mut self, pen: Pen) -> &mut Self {
        let unit = self.unit;
        let keys = [
            pen.fill.map(|ink| format!("fill=plot-{}", ink.name())),
            pen.stroke.map(|ink| format!("draw=plot-{}, line width={:.2}pt", ink.name(), pen.width * unit)),
            pen.dash.map(|[on, off]| {
                format!("dash pattern=on {:.2}pt off {:.2}pt, line cap=butt", on * unit, off * unit)
            }),
            (pen.opacity < 1.0).then(|| format!("opacity={:.2}", pen.opacity)),
        ];
        let _ = write!(self.out, "\\path[{}]", keys.into_iter().flatten().collect::<Vec<_>>().join(", "));
        self
    }

    fn text(&mut self, at: Xy, text: &Text) {
        let anchor = match text.anchor {
            Anchor::Start => "mid west",
            Anchor::Middle => "mid",
            Anchor::End => "mid east",
        };
        // TeX's small sizes are drawn wider than the layout allows for, so the 10 point design is scaled.
        let scale = text.size * self.unit / if text.bold { 10.6 } else { 10.0 };
        let weight = if text.bold { ", bold" } else { "" };
        let ink = text.ink.name();
        let _ = write!(self.out, "\\node[anchor={anchor}, text=plot-{ink}, scale={scale:.2}{weight}");
        if text.angle != 0.0 {
            let _ = write!(self.out, ", rotate={:.1}", -text.angle);
        }
        if text.halo {
            self.out.push_str(", halo");
        }
        self.out.push_str("] at");
        self.place(at);
        self.out.push_str(" {");
        for (run, is_name) in self.figure.runs(&text.content) {
            let spelled = latex_text(run);
            let _ = match run.len() {
                _ if !is_name => write!(self.out, "{spelled}"),
                1 if run != "_" => write!(self.out, "${run}$"),
                _ => write!(self.out, "\\textit{{{spelled}}}"),
            };
        }
        self.out.push('}');
    }
}
