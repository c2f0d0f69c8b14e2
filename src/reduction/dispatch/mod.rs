//! Joins a field to its method, and the method to a backend.

mod auto;
pub mod constant;
pub mod field;
pub mod markers;
