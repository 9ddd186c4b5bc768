//! Reads and writes the files that the arguments name.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::error::{Error, Result};
use crate::import::NamedFile;
use crate::limits;

/// Refuses a file beyond the limit without reading it.
pub fn read(path: &Path) -> Result<NamedFile> {
    let name = path.display().to_string();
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

/// Replaces any file that is there.
pub fn write(path: &Path, content: &str) -> Result<()> {
    std::fs::write(path, content)
        .map_err(|error| Error::new(format!("cannot write {}: {error}", path.display())))
}
