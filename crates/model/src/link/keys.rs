//! The keys that follow the model. A value that makes no sense is ignored, as an unknown key is.

use super::Link;
use super::payload::{escape, unescape};

pub(super) fn write(link: &Link) -> Vec<String> {
    let flag = |on: bool| u8::from(on).to_string();
    let values = |pairs: &[(String, f64)]| {
        let items: Vec<_> = pairs.iter().map(|(name, value)| format!("{}:{value}", escape(name))).collect();
        (!items.is_empty()).then(|| items.join(","))
    };
    let known = [
        ("params", values(&link.params)),
        ("method", link.method.as_deref().map(escape)),
        ("tightening", link.tightening.map(flag)),
        ("view", link.view.as_deref().map(escape)),
        ("step", link.step.map(|step| step.to_string())),
        ("axes", link.axes.as_ref().map(|(across, up)| format!("{},{}", escape(across), escape(up)))),
        ("held", values(&link.held)),
        ("embed", link.embed.then(|| flag(true))),
        ("editor", link.hide_editor.then(|| flag(false))),
        ("readonly", link.read_only.then(|| flag(true))),
        ("theme", link.theme.as_deref().map(escape)),
    ];
    let known = known.into_iter().filter_map(|(key, value)| Some(format!("{key}={}", value?)));
    known.chain(link.other.iter().map(|(key, value)| format!("{}={}", escape(key), escape(value)))).collect()
}

pub(super) fn read(link: &mut Link, key: &str, value: &str) {
    // Unescaped before it is split, as most scripts escape commas and colons.
    let value = unescape(value);
    let flag = match value.as_str() {
        "1" | "true" | "" => Some(true),
        "0" | "false" => Some(false),
        _ => None,
    };
    match key {
        "params" => link.params = named_values(&value),
        "method" => link.method = Some(value),
        "tightening" => link.tightening = flag,
        "view" => link.view = Some(value),
        "step" => link.step = value.parse().ok(),
        "axes" => {
            let mut names = items(&value).map(str::to_owned);
            link.axes = names.next().zip(names.next());
        }
        "held" => link.held = named_values(&value),
        "embed" => link.embed = flag == Some(true),
        "editor" => link.hide_editor = flag == Some(false),
        "readonly" => link.read_only = flag == Some(true),
        "theme" => link.theme = Some(value),
        _ => link.other.push((unescape(key), value)),
    }
}

fn named_values(list: &str) -> Vec<(String, f64)> {
    let item = |item: &str| {
        let (name, value) = item.rsplit_once(':')?;
        Some((name.to_owned(), value.parse().ok().filter(|value: &f64| value.is_finite())?))
    };
    items(list).filter_map(item).collect()
}

/// A comma within brackets is part of a name, such as `flow[s,a]`.
fn items(list: &str) -> impl Iterator<Item = &str> {
    let mut is_in_brackets = false;
    list.split(move |letter| {
        is_in_brackets = letter == '[' || (is_in_brackets && letter != ']');
        letter == ',' && !is_in_brackets
    })
}
