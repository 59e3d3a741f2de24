//! What must hold for any input: it is refused at a place that exists, or it is read and survives an export.

use atoll::model::{Gene, Goal, Problem, ValueKind};
use atoll::{Data, FileOptions, Format, Opened, ReadError, ReadOptions, Reading};
use libfuzzer_sys::Corpus;

const OPTIONS: ReadOptions = ReadOptions { ignore_objective: true };

/// Reads `bytes` if they are meant for the reader with this name.
pub fn check(reader: &str, bytes: &[u8]) -> Corpus {
    if atoll::formats::reader_for(bytes) != reader {
        return Corpus::Reject;
    }
    check_reading(None, bytes)
}

/// Reads `bytes` as they are recognised, and as one of `formats`, as if the user had asked for it.
pub fn check_as(formats: &[Format], bytes: &[u8]) -> Corpus {
    check_reading(Some(formats[bytes.len() % formats.len()]), bytes);
    match atoll::formats::reader_for(bytes).parse() {
        Ok(format) if !formats.contains(&format) => Corpus::Reject,
        _ => check_reading(None, bytes),
    }
}

/// Reads `bytes` as they are recognised, and as each of `formats`.
pub fn check_each(formats: &[Format], bytes: &[u8]) -> Corpus {
    formats.iter().for_each(|&format| _ = check_reading(Some(format), bytes));
    check_reading(None, bytes)
}

/// Reads a text. What follows a zero byte is its table `t`, and what follows a second its table `u`.
pub fn check_text(bytes: &[u8]) -> Corpus {
    let mut parts = bytes.splitn(3, |&byte| byte == 0);
    let text = parts.next().unwrap_or_default();
    let tables = Vec::from_iter(["t", "u"].into_iter().zip(parts).map(|(name, table)| (name.into(), table.to_vec())));
    let mut options = FileOptions::default();
    options.format = Some(Format::Atoll);
    match atoll::open_with_data(text, Data::Given(&tables), &options, &mut |_| {}) {
        Err(error) => check_error(&error),
        Ok(Opened { problem, .. }) if !is_small(&problem) => return Corpus::Reject,
        Ok(Opened { problem, .. }) => {
            let genes = vec![0; problem.variables().len()];
            assert_eq!(problem.genes(&problem.assignment(&genes)).as_ref(), Ok(&genes));
            assert!(!problem.to_csv(&genes).is_empty());
            problem.nested_values(&genes);
            problem.tour(&genes);
            check_problem(&problem);
        }
    }
    Corpus::Keep
}

fn check_reading(format: Option<Format>, bytes: &[u8]) -> Corpus {
    let read = |format| atoll::read_as(bytes, format, &OPTIONS, &mut |_| {}).map(|(problem, _)| problem);
    match read(format) {
        Err(error) => {
            check_error(&error);
            for Reading { format, .. } in error.readings {
                let is_refused = read(Some(format)).is_err_and(|error| !error.readings.is_empty());
                assert!(!is_refused, "choosing {format} does not end the doubt");
            }
        }
        // Keeping large problems would only slow the search down.
        Ok(problem) if !is_small(&problem) => return Corpus::Reject,
        Ok(problem) => check_problem(&problem),
    }
    Corpus::Keep
}

fn is_small(problem: &Problem) -> bool {
    let variables = problem.variables();
    variables.len() <= 200 && problem.constraints().len() <= 200 && variables.iter().all(|it| it.domain.size() <= 200)
}

fn check_error(error: &ReadError) {
    assert!(!error.message.is_empty() && error.message.len() < 1000, "{error}");
    assert!(!error.message.contains(char::is_control), "{error}");
    assert_eq!(error.line.is_some(), error.column.is_some());
}

fn check_problem(problem: &Problem) {
    for index in 0..problem.constraints().len() {
        problem.describe_constraint(index);
    }
    let assignment = |salt: usize| -> Vec<Gene> {
        let variables = problem.variables().iter().enumerate();
        variables.map(|(id, variable)| ((id * salt + salt / 2) % variable.domain.size()) as Gene).collect()
    };
    let scored: Vec<_> = (0..4).map(assignment).map(|genes| (problem.score(&genes).cost.0, genes)).collect();

    let mut exported = Vec::new();
    if atoll::write_xcsp3(problem, &mut exported).is_err() {
        return;
    }
    let copy = match atoll::read(&exported, &OPTIONS) {
        Err(error) if error.kind == atoll::ReadErrorKind::Limit => return,
        copy => copy.expect("an export can be read"),
    };
    // Costs and look-ups become variables, and names and symbols may be changed or reordered.
    let is_alike = problem
        .variables()
        .iter()
        .zip(copy.variables())
        .all(|(one, other)| one.name == other.name && one.domain.kind() != ValueKind::Symbol);
    if is_alike
        && copy.variables().len() == problem.variables().len()
        && !matches!(problem.goal(), Goal::Weighted { .. })
    {
        for (cost, genes) in scored {
            assert_eq!(copy.score(&genes).cost.0 == 0, cost == 0, "the export has other solutions");
        }
    }
}
