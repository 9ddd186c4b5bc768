//! Reads the files that the arguments name.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use same_file::Handle;

use crate::error::{Error, Result};
use crate::import::NamedFile;
use crate::limits;

/// Refuses a file beyond the limit without reading it.
pub fn read(path: &Path) -> Result<NamedFile> {
    let name = path.display().to_string();
    if is_open_as(path, Handle::stdout()) {
        return Err(Error::new(format!(
            "cannot read {name} while the results are printed into it: send them to another file"
        )));
    }
    let unreadable = |error: io::Error| Error::new(format!("cannot read {name}: {error}"));
    let file = File::open(path).map_err(unreadable)?;

    let size = file.metadata().map_err(unreadable)?.len();
    let size = usize::try_from(size).unwrap_or(usize::MAX);
    limits::check("the size of the file in bytes", size, 0, limits::FILE_BYTES)
        .map_err(|error| error.in_file(&name))?;

    // A pipe does not tell its size, so reading stops one byte past the limit.
    let mut limited = file.take(limits::FILE_BYTES as u64 + 1);
    let mut bytes = Vec::new();
    limited.read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(NamedFile { name, bytes })
}

/// Whether `path` is an ordinary file, and the very one that `handle` has open.
pub fn is_open_as(path: &Path, handle: io::Result<Handle>) -> bool {
    let is_same = |other: Handle| Handle::from_path(path).is_ok_and(|own| own == other);
    path.is_file() && handle.is_ok_and(is_same)
}
