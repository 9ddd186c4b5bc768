//! The browser's own services. Any of them may be missing, as in a sandboxed frame.

use std::cell::RefCell;
use std::time::Duration;

use js_sys::{Array, JsString, Promise, Uint8Array};
use leptos::prelude::{document, set_timeout, window};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, FileList, HtmlAnchorElement, HtmlElement, Storage, Url};

use crate::error::{Error, Result};
use crate::limits;
use crate::workspace::saved;

thread_local! {
    static SOURCE: RefCell<Option<JsString>> = const { RefCell::new(None) };
}

pub fn keep_source(source: JsString) {
    SOURCE.set(Some(source));
}

/// The page as it was loaded, from which a supplement is made.
pub fn source() -> String {
    SOURCE.with_borrow(|source| source.as_ref().map(String::from).unwrap_or_default())
}

pub fn refused(error: JsValue) -> Error {
    Error::new(format!("the browser refused: {error:?}"))
}

/// In milliseconds.
pub fn now() -> f64 {
    window()
        .performance()
        .map_or(0.0, |performance| performance.now())
}

pub fn after(milliseconds: f64, action: impl FnOnce() + 'static) {
    set_timeout(
        action,
        Duration::from_secs_f64(milliseconds.max(0.0) / 1000.0),
    );
}

/// Lets the page handle events and paint.
pub async fn pause() {
    let timer =
        Promise::new(&mut |resolve, _| after(0.0, move || drop(resolve.call0(&JsValue::NULL))));
    let _ = JsFuture::from(timer).await;
}

pub fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

/// The browser's `localStorage`. Where there is none, it holds nothing and refuses everything.
pub struct LocalStorage;

impl saved::Storage for LocalStorage {
    fn keys(&self) -> Vec<String> {
        let Some(storage) = storage() else {
            return Vec::new();
        };
        (0..storage.length().unwrap_or(0))
            .filter_map(|place| storage.key(place).ok()?)
            .collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        storage()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, text: &str) -> Result<()> {
        let storage =
            storage().ok_or_else(|| Error::new("the browser gives this page no storage"))?;
        let full =
            |_| Error::new("the browser's storage is full. Deleting some saved work makes room");
        storage.set_item(key, text).map_err(full)
    }

    fn remove(&self, key: &str) {
        if let Some(storage) = storage() {
            let _ = storage.remove_item(key);
        }
    }

    fn now(&self) -> f64 {
        js_sys::Date::now()
    }

    fn new_id(&self) -> String {
        let random = (js_sys::Math::random() * f64::from(u32::MAX)) as u32;
        format!("{:x}-{random:08x}", self.now() as u64)
    }
}

/// Milliseconds since 1970, as the user's own date and time.
pub fn local_time(milliseconds: f64) -> String {
    let language = window().navigator().language().unwrap_or("en".into());
    js_sys::Date::new(&milliseconds.into())
        .to_locale_string(&language, &JsValue::UNDEFINED)
        .into()
}

/// A frame that may not even have storage is sandboxed, and usually may not download or print either.
pub fn is_sandboxed() -> bool {
    let framed = window()
        .parent()
        .ok()
        .flatten()
        .is_some_and(|parent| !js_sys::Object::is(&parent, &window()));
    framed && storage().is_none()
}

pub fn focus(id: &str) {
    if let Some(element) = document()
        .get_element_by_id(id)
        .and_then(|element| element.dyn_into::<HtmlElement>().ok())
    {
        let _ = element.focus();
    }
}

pub fn download_url(name: &str, url: &str) -> Result<()> {
    let link: HtmlAnchorElement = document()
        .create_element("a")
        .map_err(refused)?
        .unchecked_into();
    link.set_href(url);
    link.set_download(name);
    link.click();
    Ok(())
}

pub fn download(name: &str, bytes: &[u8]) -> Result<()> {
    let options = BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let blob = Blob::new_with_u8_array_sequence_and_options(
        &Array::of1(&Uint8Array::from(bytes)),
        &options,
    );
    let url = Url::create_object_url_with_blob(&blob.map_err(refused)?).map_err(refused)?;
    download_url(name, &url)?;
    after(60_000.0, move || drop(Url::revoke_object_url(&url)));
    Ok(())
}

/// A file name from a title.
pub fn file_name(title: &str, extension: &str) -> String {
    let words: Vec<&str> = title
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(8)
        .collect();
    let stem: String = words.join("-").to_lowercase().chars().take(60).collect();
    format!(
        "{}.{extension}",
        if stem.is_empty() { "polypath" } else { &stem }
    )
}

/// Each file's name and content. One that is too large is refused unread.
pub fn read_files(list: Option<FileList>) -> impl Future<Output = Result<Vec<(String, Vec<u8>)>>> {
    // The list empties when its event ends, so it is copied now.
    let files: Vec<_> = list
        .iter()
        .flat_map(|list| (0..list.length()).filter_map(|index| list.get(index)))
        .collect();
    async move {
        limits::check("the number of files", files.len(), 1, 3)?;
        let mut contents = Vec::new();
        for file in files {
            limits::check_file(file.size() as usize)
                .map_err(|error| error.in_file(&file.name()))?;
            let buffer = JsFuture::from(file.array_buffer()).await.map_err(refused)?;
            contents.push((file.name(), Uint8Array::new(&buffer).to_vec()));
        }
        Ok(contents)
    }
}
