//! Key agreement on y² = x³ − 3x + b, for any field, in constant time.

use primefold::reduction::Reduction;
use primefold::subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};
use primefold::{Fp, Prime};

/// An affine point: x and y.
pub type Affine<P, const N: usize, R> = [Fp<P, N, R>; 2];

/// A curve of prime order.
pub struct Curve<P, const N: usize, R> {
    b: Fp<P, N, R>,
    generator: Affine<P, N, R>,
}

/// A projective point, which stands for (x/z, y/z).
#[derive(Clone, Copy)]
struct Point<P, const N: usize, R> {
    x: Fp<P, N, R>,
    y: Fp<P, N, R>,
    z: Fp<P, N, R>,
}

impl<P: Prime<N>, const N: usize, R: Reduction> Point<P, N, R> {
    const INFINITY: Self = Self { x: Fp::ZERO, y: Fp::ONE, z: Fp::ZERO };

    fn assign_if(&mut self, other: &Self, choice: Choice) {
        self.x.conditional_assign(&other.x, choice);
        self.y.conditional_assign(&other.y, choice);
        self.z.conditional_assign(&other.z, choice);
    }
}

impl<P: Prime<N>, const N: usize, R: Reduction> Curve<P, N, R> {
    /// The curve with these b and generator's x and y.
    pub const fn new([b, x, y]: [&str; 3]) -> Self {
        Self { b: Fp::from_literal(b), generator: [Fp::from_literal(x), Fp::from_literal(y)] }
    }

    /// The public key of a big-endian `secret`. It is none for a multiple of the order.
    pub fn public_key(&self, secret: &[u8]) -> CtOption<Affine<P, N, R>> {
        self.multiply(&self.generator, secret)
    }

    /// The shared secret. It is none if `peer` is not on the curve.
    pub fn agree(&self, secret: &[u8], peer: &Affine<P, N, R>) -> CtOption<Fp<P, N, R>> {
        self.multiply(peer, secret).map(|[x, _]| x)
    }

    /// Fixed windows of four bits. The time depends only on the scalar's length.
    fn multiply(&self, &[x, y]: &Affine<P, N, R>, scalar: &[u8]) -> CtOption<Affine<P, N, R>> {
        let on_curve = y.square().ct_eq(&(x.square() * x - x.mul_small(3) + self.b));
        let mut multiples = [Point::INFINITY; 16];
        for i in 1..16 {
            multiples[i] = self.add(&multiples[i - 1], &Point { x, y, z: Fp::ONE });
        }

        let mut sum = Point::INFINITY;
        for digit in scalar.iter().flat_map(|byte| [byte >> 4, byte & 15]) {
            for _ in 0..4 {
                sum = self.add(&sum, &sum);
            }
            // Indexing by the digit would show it to the cache, so read every entry.
            let mut term = multiples[0];
            for (i, multiple) in (1u8..).zip(&multiples[1..]) {
                term.assign_if(multiple, i.ct_eq(&digit));
            }
            sum = self.add(&sum, &term);
        }
        sum.z
            .invert()
            .and_then(|inverse| CtOption::new([sum.x * inverse, sum.y * inverse], on_curve))
    }

    /// The complete law of Renes, Costello and Batina: equal points and infinity need no branch.
    #[allow(clippy::op_ref, reason = "on a small core, an operand by value is a copy")]
    fn add(&self, p: &Point<P, N, R>, q: &Point<P, N, R>) -> Point<P, N, R> {
        let (xx, yy, zz) = (&p.x * &q.x, &p.y * &q.y, &p.z * &q.z);
        let xy = &(&p.x + &p.y) * &(&q.x + &q.y) - &xx - &yy;
        let yz = &(&p.y + &p.z) * &(&q.y + &q.z) - &yy - &zz;
        let xz = &(&p.x + &p.z) * &(&q.x + &q.z) - &xx - &zz;
        let offset = triple(&(&xz - &(&self.b * &zz)));
        let (above, below) = (&yy + &offset, &yy - &offset);
        let mixed = triple(&(&self.b * &xz - &triple(&zz) - &xx));
        let spread = triple(&(&xx - &zz));
        Point {
            x: &above * &xy - &(&yz * &mixed),
            y: &above * &below + &(&spread * &mixed),
            z: &below * &yz + &(&xy * &spread),
        }
    }
}

#[inline(always)]
fn triple<P: Prime<N>, const N: usize, R: Reduction>(value: &Fp<P, N, R>) -> Fp<P, N, R> {
    value.double() + value
}
