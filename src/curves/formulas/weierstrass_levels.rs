//! The complete formulas of `projective.rs`, across the lanes. That file names A, B, S, T, Q, MINUS and PLUS.
//!
//! An addition is two levels deep, since its second point is an *entry*, which has its products with the curve's
//! constants ready. If a is 0 or −3 so is a doubling, since a point has a fourth coordinate W = h·Z. Here h is b/2 if
//! a = −3, and otherwise 3b. For any other a, a doubling has a third level, and W is not used.

use super::Coefficient;
use crate::lanes::levels::{Digits, Levels, Matrix, Products, Sums, compose, matrix};

/// A point as the last products of the formula that made it. Their sums become part of the next formula's first mix.
#[derive(Clone, Copy)]
pub struct Pending<V> {
    pub products: Products<V>,
    /// Whether that formula was a Weierstrass doubling. A point enters as an addition leaves it: as X, 0, Y, 0, Z, 0, W, 0.
    pub is_doubled: bool,
}

impl<V> From<Products<V>> for Pending<V> {
    #[inline(always)]
    fn from(products: Products<V>) -> Self {
        Self { products, is_doubled: false }
    }
}

// The last is X again, in the half of the vector where a doubling for a = −3 needs it.
lanes!(X Y Z W FAR_X);

const AFTER_ADDITION: Matrix = matrix(&[
    &[(1, 0), (1, 1)],
    &[(1, 2), (-1, 3)],
    &[(1, 4), (1, 5)],
    &[(1, 6), (1, 7)],
    &[(1, 0), (1, 1)],
]);
const AFTER_DOUBLING_FOR_ZERO: Matrix =
    matrix(&[&[(1, 0)], &[(1, 2), (1, 3)], &[(1, 4)], &[(1, 5)]]);
const AFTER_DOUBLING_FOR_MINUS_THREE: Matrix =
    matrix(&[&[(1, 0), (3, 1)], &[(1, 2), (1, 3)], &[(1, 4)], &[(1, 5)], &[(1, 6), (3, 7)]]);
const AFTER_DOUBLING_FOR_ANY: Matrix = matrix(&[&[(1, 0), (-1, 1)], &[(1, 2), (1, 3)], &[(1, 4)]]);

/// The digits of the sums that a matrix makes of the point's coordinates.
macro_rules! of_point {
    ($levels:ident, $point:expr, $matrix:expr, $after_doubling:expr) => {
        $levels.carry(&match $point.is_doubled {
            true => mixed!($levels, &$point.products, compose($matrix, $after_doubling)),
            false => mixed!($levels, &$point.products, compose($matrix, AFTER_ADDITION)),
        })
    };
}

// The constants of an entry. They are 1, h, a and a², of which only the last two lanes differ by the kind of a.
lanes!(ONE H CURVE_A A_SQUARED);

// An entry. Its lanes U and V are 3Z − 2hX and X − 2hZ if a = −3, and otherwise aX + hZ and hX − a²Z. For a general a
// the lane of hX has aZ.
lanes!(X2 Y2 Z2 V2 U2 HX2 HY2 HZ2);
const AZ2: usize = HX2;
/// The lanes of an entry that change sign with y.
pub const ODD_LANES: u8 = 1 << Y2 | 1 << HY2;

/// The kind of a curve's a, as a constant of a type.
pub trait Kind {
    const A: Coefficient<()>;
}

/// X, Y and Z, in lanes 0 to 2.
#[inline(always)]
pub fn coordinates<F, K: Kind, L: Levels<F>>(
    levels: L,
    point: &Pending<L::Value>,
) -> Digits<L::Value> {
    sums!(PLAIN: X1 = [1 X], Y1 = [1 Y], Z1 = [1 Z]);
    const_match!(K::A;
        Coefficient::Zero => of_point!(levels, point, PLAIN, AFTER_DOUBLING_FOR_ZERO),
        Coefficient::MinusThree => of_point!(levels, point, PLAIN, AFTER_DOUBLING_FOR_MINUS_THREE),
        Coefficient::Any(()) => of_point!(levels, point, PLAIN, AFTER_DOUBLING_FOR_ANY),
    )
}

