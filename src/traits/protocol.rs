//! What the exported formulas and `primefold-verify formula` agree on. The tool includes this file.

#![allow(dead_code, reason = "only the tool reads a description")]

/// Raise this with any change to this file, or to the layout of `export::Description`.
pub const VERSION: usize = 2;

/// The words at the start of a description, in their order. Its field's form follows them.
pub enum Slot {
    /// [`VERSION`].
    Version,
    /// The address of the function that calls `Note` for each step.
    Steps,
    /// The address of the function whose calls the tool watches. It takes a [`Kind`], and the address of that kind's words.
    Note,
    /// The end of the words.
    Form,
}

/// The number of the step that is zero, which needs no note.
pub const ZERO: usize = 0xffff_fffe;

/// What one note says, and the words that it has.
#[derive(Clone, Copy)]
#[repr(u32)]
pub enum Kind {
    /// A formula starts. The address and the length of each of the two parts of its name, the address of its code or else
    /// zero, the [`Layout`] in which the code holds its steps, and then j and k. A product is divided by 2^j, and a constant
    /// is multiplied by 2^k.
    Formula,
    /// A [`Layout`], the value's index in an array of those, and its lane.
    Operand,
    /// The same, and then the step that the code leaves there.
    Result,
    /// A step that is zero for all operands.
    Vanishes,
    /// The address and the length of a big-endian integer.
    Constant,
    /// Two steps.
    Sum,
    /// Two steps.
    Difference,
    /// Two steps.
    Product,
    /// A step, and an integer.
    Multiple,
    /// A step, and how many times it is halved.
    Half,
}

impl Kind {
    /// The kind that a call passes as this number.
    pub fn of(number: usize) -> Option<Self> {
        use Kind::*;
        [Formula, Operand, Result, Vanishes, Constant, Sum, Difference, Product, Multiple, Half]
            .into_iter()
            .find(|kind| *kind as usize == number)
    }
}

/// How a value holds an integer in each of its lanes, and that integer's bounds. Each part is a word, and the lanes' lowest
/// parts come first.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Layout {
    pub lanes: u32,
    pub parts: u32,
    /// Part i counts 2^(width·i) times.
    pub width: u32,
    /// 1 if a part may be negative, and else 0.
    pub is_signed: u32,
    /// A part's greatest magnitude, big-endian.
    pub greatest: [u8; 8],
    /// The greatest integer, big-endian. None is negative.
    pub most: [u8; 136],
}
