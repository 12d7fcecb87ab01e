//! The panel with the model's text, what is wrong with it, and the settings.

mod foot;
mod marks;
mod syntax;

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use super::icon;
use super::settings::SettingsForm;
use super::tabs::Tabs;
use crate::browser::{Editor, closest};
use crate::state::{Action, Look, Store, StoreProps};
use foot::{foot, move_row};
use marks::Marks;

/// The editor, with what must live as long as it does.
struct Mounted {
    editor: Editor,
    _on_text: Closure<dyn Fn(String)>,
    _on_line: Closure<dyn Fn(String, usize)>,
    _readers: [Closure<dyn Fn(String) -> JsValue>; 2],
    _undo_keys: EventListener,
}

#[component]
pub fn EditorPanel(StoreProps { store }: &StoreProps) -> Html {
    let (node, tab) = (use_node_ref(), use_state_eq(|| 0));
    let latest = use_mut_ref(|| store.clone());
    latest.replace(store.clone());
    let mounted = use_mut_ref(|| None::<Mounted>);
    let with_editor = {
        let mounted = mounted.clone();
        move |act: &dyn Fn(&Editor)| _ = mounted.borrow().as_ref().inspect(|mounted| act(&mounted.editor))
    };

    use_effect_with(node.clone(), move |node| {
        _ = mounted.replace(node.cast().map(|node| mount(&node, latest)))
    });
    let (with, text) = (with_editor.clone(), store.text.clone());
    use_effect_with(store.opened, move |_| with(&|editor| editor.open(&text)));
    let with = with_editor.clone();
    use_effect_with(store.gesture.map(|gesture| (gesture, store.text.clone())), move |rewritten| {
        if let Some((gesture, text)) = rewritten {
            with(&|editor| editor.rewrite(text, *gesture));
        }
    });
    let with = with_editor.clone();
    // A keystroke can shift marks that have not changed, so they are set again after each.
    use_effect_with((Marks::of(store), store.text.clone(), store.opened), move |(marks, ..)| {
        with(&|editor| editor.mark(&serde_wasm_bindgen::to_value(marks).unwrap_or_default()));
    });

    let on_editor = |act: Rc<dyn Fn(&Editor)>| {
        let with = with_editor.clone();
        Callback::from(move |_: MouseEvent| with(&*act))
    };
    let with = with_editor.clone();
    let reveal = Callback::from(move |(line, column)| with(&|editor| editor.reveal(line, column)));
    let setter = tab.setter();
    html! {
        <section class="card editor-panel" aria-label="Editor">
            <div class="card-head">
                <Tabs label="Editor" titles={vec!["Model", "Settings"]} selected={*tab} onselect={move |tab| setter.set(tab)} />
                if let Some(name) = &store.file {
                    <span class="file-name" title={name.clone()}>{name}</span>
                }
                if *tab == 0 {
                    <div class="tools">
                        {icon::button(icon::UNDO, "Undo", Some(on_editor(Rc::new(Editor::undo))))}
                        {icon::button(icon::REDO, "Redo", Some(on_editor(Rc::new(Editor::redo))))}
                    </div>
                }
            </div>
            <div ref={node} class={classes!("editor", store.is_read_only().then_some("read-only"))} hidden={*tab != 0} />
            if *tab == 0 {
                {foot(store, &reveal)}
            } else {
                <SettingsForm store={store.clone()} />
            }
        </section>
    }
}

fn mount(parent: &web_sys::Element, latest: Rc<RefCell<Store>>) -> Mounted {
    let store = latest.borrow().clone();
    let read_only = store.is_read_only();
    let on_text = Closure::new(move |text| store.dispatch(Action::Type(text)));
    let on_line = Closure::new(move |event: String, line| {
        let store = latest.borrow().clone();
        match (event.as_str(), store.row_at(line)) {
            ("cursor", _) if line != store.cursor_line => store.dispatch(Action::Cursor(line)),
            ("hover", row) if row != store.viewing.lit_row => store.look(Look::Light(row)),
            ("move", Some(row)) => move_row(&store, row),
            _ => {}
        }
    });
    let readers = [Closure::new(syntax::tokens), Closure::new(syntax::vocabulary)];
    let [tokens, vocabulary] = readers.each_ref().map(AsRef::as_ref);
    let editor = Editor::new(parent, read_only, on_text.as_ref(), on_line.as_ref(), tokens, vocabulary);
    Mounted {
        _undo_keys: undo_anywhere(editor.clone()),
        editor,
        _on_text: on_text,
        _on_line: on_line,
        _readers: readers,
    }
}

/// After a drag the focus is on the plot, and undo has to work from there.
fn undo_anywhere(editor: Editor) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&gloo::utils::window(), "keydown", options, move |event| {
        let keys = event.unchecked_ref::<KeyboardEvent>();
        if !(keys.ctrl_key() || keys.meta_key()) || closest(event, ".editor, .field, dialog").is_some() {
            return;
        }
        match (keys.key().to_ascii_lowercase().as_str(), keys.shift_key()) {
            ("z", false) => editor.undo(),
            ("z", true) | ("y", false) => editor.redo(),
            _ => return,
        }
        event.prevent_default();
    })
}
