//! What `web/host.js` offers.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    /// Calls `work` in a task of its own, after any input that waits.
    pub fn soon(work: JsValue);
    /// The same, but some milliseconds from now.
    pub fn later(work: JsValue);
    /// `wake` is called when a file or a pasted text has come.
    pub fn listen(wake: JsValue);
    pub fn canvas() -> eframe::web_sys::HtmlCanvasElement;
    pub fn started();
    pub fn fail(cause: &str);

    pub fn kept(name: &str) -> Option<String>;
    /// With no text, it takes the old one away. False if the store is full.
    pub fn keep(name: &str, text: Option<&str>) -> bool;
    #[wasm_bindgen(js_name = keptNames)]
    pub fn kept_names() -> Vec<String>;
    #[wasm_bindgen(js_name = canKeep)]
    pub fn can_keep() -> bool;
    pub fn lock(name: &str) -> bool;
    pub fn unlock(name: &str);

    pub fn pick(many: bool);
    /// The names of the files that have been picked or dropped since the last call. One that
    /// differs from an earlier namesake replaces it, unless it `keeps_earlier`.
    pub fn arrivals(keeps_earlier: bool) -> Vec<String>;
    /// Of a file that has arrived.
    pub fn bytes(name: &str) -> Option<Vec<u8>>;
    #[wasm_bindgen(js_name = hasArrived)]
    pub fn has_arrived(name: &str) -> bool;
    pub fn download(name: &str, bytes: &[u8]);

    /// Starts a worker on a file that has arrived. What it downloads, the page does when it ends.
    #[wasm_bindgen(js_name = delegateFile)]
    pub fn delegate_file(request: &str, name: &str) -> Errand;
    /// The same on bytes, which it gets as those of any file.
    #[wasm_bindgen(js_name = delegateBytes)]
    pub fn delegate_bytes(request: &str, bytes: &[u8]) -> Errand;
    /// Only a worker has one.
    pub fn request() -> Option<String>;
    pub fn answer(findings: &str, nodes: Vec<f64>);

    #[wasm_bindgen(js_name = requestPaste)]
    pub fn request_paste();
    pub fn pasted() -> Option<String>;
    /// In UTF-8, the text for which U+0001 was pasted.
    #[wasm_bindgen(js_name = longPaste)]
    pub fn long_paste() -> Vec<u8>;
    #[wasm_bindgen(js_name = setTitle)]
    pub fn set_title(title: &str);
    #[wasm_bindgen(js_name = setFullscreen)]
    pub fn set_fullscreen(is_full: bool);
    pub fn announce(words: &str);

    pub fn parcel() -> Option<String>;
    pub fn address() -> String;
    /// A part of the page's own text. It has no surrogate pairs, so it can be cut anywhere.
    pub fn page(from: usize, to: usize) -> String;
}

#[wasm_bindgen]
extern "C" {
    pub type Errand;
    #[wasm_bindgen(method, getter, js_name = isOver)]
    pub fn is_over(this: &Errand) -> bool;
    #[wasm_bindgen(method, getter, js_name = hasCrashed)]
    pub fn has_crashed(this: &Errand) -> bool;
    /// `None` if the worker has given no answer.
    #[wasm_bindgen(method, getter)]
    pub fn findings(this: &Errand) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    pub fn nodes(this: &Errand) -> Vec<f64>;
    #[wasm_bindgen(method)]
    pub fn stop(this: &Errand);
}
