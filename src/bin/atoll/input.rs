//! Reading the files that a command names.

use anyhow::{Result, anyhow};
use atoll::model::{Problem, limits};
use atoll::{Data, FileOptions, Format, Opened, ReadError, ReadErrorKind};
use clap::Args;
use std::fs::File;
use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Input {
    /// A problem in any of the formats, plain or compressed; - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub reading: ReadFlags,
}

#[derive(Args, Clone)]
pub struct ReadFlags {
    #[arg(long, value_name = "NAME", help = format_help())]
    format: Option<Format>,
    /// Take only the constraints of a file that has an objective
    #[arg(long)]
    ignore_objective: bool,
    /// Take a file that has less than its header states, or any word as a symbol of XCSP3
    #[arg(long)]
    as_is: bool,
    /// Of a file with several problems, open this one [default: 1]
    #[arg(long, value_name = "N")]
    instance: Option<NonZeroUsize>,
}

/// The refusal of a file for something that Atoll does not have.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Unsupported(String);

fn format_help() -> String {
    let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
    format!("Read the file as this: {} [default: told from its content]", names.join(", "))
}

/// What the file was taken for, and which flags would read it.
fn advice(error: &ReadError) -> String {
    let flags: Vec<_> = error.readings.iter().map(|reading| format!("--format {}", reading.format.name())).collect();
    match error.format {
        _ if !error.missing_tables.is_empty() => "; a text from standard input has no folder to read tables in".into(),
        _ if error.kind == ReadErrorKind::Objective => " (--ignore-objective)".into(),
        _ if error.kind == ReadErrorKind::CutShort => " (--as-is takes it as it is)".into(),
        Some(format) if flags.is_empty() => format!(" (read as {format})"),
        Some(format) => format!("; to read it as {format} all the same, give {}", flags.join(" or ")),
        None if flags.is_empty() => String::new(),
        None => format!("; choose with {}", flags.join(" or ")),
    }
}

impl Input {
    pub fn read(&self) -> Result<Problem> {
        self.open().map(|opened| opened.problem)
    }

    /// Reads the file, and puts what the reader had to say on standard error.
    pub fn open(&self) -> Result<Opened> {
        let mut options = FileOptions::default();
        ReadFlags {
            format: options.format,
            ignore_objective: options.ignore_objective,
            as_is: options.as_is,
            instance: options.instance,
        } = self.reading;
        let file = self.file.canonicalize().ok().filter(|file| self.file != Path::new("-") && file.is_file());
        let data = file.as_deref().and_then(Path::parent).map_or(Data::None, Data::Folder);
        let opened = atoll::open_with_data(&bytes(&self.file)?, data, &options, &mut |_| {}).map_err(|error| {
            let message = format!("{}: {error}{}", name(&self.file), advice(&error));
            if error.kind == ReadErrorKind::Unsupported { Unsupported(message).into() } else { anyhow!(message) }
        })?;
        opened.problem.notices().iter().for_each(crate::terminal::warn);
        if opened.instances > 1 && options.instance.is_none() {
            crate::terminal::warn("--instance N opens another.");
        }
        Ok(opened)
    }
}

/// The content of a file or of standard input, cut off just past the size that the reader refuses.
pub fn bytes(path: &Path) -> Result<Vec<u8>> {
    let read = || -> io::Result<Vec<u8>> {
        let source: Box<dyn Read> = if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
        let mut bytes = Vec::new();
        source.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    read().map_err(|error| anyhow!("cannot read {}: {error}", name(path)))
}

/// A JSON file, also as Windows shells save redirected output: with a byte-order mark, in UTF-8 or UTF-16.
pub fn json(path: &Path) -> Result<serde_json::Value> {
    let bytes = bytes(path)?;
    let parsed = serde_json::from_str(&encoding_rs::UTF_8.decode(&bytes).0);
    parsed.map_err(|error| anyhow!("{} is not JSON: {error}", name(path)))
}

/// What a run goes on from, as JSON. The file has a result, or just an object of names and values.
pub fn start(path: &Path) -> Result<String, String> {
    let json = json(path).map_err(|error| error.to_string())?;
    if json["version"].as_u64().is_some_and(|version| version > 1) && json["assignment"].is_object() {
        return Err(format!("this result has version {}, which needs a newer Atoll", json["version"]));
    }
    Ok(if json["assignment"].is_object() { json } else { serde_json::json!({ "assignment": json }) }.to_string())
}

pub fn name(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}
