//! The three readers, through the public interface.

mod actions;
mod declarations;
mod exercise;
mod expansion;
mod files;
mod includes;
mod languages;
mod limits;
mod mistakes;
mod mutation;
mod recognisers;
mod support;
mod tokens;
