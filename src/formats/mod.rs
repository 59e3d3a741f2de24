//! Problems from files and to files. The format, the compression and the encoding are all told from the content.

mod ambiguity;
mod answer_csv;
mod arrays;
mod atoll;
mod classics;
mod cnf;
pub(crate) mod csv_writer;
mod decode;
mod detect;
pub(crate) mod error;
mod export;
mod foreign;
mod format;
mod frb;
mod functional;
pub(crate) mod graph;
pub(crate) mod loader;
mod numeral;
mod options;
mod pairs;
mod readers;
mod scanner;
mod spreadsheet;
pub(crate) mod structure;
mod suggest;
mod table;
mod unpack;
mod wcsp;
mod xcsp2;
mod xcsp3;
mod xml;

pub(crate) use atoll::read_test;
pub use error::{ReadError, ReadErrorKind, Reading, WriteError};
pub(crate) use export::export_notice;
pub use export::write_xcsp3;
pub use format::Format;
pub use options::{FileOptions, ReadOptions};
pub use spreadsheet::Data;

use crate::model::{Problem, Source, limits};
use detect::Detected;
use error::{Fault, Result};
use format::KNOWN_FORMATS;
use graph::dimacs;
use loader::Loader;
use readers::{Found, attempt};

/// A problem, and what is known of the file that it came from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Opened {
    /// What the file states.
    pub problem: Problem,
    /// What the file was read as.
    pub format: Format,
    /// How many problems the file has.
    pub instances: usize,
    /// For the file of a classic problem, such as a tour or a job shop: the same problem as `.atoll` text.
    pub model: Option<String>,
    /// The tables that it has read, each by the name under which it was given, or by its path in the folder.
    pub tables: Vec<String>,
}

/// The share of the progress that unpacking gets, in a compressed file.
const UNPACKING_SHARE: f64 = 0.4;

/// Reads a problem in any supported format, compressed or not.
///
/// ```
/// let triangle = atoll::read(b"p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n", &atoll::ReadOptions::default())?;
/// assert_eq!(triangle.constraints().len(), 3);
/// # Ok::<(), atoll::ReadError>(())
/// ```
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Problem, ReadError> {
    read_with_progress(bytes, options, &mut |_| {})
}

