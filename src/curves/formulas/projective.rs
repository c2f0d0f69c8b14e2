//! Homogeneous projective coordinates on y² = x³ + a·x + b, with complete formulas.
//!
//! Source: Renes, Costello and Batina, *Complete Addition Formulas for Prime Order Elliptic Curves*, EUROCRYPT 2016,
//! algorithms 1 and 3. They are right unless the two points differ by one of order 2, and then give (0 : 0 : 0). With
//!
//! ```text
//! A = X₁Y₂ + X₂Y₁    C = X₁Z₂ + X₂Z₁    S = a·C + 3b·Z₁Z₂                T = a·X₁X₂ + 3b·C − a²·Z₁Z₂
//! B = Y₁Z₂ + Y₂Z₁    Q = 3X₁X₂ + a·Z₁Z₂    MINUS = Y₁Y₂ − S               PLUS = Y₁Y₂ + S
//! ```
//!
//! the sum is (A·MINUS − B·T : MINUS·PLUS + Q·T : B·PLUS + A·Q).

use super::Coefficient;
use crate::traits::Arithmetic;

/// The point (x/z, y/z), or infinity if x and z are zero. The three are never all zero.
#[derive(Clone, Copy)]
pub struct Projective<F> {
    pub x: F,
    pub y: F,
    pub z: F,
}

/// A curve's a, and 3b.
pub struct Equation<F> {
    pub a: Coefficient<F>,
    pub three_b: F,
    /// 3b as an integer, if a product by that is faster.
    pub small_three_b: Option<u32>,
}

impl<F: Arithmetic> Equation<F> {
    /// S, T and Q, given X₁X₂, C and Z₁Z₂.
    #[inline(always)]
    fn terms(&self, xx: &F, c: &F, zz: &F) -> [F; 3] {
        let triple = |x: &F| x.double() + x;
        let [bc, bzz] = match self.small_three_b {
            Some(factor) => [c.mul_small(factor), zz.mul_small(factor)],
            None => [self.three_b * c, self.three_b * zz],
        };
        match &self.a {
            Coefficient::Zero => [bzz, bc, triple(xx)],
            Coefficient::MinusThree => {
                [bzz - triple(c), bc - triple(&(triple(zz) + xx)), triple(&(xx - zz))]
            }
            Coefficient::Any(a) => {
                let azz = a * zz;
                [bzz + a * c, bc + xx.lazy_sub(&azz) * a, triple(xx) + azz]
            }
        }
    }

    /// P + Q, in 12 products and those by the constants.
    #[inline(always)]
    pub fn add(&self, p: &Projective<F>, q: &Projective<F>) -> Projective<F> {
        let (xx, yy, zz) = (p.x * q.x, p.y * q.y, p.z * q.z);
        let a = p.x.lazy_add(&p.y) * q.x.lazy_add(&q.y) - xx - yy;
        let b = p.y.lazy_add(&p.z) * q.y.lazy_add(&q.z) - yy - zz;
        let c = p.x.lazy_add(&p.z) * q.x.lazy_add(&q.z) - xx - zz;
        let [s, t, q] = self.terms(&xx, &c, &zz);
        let (minus, plus) = (yy.lazy_sub(&s), yy.lazy_add(&s));
        Projective { x: minus * a - b * t, y: minus * plus + q * t, z: plus * b + a * q }
    }

    /// 2P. On the curve, the sum's z simplifies to 8Y³Z.
    #[inline(always)]
    pub fn double(&self, Projective { x, y, z }: &Projective<F>) -> Projective<F> {
        let (yy, twice_y) = (y.square(), y.lazy_add(y));
        let (a, b) = (twice_y * x, twice_y * z);
        let [s, t, q] = self.terms(&x.square(), &(x.lazy_add(x) * z), &z.square());
        let (minus, plus) = (yy.lazy_sub(&s), yy.lazy_add(&s));
        Projective {
            x: minus * a - b * t,
            y: minus * plus + q * t,
            z: b.lazy_add(&b) * yy.lazy_add(&yy),
        }
    }
}
