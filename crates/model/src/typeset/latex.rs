//! The display in LaTeX.

use super::Sheet;
use super::atoms::Atom;
use super::layout::{Line, Room};
use super::names::Name;

/// The width of an article's page. Nothing is left out.
const ROOM: Room = Room { width: 68, terms: usize::MAX, rows: usize::MAX };

/// TeX holds a whole `align*` in its memory, so a long display is several.
const LINES_AT_ONCE: usize = 200;

/// The characters that LaTeX has only as commands in mathematics.
const SYMBOLS: &str = "α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ϵ\\epsilon ζ\\zeta η\\eta θ\\theta ϑ\\vartheta \
    ι\\iota κ\\kappa λ\\lambda μ\\mu µ\\mu ν\\nu ξ\\xi π\\pi ρ\\rho σ\\sigma ς\\varsigma τ\\tau υ\\upsilon φ\\varphi ϕ\\phi \
    χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Υ\\Upsilon Φ\\Phi Ψ\\Psi Ω\\Omega \
    ℓ\\ell ≤\\le ≥\\ge ≠\\ne ⇒\\Rightarrow →\\rightarrow ∈\\in ∉\\notin ∅\\emptyset ∩\\cap ∧\\wedge ∞\\infty ⋯\\cdots ⋮\\vdots …\\dots \
    ·\\cdot ×\\times ≈\\approx ⊥\\perp −- ′' ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9 {\\{ }\\}";

pub(super) fn display(sheet: &Sheet) -> String {
    let lines = sheet.lines(ROOM);
    let mut out = String::new();
    for (index, chunk) in lines.chunks(LINES_AT_ONCE).enumerate() {
        out += "\\begin{align*}\n";
        if let (1.., Some(first)) = (index, &lines[0].lead) {
            out += &format!("  \\hphantom{{{} \\quad}} \\\\[-\\baselineskip]\n", atom(first));
        }
        for (position, current) in chunk.iter().enumerate() {
            let end =
                chunk.get(position + 1).map_or("", |next| if next.apart { " \\\\[2ex]" } else { " \\\\" });
            out += &format!("  {}{end}\n", line(current));
        }
        out += "\\end{align*}\n";
    }
    out
}

pub(super) fn document(sheet: &Sheet) -> String {
    let model = sheet.program.model();
    let mut body =
        model.title.as_ref().map_or(String::new(), |title| format!("\\section*{{{}}}\n\n", text(title)));
    body.extend(model.notes.iter().map(|note| text(note) + "\n\n"));
    body += &display(sheet);
    let fonts = latex_fonts(&body);
    format!(
        "\\documentclass[fleqn]{{article}}\n\\usepackage{{amsmath,amssymb}}\n\\usepackage[margin=25mm]{{geometry}}\n\
         {fonts}\\allowdisplaybreaks\n\\setlength{{\\parindent}}{{0pt}}\n\\setlength{{\\parskip}}{{1ex}}\n\
         \\begin{{document}}\n\n{body}\n\\end{{document}}\n"
    )
}

/// The lines of a preamble with which any character of `body` compiles. Shared with the figures.
#[doc(hidden)]
pub fn latex_fonts(body: &str) -> String {
    let in_fonts = |c: &char| {
        matches!(c, '\0'..='ſ' | '–' | '—' | '‘' | '’' | '“' | '”' | '„' | '€') && !"ĦħĸĿŀŉŦŧſ".contains(*c)
    };
    let mut missing: Vec<_> = body.chars().filter(|c| !in_fonts(c)).map(u32::from).collect();
    tiny_sort::stable::sort(&mut missing);
    missing.dedup();
    let stand_ins: String = missing
        .iter()
        .map(|code| format!("  \\DeclareUnicodeCharacter{{{code:04X}}}{{[U+{code:04X}]}}\n"))
        .collect();
    let hint = if missing.is_empty() {
        ""
    } else {
        "% For letters that pdfLaTeX lacks, use LuaLaTeX and load a font that has them, with fontspec.\n"
    };
    format!(
        "{hint}\\usepackage{{iftex}}\n\\ifPDFTeX\n  \\usepackage[T1]{{fontenc}}\n  \
         \\IfFileExists{{lmodern.sty}}{{\\usepackage{{lmodern}}}}{{}}\n{stand_ins}\\fi\n"
    )
}

fn line(line: &Line) -> String {
    let lead = line.lead.as_ref().map_or(String::new(), |lead| atom(lead) + " \\quad ");
    let indent = "\\qquad ".repeat(line.indent);
    // After `&` TeX takes a minus for a subtraction, unless it is in a group; after an indent, never.
    let left_operand = if matches!(line.atoms.first(), Some(Atom::Infix(_))) { "{}" } else { "" };
    let label =
        line.label.as_ref().map_or(String::new(), |label| format!(" \\qquad \\text{{({})}}", text(label)));
    format!("{lead}& {indent}{left_operand}{}{label}", row(&line.atoms))
}

