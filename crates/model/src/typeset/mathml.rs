//! The display in MathML Core.

use super::Sheet;
use super::atoms::Atom;
use super::layout::Room;
use super::names::Name;

/// CSS that [`Sheet::mathml`] needs, once on the page. MathML Core has no attribute that aligns a column.
pub const STYLE: &str = "\
.bilevel { font-family: 'Latin Modern Math', 'STIX Two Math', 'Cambria Math', math, serif }
.bilevel mtd { padding: .2em 0; text-align: left; text-align: -webkit-left; text-align: -moz-left }
.bilevel mtd.lead { padding-right: 1em; text-align: right; text-align: -webkit-right; text-align: -moz-right }
.bilevel .apart > mtd { padding-top: 1.2em }
.bilevel .label { padding-left: 1.5em; opacity: .75 }
.bilevel .word { font-family: 'Latin Modern Roman', 'STIX Two Text', Cambria, serif; font-style: italic }
";

/// What a reader takes in on a screen, and a browser lays out at once.
const ROOM: Room = Room { width: 64, terms: 12, rows: 40 };

/// The margin for `min` and a cut's number, and a character of a formula, in em.
const MARGIN: f64 = 3.5;
const CHARACTER: f64 = 0.5;

pub(super) fn display(sheet: &Sheet, width: f64) -> String {
    let room = Room { width: (((width - MARGIN) / CHARACTER) as usize).min(ROOM.width), ..ROOM };
    let mut out = String::from(
        r#"<math xmlns="http://www.w3.org/1998/Math/MathML" display="block" class="bilevel"><mtable>"#,
    );
    for line in sheet.lines(room) {
        out += if line.apart { r#"<mtr class="apart">"# } else { "<mtr>" };
        let lead = line.lead.as_ref().map_or(String::new(), atom);
        let indent = 2 * line.indent;
        let label = line
            .label
            .map_or(String::new(), |label| format!(r#"<mtext class="label">({})</mtext>"#, escape(&label)));
        out += &format!(
            r#"<mtd class="lead">{lead}</mtd><mtd><mspace width="{indent}em"></mspace>{}{label}</mtd></mtr>"#,
            row(&line.atoms)
        );
    }
    out + "</mtable></math>"
}

fn row(atoms: &[Atom]) -> String {
    format!("<mrow>{}</mrow>", atoms.iter().map(atom).collect::<String>())
}

fn atom(atom: &Atom) -> String {
    match atom {
        Atom::Number(text) => number(text),
        Atom::Name(name) => symbol(name),
        Atom::Negative => r#"<mo form="prefix" lspace="0" rspace="0">−</mo>"#.into(),
        Atom::Infix(':') => r#"<mo lspace="0.28em" rspace="0.28em">:</mo>"#.into(),
        Atom::Infix(sign) => {
            format!(r#"<mo form="infix" stretchy="false">{}</mo>"#, escape(&sign.to_string()))
        }
        Atom::Mark(',') => r#"<mo form="infix">,</mo>"#.into(),
        Atom::Mark(mark) => format!(r#"<mo stretchy="false" lspace="0" rspace="0">{mark}</mo>"#),
        Atom::Brace(opens) => {
            format!(
                r#"<mo stretchy="false" lspace="0.2em" rspace="0.2em">{}</mo>"#,
                if *opens { '{' } else { '}' }
            )
        }
        Atom::Optimum(name, over) if over.is_empty() => format!("<mtext>{name}</mtext>"),
        Atom::Optimum(name, over) => format!("<munder><mtext>{name}</mtext>{}</munder>", row(over)),
        Atom::Set { integer, from_zero } => {
            let set = if *integer { "<mi>ℤ</mi>" } else { "<mi>ℝ</mi>" };
            if *from_zero { format!("<msub>{set}<mo>+</mo></msub>") } else { set.into() }
        }
        Atom::Sum(under, over) => format!(
            r#"<munderover displaystyle="true"><mo movablelimits="false">∑</mo>{}{}</munderover>"#,
            row(under),
            row(over)
        ),
        Atom::Scripts(base, below, above) => match (below.is_empty(), above.is_empty()) {
            (_, true) => format!("<msub>{}{}</msub>", row(base), row(below)),
            (true, _) => format!("<msup>{}{}</msup>", row(base), row(above)),
            _ => format!("<msubsup>{}{}{}</msubsup>", row(base), row(below), row(above)),
        },
        Atom::Fraction(top, bottom) => format!("<mfrac>{}{}</mfrac>", row(top), row(bottom)),
        Atom::ForAll => r#"<mo lspace="1em" rspace="0.17em">∀</mo>"#.into(),
        // A token loses the plain spaces at its ends.
        Atom::Words(words) => format!("<mtext>{}</mtext>", escape(words).replace(' ', "\u{a0}")),
        Atom::ThinSpace => r#"<mspace width="0.17em"></mspace>"#.into(),
    }
}

fn number(text: &str) -> String {
    if let Some((numerator, denominator)) = text.split_once('/') {
        return format!("<mfrac><mn>{numerator}</mn><mn>{denominator}</mn></mfrac>");
    }
    let Some((mantissa, exponent)) = text.split_once('e') else { return format!("<mn>{text}</mn>") };
    let factor = if mantissa == "1" { String::new() } else { format!("<mn>{mantissa}</mn><mo>⋅</mo>") };
    format!("{factor}<msup><mn>10</mn><mn>{}</mn></msup>", exponent.replace('-', "−"))
}

fn symbol(name: &Name) -> String {
    let part = |part: &String| match (part.bytes().all(|byte| byte.is_ascii_digit()), part.chars().count()) {
        (true, _) => format!("<mn>{part}</mn>"),
        (false, 1) => format!("<mi>{}</mi>", escape(part)),
        _ => format!(r#"<mi class="word">{}</mi>"#, escape(part)),
    };
    if name.indices.is_empty() {
        return part(&name.base);
    }
    let indices: Vec<_> = name.indices.iter().map(part).collect();
    format!(r#"<msub>{}<mrow>{}</mrow></msub>"#, part(&name.base), indices.join(r#"<mo rspace="0">,</mo>"#))
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace(char::is_control, " ")
}
