//! The constants of an Edwards curve. A coordinate is in the ring's Montgomery form.

use core::marker::PhantomData;

use super::validity;
use crate::curves::declaration::{CurveField, Edwards, EdwardsConstants, Tables};
use crate::curves::formulas::Twist;
use crate::curves::formulas::extended::{Extended, Niels};
use crate::curves::path::has_vectors;
use crate::curves::shape::{ENTRIES, MOST_ROWS, MULTIPLES, Shape};
use crate::element::Fp;
use crate::prime::{Big, Derived, Prime, Ring};
use crate::reduction::Reduction;
use crate::traits::Element;

pub struct Constants<C>(PhantomData<C>);

impl<C: Edwards<Field = Fp<P, N, R>>, P: Prime<N>, const N: usize, R: Reduction> Constants<C> {
    const RING: &'static Ring = &Derived::<P, N>::RING;
    const A: &'static Big = &Self::RING.enter(&C::A.to_big());
    const D: &'static Big = &Self::RING.enter(&C::D.to_big());
    const SHAPE: Shape = Shape::of_generator(
        C::Scalar::BITS,
        size_of::<Niels<C::Field>>(),
        has_vectors::<C::Field, C::Scalar>(),
    );

    const GENERATOR: Extended<Big> = {
        let (x, y) = (
            Self::RING.enter(&C::GENERATOR[0].to_big()),
            Self::RING.enter(&C::GENERATOR[1].to_big()),
        );
        Extended { x, y, z: Self::RING.enter(&Big::ONE), t: Self::RING.montgomery(&x, &y) }
    };

