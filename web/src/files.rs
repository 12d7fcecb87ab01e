//! Opens the files that the user picks or drops.

use std::cell::RefCell;

use inducible_model::limits::TEXT_BYTES;
use inducible_model::{decode, mps};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::FileList;

use crate::share::archive;
use crate::state::{Action, Notice, Store};

struct File {
    name: String,
    bytes: Vec<u8>,
    kind: Option<mps::File>,
}

thread_local! {
    /// One half of an MPS+AUX pair. Some file pickers take a single file at a time.
    static WAITING: RefCell<Option<File>> = const { RefCell::new(None) };
}

pub fn open(store: &Store, list: Option<FileList>) {
    let picked: Vec<_> =
        list.iter().flat_map(|list| (0..list.length()).filter_map(|at| list.get(at))).collect();
    if picked.is_empty() {
        return;
    }
    let store = store.clone();
    spawn_local(async move {
        let action = read(&picked).await.and_then(interpret);
        store.dispatch(action.unwrap_or_else(|problem| Action::Notify(Notice::problem(problem))));
    });
}

async fn read(picked: &[web_sys::File]) -> Result<Vec<File>, String> {
    let mut files = Vec::new();
    for file in picked {
        let name = file.name();
        // UTF-16 takes twice the bytes. The readers apply the exact limit; this one spares reading a huge file.
        if file.size() > (2 * TEXT_BYTES + 2) as f64 {
            return Err(format!("{name} is larger than the limit of {} MB.", TEXT_BYTES >> 20));
        }
        let buffer =
            JsFuture::from(file.array_buffer()).await.map_err(|_| format!("{name} could not be read."))?;
        let bytes = js_sys::Uint8Array::new(&buffer).to_vec();
        files.push(File { name, kind: mps::identify(&bytes), bytes });
    }
    Ok(files)
}

fn interpret(mut files: Vec<File>) -> Result<Action, String> {
    use mps::File::{Aux, Mps};
    if let ([file], Some(waiting)) = (&files[..], WAITING.take())
        && file.kind.is_some_and(|kind| Some(kind) != waiting.kind)
    {
        files.push(waiting);
    }
    if files.first().is_some_and(|file| file.kind != Some(Mps)) {
        files.reverse();
    }
    let name = files.iter().map(|file| &*file.name).collect::<Vec<_>>().join(" + ");
    let text = match &files[..] {
        [File { kind: None, name, bytes }] => decode(bytes).map_err(|error| format!("{name}: {error}"))?,
        [File { kind: Some(Mps), name, bytes }] if mps::is_lp(bytes) => {
            let model = mps::read_alone(bytes).map_err(|error| format!("{name}: {error}"))?;
            let notice = Notice::info(format!(
                "{name} alone has no follower. If it has an AUX file, open or drop that now."
            ));
            let open = Action::OpenFile { name: name.clone(), text: model.to_string(), notice: Some(notice) };
            WAITING.set(files.pop());
            return Ok(open);
        }
        [File { kind: Some(kind), name, .. }] => {
            let other = if *kind == Aux { "MPS or LP" } else { "AUX" };
            let notice =
                Notice::info(format!("{name} is half of a model. Now open or drop its {other} file."));
            WAITING.set(files.pop());
            return Ok(Action::Notify(notice));
        }
        [matrix @ File { kind: Some(Mps), .. }, aux] => mps::read(&matrix.bytes, &aux.bytes)
            .map_err(|error| format!("{} with {}: {error}", matrix.name, aux.name))?
            .to_string(),
        _ => {
            return Err(
                "Open one model at a time: a .blp file, or an MPS or LP file with its AUX file.".to_owned()
            );
        }
    };
    if archive::is_archive(&text) {
        return archive::restore(&text).map(|said| Action::Notify(Notice::info(said)));
    }
    Ok(Action::OpenFile { name, text, notice: None })
}
