//! The zip archive of XML parts that an xlsx or ods workbook is.

use std::fmt::Display;
use std::io::{self, BufReader, Cursor, Read};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use crate::error::{Error, Result, in_figures};
use crate::limits;

/// An opened archive.
pub struct Archive<'a>(zip::ZipArchive<Cursor<&'a [u8]>>);

/// An XML element, by its opening tag.
pub struct Element<'a>(BytesStart<'a>);

/// Whether a file begins as every zip archive does.
pub fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// Says why a workbook cannot be opened.
pub fn unreadable(cause: impl Display) -> Error {
    Error::new(format!("this is not a readable workbook ({cause})"))
}

impl<'a> Archive<'a> {
    /// Reads the list of parts, and unpacks none of them.
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
        Ok(Self(archive))
    }

    /// Refuses an archive that unpacks to too much. It unpacks everything once, to nowhere, since
    /// the sizes that an archive states may be false.
    pub fn check_size(&mut self) -> Result<()> {
        let mut bytes_left = limits::WORKBOOK_BYTES as u64;
        for index in 0..self.0.len() {
            let part = self.0.by_index(index).map_err(unreadable)?;
            if part.size() > bytes_left {
                return Err(too_large());
            }
            let mut up_to_limit = part.take(bytes_left + 1);
            let size = io::copy(&mut up_to_limit, &mut io::sink()).map_err(unreadable)?;
            if size > bytes_left {
                return Err(too_large());
            }
            bytes_left -= size;
        }
        Ok(())
    }

    /// Shows `visit` each element of the part at `path`. A part that is not in its usual place has
    /// no elements: the cells could be read without it.
    pub fn each_element(&mut self, path: &str, mut visit: impl FnMut(Element)) -> Result<()> {
        let Ok(part) = self.0.by_name(path) else {
            return Ok(());
        };
        let mut reader = quick_xml::Reader::from_reader(BufReader::new(part));
        reader.config_mut().check_end_names = false;
        let mut buffer = Vec::new();
        loop {
            buffer.clear();
            match reader.read_event_into(&mut buffer).map_err(unreadable)? {
                Event::Start(tag) | Event::Empty(tag) => visit(Element(tag)),
                Event::Eof => return Ok(()),
                _ => {}
            }
        }
    }
}

fn too_large() -> Error {
    Error::new(format!(
        "this workbook unpacks to more than {} bytes",
        in_figures(limits::WORKBOOK_BYTES as f64)
    ))
}

impl Element<'_> {
    /// Whether it has this name, in any namespace.
    pub fn is(&self, name: &str) -> bool {
        self.0.local_name().as_ref() == name
    }

    /// The value of the attribute with this name, in any namespace.
    pub fn attribute(&self, name: &str) -> Option<String> {
        let mut attributes = self.0.attributes();
        let attribute = attributes
            .with_checks(false)
            .flatten()
            .find(|attribute| attribute.key.local_name().as_ref() == name)?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0).ok()?;
        Some(value.into_owned())
    }

    /// As [`Element::attribute`], for a whole number.
    pub fn number(&self, name: &str) -> Option<usize> {
        self.attribute(name)?.parse().ok()
    }
}
