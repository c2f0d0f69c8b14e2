//! Proves machine code. docs/proofs.md says what is proved, and how.
//!
//! For a field, [`build`] compiles it as the user's [`project`] would, [`machine`] turns each path through a function
//! into a [`flow`], and [`proof`] shows that the flow meets its [`claim`]. In the user's own [`image`],
//! [`formula`] does that for each step of a formula, and [`constant_time`] runs the same machine on secret bits. These
//! modules serve the command and its own checks, and are not a stable API.

pub mod build;
pub mod claim;
pub mod constant_time;
pub mod flow;
pub mod formula;
pub mod image;
pub mod integer;
pub mod machine;
pub mod polynomial;
pub mod project;
pub mod proof;

/// A result, or the reason why there is none.
pub type Outcome<T> = Result<T, String>;
