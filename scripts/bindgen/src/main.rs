//! Writes the JavaScript glue for a wasm file: the one mode of `wasm-bindgen` that Atoll needs, and quicker to build.

mod sort;

use std::error::Error;
use std::fs;
use std::path::Path;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [input, output] = &arguments[..] else {
        return Err("usage: atoll-bindgen INPUT.wasm OUTPUT_FOLDER".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(input).out_name("atoll").web(true)?.typescript(true).omit_default_module_path(true);
    bindgen.generate(output)?;
    // Sorting drops the functions' names. They are a fifth of the file, but a profiler needs them.
    if std::env::var_os("ATOLL_WASM_NAMES").is_none() {
        let file = Path::new(output).join("atoll_bg.wasm");
        fs::write(&file, sort::sort_functions(&fs::read(&file)?)?)?;
    }
    Ok(())
}
