//! The Inducible playground. One WebAssembly module is both the page and the worker that solves for it.

mod app;
mod browser;
mod components;
mod drag;
mod exercise;
mod export;
mod files;
mod lessons;
mod narration;
mod rounding;
mod same;
mod share;
mod sheet;
mod snapshot;
mod state;
mod words;
mod worker;

#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// Runs as soon as the module is loaded.
#[wasm_bindgen::prelude::wasm_bindgen(start)]
pub fn start() {
    if web_sys::window().is_none() {
        return worker::serve();
    }
    let root = gloo::utils::document().get_element_by_id("app").expect("index.html has #app");
    yew::set_custom_panic_hook(Box::new(report_panic));
    browser::keep_steady();
    browser::guard_sliders();
    yew::Renderer::<app::App>::with_root(root).render();
}

/// After a panic nothing is rendered again, and the page must not just look frozen.
fn report_panic(panic: &std::panic::PanicHookInfo) {
    let Ok(banner) = gloo::utils::document().create_element("p") else { return };
    banner.set_class_name("banner problem fatal");
    _ = banner.set_attribute("role", "alert");
    let advice = "The page has failed. Your text is still in the editor: copy it, then reload.";
    banner.set_text_content(Some(&format!("{advice} ({panic})")));
    _ = gloo::utils::body().prepend_with_node_1(&banner);
}
