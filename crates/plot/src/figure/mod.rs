//! A figure as data, and its two written forms.

pub(crate) mod glyph;
pub(crate) mod ink;
pub(crate) mod legend;
pub(crate) mod mark;
mod svg;
mod tex_letters;
mod tikz;

pub use self::ink::STYLE;
pub use self::legend::LegendEntry;
use self::mark::Mark;
use crate::Frame;

/// A drawn view.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Figure {
    /// In pixels.
    pub width: f64,
    /// In pixels, without the legend and the caption that exports add.
    pub height: f64,
    /// What is held and what is left out. Often empty.
    pub caption: String,
    /// What the figure shows, for those who cannot see it.
    pub description: String,
    /// What happens at [`Options::play`](crate::Options::play).
    pub play: Option<String>,
    /// The move that [`Figure::play`] speaks of, after snapping to whole values, breakpoints and round numbers.
    pub played: Option<f64>,
    /// The layers that the figure has, or would have if they were not hidden.
    pub legend: Vec<LegendEntry>,
    /// Where the plane is drawn, in the region and the value functions. In the latter only the axis across counts.
    pub frame: Option<Frame>,
    /// In space, the [`Options::turn`](crate::Options::turn) that is drawn.
    pub turn: Option<[f64; 2]>,
    pub(crate) title: String,
    pub(crate) marks: Vec<Mark>,
    /// The words that are set as mathematics.
    pub(crate) names: Vec<String>,
    pub(crate) text_scale: f64,
}

impl Figure {
    /// An `<svg>` element for a page that has [`STYLE`]: with tooltips and handles, without legend and caption.
    /// Each of its children takes one line, so that a page can tell which have changed.
    pub fn inline_svg(&self) -> String {
        svg::inline(self)
    }

    /// A self-contained SVG file on white, with legend and caption.
    pub fn svg(&self) -> String {
        svg::file(self)
    }

    /// A LaTeX document that holds one `tikzpicture`, with legend and caption. The picture needs only TikZ,
    /// and fits the page of a default article. Draw it with [`Options::for_print`](crate::Options::for_print).
    pub fn tikz(&self) -> String {
        tikz::document(self)
    }

    /// The marks below the figure in an export, and the export's height.
    fn footer(&self) -> (Vec<Mark>, f64) {
        let caption = [&self.caption[..], self.play.as_deref().unwrap_or("")].join(" ");
        let (marks, height) =
            legend::footer(&self.legend, &caption, self.width, self.height, 12.0 * self.text_scale);
        (marks, height.ceil())
    }

    /// The text in runs, each marked as a variable's name or not.
    fn runs<'a>(&self, text: &'a str) -> Vec<(&'a str, bool)> {
        let in_name = |letter: char| letter.is_alphanumeric() || letter == '_' || letter == '\'';
        let (mut runs, mut plain, mut place) = (Vec::new(), 0, 0);
        while let Some(offset) = text[place..].find(|letter: char| letter.is_alphabetic() || letter == '_') {
            let start = place + offset;
            place = text[start..].find(|letter| !in_name(letter)).map_or(text.len(), |length| start + length);
            // A variable may be called `a` or `best`; before a plain word it is one itself.
            let mut after = text[place..].chars();
            let in_prose = after.next() == Some(' ') && after.next().is_some_and(char::is_alphabetic);
            let word = &text[start..place];
            if self.names.iter().any(|name| name == word) && !(in_prose && (word == "a" || word.len() > 2)) {
                runs.extend([(&text[plain..start], false), (word, true)]);
                plain = place;
            }
        }
        runs.push((&text[plain..], false));
        runs
    }
}

/// Appends a length rounded to two decimals, much faster than the general formatter.
fn push_length(out: &mut String, value: f64) {
    use std::fmt::Write;
    let hundredths = (value.clamp(-1e7, 1e7) * 100.0).round() as i32;
    let (sign, whole, part) =
        (if hundredths < 0 { "-" } else { "" }, hundredths.abs() / 100, hundredths.abs() % 100);
    let _ = if part == 0 { write!(out, "{sign}{whole}") } else { write!(out, "{sign}{whole}.{part:02}") };
}