/// The point as an entry.
#[inline(always)]
pub fn entry<F, K: Kind, L: Levels<F>>(
    levels: L,
    point: &Pending<L::Value>,
    constants: &Digits<L::Value>,
) -> Sums<L::Value> {
    let (n, constants) = (coordinates::<F, K, L>(levels, point), *constants);
    if const { matches!(K::A, Coefficient::Any(())) } {
        products!(levels, let r = n * constants:
            X1 = X * ONE, Y1 = Y * ONE, Z1 = Z * ONE, HX = X * H, AX = X * CURVE_A, AZ = Z * CURVE_A, AAZ = Z * A_SQUARED, HZ = Z * H);
        sums!(ENTRY: EX = [1 X1], EY = [1 Y1], EZ = [1 Z1], EV = [1 HX, -1 AAZ], EU = [1 AX, 1 HZ], EAZ = [1 AZ]);
        return mixed!(levels, &r, ENTRY);
    }
    products!(levels, let r = n * constants:
        X1 = X * ONE, Y1 = Y * ONE, Z1 = Z * ONE, FAR_X1 = X * ONE, FAR_Z1 = Z * ONE, HX = X * H, HY = Y * H, HZ = Z * H);
    sums!(ENTRY: EX = [1 X1], EY = [1 Y1], EZ = [1 Z1], EV = [1 FAR_X1, -2 HZ], EU = [3 FAR_Z1, -2 HX],
        EHX = [1 HX], EHY = [1 HY], EHZ = [1 HZ]);
    mixed!(levels, &r, ENTRY)
}

/// The entry of (β·x, y) where a = 0, given the constants 1 and β.
#[inline(always)]
pub fn endomorphism<F, L: Levels<F>>(
    levels: L,
    entry: &Sums<L::Value>,
    constants: &Digits<L::Value>,
) -> Sums<L::Value> {
    const BETA: usize = 1;
    let (n, constants) = (levels.carry(entry), *constants);
    products!(levels, let r = n * constants:
        X1 = X2 * BETA, Y1 = Y2 * ONE, Z1 = Z2 * ONE, V1 = V2 * ONE, U1 = U2 * ONE, HX = HX2 * BETA, HY = HY2 * ONE, HZ = HZ2 * ONE);
    sums!(ENTRY: EX = [1 X1], EY = [1 Y1], EZ = [1 Z1], EV = [1 V1], EU = [1 U1], EHX = [1 HX], EHY = [1 HY], EHZ = [1 HZ]);
    mixed!(levels, &r, ENTRY)
}

/// Twice any point.
#[inline(always)]
pub fn double<F, K: Kind, L: Levels<F>>(
    levels: L,
    point: &Pending<L::Value>,
    constants: &Digits<L::Value>,
) -> Pending<L::Value> {
    let products = const_match!(K::A;
        Coefficient::Zero => double_for_zero(levels, point),
        Coefficient::MinusThree => double_for_minus_three(levels, point),
        Coefficient::Any(()) => double_for_any::<F, K, L>(levels, point, constants),
    );
    Pending { products, is_doubled: true }
}

/// Here S = ZW and Q·T = 6X³·W. By the curve's equation, Y₃ is (Y² + ZW)·(Y² − 3ZW) + 8Y²·ZW, and MINUS has 3ZW for S.
#[inline(always)]
fn double_for_zero<F, L: Levels<F>>(levels: L, point: &Pending<L::Value>) -> Products<L::Value> {
    sums!(FIRST: X1 = [1 X], SPARE_X = [1 X], Y1 = [1 Y], SPARE_Y = [1 Y], Z1 = [1 Z], W1 = [1 W]);
    let n = of_point!(levels, point, FIRST, AFTER_DOUBLING_FOR_ZERO);
    products!(levels, let r = n * n:
        XY = X1 * Y1, YZ = Y1 * Z1, YY = Y1 * Y1, ZW = Z1 * W1, YW = Y1 * W1, FAR_YY = Y1 * Y1, FAR_ZW = Z1 * W1);
    sums!(SECOND: A = [2 XY], B = [2 YZ], PLUS = [1 YY, 1 ZW], MINUS = [1 YY, -3 ZW], HB = [2 YW], YY4 = [4 FAR_YY], ZW2 = [2 FAR_ZW]);
    let n = carried!(levels, &r, SECOND);
    products!(levels, let r = n * n:
        X3 = A * MINUS, SPARE = A * MINUS, Y3_FIRST = PLUS * MINUS, Y3_SECOND = YY4 * ZW2, Z3 = YY4 * B, W3 = YY4 * HB);
    r
}

