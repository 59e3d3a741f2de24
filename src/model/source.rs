//! The hash by which a result names the input that it is of.

use sha2::{Digest, Sha256};

/// Where a problem came from. Two problems that state the same are equal, whatever their sources.
#[derive(Clone, Debug, Default, Eq)]
pub(crate) struct Source {
    hash: Option<String>,
}

impl Source {
    /// The SHA-256 of these parts, one after another.
    pub fn of<'a>(parts: impl IntoIterator<Item = &'a [u8]>) -> Self {
        let digest = parts.into_iter().fold(Sha256::new(), Digest::chain_update).finalize();
        Self { hash: Some(digest.iter().map(|byte| format!("{byte:02x}")).collect()) }
    }
}

impl PartialEq for Source {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl super::Problem {
    /// The SHA-256 of the text that it was read from, unpacked and as UTF-8 with plain line ends; or of its generator.
    /// A problem that was built in code has none.
    pub fn input_hash(&self) -> Option<&str> {
        self.source.hash.as_deref()
    }
}
