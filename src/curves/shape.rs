//! The sizes of windows and tables.

#![allow(clippy::integer_division_remainder_used, reason = "only the compiler divides here")]

use crate::arch::LITTLE_FLASH;

/// The width of a signed window.
pub const WINDOW: usize = 5;
/// How many odd multiples such a window can name.
pub const ENTRIES: usize = 1 << (WINDOW - 1);

/// The width of the generator's non-adjacent form, and the number of odd multiples that it reads.
pub const GENERATOR_WIDTH: usize = if LITTLE_FLASH { 6 } else { 8 };
pub const MULTIPLES: usize = 1 << (GENERATOR_WIDTH - 2);

// The argument for incomplete additions, in the doc of `curves`, relies on these.
const _: () = assert!(WINDOW >= 4 && WINDOW <= 7 && GENERATOR_WIDTH <= 8);

/// The most rows of the generator's table. It is one for each window of 256 bits, rounded up to fill eight lanes.
pub const MOST_ROWS: usize = 56;
/// The rows that a `Table` has room for.
pub const TABLE_ROWS: usize = if LITTLE_FLASH { 4 } else { 32 };

/// Whether an order of so many bits is so small that a table could reach infinity. Then a window is one bit.
pub const fn is_tiny(bits: u32) -> bool {
    bits < 8
}

/// The width of the windows for an order of so many bits.
pub const fn window(bits: u32) -> usize {
    if is_tiny(bits) { 1 } else { WINDOW }
}

/// How many entries of a row with so much room are in use.
pub const fn entries(bits: u32, room: usize) -> usize {
    if is_tiny(bits) { 1 } else { room }
}

/// The shape of a comb. Row j has the odd multiples of 2^(width·passes·j)·P, and serves the windows from passes·j up.
///
/// So with a single row this is Horner's rule, and with a row for each window it needs no doubling. Source: Lim and Lee,
/// *More Flexible Exponentiation with Precomputation*, CRYPTO '94.
#[derive(Clone, Copy)]
pub struct Shape {
    pub rows: usize,
    /// How many windows each row serves.
    pub passes: usize,
    /// The width of a window.
    pub width: usize,
}

impl Shape {
    /// The shape with the fewest passes that has at most `room` rows.
    ///
    /// For lanes the passes are a power of two, and the windows are padded to a multiple of eight, so that each lane has
    /// as many. Then `room` is a multiple of eight, and has at least an eighth of the windows.
    pub const fn of(bits: u32, room: usize, is_for_lanes: bool) -> Self {
        let (width, windows) = (window(bits), (bits as usize).div_ceil(window(bits)));
        let passes = windows.div_ceil(room);
        if is_for_lanes {
            let passes = passes.next_power_of_two();
            return Self { rows: windows.next_multiple_of(8) / passes, passes, width };
        }
        Self { rows: windows.div_ceil(passes), passes, width }
    }

    /// The shape of the generator's table, whose entries have so many bytes.
    pub const fn of_generator(bits: u32, entry_bytes: usize, is_for_lanes: bool) -> Self {
        let plain_kib = if LITTLE_FLASH { 4 } else { 64 };
        let room = (if is_for_lanes { 256 } else { plain_kib } << 10) / (ENTRIES * entry_bytes);
        let room = if room < MOST_ROWS { room } else { MOST_ROWS };
        Self::of(bits, if room == 0 { 1 } else { room }, is_for_lanes)
    }
}
