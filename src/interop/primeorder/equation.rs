//! The roots of the cubic x³ + a·x + b, in const evaluation.

use crate::element::Fp;
use crate::prime::{Big, Derived, Prime};
use crate::reduction::Reduction;

/// Whether the cubic has a root, given that a is not zero and that the discriminant is a non-zero square.
///
/// Cardano's roots are u + v, where u³ and v³ are the roots of t² + b·t − a³/27. They are in the field
/// exactly when ρ = u³/v³ is a cube in its group, whose order is whichever of p ± 1 is a multiple of 3.
/// So ρ to a third of that order must be 1. The Lucas sequence of ρ + 1/ρ = −27b²/a³ − 2 gives ρ^k + ρ^-k.
pub const fn splits<P: Prime<N>, const N: usize, R: Reduction>(
    a: &Fp<P, N, R>,
    b: &Fp<P, N, R>,
) -> bool {
    let ring = &Derived::<P, N>::RING;
    let ratio = b.const_square().const_mul(&a.const_square().const_mul(a).const_invert());
    let trace =
        ring.enter(&ratio.const_mul(&Fp::from_i64(-27)).const_sub(&Fp::from_u64(2)).to_big());
    let (two, third) =
        (ring.enter(&Big::new(2)), ring.modulus.add(&Big::ONE).div_rem(&Big::new(3)).0);
    // The terms k and k + 1, where k is the bits of `third` so far.
    let (mut terms, mut position) = ([two, trace], third.bits());
    while position > 0 {
        position -= 1;
        let bit = third.bit(position) as usize;
        terms[1 - bit] = ring.sub(&ring.montgomery(&terms[0], &terms[1]), &trace);
        terms[bit] = ring.sub(&ring.montgomery(&terms[bit], &terms[bit]), &two);
    }
    terms[0].equals(&two)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curves::compile_time::validity::{character, cubic, discriminant};

    #[test]
    fn splitting_agrees_with_a_search_for_roots() {
        fn check<P: Prime<1>>(p: u64) {
            let all = || (0..p).map(Fp::<P, 1>::from_u64);
            for (a, b) in all().skip(1).flat_map(|a| all().map(move |b| (a, b))) {
                if character(&discriminant(&a, &b)) == Big::ONE {
                    assert_eq!(
                        splits(&a, &b),
                        all().any(|x| cubic(&a, &b, &x) == Fp::ZERO),
                        "{a} {b} {p}"
                    );
                }
            }
        }
        crate::prime!(OneModThree = "19");
        crate::prime!(TwoModThree = "23");
        check::<OneModThree>(19);
        check::<TwoModThree>(23);
    }
}
