//! The complete formulas of `extended.rs`, across the lanes. Each is two levels deep for any a, since a point has a
//! fifth coordinate a·X.

use crate::lanes::levels::{Digits, Levels, Products, Sums};

lanes!(X Y Z T AX);
sums!(SAME: X1 = [1 X], Y1 = [1 Y], Z1 = [1 Z], T1 = [1 T], AX1 = [1 AX]);

// The constants of an entry, and its lanes.
lanes!(ONE CURVE_A CURVE_D);
lanes!(X2 Y2 Z2 DT2 AX2 AY2);
/// The lanes of an entry that change sign with x.
pub const ODD_LANES: u8 = 1 << X2 | 1 << DT2 | 1 << AX2;

/// X, Y, Z, T and a·X, in lanes 0 to 4.
#[inline(always)]
pub fn coordinates<F, L: Levels<F>>(levels: L, point: &Products<L::Value>) -> Digits<L::Value> {
    carried!(levels, point, SAME)
}

/// The point as the second operand of an addition.
#[inline(always)]
pub fn entry<F, L: Levels<F>>(
    levels: L,
    point: &Products<L::Value>,
    constants: &Digits<L::Value>,
) -> Sums<L::Value> {
    let (n, constants) = (coordinates(levels, point), *constants);
    products!(levels, let r = n * constants: X0 = X * ONE, Y0 = Y * ONE, Z0 = Z * ONE, DT = T * CURVE_D, AX0 = AX * ONE, AY = Y * CURVE_A);
    sums!(ENTRY: EX = [1 X0], EY = [1 Y0], EZ = [1 Z0], EDT = [1 DT], EAX = [1 AX0], EAY = [1 AY]);
    mixed!(levels, &r, ENTRY)
}

/// The point, given E, H, F, G and a·E.
#[inline(always)]
fn finish<F, L: Levels<F>>(levels: L, n: Digits<L::Value>) -> Products<L::Value> {
    lanes!(E H F_ G AE);
    products!(levels, let r = n * n: X3 = E * F_, Y3 = G * H, Z3 = F_ * G, T3 = E * H, AX3 = AE * F_);
    r
}

/// Twice any point.
#[inline(always)]
pub fn double<F, L: Levels<F>>(levels: L, point: &Products<L::Value>) -> Products<L::Value> {
    let n = coordinates(levels, point);
    products!(levels, let r = n * n: XY = X * Y, YY = Y * Y, ZZ = Z * Z, AXX = AX * X, AXY = AX * Y);
    sums!(SECOND: E = [2 XY], H = [1 YY, -1 AXX], F_ = [2 ZZ, -1 AXX, -1 YY], G = [1 AXX, 1 YY], AE = [2 AXY]);
    finish(levels, carried!(levels, &r, SECOND))
}

/// The sum of any point and an entry.
#[inline(always)]
pub fn add<F, L: Levels<F>>(
    levels: L,
    point: &Products<L::Value>,
    entry: &Sums<L::Value>,
) -> Products<L::Value> {
    let (n, entry) = (coordinates(levels, point), levels.carry(entry));
    products!(levels, let r = n * entry:
        XY = X * Y2, YY = Y * Y2, ZZ = Z * Z2, DTT = T * DT2, AXY = X * AY2, AYX = Y * AX2, YX = Y * X2, AXX = X * AX2);
    sums!(SECOND: E = [1 XY, 1 YX], H = [1 YY, -1 AXX], F_ = [1 ZZ, -1 DTT], G = [1 ZZ, 1 DTT], AE = [1 AXY, 1 AYX]);
    finish(levels, carried!(levels, &r, SECOND))
}
