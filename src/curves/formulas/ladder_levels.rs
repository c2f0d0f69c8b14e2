//! The step of Montgomery's ladder (RFC 7748, section 5), across the lanes.
//!
//! It is two levels deep, since the second point also carries u·x and u·z. So the product by u is no level of its own.

use super::notation::places;
use crate::lanes::levels::{Digits, Levels, Products};
use crate::traits::Arithmetic;

// The state. The first point's z is the sum of two lanes.
lanes!(X2 Z2_FIRST X3 Z3 UX3 UZ3 Z2_SECOND);

/// The state of two points (x, z) that differ by one whose x is u. It has one copy.
#[inline(always)]
pub fn enter<F: Arithmetic, L: Levels<F>>(
    levels: L,
    points: [&[F; 2]; 2],
    u: &F,
) -> Products<L::Value> {
    levels.call(
        points,
        u,
        #[inline(always)]
        move |[[x2, z2], [x3, z3]], u| levels.enter([x2, z2, x3, z3, &(u * x3), &(u * z3)]),
    )
}

sums!(FIRST: A = [1 X2, 1 Z2_FIRST, 1 Z2_SECOND], B = [1 X2, -1 Z2_FIRST, -1 Z2_SECOND],
    C = [1 X3, 1 Z3], D = [1 X3, -1 Z3], UC = [1 UX3, 1 UZ3], UD = [1 UX3, -1 UZ3]);

/// All that a step reads of the state.
#[inline(always)]
pub fn factors<F, L: Levels<F>>(levels: L, state: &Products<L::Value>) -> Digits<L::Value> {
    carried!(levels, state, FIRST)
}

/// Twice the first point, or if the secret `bit` is 1 twice the second, and then their sum. `a24` is at most `MAX_FACTOR`.
#[inline(always)]
pub fn step<F, L: Levels<F>>(
    levels: L,
    state: &Products<L::Value>,
    bit: u8,
    a24: u32,
) -> Products<L::Value> {
    let n = factors(levels, state);
    // Only the two squares depend on which point is doubled.
    lanes!(AA0 BB0 DA CB UDA UCB);
    let left = levels.pick_either(
        &n,
        const { [places(&[A, B, D, C, UD, UC]), places(&[C, D, D, C, UD, UC])] },
        bit,
    );
    let right = levels.pick_either(
        &n,
        const { [places(&[A, B, A, B, A, B]), places(&[C, D, A, B, A, B])] },
        bit,
    );
    let r = levels.dot([&left], [&right]);
    sums!(SECOND: AA = [1 AA0], E = [1 AA0, -1 BB0], S = [1 DA, 1 CB], T = [1 DA, -1 CB],
        US = [1 UDA, 1 UCB], UT = [1 UDA, -1 UCB], A24_E = [1 AA0, -1 BB0], BB = [1 BB0]);
    let mut factors = [1; 8];
    factors[A24_E] = a24;
    let n = levels.carry_scaled(&mixed!(levels, &r, SECOND), factors);
    products!(levels, let r = n * n:
        NEW_X2 = AA * BB, NEW_Z2_FIRST = E * AA, NEW_X3 = S * S, NEW_Z3 = T * UT, NEW_UX3 = S * US, NEW_UZ3 = UT * UT, NEW_Z2_SECOND = E * A24_E);
    r
}

/// The first point's x and z. It has one copy.
#[inline(always)]
pub fn leave<F, L: Levels<F>>(levels: L, state: &Products<L::Value>) -> [F; 2] {
    sums!(POINT: X = [1 X2], Z = [1 Z2_FIRST, 1 Z2_SECOND]);
    levels.call(
        levels,
        state,
        #[inline(always)]
        |levels, state| levels.leave(&carried!(levels, state, POINT)),
    )
}
