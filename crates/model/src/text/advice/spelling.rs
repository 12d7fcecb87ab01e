//! Guesses at the word that was meant.

use crate::text::lexer::KEYWORDS;

/// Longer words are only compared whole, which keeps a search linear in the text.
const LONGEST: usize = 40;

/// Words that other modelling languages and textbooks use for our keywords.
const SYNONYMS: &[(&str, &[&str])] = &[
    ("leader", &["upper", "outer", "attacker"]),
    ("follower", &["lower", "inner", "defender"]),
    ("real", &["cont", "float", "double", "var", "variable", "variables"]),
    ("integer", &["general", "generals", "gin", "discrete"]),
    ("binary", &["binaries"]),
    ("minimize", &["argmin", "minimum", "objective", "obj"]),
    ("maximize", &["argmax", "maximum"]),
    ("set", &["sets"]),
    ("param", &["parameter", "const", "constant", "let"]),
    ("subject to", &["subject", "subjectto", "subj", "such", "constraint", "constraints", "where"]),
];

/// The keyword that this word probably stands for.
pub(super) fn keyword_like(word: &str) -> Option<&'static str> {
    let word = fold(word);
    let synonym = SYNONYMS.iter().find(|(_, others)| others.contains(&word.as_str()));
    let keywords = KEYWORDS.iter().map(|&(spelling, _)| spelling).filter(|spelling| spelling.len() > 3);
    synonym.map(|&(keyword, _)| keyword).or_else(|| {
        nearest(&word, &mut keywords.chain(["subject", "table", "continuous", "optimistic", "pessimistic"]))
            .map(|found| if found == "subject" { "subject to" } else { found })
    })
}

/// The candidate that differs from the word by its styling or by a slip of the fingers.
pub(super) fn nearest<'a>(word: &str, candidates: &mut dyn Iterator<Item = &'a str>) -> Option<&'a str> {
    let word = fold(word);
    let length = word.chars().count();
    // Any short name is one slip from any other, which tells nothing.
    let allowed = if length > LONGEST { 0 } else { (length / 3).min(2) };
    let distance = |candidate: &str| {
        let candidate = fold(candidate);
        if allowed == 0 || candidate.chars().count().abs_diff(length) > allowed {
            return (candidate == word).then_some(0);
        }
        Some(strsim::osa_distance(&word, &candidate)).filter(|&slips| slips <= allowed)
    };
    candidates.filter_map(|candidate| Some((distance(candidate)?, candidate))).min().map(|(_, found)| found)
}

/// Drops case, underscores, subscripting and the italics of text copied from a formula.
fn fold(word: &str) -> String {
    let plain = |c: char| match c {
        '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
        '𝐀'..='𝚣' => char::from(b'a' + ((c as u32 - '𝐀' as u32) % 26) as u8),
        // Unicode's whole table of cases would add 9 kB to the page.
        'A'..='Z' | 'À'..='Þ' | 'Α'..='Ω' | 'А'..='Я' => char::from_u32(c as u32 + 32).unwrap_or(c),
        _ => c,
    };
    word.chars().filter(|&c| c != '_').map(plain).collect()
}
