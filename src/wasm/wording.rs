//! Serde's complaints about a value, in words for people who know no Rust.

/// "invalid type: floating point `1.5`, expected u64" becomes "expected a whole number …, but got 1.5".
pub(super) fn plain(complaint: &str) -> String {
    let about_value = ["invalid type: ", "invalid value: "].iter().find_map(|start| complaint.strip_prefix(start));
    match about_value.and_then(|rest| rest.rsplit_once(", expected ")) {
        Some((found, expected)) => format!("expected {}, but got {}", kind(expected), value(found)),
        None if complaint.contains("untagged enum") => "this is not a value of the right kind".into(),
        None => complaint.into(),
    }
}

fn kind(expected: &str) -> &str {
    match expected {
        "u32" | "usize" => "a whole number from 0 to 4,294,967,295",
        "u64" => "a whole number from 0 to 9,007,199,254,740,991",
        "i32" | "i64" => "a whole number",
        "f32" | "f64" => "a number",
        "a boolean" => "true or false",
        "a sequence" => "a list",
        _ if expected == "a map" || expected.starts_with("struct ") => "an object",
        _ => expected,
    }
}

fn value(found: &str) -> &str {
    match found {
        "sequence" => "a list",
        "map" => "an object",
        _ => ["integer ", "floating point ", "boolean ", "string "]
            .iter()
            .find_map(|name| found.strip_prefix(name))
            .map_or(found, |literal| literal.trim_matches('`')),
    }
}
