//! Proves the machine code of a primefold field. docs/proofs.md says what is proved, and how.
//!
//! [`build`] compiles a field, [`machine`] turns each path through a function into a [`flow`], and
//! [`proof`] shows that the flow meets its [`claim`]. These modules serve the command and its own
//! checks, and are not a stable API.

pub mod build;
pub mod claim;
pub mod flow;
pub mod image;
pub mod integer;
pub mod machine;
pub mod proof;

/// A result, or the reason why there is none.
pub type Outcome<T> = Result<T, String>;