    /// The first entry of each row of the comb.
    const BASES: &'static [Extended<Big>; MOST_ROWS] = &{
        let mut bases = [Self::GENERATOR; MOST_ROWS];
        const_for!(j in 1, Self::SHAPE.rows => bases[j] = Self::double(&bases[j - 1], Self::SHAPE.width * Self::SHAPE.passes));
        bases
    };
    const PADDED: &'static [[Niels<C::Field>; ENTRIES]; MOST_ROWS] =
        &Self::rows(Self::BASES, Self::SHAPE.rows);

    /// a·x, with no product if a is ±1.
    const fn times_a(x: &Big) -> Big {
        match Self::TWIST {
            Twist::MinusOne => Self::RING.sub(&Big::ZERO, x),
            Twist::One => *x,
            Twist::Any(_) => Self::RING.montgomery(Self::A, x),
        }
    }

    /// 2^count·P.
    const fn double(point: &Extended<Big>, mut count: usize) -> Extended<Big> {
        let (ring, Extended { mut x, mut y, mut z, mut t }) = (Self::RING, *point);
        while count > 0 {
            let (axx, yy, zz) = (
                Self::times_a(&ring.montgomery(&x, &x)),
                ring.montgomery(&y, &y),
                ring.montgomery(&z, &z),
            );
            let (e, g, h) =
                (ring.montgomery(&ring.add(&x, &x), &y), ring.add(&yy, &axx), ring.sub(&yy, &axx));
            let f = ring.sub(&ring.add(&zz, &zz), &g);
            (x, y, z, count) = (
                ring.montgomery(&e, &f),
                ring.montgomery(&g, &h),
                ring.montgomery(&f, &g),
                count - 1,
            );
            if count == 0 {
                t = ring.montgomery(&e, &h);
            }
        }
        Extended { x, y, z, t }
    }

    /// P + Q, given Q with d·t in place of its t.
    const fn add(p: &Extended<Big>, q: &Extended<Big>) -> Extended<Big> {
        let ring = Self::RING;
        let (xx, yy) = (ring.montgomery(&p.x, &q.x), ring.montgomery(&p.y, &q.y));
        let (zz, dtt) = (ring.montgomery(&p.z, &q.z), ring.montgomery(&p.t, &q.t));
        let e = ring.sub(
            &ring.sub(&ring.montgomery(&ring.add(&p.x, &p.y), &ring.add(&q.x, &q.y)), &xx),
            &yy,
        );
        let (f, g, h) =
            (ring.sub(&zz, &dtt), ring.add(&zz, &dtt), ring.sub(&yy, &Self::times_a(&xx)));
        Extended {
            x: ring.montgomery(&e, &f),
            y: ring.montgomery(&g, &h),
            z: ring.montgomery(&f, &g),
            t: ring.montgomery(&e, &h),
        }
    }

    const fn with_dt(point: &Extended<Big>) -> Extended<Big> {
        Extended { t: Self::RING.montgomery(Self::D, &point.t), ..*point }
    }

    /// Whether n·G is the identity.
    const fn gives_identity(n: &Big) -> bool {
        let (generator, mut sum, mut i, mut zeros) =
            (Self::with_dt(&Self::GENERATOR), Self::GENERATOR, n.bits() - 1, 0);
        while i > 0 {
            (i, zeros) = (i - 1, zeros + 1);
            // The last bit is set, as n is odd.
            if n.bit(i) {
                (sum, zeros) = (Self::add(&Self::double(&sum, zeros), &generator), 0);
            }
        }
        sum.x.is_zero() && sum.y.equals(&sum.z)
    }

    /// The odd multiples of the first `count` bases, with one batch inversion for all.
    const fn rows<const ROOM: usize, const LEN: usize>(
        bases: &[Extended<Big>],
        count: usize,
    ) -> [[Niels<C::Field>; LEN]; ROOM] {
        let (ring, mut product) = (Self::RING, Self::RING.enter(&Big::ONE));
        // Each point, with the product of the z before it in place of its t.
        let mut points = [[Self::GENERATOR; LEN]; ROOM];
        const_for!(j in 0, count => {
            let (step, mut point, mut i) = (Self::with_dt(&Self::double(&bases[j], 1)), bases[j], 0);
            while i < LEN {
                point = if i > 0 { Self::add(&point, &step) } else { point };
                (points[j][i], product, i) = (Extended { t: product, ..point }, ring.montgomery(&product, &point.z), i + 1);
            }
        });
        let (mut rows, mut left) = ([[Niels([Fp::ZERO; 3]); LEN]; ROOM], count * LEN);
        let mut all = ring.enter(&ring.enter(&ring.invert(&product)));
        while left > 0 {
            left -= 1;
            let Extended { x, y, z, t: before } = &points[left / LEN][left % LEN];
            let inverse = ring.montgomery(&all, before);
            all = ring.montgomery(&all, z);
            let (mut x, mut y) = (ring.montgomery(x, &inverse), ring.montgomery(y, &inverse));
            let dt = ring.montgomery(&ring.montgomery(&x, &y), Self::D);
            if let Twist::MinusOne = Self::TWIST {
                (x, y) = (ring.half(&ring.add(&y, &x)), ring.half(&ring.sub(&y, &x)));
            }
            rows[left / LEN][left % LEN] =
                Niels([Fp::from_ring(&x), Fp::from_ring(&y), Fp::from_ring(&dt)]);
        }
        rows
    }
}

impl<C: Edwards<Field = Fp<P, N, R>>, P: Prime<N>, const N: usize, R: Reduction>
    Tables<Niels<Fp<P, N, R>>> for Constants<C>
{
    const VALID: () = {
        let (p, n) = (Derived::<P, N>::VALUE, C::Scalar::PRIME);
        validity::check_edwards_equation(&C::A, &C::D, &C::GENERATOR);
        assert!(Self::gives_identity(&n), "the scalars' modulus is not the generator's order");
        validity::check_cofactor(&p, &n, C::COFACTOR, &C::A.to_big(), &C::D.to_big());
    };
    const MULTIPLES: &'static [Niels<C::Field>] =
        &Self::rows::<1, MULTIPLES>(&[Self::GENERATOR], 1)[0];
    const COMB: &'static [[Niels<C::Field>; ENTRIES]] = first_rows!(Self::PADDED, Self::SHAPE.rows);
}

impl<C: Edwards<Field = Fp<P, N, R>>, P: Prime<N>, const N: usize, R: Reduction>
    EdwardsConstants<Fp<P, N, R>> for Constants<C>
{
    const TWIST: &'static Twist<C::Field> = &match C::A {
        a if a.const_neg().to_big().equals(&Big::ONE) => Twist::MinusOne,
        a if a.to_big().equals(&Big::ONE) => Twist::One,
        a => Twist::Any(a),
    };
    const GENERATOR_T: C::Field = C::GENERATOR[0].const_mul(&C::GENERATOR[1]);
}
