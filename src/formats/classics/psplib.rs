//! PSPLIB's projects with a single mode, the `.sm` files.

use super::model::Model;
use super::numbers::{Numbers, is_numeric};
use super::project::{self, Task};
use crate::formats::error::{Fault, Result, fail};
use crate::formats::scanner::Scanner;

/// The precedences start within this many lines.
const MOST_TOP_LINES: usize = 40;

fn starts_with(line: &str, words: &str) -> bool {
    let letters = |text| str::bytes(text).filter(u8::is_ascii_alphabetic).map(|letter| letter.to_ascii_lowercase());
    letters(line).take(letters(words).count()).eq(letters(words))
}

pub(super) fn recognises(text: &str) -> bool {
    text.lines()
        .take(MOST_TOP_LINES)
        .any(|line| starts_with(line, "precedence relations") || starts_with(line, "jobs (incl. supersource"))
}

/// What follows the colon of the line that starts with `key`.
fn field<'a>(text: &'a str, key: &str) -> Option<Scanner<'a>> {
    Some(Scanner::new(text.lines().find(|line| starts_with(line, key))?.split_once(':')?.1))
}

/// The rows of a section: from its first line of numbers to the next line of stars.
fn section<'a>(text: &'a str, title: &str) -> Vec<&'a str> {
    let lines = text.lines().map(str::trim_ascii).skip_while(|line| !starts_with(line, title)).skip(1);
    let lines = lines.take_while(|line| !line.starts_with('*') && !line.ends_with(':'));
    lines.skip_while(|line| !is_numeric(line)).filter(|line| !line.is_empty()).collect()
}

pub(super) fn read(text: &str) -> Result<Model> {
    for (key, usual, what) in [
        ("projects", 1, "a file of several projects"),
        ("nonrenewable", 0, "a nonrenewable resource"),
        ("doubly constrained", 0, "a doubly constrained resource"),
    ] {
        if let Some(mut value) = field(text, key)
            && { value }.natural("a number")? != usual
        {
            // Files with several modes have such resources too, and the modes are the more telling name.
            refuse_modes(text)?;
            return Err(Fault::unsupported(what).at(value.word()));
        }
    }
    refuse_modes(text)?;
    if let Some(row) = section(text, "project information").first()
        && Numbers::new(row).several(3, "a number")?[2] > 0
    {
        return Err(Fault::unsupported("a release date").at(row));
    }
    let Some(mut jobs) = field(text, "jobs") else {
        return Err(Fault::syntax("the file does not give its number of jobs"));
    };
    let count = Numbers::new(jobs.word()).count("the number of jobs")?;
    let rows = |title, wanted: usize| match section(text, title) {
        rows if rows.len() == wanted => Ok(rows),
        rows => Err(Fault::syntax(format!(
            "expected {wanted} rows under {title}, but found {}; is the file cut short?",
            rows.len()
        ))),
    };
    let (precedences, requests) = (rows("PRECEDENCE RELATIONS", count)?, rows("REQUESTS/DURATIONS", count)?);
    let capacities = Numbers::new(rows("RESOURCEAVAILABILITIES", 1)?[0]).rest("a capacity")?;
    let mut tasks = Vec::new();
    for (task, rows) in precedences.into_iter().zip(requests).enumerate() {
        let [mut precedence, mut request] = [rows.0, rows.1].map(Numbers::new);
        for numbers in [&mut precedence, &mut request] {
            if numbers.take("the number of a job")? != task as i64 + 1 {
                fail!(numbers.last, "expected job {}", task + 1);
            }
            numbers.within("the mode", 1, 1)?;
        }
        let (time, needs) = (request.take("a duration")?, request.several(capacities.len(), "a job's need")?);
        tasks.push(Task { time, needs, successors: project::read_successors(&mut precedence, task, count)? });
        precedence.expect_end().and(request.expect_end())?;
    }
    Ok(project::model(&tasks, &capacities))
}

fn refuse_modes(text: &str) -> Result<()> {
    let has_modes = |row: &&str| Numbers::new(row).several(2, "").is_ok_and(|numbers| numbers[1] > 1);
    let row = section(text, "precedence relations").into_iter().find(has_modes);
    row.map_or(Ok(()), |row| Err(Fault::unsupported("a job with several modes").at(row)))
}
