//! The macro that turns the table of settings into types and code.

/// The first of some types, of which the last is the fallback.
macro_rules! first {
    ($first:tt $($rest:tt)*) => {
        $first
    };
}

/// A default as the table words it, or else as it is written.
macro_rules! in_words {
    ($default:expr) => {
        stringify!($default)
    };
    ($default:expr, $words:literal) => {
        $words
    };
}

macro_rules! settings {
    (given $problem:ident, $cores:ident, $chosen:ident; $(
        $(#[doc = $help:literal])+
        $name:ident: $type:ident $(<$inner:ident>)? = $default:expr => $label:literal, $group:ident
        $(, default $in_words:literal)? $(, range $range:expr)? $(, methods $methods:expr)?
        $(, value $value:literal)? $(, alias $alias:literal)? $(, omit_if $omit_if:literal)?;
    )*) => {
        /// Choices for a run. What is left out gets a default that suits the method.
        /// The `settings` of a result, read as options, repeat its run up to any generation.
        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        #[non_exhaustive]
        pub struct Options {$(
            $(#[doc = $help])+
            #[doc = concat!(" Default: ", in_words!($default $(, $in_words)?), ".")]
            $(#[serde(skip_serializing_if = $omit_if)])?
            pub $name: Option<first!($($inner)? $type)>,
        )*}

        /// Everything that decides a run: its options, with every default filled in.
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[cfg_attr(test, derive(ts_rs::TS))]
        #[non_exhaustive]
        pub struct Settings {$(
            $(#[doc = $help])+
            #[doc = concat!(" Default: ", in_words!($default $(, $in_words)?), ".")]
            $(#[serde(skip_serializing_if = $omit_if)] #[cfg_attr(test, ts(optional))])?
            pub $name: $type $(<$inner>)?,
        )*}

        impl Method {
            /// Whether the setting of this name has a say in it.
            fn uses(self, name: &str) -> bool {
                $($(if name == stringify!($name) {
                    return $methods.contains(&self);
                })?)*
                true
            }
        }

        impl Settings {
            /// Checks the range of each option that is given, and fills in the others.
            pub(super) fn fill(options: &Options, $problem: &Problem, $cores: usize, $chosen: &Chosen) -> Result<Self, SolveError> {
                let Options { $($name),* } = options.clone();
                $(
                    $(if let Some(given) = $name {
                        within(stringify!($name), given, $range)?;
                    })?
                    let $name: $type $(<$inner>)? = if let Some(given) = $name { given.into() } else { $default };
                )*
                Ok(Self { $($name),* })
            }
        }

        impl Options {
            /// Sets a numeric option from its name and its digits. Says whether this method uses it.
            pub(crate) fn set_number(&mut self, name: &str, digits: &str) -> Result<bool, SolveError> {
                $($(if name == stringify!($name) {
                    self.$name = Some(number(name, digits, $range)?);
                    return Ok(self.method.unwrap_or_default().uses(name));
                })?)*
                Err(SolveError::Setting(format!("there is no numeric setting {name:?}")))
            }

            /// A description of each option, for the command line and the page. Not a stable interface.
            #[doc(hidden)]
            pub fn describe() -> Vec<Setting> {
                vec![$(Setting {
                    name: stringify!($name),
                    label: $label,
                    help: concat!($($help),+).trim(),
                    group: $group,
                    default: in_words!($default $(, $in_words)?),
                    kind: <first!($($inner)? $type)>::kind(),
                    range: None$(.or(Some((*($range).start() as f64, *($range).end() as f64))))?,
                    methods: None$(.or(Some::<&[Method]>($methods)))?,
                    value: None$(.or(Some($value)))?,
                    alias: None$(.or(Some($alias)))?,
                    set: |options, text| SettingValue::parse(text).map(|value| options.$name = Some(value)),
                }),*]
            }
        }
    };
}
