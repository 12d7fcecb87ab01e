//! The size of an element, as the window changes.

use wasm_bindgen::prelude::*;
use yew::prelude::*;

use crate::browser::watch_size;

/// Width, height and text scale.
pub type Size = (f64, f64, f64);

#[hook]
pub fn use_size(node: &NodeRef) -> Option<Size> {
    let size = use_state_eq(|| None);
    let setter = size.setter();
    use_effect_with(node.clone(), |node| {
        let report = Closure::<dyn Fn(f64, f64, f64)>::new(move |width, height, scale| {
            setter.set(Some((width, height, scale)))
        });
        let stop = node.cast().map(|element| watch_size(&element, report.as_ref()));
        move || {
            _ = stop.map(|stop| stop.call0(&JsValue::NULL));
            drop(report);
        }
    });
    *size
}
