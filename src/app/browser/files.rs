//! Files that go to the user's disk, and files that come from it.

use js_sys::{Array, Uint8Array};
use leptos::prelude::document;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, File, FileList, HtmlAnchorElement, Url};

use super::error::refused;
use super::time::after;
use crate::error::Result;
use crate::import::NamedFile;
use crate::limits;

/// Milliseconds for which the bytes of a download stay within the browser's reach.
const DOWNLOAD_LIFETIME: f64 = 60_000.0;

/// The files that were chosen or dropped together.
pub type NamedFiles = Vec<NamedFile>;

/// Saves what is at `url` as a file with this name.
pub fn download_url(name: &str, url: &str) -> Result<()> {
    let element = document().create_element("a").map_err(refused)?;
    let link: HtmlAnchorElement = element.unchecked_into();
    link.set_href(url);
    link.set_download(name);
    link.click();
    Ok(())
}

/// Saves the bytes as a file with this name.
pub fn download(name: &str, bytes: &[u8]) -> Result<()> {
    let options = BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let parts = Array::of1(&Uint8Array::from(bytes));
    let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &options).map_err(refused)?;
    let url = Url::create_object_url_with_blob(&blob).map_err(refused)?;
    download_url(name, &url)?;
    after(DOWNLOAD_LIFETIME, move || {
        let _ = Url::revoke_object_url(&url);
    });
    Ok(())
}

/// Reads the files that the user chose or dropped. One that is too large is refused unread.
pub fn read_files(list: Option<FileList>) -> impl Future<Output = Result<NamedFiles>> {
    // The list empties when its event ends, so it is copied before anything is awaited.
    let mut files = Vec::new();
    if let Some(list) = list {
        files.extend((0..list.length()).filter_map(|place| list.get(place)));
    }
    read_each(files)
}

async fn read_each(files: Vec<File>) -> Result<NamedFiles> {
    limits::check("the number of files", files.len(), 1, limits::FILES_AT_ONCE)?;
    let mut contents = Vec::new();
    for file in files {
        let name = file.name();
        limits::check_file(file.size() as usize).map_err(|error| error.in_file(&name))?;
        let buffer = JsFuture::from(file.array_buffer()).await.map_err(refused)?;
        contents.push(NamedFile::new(name, Uint8Array::new(&buffer).to_vec()));
    }
    Ok(contents)
}
