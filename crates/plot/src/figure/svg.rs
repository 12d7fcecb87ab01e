//! SVG, for a page or as a file.

use super::ink::Ink;
use super::mark::{Anchor, Mark, Medium, Pen, Shape, Text};
use super::{Figure, push_length};
use crate::vector::Xy;

pub fn inline(figure: &Figure) -> String {
    let mut svg = Writer::open(Some(figure), true, [figure.width, figure.height]);
    svg.attribute("class", "plot");
    svg.attribute("role", "img");
    svg.attribute("aria-label", &figure.description);
    svg.out.push_str(">\n");
    for mark in figure.marks.iter().filter(|mark| mark.is_in(Medium::Page)) {
        svg.mark(mark);
        svg.out.push('\n');
    }
    svg.out + "</svg>"
}

pub fn file(figure: &Figure) -> String {
    let (footer, height) = figure.footer();
    let mut svg = Writer::open(Some(figure), false, [figure.width, height]);
    svg.attribute("role", "img");
    svg.attribute("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif");
    svg.out.push_str(">\n<title>");
    svg.escaped(&figure.title);
    svg.out.push_str("</title>\n<desc>");
    svg.escaped(&figure.description);
    svg.out.push_str("</desc>\n");
    svg.mark(&Mark::rectangle([[0.0, figure.width], [0.0, height]], Pen::solid(Ink::Paper)));
    figure.marks.iter().chain(&footer).for_each(|mark| svg.mark(mark));
    svg.out + "</svg>\n"
}

pub fn swatch(size: Xy, mark: &Mark) -> String {
    let mut svg = Writer::open(None, true, size);
    svg.attribute("aria-hidden", "true");
    svg.out.push('>');
    svg.mark(mark);
    svg.out + "</svg>"
}

struct Writer<'a> {
    out: String,
    figure: Option<&'a Figure>,
    on_page: bool,
}