/// With V = X − W and D = Z² − X², here S = −6ZV, Q = −3D and T = −3·(4XV + 3D).
#[inline(always)]
fn double_for_minus_three<F, L: Levels<F>>(
    levels: L,
    point: &Pending<L::Value>,
) -> Products<L::Value> {
    sums!(FIRST: X1 = [1 X], V = [1 X, -1 W], Y1 = [1 Y], SPARE = [], Z1 = [1 Z], W1 = [1 W],
        DIFFERENCE = [1 FAR_X, -1 Z], NEGATED_SUM = [-1 FAR_X, -1 Z]);
    let n = of_point!(levels, point, FIRST, AFTER_DOUBLING_FOR_MINUS_THREE);
    products!(levels, let r = n * n: XY = X1 * Y1, YZ = Y1 * Z1, YY = Y1 * Y1, ZV = Z1 * V,
        XV = X1 * V, D = DIFFERENCE * NEGATED_SUM, YW = Y1 * W1, FAR_YY = Y1 * Y1);
    sums!(SECOND: A = [2 XY], B = [2 YZ], MINUS = [1 YY, 6 ZV], PLUS = [1 YY, -6 ZV],
        THIRD_OF_T = [4 XV, 3 D], D9 = [9 D], HB = [2 YW], YY4 = [4 FAR_YY]);
    let n = carried!(levels, &r, SECOND);
    products!(levels, let r = n * n: X3_FIRST = A * MINUS, X3_THIRD = B * THIRD_OF_T, Y3_FIRST = MINUS * PLUS, Y3_SECOND = THIRD_OF_T * D9,
        Z3 = YY4 * B, W3 = YY4 * HB, FAR_X3_FIRST = A * MINUS, FAR_X3_THIRD = B * THIRD_OF_T);
    r
}

/// Here S = Z·(2aX + hZ), T = X·(aX + 2hZ) − Z·a²Z and Q = 3X² + Z·aZ.
#[inline(always)]
fn double_for_any<F, K: Kind, L: Levels<F>>(
    levels: L,
    point: &Pending<L::Value>,
    constants: &Digits<L::Value>,
) -> Products<L::Value> {
    let (n, constants) = (coordinates::<F, K, L>(levels, point), *constants);
    products!(levels, let r = n * constants:
        X0 = X * ONE, Y0 = Y * ONE, Z0 = Z * ONE, AZ0 = Z * CURVE_A, AX = X * CURVE_A, HZ = Z * H, AAZ0 = Z * A_SQUARED);
    sums!(FIRST: X1 = [1 X0], Y1 = [1 Y0], Z1 = [1 Z0], AZ = [1 AZ0], FOR_S = [2 AX, 1 HZ], FOR_T = [1 AX, 2 HZ], AAZ = [1 AAZ0]);
    let n = carried!(levels, &r, FIRST);
    products!(levels, let r = n * n: XY = X1 * Y1, YZ = Y1 * Z1, YY = Y1 * Y1, S = Z1 * FOR_S,
        T_FIRST = X1 * FOR_T, AAZZ = Z1 * AAZ, XX = X1 * X1, AZZ = Z1 * AZ);
    sums!(SECOND: A = [2 XY], B = [2 YZ], MINUS = [1 YY, -1 S], PLUS = [1 YY, 1 S],
        T = [1 T_FIRST, -1 AAZZ], YY4 = [4 YY], Q = [3 XX, 1 AZZ]);
    let n = carried!(levels, &r, SECOND);
    products!(levels, let r = n * n: X3_FIRST = A * MINUS, X3_SECOND = B * T, Y3_FIRST = MINUS * PLUS, Y3_SECOND = Q * T, Z3 = YY4 * B);
    r
}

