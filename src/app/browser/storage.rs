//! The browser's `localStorage`, in which saved work is kept.

use js_sys::{Function, Promise, Reflect};
use leptos::prelude::window;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::Storage;

use crate::error::{Error, Result};
use crate::workspace::saved;

/// None where the browser gives this page no storage.
pub fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

/// Asks the browser not to clear the storage by itself, and says whether it agreed.
pub async fn persist() -> bool {
    // Some browsers, and pages that are not served securely, lack either.
    let ask = || -> std::result::Result<Promise, JsValue> {
        let manager = Reflect::get(&window().navigator(), &"storage".into())?;
        let persist: Function = Reflect::get(&manager, &"persist".into())?.dyn_into()?;
        persist.call0(&manager)?.dyn_into()
    };
    match ask() {
        Ok(answer) => JsFuture::from(answer).await == Ok(JsValue::TRUE),
        Err(_) => false,
    }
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
        let Some(storage) = storage() else {
            return Err(Error::new("the browser gives this page no storage"));
        };
        storage.set_item(key, text).map_err(|_| {
            Error::new("the browser's storage is full. Deleting some saved work makes room")
        })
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
