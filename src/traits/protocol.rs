//! What `export_formula!` and `primefold-verify formula` agree on. The tool includes this file.

/// Raise this with any change to this file, or to the layout of `export::Description`.
pub const VERSION: usize = 1;

/// The words at the start of a description, in their order. Its field's form follows them.
#[allow(dead_code, reason = "only the tool reads a description")]
pub enum Slot {
    /// [`VERSION`].
    Version,
    /// The address of the formula's machine code.
    Code,
    /// The address of the function that calls `Note` for each step.
    Steps,
    /// The address of the function whose calls the tool watches.
    Note,
    /// The end of the words.
    Form,
}

/// What one step of a formula does.
#[derive(Clone, Copy)]
#[repr(u32)]
pub enum Kind {
    Operand,
    Result,
    Sum,
    Difference,
    Product,
    /// The second argument is a factor, and not a step.
    Multiple,
    Half,
}

impl Kind {
    /// The kind that a call passes as this number.
    #[allow(dead_code, reason = "only the tool reads a description")]
    pub fn of(number: usize) -> Option<Self> {
        use Kind::*;
        [Operand, Result, Sum, Difference, Product, Multiple, Half]
            .into_iter()
            .find(|kind| *kind as usize == number)
    }
}
