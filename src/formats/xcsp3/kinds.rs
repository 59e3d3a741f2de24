//! The constraints that are read, with the parts and attributes that each may have. All else is refused by name.

use super::{Xcsp3, globals, tables};
use crate::formats::error::{Fault, Result, excerpt, fail};
use crate::formats::xml::Element;
use crate::model::{Connective, Reification, Rule};

pub(super) const REIFICATIONS: [(&str, Reification); 3] =
    [("reifiedBy", Reification::Both), ("hreifiedFrom", Reification::FromFlag), ("hreifiedTo", Reification::ToFlag)];

/// `None` is a conjunction.
pub(super) const CONNECTIVES: [(&str, Option<Connective>); 7] = [
    ("and", None),
    ("not", Some(Connective::Not)),
    ("or", Some(Connective::Or)),
    ("xor", Some(Connective::Xor)),
    ("iff", Some(Connective::Iff)),
    ("ifThen", Some(Connective::IfThen)),
    ("ifThenElse", Some(Connective::IfThenElse)),
];

pub(super) fn is_meta_constraint(element: &Element) -> bool {
    CONNECTIVES.iter().any(|(name, _)| element.is(name))
}

type Read = fn(&mut Xcsp3, &Element) -> Result<Rule>;

pub(super) struct Kind {
    name: &'static str,
    /// A part that may come twice or more is listed twice.
    parts: &'static [&'static str],
    pub read: Read,
}

const fn kind(name: &'static str, parts: &'static [&'static str], read: Read) -> Kind {
    Kind { name, parts, read }
}

static KINDS: [Kind; 27] = [
    kind("intension", &["function"], globals::intension),
    kind("extension", &["list", "supports", "conflicts"], tables::extension),
    kind("allDifferent", &["list", "list", "matrix", "except"], globals::all_different),
    kind("regular", &["list", "transitions", "start", "final"], tables::automaton),
    kind("mdd", &["list", "transitions"], tables::automaton),
    kind("allEqual", &["list", "list", "except"], globals::all_equal),
    kind("ordered", &["list", "lengths", "operator"], globals::ordered),
    kind("lex", &["list", "list", "matrix", "operator"], globals::lex),
    kind("precedence", &["list", "values"], globals::precedence),
    kind("sum", &["list", "coeffs", "condition"], globals::sum),
    kind("count", &["list", "values", "condition"], globals::count),
    kind("nValues", &["list", "except", "condition"], globals::n_values),
    kind("cardinality", &["list", "values", "occurs"], globals::cardinality),
    kind("minimum", &["list", "index", "condition"], globals::extremum),
    kind("maximum", &["list", "index", "condition"], globals::extremum),
    kind("minimumArg", &["list", "condition"], globals::extremum_position),
    kind("maximumArg", &["list", "condition"], globals::extremum_position),
    kind("element", &["list", "matrix", "index", "value", "condition"], globals::element),
    kind("channel", &["list", "list", "value"], globals::channel),
    kind("circuit", &["list", "size"], globals::circuit),
    kind("noOverlap", &["origins", "lengths"], globals::no_overlap),
    kind(
        "cumulative",
        &["origins", "lengths", "ends", "heights", "machines", "condition", "conditions"],
        globals::cumulative,
    ),
    kind("binPacking", &["list", "sizes", "condition", "conditions", "limits", "loads"], globals::bin_packing),
    kind("knapsack", &["list", "weights", "profits", "limit", "condition", "condition"], globals::knapsack),
    kind("flow", &["list", "balance", "arcs", "weights", "condition"], globals::flow),
    kind("instantiation", &["list", "values"], globals::instantiation),
    kind("clause", &["list"], globals::clause),
];

/// Parts of which a constraint has one or the other.
const ALTERNATIVES: [[&str; 2]; 10] = [
    ["supports", "conflicts"],
    ["list", "matrix"],
    ["value", "condition"],
    ["limits", "loads"],
    ["limits", "condition"],
    ["loads", "condition"],
    ["limits", "conditions"],
    ["loads", "conditions"],
    ["condition", "conditions"],
    ["condition", "machines"],
];

/// Attributes that change a meaning and are understood, by element.
const ATTRIBUTES: [(&str, &[&str]); 18] = [
    ("var", &["type", "as"]),
    ("array", &["type", "as", "size", "startIndex"]),
    ("domain", &["for", "as"]),
    ("extension", &["type"]),
    ("list", &["startIndex", "offset", "collect"]),
    ("matrix", &["startRowIndex", "startColIndex"]),
    ("values", &["closed", "covered"]),
    ("index", &["rank"]),
    ("minimumArg", &["rank"]),
    ("maximumArg", &["rank"]),
    ("ordered", &["case"]),
    ("noOverlap", &["zeroIgnored"]),
    ("circuit", &["startIndex"]),
    ("conditions", &["startIndex"]),
    ("minimize", &["type"]),
    ("maximize", &["type"]),
    ("slide", &["circular"]),
    ("instantiation", &["type"]),
];

impl Kind {
    /// The kind of a constraint, once nothing in it is unknown.
    pub fn of(element: &Element) -> Result<&'static Kind> {
        let Some(kind) = KINDS.iter().find(|kind| element.is(kind.name)) else {
            return Err(Fault::unsupported(format_args!("the constraint <{}>", excerpt(element.name))).at(element.name));
        };
        check_attributes(element).and(check_parts(element, kind.parts))?;
        if let Some([one, other]) =
            ALTERNATIVES.iter().find(|names| names.iter().all(|name| element.child(name).is_some()))
        {
            fail!(element.name, "<{}> has either <{one}> or <{other}>, not both", kind.name);
        }
        Ok(kind)
    }

    /// Whether the kind only asks if values are equal, which is all that symbols allow.
    pub fn takes_symbols(&self) -> bool {
        let names = "intension extension regular mdd allDifferent allEqual precedence count nValues cardinality \
            element instantiation";
        names.split(' ').any(|name| name == self.name)
    }
}

/// Refuses parts that are unknown or repeated, and text beside the first part, for which text is short.
pub(super) fn check_parts(element: &Element, parts: &[&str]) -> Result<()> {
    element.allow_children(parts)?;
    for part in &element.children {
        part.allow_children(&[]).and(check_attributes(part))?;
    }
    for name in parts.iter().filter(|&name| parts.iter().filter(|&other| other == name).count() == 1) {
        if let Some(second) = element.children_named(name).nth(1) {
            return Err(Fault::unsupported(format_args!("a second <{name}> inside <{}>", element.name)).at(second.name));
        }
    }
    if element.child(parts[0]).or(element.child("matrix")).is_some() { element.forbid_text() } else { Ok(()) }
}

/// Refuses attributes such as `violationCost`, without which the constraint would mean something else.
pub(super) fn check_attributes(element: &Element) -> Result<()> {
    for (key, _) in &element.attributes {
        let own = ATTRIBUTES.iter().find(|(name, _)| element.is(name)).map_or(&[][..], |(_, own)| own);
        let is_constraint =
            || KINDS.iter().any(|kind| element.is(kind.name)) || element.is("slide") || is_meta_constraint(element);
        let is_known = ["id", "class", "note"].iter().chain(own).any(|known| known.eq_ignore_ascii_case(key))
            || REIFICATIONS.iter().any(|(name, _)| name.eq_ignore_ascii_case(key)) && is_constraint();
        if !is_known {
            let what = format!("the attribute `{}` of <{}>", excerpt(key), excerpt(element.name));
            return Err(Fault::unsupported(what).at(key));
        }
    }
    Ok(())
}
