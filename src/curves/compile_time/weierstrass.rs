//! The constants of a Weierstrass curve.

use core::marker::PhantomData;

use super::jacobian::{add_co_z, gives_infinity, powers, rescale};
use super::validity::{self, distance, number_of_points};
use crate::curves::declaration::{CurveField, Tables, Weierstrass, WeierstrassConstants};
use crate::curves::formulas::jacobian::Jacobian;
use crate::curves::formulas::projective::Equation;
use crate::curves::formulas::{Affine, Coefficient};
use crate::curves::path::has_vectors;
use crate::curves::recoding::glv::{cube_root, sides};
use crate::curves::shape::{ENTRIES, MOST_ROWS, MULTIPLES, Shape, entries, is_tiny};
use crate::element::Fp;
use crate::prime::{Big, Derived, Prime, Ring};
use crate::reduction::{Field, Reduction};
use crate::traits::Element;

/// An order that is worth testing has at most 1024 bits, and that test reads two doublings more.
const MOST_POWERS: usize = 1024 + 2;

pub struct Constants<C>(PhantomData<C>);

impl<C: Weierstrass<Field = Fp<P, N, R>>, P: Prime<N>, const N: usize, R: Reduction> Constants<C> {
    const RING: &'static Ring = &Derived::<P, N>::RING;
    const BITS: u32 = C::Scalar::BITS;
    const SHAPE: Shape = Shape::of_generator(
        Self::BITS,
        size_of::<Affine<C::Field>>(),
        has_vectors::<C::Field, C::Scalar>(),
    );

    /// 2^i·G, as far as the test of the order and the comb read.
    const POWERS: &'static [Jacobian<Big>; MOST_POWERS] = {
        let last_row = Self::SHAPE.width * Self::SHAPE.passes * (Self::SHAPE.rows - 1);
        &Self::powers(
            2 + if last_row > Self::BITS as usize { last_row } else { Self::BITS as usize },
        )
    };
    const PADDED: &'static [[Affine<C::Field>; ENTRIES]; MOST_ROWS] =
        &Self::rows(Self::POWERS, Self::SHAPE.rows);

    const fn powers<const ROOM: usize>(count: usize) -> [Jacobian<Big>; ROOM] {
        powers(
            Self::RING,
            &C::A.to_big(),
            &[C::GENERATOR[0].to_big(), C::GENERATOR[1].to_big()],
            count,
        )
    }

    /// The first `count` rows of the comb, by co-Z additions and with one inversion for all.
    const fn rows<const ROOM: usize, const LEN: usize>(
        powers: &[Jacobian<Big>],
        count: usize,
    ) -> [[Affine<C::Field>; LEN]; ROOM] {
        let (ring, mut points) = (Self::RING, [[[Big::ZERO; 2]; LEN]; ROOM]);
        // An entry's z over that of the entry before it; each row's last z; and the product of those before that one.
        let (mut factors, mut last_z) = ([[Big::ZERO; LEN]; ROOM], [Big::ZERO; ROOM]);
        let (mut before, mut product) = ([Big::ZERO; ROOM], ring.enter(&Big::ONE));
        const_for!(j in 0, count => {
            let position = Self::SHAPE.width * Self::SHAPE.passes * j;
            // A doubling multiplies z by y.
            let (base, twice) = (powers[position], powers[position + 1]);
            let (mut step, mut z, mut i) = ([twice.x, twice.y], twice.z, 1);
            points[j][0] = rescale(ring, &base.x, &base.y, &base.y);
            while i < entries(Self::BITS, LEN) {
                (points[j][i], step, factors[j][i]) = add_co_z(ring, &points[j][i - 1], &step);
                (z, i) = (ring.montgomery(&z, &factors[j][i]), i + 1);
            }
            (last_z[j], before[j], product) = (z, product, ring.montgomery(&product, &z));
        });

        // Batch inversion takes the rows' last z back out of the product's inverse, from the last row down.
        let (mut rows, mut j) = ([[Affine([Fp::ZERO; 2]); LEN]; ROOM], count);
        let mut all = ring.enter(&ring.enter(&ring.invert(&product)));
        while j > 0 {
            j -= 1;
            let (mut inverse, mut i) =
                (ring.montgomery(&all, &before[j]), entries(Self::BITS, LEN));
            all = ring.montgomery(&all, &last_z[j]);
            while i > 0 {
                i -= 1;
                let [x, y] = rescale(ring, &points[j][i][0], &points[j][i][1], &inverse);
                rows[j][i] = Affine([Fp::from_ring(&x), Fp::from_ring(&y)]);
                inverse = ring.montgomery(&inverse, &factors[j][i]);
            }
        }
        rows
    }

    /// β and λ for a curve with a = 0, if they follow from p and n.
    ///
    /// Call the map ω, so that ω² + ω + 1 = 0. Frobenius's map π is a polynomial in ω, and π − 1 takes every point to
    /// infinity. Its norm is the number of points m, and its trace is p − 1 − m. Let σ be that trace's sign and T its
    /// magnitude. Then σ·(π − 1) = (T − B)/2 − B·ω, where T² + 3B² = 4m. This vanishes for ω = λ modulo n, and π vanishes for
    /// ω = β modulo p, as π is inseparable. So λ = (T/B − 1)/2, and β = ((T + 2σ)/B − 1)/2.
    const fn endomorphism() -> Option<(C::Field, Big)> {
        let (p, n) = (Derived::<P, N>::VALUE, C::Scalar::PRIME);
        let Some(m) = (if C::HAS_COFACTOR { number_of_points(&p, &n) } else { Some(n) }) else {
            return None;
        };
        let trace = distance(&m, &p.sub(&Big::ONE));
        if is_tiny(Self::BITS)
            || p.rem_word(3) != 1
            || m.shl(2).is_below(&trace.mul(&trace).add(&Big::new(3)))
        {
            return None;
        }
        let (b, scalars) = (
            m.shl(2).sub(&trace.mul(&trace)).div_rem(&Big::new(3)).0.square_root(),
            &Ring::new(&n),
        );
        let with_sign =
            if m.is_below(&p) { trace.add(&Big::new(2)) } else { trace.add(&p).sub(&Big::new(2)) };
        let beta = Fp::from_big(&cube_root(Self::RING, &with_sign.rem(&p), &b));
        // The decomposition may want the other root, which goes with β².
        let lambda = cube_root(scalars, &trace.rem(&n), &b);
        let [short_trace, short_b] = sides(&n, &lambda);
        let wanted = cube_root(scalars, &short_trace.rem(&n), &short_b);
        Some((if wanted.equals(&lambda) { beta } else { beta.const_square() }, wanted))
    }
}

