// The formats of files. Generated from the Rust source by `npm run types`: do not edit.

/** A way to read a file. */
export type Format = "xcsp3" | "xcsp2" | "atoll" | "wcsp" | "cnf" | "wcnf" | "frb" | "pairs" | "dimacs" | "pace" | "metis" | "matrix-market" | "edge-list" | "edge-list-header" | "edge-list-no-header" | "adjacency-list" | "adjacency-matrix" | "tsplib" | "places" | "distances" | "jobshop" | "flexible-jobshop" | "psplib" | "patterson" | "qaplib" | "knapsack" | "sudoku";
