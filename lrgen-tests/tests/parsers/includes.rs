//! Grammars in several files.
