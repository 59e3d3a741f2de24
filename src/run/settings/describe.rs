//! A setting as data, from which the command line makes its flag and the page its field.

use super::Options;
use crate::dynamic::Start;
use crate::exact::{Ordering, Propagation, ValueOrdering};
use crate::run::{Method, Mutation, Selection};
use serde::Serialize;
use serde::de::value::{Error, StrDeserializer};
use serde::de::{self, DeserializeOwned, IntoDeserializer};

/// One of the options, described.
#[derive(Clone, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Setting {
    #[cfg_attr(test, ts(type = "keyof Settings"))]
    pub name: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub group: Group,
    /// Its default, in words.
    pub default: &'static str,
    pub kind: Kind,
    /// For a number: the least and the greatest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub range: Option<(f64, f64)>,
    /// The methods that use it, if not all do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub methods: Option<&'static [Method]>,
    /// The word for its value in `--help`.
    #[serde(skip)]
    pub value: Option<&'static str>,
    /// Another spelling of its flag.
    #[serde(skip)]
    pub alias: Option<&'static str>,
    /// Sets the option from a flag's text.
    #[serde(skip)]
    pub set: fn(&mut Options, &str) -> Result<(), String>,
}

/// Settings that belong together.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "SettingGroup"))]
#[serde(rename_all = "snake_case")]
pub enum Group {
    Basic,
    Breeding,
    Learning,
    CompleteSearch,
    Budget,
}

/// What a setting takes.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "SettingKind"))]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Whole,
    Real,
    Switch,
    Text,
    /// An earlier result.
    Result,
    /// One of these names.
    Choice(&'static [&'static str]),
}

/// A type that a setting can have.
pub(super) trait SettingValue: Sized {
    fn kind() -> Kind;
    fn parse(text: &str) -> Result<Self, String>;
}

macro_rules! plain_values {
    ($($type:ty: $kind:ident),*) => {$(
        impl SettingValue for $type {
            fn kind() -> Kind {
                Kind::$kind
            }

            fn parse(text: &str) -> Result<Self, String> {
                text.parse::<Self>().map_err(|error| error.to_string())
            }
        }
    )*};
}

plain_values!(i64: Whole, u32: Whole, u64: Whole, usize: Whole, f64: Real, bool: Switch, String: Text);

impl SettingValue for Start {
    fn kind() -> Kind {
        Kind::Result
    }

    fn parse(json: &str) -> Result<Self, String> {
        serde_json::from_str(json).map_err(|error| error.to_string())
    }
}

/// An enum whose variants go by the names that they have in JSON.
pub(super) trait Named: DeserializeOwned {}

impl Named for Method {}
impl Named for Mutation {}
impl Named for Selection {}
impl Named for Ordering {}
impl Named for Propagation {}
impl Named for ValueOrdering {}

impl<T: Named> SettingValue for T {
    fn kind() -> Kind {
        let refusal = T::deserialize(StrDeserializer::<VariantNames>::new("")).err();
        Kind::Choice(refusal.map_or(&[], |names| names.0))
    }

    fn parse(text: &str) -> Result<Self, String> {
        T::deserialize(text.into_deserializer()).map_err(|error: Error| error.to_string())
    }
}

/// Serde tells the names of an enum's variants only when it refuses another.
#[derive(Debug, thiserror::Error)]
#[error("expected one of {0:?}")]
struct VariantNames(&'static [&'static str]);

impl de::Error for VariantNames {
    fn custom<T>(_: T) -> Self {
        Self(&[])
    }

    fn unknown_variant(_: &str, expected: &'static [&'static str]) -> Self {
        Self(expected)
    }
}