/// The sum of any point and an entry. The first level has two products in each lane, under one reduction.
#[inline(always)]
pub fn add<F, K: Kind, L: Levels<F>>(
    levels: L,
    point: &Pending<L::Value>,
    entry: &Sums<L::Value>,
) -> Pending<L::Value> {
    let entry = levels.carry(entry);
    // Each arm leaves these lanes.
    lanes!(A B MINUS PLUS MINUS_T Q HB HA);
    let n = const_match!(K::A;
        Coefficient::Zero => {
            sums!(FIRST: X1 = [1 X], NONE = [], Y1 = [1 Y], SPARE = [], Z1 = [1 Z], MINUS_Z1 = [-1 Z]);
            let n = of_point!(levels, point, FIRST, AFTER_DOUBLING_FOR_ZERO);
            products!(levels, let r = n * entry: A0 = X1 * Y2 + Y1 * X2, B0 = Z1 * Y2 + Y1 * Z2,
                MINUS0 = Y1 * Y2 + MINUS_Z1 * HZ2, PLUS0 = Y1 * Y2 + Z1 * HZ2, T = X1 * HZ2 + Z1 * HX2, XX = X1 * X2 + NONE * X2,
                HB0 = Z1 * HY2 + Y1 * HZ2, HA0 = X1 * HY2 + Y1 * HX2);
            sums!(SECOND: A = [1 A0], B = [1 B0], MINUS = [1 MINUS0], PLUS = [1 PLUS0], MINUS_T = [-1 T], Q = [3 XX], HB = [1 HB0], HA = [1 HA0]);
            carried!(levels, &r, SECOND)
        },
        Coefficient::MinusThree => {
            sums!(FIRST: X1 = [1 X], NONE = [], Y1 = [1 Y], SPARE = [], Z1 = [1 Z], MINUS_Z1 = [-1 Z]);
            let n = of_point!(levels, point, FIRST, AFTER_DOUBLING_FOR_MINUS_THREE);
            // The three thirds are −S/3, −T/3 and Q/3.
            products!(levels, let r = n * entry: A0 = X1 * Y2 + Y1 * X2, B0 = Z1 * Y2 + Y1 * Z2,
                YY = Y1 * Y2 + NONE * X2, THIRD_OF_S = X1 * Z2 + Z1 * V2, THIRD_OF_T = X1 * V2 + Z1 * U2, THIRD_OF_Q = X1 * X2 + MINUS_Z1 * Z2,
                HB0 = Z1 * HY2 + Y1 * HZ2, HA0 = X1 * HY2 + Y1 * HX2);
            sums!(SECOND: A = [1 A0], B = [1 B0], MINUS = [1 YY, 3 THIRD_OF_S], PLUS = [1 YY, -3 THIRD_OF_S],
                MINUS_T = [3 THIRD_OF_T], Q = [3 THIRD_OF_Q], HB = [1 HB0], HA = [1 HA0]);
            carried!(levels, &r, SECOND)
        },
        Coefficient::Any(()) => {
            sums!(FIRST: X1 = [1 X], THREE_X1 = [3 X], Y1 = [1 Y], NONE = [], Z1 = [1 Z]);
            let n = of_point!(levels, point, FIRST, AFTER_DOUBLING_FOR_ANY);
            products!(levels, let r = n * entry: A0 = X1 * Y2 + Y1 * X2, B0 = Z1 * Y2 + Y1 * Z2,
                YY = Y1 * Y2 + NONE * X2, S = X1 * AZ2 + Z1 * U2, T = X1 * U2 + Z1 * V2, Q0 = THREE_X1 * X2 + Z1 * AZ2);
            sums!(SECOND: A = [1 A0], B = [1 B0], MINUS = [1 YY, -1 S], PLUS = [1 YY, 1 S], MINUS_T = [-1 T], Q = [1 Q0]);
            carried!(levels, &r, SECOND)
        },
    );
    products!(levels, let products = n * n: X3_FIRST = A * MINUS, X3_SECOND = B * MINUS_T, Y3_FIRST = MINUS * PLUS, Y3_SECOND = MINUS_T * Q,
        Z3_FIRST = B * PLUS, Z3_SECOND = A * Q, W3_FIRST = HB * PLUS, W3_SECOND = HA * Q);
    products.into()
}
