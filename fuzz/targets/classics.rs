#![no_main]

use atoll::Format::{self, *};

const FORMATS: [Format; 10] =
    [Tsplib, Places, Distances, Jobshop, FlexibleJobshop, Psplib, Patterson, Qaplib, Knapsack, Sudoku];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> libfuzzer_sys::Corpus { atoll_fuzz::check_each(&FORMATS, bytes) });
