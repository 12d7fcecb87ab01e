//! Lets pdfLaTeX print any name in a pasted picture, with no change to the document's preamble.

use std::fmt::Write;

/// The AMS Cyrillic fonts come with every TeX and need no encoding. These are their letters, slot by slot.
const CYRILLIC: &str = "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁ  ЅЯюжйё  ѕя                                 \
                        АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ   ЬЪ абцдефгхијклмнопчрстувщшыз   ьъ";

/// Letters that are another one with an accent: the accent's slot, and that other letter.
const ACCENTED: [(char, u8, char); 4] = [('Ї', 32, 'І'), ('ї', 32, 'і'), ('Ў', 36, 'У'), ('ў', 36, 'у')];

const CYRILLIC_FONTS: &str = r"  \font\plotupright=wncyr10 \font\plotitalic=wncyi10
  \def\plotcyrillic{\ifdim\fontdimen1\font>0pt \plotitalic\else\plotupright\fi}
";

/// Definitions, local to the picture, for the letters of `body` outside ASCII. XeLaTeX and LuaLaTeX skip them.
pub fn definitions(body: &str) -> String {
    let slot = |letter: char| CYRILLIC.chars().position(|other| other == letter);
    let (mut seen, mut lines) = (String::new(), String::new());
    let mut has_latin = false;
    for letter in body.chars().filter(|letter| !letter.is_ascii() && !"–—‘’“”".contains(*letter))
    {
        if seen.contains(letter) {
            continue;
        }
        seen.push(letter);
        let accented = ACCENTED.iter().find(|entry| entry.0 == letter);
        let accent = accented.map_or(String::new(), |entry| format!(r"\accent{} ", entry.1));
        let meaning = match slot(accented.map_or(letter, |entry| entry.2)) {
            Some(slot) => format!(r"{{\plotcyrillic{accent}\char{slot}}}"),
            None if (letter <= 'ž' || "ȘșȚț„€".contains(letter)) && !"ĦħĸĿŀŉŦŧ".contains(letter) =>
            {
                has_latin = true;
                continue;
            }
            None => format!("[U+{:04X}]", u32::from(letter)),
        };
        let _ =
            writeln!(lines, r"  \expandafter\def\csname u8:\detokenize{{{letter}}}\endcsname{{{meaning}}}");
    }
    if seen.is_empty() {
        return lines;
    }
    let latin = if has_latin {
        "  \\tikzset{every node/.append style={execute at begin node=\\fontencoding{T1}\\selectfont}}\n"
    } else {
        ""
    };
    let fonts = if lines.contains(r"\plotcyrillic") { CYRILLIC_FONTS } else { "" };
    format!(
        "\\ifdefined\\Umathcode\\else % letters that pdfLaTeX lacks by default\n{latin}{fonts}{lines}\\fi\n"
    )
}
