//! Names as symbols: `x1`, `x_1`, `x₁` and `x[1]` are all x with a subscript.

use std::collections::HashMap;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Name {
    pub base: String,
    /// Set as one subscript, with commas between.
    pub indices: Vec<String>,
}

impl Name {
    pub fn verbatim(name: &str) -> Name {
        Name { base: name.to_owned(), indices: Vec::new() }
    }

    fn split(name: &str) -> Name {
        if let Some((family, key)) = name.strip_suffix(']').and_then(|name| name.split_once('[')) {
            let mut name = Name::split_plain(family);
            name.indices.extend(key.split(',').map(str::to_owned));
            return name;
        }
        Name::split_plain(name)
    }

    fn split_plain(name: &str) -> Name {
        let plain = |c| match c {
            '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
            _ => c,
        };
        let plain: String = name.chars().map(plain).collect();
        let mut parts = plain.split('_');
        let head = parts.next().unwrap_or_default();
        let (base, digits) = head.split_at(head.trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let indices: Vec<_> =
            Some(digits).filter(|digits| !digits.is_empty()).into_iter().chain(parts).collect();
        if base.is_empty() || indices.contains(&"") {
            return Name::verbatim(name);
        }
        Name { base: base.to_owned(), indices: indices.into_iter().map(str::to_owned).collect() }
    }

    /// Roughly, in characters of full size.
    pub fn width(&self) -> usize {
        let subscript: usize = self.indices.iter().map(|index| index.chars().count()).sum();
        self.base.chars().count() + subscript
    }
}

/// A symbol for each name. Those that would look alike are set as typed.
pub(super) fn symbols(typed: Vec<&str>) -> Vec<Name> {
    let names: Vec<_> = typed.iter().map(|name| Name::split(name)).collect();
    let mut counts = HashMap::new();
    for name in &names {
        *counts.entry(name).or_insert(0) += 1;
    }
    let pairs = names.iter().zip(typed);
    pairs.map(|(name, typed)| if counts[name] > 1 { Name::verbatim(typed) } else { name.clone() }).collect()
}
