//! What the bindings tell the package about a problem. They stand apart from `wasm`, so that a native test can generate
//! their TypeScript.

#![cfg_attr(test, expect(dead_code, reason = "only the bindings make these"))]

pub mod figure;
pub mod problem;
