//! The TypeScript in `web/ts`, as Rust sees it.

use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlInputElement, Worker};
use yew::TargetCast;

#[wasm_bindgen(js_namespace = inducibleGlue)]
extern "C" {
    /// The CodeMirror editor.
    #[derive(Clone)]
    pub type Editor;

    #[wasm_bindgen(constructor)]
    pub fn new(
        parent: &Element,
        read_only: bool,
        on_text: &JsValue,
        on_line: &JsValue,
        tokens: &JsValue,
        vocabulary: &JsValue,
    ) -> Editor;
    #[wasm_bindgen(method)]
    pub fn open(this: &Editor, text: &str);
    #[wasm_bindgen(method)]
    pub fn rewrite(this: &Editor, text: &str, gesture: u32);
    #[wasm_bindgen(method)]
    pub fn mark(this: &Editor, marks: &JsValue);
    #[wasm_bindgen(method)]
    pub fn reveal(this: &Editor, line: usize, column: usize);
    #[wasm_bindgen(method)]
    pub fn undo(this: &Editor);
    #[wasm_bindgen(method)]
    pub fn redo(this: &Editor);

    /// Saves text as a file.
    pub fn download(name: &str, media_type: &str, content: &str);

    #[wasm_bindgen(catch, js_name = downloadPng)]
    pub async fn download_png(name: &str, svg: &str) -> Result<(), JsValue>;

    #[wasm_bindgen(js_name = copyText)]
    async fn copy(text: &str) -> JsValue;

    #[wasm_bindgen(js_name = showDrawing)]
    pub fn show_drawing(holder: &Element, markup: &str);

    #[wasm_bindgen(js_name = keepSteady)]
    pub fn keep_steady();

    #[wasm_bindgen(js_name = guardSliders)]
    pub fn guard_sliders();

    #[wasm_bindgen(js_name = joinHost)]
    pub fn join_host();

    #[wasm_bindgen(js_name = askToKeepStorage)]
    pub fn ask_to_keep_storage();

    #[wasm_bindgen(js_name = watchSize)]
    pub fn watch_size(element: &Element, on_size: &JsValue) -> js_sys::Function;

    #[wasm_bindgen(catch, js_name = adoptWorker)]
    pub fn adopt_worker(
        spawn: &mut dyn FnMut(),
        script: &str,
        module: &JsValue,
        on_crash: &JsValue,
    ) -> Result<Worker, JsValue>;
}

#[wasm_bindgen]
extern "C" {
    /// The address of the script that loaded this module.
    #[wasm_bindgen(thread_local_v2, js_namespace = ["import", "meta"], js_name = url)]
    pub static SCRIPT: String;
}

/// Whether the text reached the clipboard.
pub async fn copy_text(text: &str) -> bool {
    copy(text).await.is_truthy()
}

/// The input that an event came from.
pub fn input_of(event: &impl TargetCast) -> HtmlInputElement {
    event.target_unchecked_into()
}

/// The nearest element at or above an event's target that matches a selector.
pub fn closest(event: &web_sys::Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// Gives the keyboard's focus to an element.
pub fn focus(element: &Element) {
    _ = element.unchecked_ref::<web_sys::HtmlElement>().focus();
}
