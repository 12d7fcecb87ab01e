//! How a message crosses between the page and a worker.

use gloo::worker::Codec;
use js_sys::Uint8Array;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

/// gloo's own codec measures a message before it writes it, which compiles every type's writer twice.
pub struct Bincode;

impl Codec for Bincode {
    fn encode<I: Serialize>(input: I) -> JsValue {
        let mut bytes = Vec::new();
        bincode::serialize_into(&mut bytes, &input).expect("a message is plain data");
        Uint8Array::from(bytes.as_slice()).into()
    }

    fn decode<O: DeserializeOwned>(input: JsValue) -> O {
        bincode::deserialize(&Uint8Array::from(input).to_vec()).expect("both ends are the same module")
    }
}
