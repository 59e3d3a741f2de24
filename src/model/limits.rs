//! The largest problem that Atoll takes on. Each limit is checked before the memory is taken.

/// Variables in one problem.
pub const VARIABLES: usize = 1_000_000;
/// Values in one domain.
pub const DOMAIN_SIZE: usize = u32::MAX as usize;
/// Values in one domain that are listed one by one, because they are not evenly spaced.
pub const LISTED_VALUES: usize = 10_000_000;
/// Constraints in one problem.
pub const CONSTRAINTS: usize = 2_000_000;
/// Levels of nesting in an expression or a document.
pub const NESTING: usize = 200;
/// Bytes of tables and search state that one island may compile a problem into.
pub const COMPILED_BYTES: u64 = 768 << 20;
/// The size of any value, so that it is exact in JavaScript.
pub const MAGNITUDE: i64 = (1 << 53) - 1;
/// Bytes in a file as it is given.
pub const FILE_BYTES: u64 = 1 << 30;
/// Bytes that a compressed file may unpack to.
pub const UNPACKED_BYTES: u64 = 256 << 20;
/// Bytes that a problem may take once it is read or generated, with every compact form written out.
pub const LOADED_BYTES: u64 = 512 << 20;
/// Steps of writing out the loops of an `.atoll` text: one for each binding, and for each operand that is computed.
pub const EXPANSION_STEPS: u64 = 300_000_000;
/// Places in the file of a tour or of routes. Their distances are kept as a full matrix.
pub const PLACES: usize = 3_000;
/// Bytes in a table that an `.atoll` text reads.
pub const TABLE_BYTES: u64 = 64 << 20;
/// Rows in such a table.
pub const TABLE_ROWS: usize = 1_000_000;
/// Cells in such a table.
pub const TABLE_CELLS: u64 = 5_000_000;
