//! A problem in a worker's memory: reading it, scoring an assignment, and writing it out.

use super::{Fault, from_json, model, to_json};
use crate::model::{Gene, Problem, limits};
use crate::run::Best;
use crate::views::problem::Score;
use crate::{Data, FileOptions, Format, Generator};
use std::borrow::Cow;
use std::sync::Arc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = Problem)]
/// A problem and the file that it came from, if any.
pub struct ProblemHandle(pub(super) Arc<Problem>, pub(super) Option<File>);

pub(super) struct File {
    pub format: Format,
    pub instances: usize,
    pub model: Option<String>,
    pub tables: Vec<String>,
}

/// Refuses a file by its size, before the page reads it into memory.
#[wasm_bindgen]
pub fn check_file_size(bytes: f64) -> Result<(), Fault> {
    if bytes <= limits::FILE_BYTES as f64 {
        return Ok(());
    }
    Err(Fault::new("limit", format!("the size of the file is past the limit of {} MiB", limits::FILE_BYTES >> 20)))
}

/// The same for a table.
#[wasm_bindgen]
pub fn check_table_size(name: &str, bytes: f64) -> Result<(), Fault> {
    if bytes <= limits::TABLE_BYTES as f64 {
        return Ok(());
    }
    Err(Fault::new("limit", format!("the size of {name} is past the limit of {} MiB", limits::TABLE_BYTES >> 20)))
}

/// Its text, and then its headings.
#[wasm_bindgen]
pub fn preview_table(name: &str, bytes: &[u8]) -> Result<Vec<String>, Fault> {
    let (text, columns) = crate::formats::preview_table(name, bytes)?;
    Ok([text].into_iter().chain(columns).collect())
}

#[wasm_bindgen(js_class = Problem)]
impl ProblemHandle {
    pub fn read(
        bytes: &[u8],
        format: Option<String>,
        options: &str,
        table_names: Vec<String>,
        table_contents: Vec<js_sys::Uint8Array>,
        progress: &js_sys::Function,
    ) -> Result<Self, Fault> {
        let mut report = |share: f64| drop(progress.call1(&JsValue::NULL, &share.into()));
        let format =
            format.map(|name| name.parse::<Format>()).transpose().map_err(|error| Fault::new("setting", error))?;
        let given = Vec::from_iter(table_names.into_iter().zip(table_contents.iter().map(js_sys::Uint8Array::to_vec)));
        let options = FileOptions { format, ..from_json(options, "setting")? };
        let crate::Opened { problem, format, instances, model, tables } =
            crate::open_with_data(bytes, Data::Given(&given), &options, &mut report)?;
        Ok(Self(problem.into(), Some(File { format, instances, model, tables })))
    }

    pub fn generate(generator: &str) -> Result<Self, Fault> {
        Ok(Self(from_json::<Generator>(generator, "syntax")?.generate()?.into(), None))
    }

    pub fn build(model: &str) -> Result<Self, Fault> {
        Ok(Self(model::build(from_json(model, "syntax")?)?.into(), None))
    }

    pub fn with_changes(self, changes: &str) -> Result<Self, Fault> {
        let changed = Arc::unwrap_or_clone(self.0).with_changes(&from_json(changes, "setting")?);
        Ok(Self(changed.map_err(|error| Fault::new("setting", error))?.into(), self.1))
    }

    pub fn score(&self, genes: &str, colors: Option<u32>) -> Result<String, Fault> {
        let (problem, genes): (_, Vec<Gene>) = (self.with_colors(colors)?, from_json(genes, "setting")?);
        if !problem.admits(&genes) {
            return Err(Fault::new("setting", "an assignment needs one gene within each variable's domain"));
        }
        let score = problem.score(&genes);
        let mut conflicts = vec![0; genes.len()];
        for violation in &score.violations {
            for variable in problem.offenders(violation.constraint, &genes) {
                conflicts[variable] += 1;
            }
        }
        let (wishes_given_up, probability) = (problem.wishes_given_up(&genes), problem.probability(&genes));
        let offenders = Best::new(&problem, genes, &score).offenders;
        let crate::model::Score { cost, violations, objective } = score;
        Ok(to_json(&Score { cost, violations, objective, conflicts, offenders, wishes_given_up, probability }))
    }

    pub fn to_xcsp3(&self, colors: Option<u32>, encoding: Option<String>) -> Result<Vec<u8>, Fault> {
        let (mut problem, mut document) = (self.with_colors(colors)?, Vec::new());
        if let Some(name) = encoding {
            let encoding = name.parse::<crate::Encoding>().map_err(|error| Fault::new("setting", error))?;
            problem = Cow::Owned(crate::encode(&problem, encoding).map_err(|error| Fault::new("unsupported", error))?);
        }
        crate::write_xcsp3(&problem, &mut document).map_err(|error| Fault::new("unsupported", error))?;
        Ok(document)
    }

    pub fn sheets(&self) -> String {
        to_json(&self.0.sheets())
    }

    pub fn to_csv(&self, assignment: &str, colors: Option<u32>) -> Result<String, Fault> {
        let problem = self.with_colors(colors)?;
        let genes = problem.genes(&from_json(assignment, "setting")?).map_err(|error| Fault::new("setting", error))?;
        Ok(problem.to_csv(&genes))
    }

    pub fn to_atoll(&self) -> Result<String, Fault> {
        let model = self.1.as_ref().and_then(|file| file.model.clone());
        model.ok_or_else(|| Fault::new("unsupported", "this problem has no model to write as .atoll text"))
    }

    fn with_colors(&self, colors: Option<u32>) -> Result<Cow<'_, Problem>, Fault> {
        match colors {
            Some(colors) => self.0.with_colors(colors).map(Cow::Owned).map_err(|error| Fault::new("setting", error)),
            None => Ok(Cow::Borrowed(&self.0)),
        }
    }
}
