//! Extended coordinates on a·x² + y² = 1 + d·x²·y². The formulas are complete if a is a square and d is not.
//!
//! Source: Hisil, Wong, Carter and Dawson, *Twisted Edwards Curves Revisited*, ASIACRYPT 2008, sections 3.1 and 3.3.
//! Both formulas find E, F, G and H, and the result is (E·F : G·H : F·G) with T = E·H.

use core::borrow::Borrow;

use super::Twist;
use crate::traits::Arithmetic;

/// The point (x/z, y/z), with t = x·y/z. No point has z = 0.
#[derive(Clone, Copy)]
pub struct Extended<F> {
    pub x: F,
    pub y: F,
    pub z: F,
    pub t: F,
}

/// A point as the second operand of an addition, without its z: x, y and d·t. If a = −1, the first two are
/// (y + x)/2 and (y − x)/2. Such a form is named for Niels Duif.
#[derive(Clone, Copy)]
pub struct Niels<F>(pub [F; 3]);

impl<F> Borrow<[F; 3]> for Niels<F> {
    #[inline(always)]
    fn borrow(&self) -> &[F; 3] {
        &self.0
    }
}

impl<F: Arithmetic> Extended<F> {
    /// Whether the point is on the curve and its t is right, as `is_zero` judges it. It is for assertions.
    pub fn is_valid(&self, [a, d]: [F; 2], is_zero: impl Fn(F) -> bool) -> bool {
        let Self { x, y, z, t } = *self;
        is_zero(x * y - z * t) && is_zero(a * x.square() + y.square() - z.square() - d * t.square())
    }
}

impl<F: Arithmetic> Twist<F> {
    /// y − a·x.
    #[inline(always)]
    fn less_multiple(&self, y: &F, x: &F) -> F {
        match self {
            Self::MinusOne => y + x,
            Self::One => y - x,
            Self::Any(a) => y - a * x,
        }
    }

    /// The second operand for the point with these x, y and d·t.
    #[inline(always)]
    pub fn niels(&self, x: &F, y: &F, dt: F) -> Niels<F> {
        let Self::MinusOne = self else { return Niels([*x, *y, dt]) };
        let half_sum = (y + x).half();
        Niels([half_sum, half_sum - x, dt])
    }

    /// Adds a point in 7 products if a = −1, and else in 8 and one by a. `zz` is the product of the two z.
    #[inline(always)]
    pub fn add(
        &self,
        p: &Extended<F>,
        Niels([first, second, dt]): &Niels<F>,
        zz: &F,
    ) -> Extended<F> {
        let (e, h) = if let Self::MinusOne = self {
            let (sums, differences) = (p.y.lazy_add(&p.x) * first, p.y.lazy_sub(&p.x) * second);
            (sums.lazy_sub(&differences), sums.lazy_add(&differences))
        } else {
            let (xx, yy) = (p.x * first, p.y * second);
            let cross = p.x.lazy_add(&p.y) * first.lazy_add(second) - xx;
            (cross.lazy_sub(&yy), self.less_multiple(&yy, &xx).into())
        };
        let dtt = p.t * dt;
        let (f, g) = (zz.lazy_sub(&dtt), zz.lazy_add(&dtt));
        Extended { x: &e * &f, y: &g * &h, z: &f * &g, t: &e * &h }
    }

    /// Doubles a point in 7 products and squares, and one more if t is `wanted`. It does not read t. Here F and H are both
    /// negated, which gives the same point.
    #[inline(always)]
    pub fn double(&self, p: &mut Extended<F>, is_t_wanted: bool) {
        let (xx, yy, zz) = (p.x.square(), p.y.square(), p.z.square());
        let h = self.less_multiple(&yy, &xx);
        let (e, g) = match self {
            Self::MinusOne => (p.x.lazy_add(&p.y).square().lazy_sub(&h), yy - xx),
            _ => ((p.x.lazy_add(&p.x) * &p.y).into(), yy.double() - h),
        };
        let f = zz.double().lazy_sub(&g);
        (p.x, p.y, p.z) = (&e * &f, g * h, &f * &g);
        if is_t_wanted {
            p.t = &e * &h;
        }
    }
}
