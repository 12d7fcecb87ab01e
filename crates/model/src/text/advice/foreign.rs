//! Models in the form of a paper, of AMPL or of GAMS.

use std::ops::Range;

use crate::text::error::Fault;
use crate::text::lexer::{Lexer, word};

const SHAPE: &str = "Here each level is a block, with its variables, its objective and its rows:
leader
  integer x
  minimize -x - 10y
follower
  integer y
  minimize y
  x + 2y <= 10";

/// Says whose form a text with mistakes is in, at the first line that shows it. In a text that has our
/// blocks, only a paper's `argmin` counts.
pub(in crate::text) fn foreign_form(text: &str, has_blocks: bool) -> Option<Fault> {
    let (mut start, mut objectives) = (0, 0);
    for whole in text.split(['\n', '\r']) {
        let line = whole.split(['#', '"']).next().unwrap_or_default().trim();
        let at = start + whole.len() - whole.trim_start().len();
        start += whole.len() + 1;
        let lowered = line.to_ascii_lowercase();
        let first = word(&lowered);
        let packed = lowered.replace([' ', '\\', ',', '{', '}'], "");
        let sense =
            word(lowered.trim_start_matches("s.t.").trim_start_matches([' ', '\\'])).split('_').next();
        objectives += usize::from(matches!(sense, Some("min" | "max" | "minimize" | "maximize")));
        let is_argmin = |at: usize| !packed[..at].ends_with('m');
        let form = match () {
            _ if ["argmin", "argmax"].iter().any(|name| packed.find(name).is_some_and(is_argmin)) => {
                "a paper's"
            }
            _ if has_blocks => continue,
            _ if first == "var" && line.ends_with(';') => "AMPL's",
            _ if ["=l=", "=g=", "=e="].iter().any(|sign| lowered.contains(sign)) => "GAMS's",
            _ if ["equation", "equations"].contains(&first) => "GAMS's",
            // AMPL and GAMS show themselves by other lines, which may be further down.
            _ if objectives == 2 && !text.contains(';') => "a paper's",
            _ => continue,
        };
        return Some(
            Fault::new(at..at + line.len(), format!("this model is written in {form} form")).help(SHAPE),
        );
    }
    None
}

/// Refuses `=l=`, `=g=` and `=e=`.
pub(in crate::text) fn check_gams_comparison(lexer: Lexer) -> Result<(), Fault> {
    let start = lexer.token.start;
    let ours = match lexer.text.as_bytes()[start..] {
        [b'=', b'l' | b'L', b'=', ..] => "<=",
        [b'=', b'g' | b'G', b'=', ..] => ">=",
        [b'=', b'e' | b'E', b'=', ..] => "=",
        _ => return Ok(()),
    };
    Err(Fault::new(start..start + 3, format!("“{}” is GAMS's comparison", &lexer.text[start..start + 3]))
        .help(format!("Write {ours} instead.")))
}

/// For `min_x` and `\min_{x, y}`.
pub(in crate::text) fn subscripted_objective(span: Range<usize>) -> Fault {
    Fault::new(span, "an objective does not list its variables")
        .help("Write min or max alone. A level decides the variables that its block declares.")
}
