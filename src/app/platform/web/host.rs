//! What `web/host.js` offers.

use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    /// `wake` is called when a file or a pasted text has come.
    pub fn listen(wake: JsValue);
    pub fn canvas() -> eframe::web_sys::HtmlCanvasElement;
    pub fn started();
    pub fn fail(cause: &str);

    pub fn kept(name: &str) -> Option<String>;
    /// False if the store is full.
    pub fn write(name: &str, text: &str) -> bool;
    pub fn remove(name: &str);
    /// In milliseconds, since it was written.
    pub fn age(name: &str) -> Option<f64>;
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

    /// Where the browser refuses, the text can still be pasted within the page.
    pub fn copy(text: &str);
    /// Shows the link under the `words`, and copies it if the browser allows that.
    #[wasm_bindgen(js_name = showLink)]
    pub fn show_link(link: &str, words: &str);
    #[wasm_bindgen(js_name = askBeforeClosing)]
    pub fn ask_before_closing(asks: bool);
    #[wasm_bindgen(js_name = requestPaste)]
    pub fn request_paste();
    pub fn pasted() -> Option<String>;
    #[wasm_bindgen(js_name = setTitle)]
    pub fn set_title(title: &str);
    #[wasm_bindgen(js_name = setFullscreen)]
    pub fn set_fullscreen(is_full: bool);
    pub fn announce(words: &str);

    pub fn parcel() -> Option<String>;
    pub fn address() -> String;
    /// The page's own text.
    pub fn page() -> String;
}
