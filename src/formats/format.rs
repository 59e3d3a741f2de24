//! The formats that a file can be read as, and their names.

use super::suggest;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident $name:literal $title:literal,)+) => {
        /// A way to read a file.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[cfg_attr(test, derive(ts_rs::TS))]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* #[doc = $title] #[serde(rename = $name)] $variant,)+
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Format] = &[$(Self::$variant),+];

            /// What `--format` calls it, and what it parses from. It displays as a phrase, such as "an edge list".
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)+ }
            }
        }

        impl fmt::Display for Format {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str(match self { $(Self::$variant => $title,)+ })
            }
        }
    };
}

formats! {
    Xcsp3 "xcsp3" "XCSP3",
    Xcsp2 "xcsp2" "XCSP 2",
    Atoll "atoll" "a typed problem (.atoll)",
    Wcsp "wcsp" "toulbar2's wcsp",
    Cnf "cnf" "DIMACS CNF",
    Wcnf "wcnf" "MaxSAT (WCNF)",
    Frb "frb" "forbidden pairs (frb)",
    Pairs "pairs" "domains and allowed pairs",
    Dimacs "dimacs" "a DIMACS graph",
    Pace "pace" "a PACE graph",
    Metis "metis" "a METIS graph",
    MatrixMarket "matrix-market" "a Matrix Market graph",
    /// Whichever of the next two fits:
    EdgeList "edge-list" "an edge list",
    EdgeListHeader "edge-list-header" "an edge list with a header",
    EdgeListNoHeader "edge-list-no-header" "an edge list without a header",
    AdjacencyList "adjacency-list" "an adjacency list",
    AdjacencyMatrix "adjacency-matrix" "an adjacency matrix",
    Tsplib "tsplib" "TSPLIB",
    Places "places" "a table of places",
    Distances "distances" "a matrix of distances",
    Jobshop "jobshop" "a job shop",
    FlexibleJobshop "flexible-jobshop" "a flexible job shop",
    Psplib "psplib" "a PSPLIB project",
    Patterson "patterson" "a project in Patterson's format",
    Qaplib "qaplib" "a quadratic assignment (QAPLIB)",
    Knapsack "knapsack" "a knapsack",
    Sudoku "sudoku" "a Sudoku",
}

impl FromStr for Format {
    type Err = String;

    /// Also takes the usual extensions and short names, in any letter case.
    fn from_str(given: &str) -> Result<Self, String> {
        let name = given.to_ascii_lowercase().replace('_', "-");
        let short = match &*name {
            "col" => Some(Self::Dimacs),
            "gr" => Some(Self::Pace),
            "mtx" => Some(Self::MatrixMarket),
            "edges" | "edgelist" => Some(Self::EdgeList),
            "adjlist" => Some(Self::AdjacencyList),
            "matrix" => Some(Self::AdjacencyMatrix),
            "tsp" | "atsp" | "vrp" | "cvrplib" => Some(Self::Tsplib),
            "fjs" => Some(Self::FlexibleJobshop),
            "sm" => Some(Self::Psplib),
            "rcp" => Some(Self::Patterson),
            _ => None,
        };
        short.or_else(|| Self::ALL.iter().copied().find(|format| format.name() == name)).ok_or_else(|| {
            let names = Self::ALL.iter().map(|format| format.name());
            match suggest::closest(&name, &mut names.clone()) {
                Some(best) => format!("unknown format {given}; did you mean {best}?"),
                None => format!("unknown format {given}; the formats are {}", Vec::from_iter(names).join(", ")),
            }
        })
    }
}

pub(super) const KNOWN_FORMATS: &str = "Atoll reads XCSP3, XCSP 2, graphs (DIMACS, edge lists, adjacency lists and matrices, METIS, PACE, \
    Matrix Market), CNF, WCNF, .wcsp, .csp, .atoll, TSPLIB, places, distances, job shops, projects, QAPLIB, knapsacks and Sudokus";
