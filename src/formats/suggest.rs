//! "Did you mean …?" for a name that is not known.

/// Longer names are not typed by hand, and comparing them takes long.
const LONGEST_NAME: usize = 40;

/// The known name that a slip of the keyboard could have turned into `name`.
pub(super) fn closest<'a>(name: &str, known: &mut dyn Iterator<Item = &'a str>) -> Option<&'a str> {
    let (name, slips) = (name.to_ascii_lowercase(), (name.chars().count() + 1) / 3);
    let (distance, best) = known
        .filter(|other| name.len() <= LONGEST_NAME && other.len().abs_diff(name.len()) <= 2 * slips)
        .map(|other| (strsim::osa_distance(&name, &other.to_ascii_lowercase()), other))
        .min()?;
    (distance <= slips.min(3)).then_some(best)
}