fn row(atoms: &[Atom]) -> String {
    atoms.iter().map(atom).collect::<String>().replace("  ", " ").trim_end().to_owned()
}

fn atom(atom: &Atom) -> String {
    let spelled = |c: char| command(c).map_or(c.to_string(), str::to_owned);
    match atom {
        Atom::Number(digits) => number(digits),
        Atom::Name(name) => symbol(name),
        Atom::Negative => "{-}".into(),
        Atom::Infix(sign) => format!(" {} ", spelled(*sign)),
        Atom::Mark(',') => ", ".into(),
        Atom::Mark(mark @ ('…' | '⋯' | '⋮' | '∅')) => spelled(*mark) + " ",
        Atom::Mark(mark) => spelled(*mark),
        Atom::Brace(opens) => if *opens { " \\bigl\\{\\, " } else { " \\,\\bigr\\}" }.into(),
        Atom::Optimum(name, over) if name.contains(' ') => {
            format!("\\operatorname*{{{}}}{}", name.replace(' ', "\\,"), script('_', over))
        }
        Atom::Optimum(name, over) if over.is_empty() => format!("\\{name}"),
        Atom::Optimum(name, over) => format!("\\{name}_{{{}}}", row(over)),
        Atom::Set { integer, from_zero } => {
            format!("\\mathbb{{{}}}{}", if *integer { 'Z' } else { 'R' }, if *from_zero { "_+" } else { "" })
        }
        Atom::Sum(under, over) => format!("\\sum{}{} ", script('_', under), script('^', over)),
        Atom::Scripts(base, below, above) if above.is_empty() => row(base) + &script('_', below),
        // The group lets a base such as ℝ₊ have scripts of its own.
        Atom::Scripts(base, below, above) => {
            format!("{{{}}}{}{}", row(base), script('_', below), script('^', above))
        }
        Atom::Fraction(top, bottom) => format!("\\tfrac{{{}}}{{{}}}", row(top), row(bottom)),
        Atom::ForAll => " \\quad \\forall\\, ".into(),
        Atom::Words(words) => format!("\\text{{{}}}", text(words)),
        Atom::ThinSpace => "\\,".into(),
    }
}

fn script(mark: char, atoms: &[Atom]) -> String {
    if atoms.is_empty() { String::new() } else { format!("{mark}{{{}}}", row(atoms)) }
}

fn command(c: char) -> Option<&'static str> {
    if c.is_ascii() && !matches!(c, '{' | '}') {
        return None;
    }
    SYMBOLS.split(' ').find_map(|entry| entry.strip_prefix(c))
}

fn number(digits: &str) -> String {
    if let Some((numerator, denominator)) = digits.split_once('/') {
        return format!("\\tfrac{{{numerator}}}{{{denominator}}}");
    }
    match digits.split_once('e').filter(|_| digits.starts_with(|c: char| c.is_ascii_digit())) {
        Some(("1", exponent)) => format!("10^{{{exponent}}}"),
        Some((mantissa, exponent)) => format!("{mantissa} \\cdot 10^{{{exponent}}}"),
        None => digits.replace('∞', "\\infty "),
    }
}

fn symbol(name: &Name) -> String {
    let part = |part: &String| {
        let letters = part.trim_end_matches(['\'', '′']);
        let primes = "'".repeat(part[letters.len()..].chars().count());
        let mut characters = letters.chars();
        let letters = match (characters.next().and_then(command), characters.next()) {
            (Some(command), None) => format!("{command} "),
            _ if letters.bytes().all(|byte| byte.is_ascii_digit()) => letters.to_owned(),
            _ if !letters.bytes().all(|byte| byte.is_ascii_alphanumeric()) => {
                format!("\\textit{{{}}}", text(letters))
            }
            (_, None) => letters.to_owned(),
            _ => format!("\\mathit{{{letters}}}"),
        };
        letters + &primes
    };
    let indices: Vec<_> = name.indices.iter().map(part).collect();
    match indices.join(",") {
        subscript if subscript.is_empty() => part(&name.base),
        subscript if subscript.len() == 1 => format!("{}_{subscript}", part(&name.base)),
        subscript => format!("{}_{{{subscript}}}", part(&name.base)),
    }
}

/// The user's words, with nothing left in them that TeX would obey. Shared with the figures.
#[doc(hidden)]
pub fn text(words: &str) -> String {
    let mut out = String::new();
    for c in words.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', c]),
            '\\' => out += "\\textbackslash{}",
            '^' => out += "\\textasciicircum{}",
            '~' => out += "\\textasciitilde{}",
            '<' | '>' | '|' => out.extend(['$', c, '$']),
            '…' => out += "\\dots{}",
            _ if c.is_control() => out.push(' '),
            _ => match command(c) {
                Some(command) => out.extend(["${", command, "}$"]),
                None => out.push(c),
            },
        }
    }
    out
}
