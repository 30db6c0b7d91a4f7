//! Files that wrap their data: zip archives, workbooks, XML and JSON. Each keeps to the limits on
//! size and nesting.

pub mod archive;
pub mod grid;
pub mod json;
pub mod limits;
mod ods;
pub mod workbook;
mod xlsx;
pub mod xml;