impl<'a> Writer<'a> {
    /// Leaves the root's start tag open for more attributes.
    fn open(figure: Option<&'a Figure>, on_page: bool, size: Xy) -> Self {
        let mut svg =
            Writer { out: r#"<svg xmlns="http://www.w3.org/2000/svg""#.to_owned(), figure, on_page };
        svg.lengths("width", "", &size[..1]);
        svg.lengths("height", "", &size[1..]);
        svg.lengths("viewBox", "", &[0.0, 0.0, size[0], size[1]]);
        svg.out.push_str(r#" fill="none" stroke-linecap="round" stroke-linejoin="round""#);
        svg
    }

    fn escaped(&mut self, text: &str) {
        for letter in text.chars() {
            match letter {
                '&' => self.out.push_str("&amp;"),
                '<' => self.out.push_str("&lt;"),
                '>' => self.out.push_str("&gt;"),
                '"' => self.out.push_str("&quot;"),
                '\n' => self.out.push_str("&#10;"),
                // XML has no way to write these.
                '\0'..' ' | '\u{fffe}' | '\u{ffff}' => self.out.push(' '),
                _ => self.out.push(letter),
            }
        }
    }

    fn attribute(&mut self, name: &str, value: &str) {
        self.out.extend([" ", name, "=\""]);
        self.escaped(value);
        self.out.push('"');
    }

    /// An attribute of lengths, as the arguments of `function` if there is one.
    fn lengths(&mut self, name: &str, function: &str, values: &[f64]) {
        self.out.extend([" ", name, "=\"", function]);
        for (index, &value) in values.iter().enumerate() {
            self.out.extend((index > 0).then_some(' '));
            push_length(&mut self.out, value);
        }
        self.out.push_str(if function.is_empty() { "\"" } else { ")\"" });
    }

    fn colour(&mut self, name: &str, ink: Ink) {
        if self.on_page {
            self.out.extend([" ", name, "=\"var(--plot-", ink.name(), ",#", ink.light(), ")\""]);
        } else {
            self.out.extend([" ", name, "=\"#", ink.light(), "\""]);
        }
    }

    fn path(&mut self, runs: &mut dyn Iterator<Item = &[Xy]>, ending: &str) {
        self.out.push_str(" d=\"");
        for (index, at) in runs.flat_map(|run| run.iter().enumerate()) {
            self.out.push(if index == 0 { 'M' } else { 'L' });
            push_length(&mut self.out, at[0]);
            self.out.push(' ');
            push_length(&mut self.out, at[1]);
        }
        self.out.extend([ending, "\""]);
    }

    fn mark(&mut self, mark: &Mark) {
        if !self.on_page && !mark.is_in(Medium::Export) {
            return;
        }
        self.out.push_str(match mark.shape {
            Shape::Circle(..) => "<circle",
            Shape::Text(..) => "<text",
            Shape::Group(_) => "<g",
            _ => "<path",
        });
        if let Some((layer, points)) = &mark.data {
            self.attribute("data-layer", layer.name());
            self.attribute("data-points", points);
        }
        for (name, value) in if self.on_page { &mark.hooks[..] } else { &[] } {
            self.attribute(name, value);
        }
        self.pen(mark.pen);
        match &mark.shape {
            Shape::Polyline(points) => self.path(&mut [&points[..]].into_iter(), ""),
            Shape::Polygon(points) => self.path(&mut [&points[..]].into_iter(), "Z"),
            Shape::Strokes(strokes) => self.path(&mut strokes.iter().map(|ends| &ends[..]), ""),
            Shape::Circle([x, y], radius) => {
                [("cx", x), ("cy", y), ("r", radius)]
                    .into_iter()
                    .for_each(|(name, value)| self.lengths(name, "", &[*value]));
            }
            Shape::Text(at, text) => self.text(*at, text),
            Shape::Group(marks) => {
                self.out.push('>');
                marks.iter().for_each(|mark| self.mark(mark));
            }
        }
        self.out.push_str(match mark.shape {
            Shape::Text(..) => "</text>",
            Shape::Group(_) => "</g>",
            _ => "/>",
        });
        self.out.extend((!self.on_page).then_some('\n'));
    }

    fn pen(&mut self, pen: Pen) {
        for (name, ink) in [("fill", pen.fill), ("stroke", pen.stroke)] {
            ink.into_iter().for_each(|ink| self.colour(name, ink));
        }
        if pen.width > 0.0 {
            self.lengths("stroke-width", "", &[pen.width]);
        }
        if let Some(dash) = pen.dash {
            self.lengths("stroke-dasharray", "", &dash);
            self.attribute("stroke-linecap", "butt");
        }
        if pen.opacity < 1.0 {
            self.lengths("opacity", "", &[pen.opacity]);
        }
    }

    fn text(&mut self, [x, y]: Xy, text: &Text) {
        self.lengths("x", "", &[x]);
        // Editors and converters disagree on `dominant-baseline`, and all agree on the baseline itself.
        self.lengths("y", "", &[y + 0.35 * text.size]);
        self.lengths("font-size", "", &[text.size]);
        self.colour("fill", text.ink);
        match text.anchor {
            Anchor::Start => {}
            Anchor::Middle => self.attribute("text-anchor", "middle"),
            Anchor::End => self.attribute("text-anchor", "end"),
        }
        if text.bold {
            self.attribute("font-weight", "600");
        }
        if text.angle != 0.0 {
            self.lengths("transform", "rotate(", &[text.angle, x, y]);
        }
        if text.halo {
            self.pen(Pen::line(Ink::Paper, 0.26 * text.size));
            self.out.push_str(r#" stroke-opacity="0.85" paint-order="stroke""#);
        }
        self.out.push('>');
        for (run, is_name) in self.figure.map(|figure| figure.runs(&text.content)).unwrap_or_default() {
            // Each run paints its halo over the run before it.
            let gap = if text.halo && self.out.ends_with('[') { r#" dx="2""# } else { "" };
            if is_name {
                self.out.extend([r#"<tspan font-style="italic""#, gap, ">"]);
            }
            self.escaped(run);
            self.out.extend(is_name.then_some("</tspan>"));
        }
    }
}