/// Like [`read`], and now and then tells `progress` the share that is done. It never falls, and ends at 1.
pub fn read_with_progress(
    bytes: &[u8],
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Problem, ReadError> {
    read_as(bytes, None, options, progress).map(|(problem, _)| problem)
}

/// Like [`read_with_progress`], in the given format or else in the one that fits. It also tells which that was.
///
/// ```
/// use atoll::{Format, ReadOptions};
/// // Four vertices and three edges, or a fourth edge?
/// let (text, options) = (b"4 3\n1 2\n2 3\n3 1\n", ReadOptions::default());
/// let readings = atoll::read(text, &options).unwrap_err().readings;
/// assert_eq!(readings[1].format, Format::EdgeListNoHeader);
/// let (graph, _) = atoll::read_as(text, Some(readings[1].format), &options, &mut |_| {})?;
/// assert_eq!(graph.constraints().len(), 4);
/// # Ok::<(), atoll::ReadError>(())
/// ```
pub fn read_as(
    bytes: &[u8],
    format: Option<Format>,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<(Problem, Format), ReadError> {
    let options = FileOptions { format, ignore_objective: options.ignore_objective, ..FileOptions::default() };
    open(bytes, &options, progress).map(|opened| (opened.problem, opened.format))
}

/// Like [`read_as`], with every choice that a file can call for.
///
/// ```
/// let (cut, mut options) = (b"p cnf 2 3\n1 2 0\n", atoll::FileOptions::default());
/// assert_eq!(atoll::open(cut, &options, &mut |_| {}).unwrap_err().kind, atoll::ReadErrorKind::CutShort);
/// options.as_is = true;
/// assert_eq!(atoll::open(cut, &options, &mut |_| {})?.problem.constraints().len(), 1);
/// # Ok::<(), atoll::ReadError>(())
/// ```
pub fn open(bytes: &[u8], options: &FileOptions, progress: &mut dyn FnMut(f64)) -> Result<Opened, ReadError> {
    open_with_data(bytes, Data::None, options, progress)
}

/// Like [`open`], for an `.atoll` text that reads tables.
///
/// ```
/// let text = b"let rooms = read(\"rooms.csv\")\nvar pick in rooms\npick.Seats > 50";
/// let tables = [("rooms.csv".into(), b"Room;Seats\nHall;120\nLab;20".to_vec())];
/// let opened = atoll::open_with_data(text, atoll::Data::Given(&tables), &Default::default(), &mut |_| {})?;
/// assert_eq!(opened.problem.assignment(&[0]).0[0].1.to_string(), "Hall");
/// # Ok::<(), atoll::ReadError>(())
/// ```
pub fn open_with_data(
    bytes: &[u8],
    data: Data,
    options: &FileOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Opened, ReadError> {
    let FileOptions { format, as_is, instance, .. } = *options;
    if bytes.len() as u64 > limits::FILE_BYTES {
        return Err(Fault::too_large("the size of the file", limits::FILE_BYTES).into());
    }
    let mut done = 0.0;
    let unpacked = unpack::unpack(bytes, &mut |share| {
        done = f64::max(done, share * UNPACKING_SHARE);
        progress(done);
    })?;
    let binary_graph = dimacs::split_binary(&unpacked).filter(|_| format.is_none_or(|it| it == Format::Dimacs));
    let text = decode::decode(binary_graph.map_or(&*unpacked, |(text, _)| text))?;

    let mut report = |share: f64| progress(done + share * (1.0 - done));
    let mut loader = Loader::new(&text.content, Some(&mut report));
    (loader.is_as_is, loader.data) = (as_is, data);
    let Found { format, instances, model } = match binary_graph {
        Some((_, bits)) => attempt(Format::Dimacs, dimacs::read_binary(&text.content, bits, &mut loader)),
        None => read_text(&text.content, options, &mut loader),
    }
    .and_then(|found| match (loader.builder.variables(), instance) {
        ([], _) => Err(Fault::syntax("the file declares no variables").reading(found.format)),
        (_, Some(wanted)) if wanted.get() > found.instances => {
            Err(Fault::syntax(format!("there is no problem {wanted}: the file has {}", found.instances))
                .reading(found.format))
        }
        _ => Ok(found),
    })
    .map_err(|fault| fault.locate(&text.content))?;

    let (mut builder, tables, table_texts) = (loader.builder, loader.tables_read, loader.table_texts);
    if let Some(encoding) = text.guessed
        && builder.variables().iter().any(|variable| !variable.name.is_ascii())
    {
        builder.add_notice(format!(
            "The file is not UTF-8, so it was read as {encoding}. If names look wrong, save it as UTF-8."
        ));
    }
    progress(1.0);
    let mut problem = builder.build();
    let number = instance.filter(|number| number.get() > 1).map(|number| number.to_string()).unwrap_or_default();
    let parts = [text.content.as_bytes(), binary_graph.map_or(&[], |(_, bits)| bits), number.as_bytes(), &table_texts];
    problem.source = Source::of(parts);
    Ok(Opened { problem, format, instances, model, tables })
}

fn read_text(text: &str, choices: &FileOptions, loader: &mut Loader) -> Result<Found> {
    if let Some(zero) = memchr::memchr(0, text.as_bytes()) {
        error::fail!(&text[zero..=zero], "a zero byte shows that this is not a text file; {KNOWN_FORMATS}");
    }
    match choices.format.map_or_else(|| detect::detect(text, loader), |format| Ok(Detected::Text(format)))? {
        Detected::Xml => readers::read_xml(text, choices, loader),
        Detected::Graph(found) => attempt(found.format, found.graph.load(loader)),
        Detected::Text(format) => readers::read(text, format, choices, loader),
    }
}

/// The reader that gets these bytes, so that each fuzz target can keep to its own.
#[cfg(fuzzing)]
pub fn reader_for(bytes: &[u8]) -> String {
    let Ok(text) = decode::decode(bytes).map(|text| text.content) else { return String::new() };
    let format = match detect::detect(&text, &Loader::new(&text, None)) {
        _ if unpack::recognise(bytes).is_some() => return "packed".into(),
        _ if dimacs::split_binary(bytes).is_some() => return "dimacs-binary".into(),
        Ok(Detected::Xml) if text.contains("<domains") => Format::Xcsp2,
        Ok(Detected::Xml) => Format::Xcsp3,
        Ok(Detected::Text(format)) => format,
        Ok(Detected::Graph(found)) => found.format,
        Err(_) => return String::new(),
    };
    format.name().into()
}

/// A table as text, and its headings if it has rows and several columns.
#[cfg(target_arch = "wasm32")]
pub(crate) fn preview_table(name: &str, bytes: &[u8]) -> Result<(String, Vec<String>), ReadError> {
    let text = spreadsheet::text_of(name, bytes)?.into_owned();
    let table = spreadsheet::Spreadsheet::read(name, &text, &|_| false).ok();
    let columns = table.filter(|table| table.columns.len() > 1 && !table.lines.is_empty()).map(|table| table.columns);
    Ok((text, columns.into_iter().flatten().map(|column| column.name).collect()))
}
