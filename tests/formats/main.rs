//! The readers, the XCSP3 export and the generators, through the library's public interface.

mod atoll_format;
mod atoll_language;
mod classics;
mod cnf;
mod corpus;
mod cut_short;
mod dimacs;
mod errors;
mod evidence;
mod export;
mod generators;
mod globals;
mod graphs;
mod inputs;
mod large_tables;
mod limits;
mod names;
mod saved;
mod slips;
mod spreadsheets;
mod support;
mod tasks;
mod wcsp;
mod xcsp2;
mod xcsp3;
