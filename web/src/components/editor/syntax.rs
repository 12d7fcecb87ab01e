//! What the parser tells the editor of any text, with or without mistakes.

use inducible_model::editor::{completions, highlights};
use wasm_bindgen::JsValue;

/// As `Tokenizer` in `highlight.ts`.
pub fn tokens(text: String) -> JsValue {
    serde_wasm_bindgen::to_value(&tokens_in_utf16(&text)).unwrap_or_default()
}

/// As `Vocabulary` in `complete.ts`.
pub fn vocabulary(text: String) -> JsValue {
    let words: Vec<_> = completions(&text).into_iter().map(|word| (word.name, word.detail)).collect();
    serde_wasm_bindgen::to_value(&words).unwrap_or_default()
}

fn tokens_in_utf16(text: &str) -> Vec<(usize, usize, &'static str)> {
    let (mut byte, mut unit) = (0, 0);
    let mut advance = |to: usize| {
        unit += text[byte..to].encode_utf16().count();
        byte = to;
        unit
    };
    let tokens = highlights(text).into_iter();
    tokens.map(|(span, class)| (advance(span.start), advance(span.end), class.name())).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn places_count_as_javascript_does() {
        assert_eq!(super::tokens_in_utf16("# é𝑥\nleader"), [(0, 5, "comment"), (6, 12, "keyword")]);
    }
}
