//! Where a text's tables come from. It reaches no other file.

use crate::formats::error::{Fault, Result, excerpt};
use std::borrow::Cow;

/// The tables that `read("rooms.csv")` can reach in an `.atoll` text.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub enum Data<'a> {
    /// None at all.
    #[default]
    None,
    /// These, each a name and its content. If none has the path that the text gives, the file's name alone will do.
    Given(&'a [(String, Vec<u8>)]),
    /// The files in this folder and below it. A link that leads out of it is refused.
    #[cfg(not(target_arch = "wasm32"))]
    Folder(&'a std::path::Path),
}

const OUTSIDE: &str = "a text reads only the tables in its own folder, or below";

/// The path with `/` between its parts, unless it leaves the folder.
pub(in crate::formats) fn path_in_folder(path: &str) -> Result<String> {
    let outside = || Fault::syntax(format!("{} is out of reach: {OUTSIDE}", excerpt(path)));
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")) {
        match part {
            ".." => drop(parts.pop().ok_or_else(outside)?),
            _ => parts.push(part),
        }
    }
    // On Windows, a colon names a drive.
    if parts.is_empty() || path.starts_with(['/', '\\']) || path.contains(':') {
        return Err(outside());
    }
    Ok(parts.join("/"))
}

impl<'a> Data<'a> {
    /// `path` is from [`path_in_folder`]. Gives the table's own name and its content, unless it has not been given.
    pub(in crate::formats) fn fetch(self, path: &str) -> Result<Option<(String, Cow<'a, [u8]>)>> {
        match self {
            Data::None => Ok(None),
            Data::Given(tables) => {
                let plain = |name: &str| super::tidy_name(name).to_lowercase();
                let file = plain(path.rsplit('/').next().unwrap_or(path));
                let exact = tables.iter().find(|(name, _)| name == path);
                let found = exact.or_else(|| tables.iter().find(|(name, _)| plain(name) == file));
                Ok(found.map(|(name, bytes)| (name.clone(), Cow::Borrowed(&bytes[..]))))
            }
            #[cfg(not(target_arch = "wasm32"))]
            Data::Folder(folder) => from_folder(folder, path).map(|bytes| Some((path.into(), Cow::Owned(bytes)))),
        }
    }
}

#[cfg(not(target_arch = "wasm32"))]
fn from_folder(folder: &std::path::Path, path: &str) -> Result<Vec<u8>> {
    use crate::model::limits::TABLE_BYTES;
    let failure = |error: std::io::Error| match error.kind() {
        std::io::ErrorKind::NotFound => Fault::syntax(format!("the text's folder has no table {path}")),
        _ => Fault::syntax(format!("cannot read {path}: {error}")),
    };
    let folder = folder.canonicalize().map_err(failure)?;
    let file = folder.join(path).canonicalize().map_err(failure)?;
    if !file.starts_with(&folder) {
        return Err(Fault::syntax(format!("{path} is out of reach: {OUTSIDE}")));
    }
    match file.metadata().map_err(failure)? {
        facts if !facts.is_file() => Err(Fault::syntax(format!("{path} is not a file"))),
        facts if facts.len() > TABLE_BYTES => Err(Fault::too_large(&format!("the size of {path}"), TABLE_BYTES)),
        _ => std::fs::read(file).map_err(failure),
    }
}
