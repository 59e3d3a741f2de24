//! Sorts a module's functions by name. The copies of a generic function then stand together, where gzip finds them;
//! wasm-bindgen leaves them sorted by size.

use std::convert::Infallible;
use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{
    CodeSectionReader, CustomSectionReader, FunctionSectionReader, KnownCustom, Name, Parser, Payload, TypeRef,
};

type Outcome<T> = Result<T, Error<Infallible>>;

struct Sorter {
    /// Of the module's own functions, in their new order: the place that each had among them.
    order: Vec<usize>,
    /// By a function's old index. Imported ones come first, and keep theirs.
    new_index: Vec<u32>,
}

/// The same module, without its custom sections and so without the names.
pub fn sort_functions(wasm: &[u8]) -> Outcome<Vec<u8>> {
    let (mut imported, mut names) = (0, Vec::new());
    for payload in Parser::new(0).parse_all(wasm) {
        match payload? {
            Payload::ImportSection(section) => {
                for import in section.into_imports() {
                    imported += usize::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::FunctionSection(section) => names.resize(imported + section.count() as usize, ""),
            Payload::CustomSection(section) => read_names(&section, &mut names)?,
            _ => {}
        }
    }
    let mut order = Vec::from_iter(0..names.len() - imported);
    order.sort_by_key(|&own| names[imported + own]);
    let mut new_index = Vec::from_iter(0..names.len() as u32);
    for (place, &own) in order.iter().enumerate() {
        new_index[imported + own] = (imported + place) as u32;
    }
    let mut module = Module::new();
    Sorter { order, new_index }.parse_core_module(&mut module, Parser::new(0), wasm)?;
    Ok(module.finish())
}

fn read_names<'a>(section: &CustomSectionReader<'a>, names: &mut [&'a str]) -> Outcome<()> {
    let KnownCustom::Name(parts) = section.as_known() else { return Ok(()) };
    for part in parts {
        let Name::Function(namings) = part? else { continue };
        for naming in namings {
            let naming = naming?;
            names[naming.index as usize] = naming.name;
        }
    }
    Ok(())
}

impl Reencode for Sorter {
    type Error = Infallible;

    fn function_index(&mut self, function: u32) -> Outcome<u32> {
        Ok(self.new_index[function as usize])
    }

    fn parse_function_section(&mut self, sorted: &mut FunctionSection, section: FunctionSectionReader) -> Outcome<()> {
        let types = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        for &own in &self.order {
            sorted.function(types[own]);
        }
        Ok(())
    }

    fn parse_code_section(&mut self, sorted: &mut CodeSection, section: CodeSectionReader) -> Outcome<()> {
        let bodies = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        self.order.clone().into_iter().try_for_each(|own| self.parse_function_body(sorted, bodies[own].clone()))
    }

    fn parse_custom_section(&mut self, _: &mut Module, _: CustomSectionReader) -> Outcome<()> {
        Ok(())
    }
}