impl<C: Weierstrass<Field = Fp<P, N, R>>, P: Prime<N>, const N: usize, R: Reduction>
    Tables<Affine<Fp<P, N, R>>> for Constants<C>
{
    const VALID: () = {
        let (p, n) = (Derived::<P, N>::VALUE, C::Scalar::PRIME);
        validity::check_equation(&C::A, &C::B, &C::GENERATOR);
        validity::check_order(&p, &n, C::HAS_COFACTOR);
        assert!(
            gives_infinity(Self::RING, Self::POWERS, &n),
            "the scalars' modulus is not this curve's order: that multiple of the generator is not infinity"
        );
        if !C::HAS_COFACTOR {
            validity::check_no_cofactor(&p, &n, &C::A.to_big(), &C::B.to_big());
        }
    };
    const MULTIPLES: &'static [Affine<C::Field>] =
        &Self::rows::<1, MULTIPLES>(&Self::powers::<2>(2), 1)[0];
    const COMB: &'static [[Affine<C::Field>; ENTRIES]] =
        first_rows!(Self::PADDED, Self::SHAPE.rows);
}

impl<C: Weierstrass<Field = Fp<P, N, R>>, P: Prime<N>, const N: usize, R: Reduction>
    WeierstrassConstants<Fp<P, N, R>> for Constants<C>
{
    const EQUATION: &'static Equation<C::Field> = &{
        let a = match C::A {
            a if a.to_big().is_zero() => Coefficient::Zero,
            a if a.const_add(&Fp::from_u64(3)).to_big().is_zero() => Coefficient::MinusThree,
            a => Coefficient::Any(a),
        };
        let three_b = C::B.const_double().const_add(&C::B);
        let is_small = three_b.to_big().bits() <= 32 && Field::<P, N, R>::PATH.loose;
        Equation {
            a,
            three_b,
            small_three_b: if is_small { Some(three_b.to_big().bits_at(0) as u32) } else { None },
        }
    };
    const ENDOMORPHISM: &'static Option<(C::Field, Big)> =
        &if C::A.to_big().is_zero() { Self::endomorphism() } else { None };
}
