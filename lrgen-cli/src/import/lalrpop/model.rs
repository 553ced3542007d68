//! All that is known of a grammar before its `.g` is written.

use std::collections::HashMap;

use lrgen_core::diagnostic::Source;

use super::caveats::Caveats;
use super::imports::Imports;
use super::instances::Instances;
use super::markers::Marker;
use super::plain::Plain;
use super::reading::Readings;
use super::syntax::{File, Symbol};
use super::tokens::Tokens;
use super::types::Types;

pub struct Model<'a> {
    pub source: &'a Source,
    pub file: &'a File,
    pub caveats: &'a Caveats,
    pub imports: &'a Imports<'a>,
    pub instances: &'a Instances<'a>,
    pub types: &'a Types<'a>,
    pub plain: Plain,
    pub readings: Readings,
    pub markers: HashMap<Symbol, Marker<'a>>,
    pub tokens: Tokens,
}
