//! The only way in which a command writes a file. It never replaces one of the command's inputs,
//! and never leaves a file half written.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use super::files::is_open_as;
use crate::error::{Error, Result};

/// These stand for what the shell has already opened, even if that is an ordinary file.
const OPEN_STREAMS: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];

/// A file that a flag names, and that has been found safe to write.
pub struct OutputFile<'a> {
    path: &'a Path,
    /// A pipe, a device or the like, which is written to and not replaced.
    is_stream: bool,
}

impl<'a> OutputFile<'a> {
    /// Refuses a path that cannot be written, or that is one of the command's `inputs` by any
    /// name. Call it before any long work. It changes nothing on disk.
    pub fn check(flag: &str, path: Option<&'a Path>, inputs: &[&Path]) -> Result<Option<Self>> {
        let Some(path) = path else {
            return Ok(None);
        };
        let refusal = |what: &str| {
            let path = path.display();
            Error::new(format!(
                "{flag} {path} would overwrite {what}: choose another name"
            ))
        };
        if let Some(input) = inputs.iter().find(|input| is_same_file(path, input)) {
            let input = input.display();
            return Err(refusal(&format!("{input}, which this command reads")));
        }

        let is_device = fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir());
        let is_open = OPEN_STREAMS.iter().any(|stream| path.starts_with(stream));
        let is_stream = is_device || (is_open && path.exists());
        if !is_stream {
            if is_open_as(path, Handle::stdout()) || is_open_as(path, Handle::stderr()) {
                return Err(refusal("what this command prints"));
            }
            Replacement::begin(path).map_err(|error| unwritable(path, error))?;
        }
        Ok(Some(Self { path, is_stream }))
    }

    /// If this fails, a file that was there is left as it was.
    pub fn write(&self, content: &str) -> Result<()> {
        let bytes = content.as_bytes();
        let outcome = if self.is_stream {
            write_to_stream(self.path, bytes)
        } else {
            Replacement::begin(self.path).and_then(|replacement| replacement.finish(bytes))
        };
        outcome.map_err(|error| unwritable(self.path, error))
    }
}

fn unwritable(path: &Path, error: io::Error) -> Error {
    Error::new(format!("cannot write {}: {error}", path.display()))
}

/// Only ordinary files are compared, since opening a pipe would wait for its other end.
fn is_same_file(path: &Path, other: &Path) -> bool {
    other.is_file() && is_open_as(path, Handle::from_path(other))
}

fn write_to_stream(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // If it were opened again, whatever is printed next would go on top of these bytes.
    if is_open_as(path, Handle::stdout()) {
        io::stdout().write_all(bytes)
    } else if is_open_as(path, Handle::stderr()) {
        io::stderr().write_all(bytes)
    } else {
        OpenOptions::new().append(true).open(path)?.write_all(bytes)
    }
}

/// A temporary file that takes the place of its target once it is complete, and is otherwise
/// removed.
struct Replacement {
    temporary: NamedTempFile,
    target: PathBuf,
}

impl Replacement {
    fn begin(path: &Path) -> io::Result<Self> {
        // Renaming would replace even a read-only file, so it is opened to see that it may be.
        // This also refuses a folder, and links that go round in a circle.
        let permissions = match OpenOptions::new().write(true).open(path) {
            Ok(file) => Some(file.metadata()?.permissions()),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let target = behind_links(path)?;
        let folder = folder_of(&target)?;
        // Made as any new file is, where tempfile's own would be for its owner's eyes only.
        let temporary = tempfile::Builder::new()
            .prefix(".polypath-")
            .make_in(folder, |path| File::create_new(path))?;
        if let Some(permissions) = permissions {
            temporary.as_file().set_permissions(permissions)?;
        }
        Ok(Self { temporary, target })
    }

    fn finish(self, bytes: &[u8]) -> io::Result<()> {
        let mut file = self.temporary.as_file();
        file.write_all(bytes)?;
        file.sync_all()?;
        self.temporary.persist(self.target)?;
        Ok(())
    }
}

/// Where any symbolic links lead. Unlike `fs::canonicalize`, it does not need a file to be there.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_path_buf();
    while path.is_symlink() {
        path = folder_of(&path)?.join(path.read_link()?);
    }
    Ok(path)
}

/// Refuses a path such as `plans/`, which can only be a folder's.
fn folder_of(file: &Path) -> io::Result<&Path> {
    let text = file.as_os_str().as_encoded_bytes();
    match (file.parent(), file.file_name()) {
        (Some(folder), Some(name)) if text.ends_with(name.as_encoded_bytes()) => Ok(folder),
        _ => Err(ErrorKind::IsADirectory.into()),
    }
}
