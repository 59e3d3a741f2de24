//! The bindings behind the npm package. Input arrives as JSON, so that it is checked exactly as on the command line.

mod allocator;
mod compare;
mod crash;
mod figures;
mod model;
mod problem;
mod query;
mod report;
mod run;
mod structure;
mod wording;

use crate::views::problem::Reading;
use crate::{ReadError, ReadErrorKind, SolveError};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

// Links the pool's exports into the threaded build.
#[cfg(target_feature = "atomics")]
use wasm_bindgen_rayon as _;

/// An error as the plain object that `Fault` in pkg/src/types/error.ts describes.
#[derive(Debug, Serialize)]
pub struct Fault {
    kind: &'static str,
    message: String,
    line: Option<u32>,
    column: Option<u32>,
    length: Option<u32>,
    read_as: Option<Reading>,
    readings: Vec<Reading>,
    is_cut_short: bool,
    missing_tables: Vec<String>,
}

impl Fault {
    fn new(kind: &'static str, message: impl ToString) -> Self {
        Self {
            kind,
            message: message.to_string(),
            line: None,
            column: None,
            length: None,
            read_as: None,
            readings: Vec::new(),
            is_cut_short: false,
            missing_tables: Vec::new(),
        }
    }
}

impl From<ReadError> for Fault {
    fn from(error: ReadError) -> Self {
        let kind = match error.kind {
            ReadErrorKind::Syntax | ReadErrorKind::CutShort => "syntax",
            ReadErrorKind::Unsupported => "unsupported",
            ReadErrorKind::Limit => "limit",
            ReadErrorKind::Objective => "objective",
        };
        let is_cut_short = error.kind == ReadErrorKind::CutShort;
        let ReadError { message, line, column, length, format, readings, missing_tables, .. } = error;
        let readings =
            readings.into_iter().map(|it| Reading { summary: Some(it.summary), ..it.format.into() }).collect();
        Self {
            kind,
            message,
            line,
            column,
            length,
            read_as: format.map(Reading::from),
            readings,
            is_cut_short,
            missing_tables,
        }
    }
}

impl From<SolveError> for Fault {
    fn from(error: SolveError) -> Self {
        match error {
            SolveError::Setting(message) => Self::new("setting", message),
            SolveError::Limit(message) => Self::new("limit", message),
            SolveError::Failure(message) => Self::new("failure", message),
        }
    }
}

impl From<Fault> for JsValue {
    fn from(fault: Fault) -> Self {
        to_js(&fault)
    }
}

/// Reads what a caller wrote. An error of this `kind` names the field, since a place in the JSON would mean nothing.
fn from_json<T: DeserializeOwned>(json: &str, kind: &'static str) -> Result<T, Fault> {
    // Going by way of a value keeps a copy of the parser out of each type's code.
    let value: serde_json::Value = serde_json::from_str(json).map_err(|error| Fault::new(kind, error))?;
    serde_path_to_error::deserialize(value).map_err(|error| {
        let cause = wording::plain(&error.inner().to_string());
        match error.path().iter().len() {
            0 => Fault::new(kind, cause),
            _ => Fault::new(kind, format!("{}: {cause}", error.path())),
        }
    })
}

/// For values that are large or are passed on unread: a string is much the quickest way between workers.
fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("the solver's types have only string keys")
}

fn to_js<T: Serialize>(value: &T) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).expect("large costs are written as strings")
}

/// The names of the crossovers, each with one line about it.
#[wasm_bindgen]
pub fn crossovers() -> JsValue {
    #[derive(Serialize)]
    struct Crossover {
        name: &'static str,
        description: &'static str,
        on_values: bool,
        on_orders: bool,
    }
    let known = crate::crossovers().filter_map(|(name, _)| crate::genetic::find_crossover(name));
    let described = known.map(|it| Crossover {
        name: it.name,
        description: it.description,
        on_values: it.on_values.is_some(),
        on_orders: it.on_orders.is_some(),
    });
    to_js(&described.collect::<Vec<_>>())
}

/// What is wrong with a crossover rule, or null.
#[wasm_bindgen]
pub fn check_crossover_rule(text: &str) -> JsValue {
    crate::check_crossover_rule(text).map_or_else(|error| Fault::from(error).into(), |()| JsValue::NULL)
}
