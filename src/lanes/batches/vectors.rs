//! Decides whether vectors pay for a slice, and hands them its blocks of eight.
//!
//! `mul`, `scale` and `root_powers` return the elements that they have left. `dot` and `invert` do all or none.

use crate::arch::Ifma;
use crate::element::Fp;
use crate::lanes::Lanes;
use crate::lanes::vector::slices::Slices;
use crate::prime::Prime;
use crate::reduction::Reduction;

type Operands<'a, 'b, F> = (&'a mut [F], &'b [F]);

/// The token, for a slice of at least `least` elements. Each caller's least length is one from which the
/// `lanes` benchmark shows a gain on every field.
#[inline(always)]
fn worthwhile<P: Prime<N>, const N: usize, R: Reduction>(len: usize, least: usize) -> Option<Ifma> {
    if const { Slices::<P, N, R>::PAY } && len >= least { Ifma::detect() } else { None }
}

#[inline(always)]
pub fn mul<'a, 'b, P: Prime<N>, const N: usize, R: Reduction>(
    a: &'a mut [Fp<P, N, R>],
    b: &'b [Fp<P, N, R>],
) -> Operands<'a, 'b, Fp<P, N, R>> {
    let Some(ifma) = worthwhile::<P, N, R>(a.len(), 8) else { return (a, b) };
    let ((a, rest_of_a), (b, rest_of_b)) = (a.as_chunks_mut(), b.as_chunks());
    ifma.run(
        a,
        b,
        #[inline(always)]
        |ifma, a, b| Slices::mul(ifma, a, b),
    );
    (rest_of_a, rest_of_b)
}

#[inline(always)]
pub fn scale<'a, P: Prime<N>, const N: usize, R: Reduction>(
    elements: &'a mut [Fp<P, N, R>],
    factor: &Fp<P, N, R>,
) -> &'a mut [Fp<P, N, R>] {
    let Some(ifma) = worthwhile::<P, N, R>(elements.len(), 8) else { return elements };
    let (blocks, rest) = elements.as_chunks_mut();
    ifma.run(
        blocks,
        factor,
        #[inline(always)]
        |ifma, blocks, factor| Slices::scale(ifma, blocks, factor),
    );
    rest
}

#[inline(always)]
pub fn dot<P: Prime<N>, const N: usize, R: Reduction>(
    a: &[Fp<P, N, R>],
    b: &[Fp<P, N, R>],
) -> Option<Fp<P, N, R>> {
    let ifma = worthwhile::<P, N, R>(a.len(), 32)?;
    let ((a, rest_of_a), (b, rest_of_b)) = (a.as_chunks(), b.as_chunks());
    let sum = ifma.run(
        a,
        b,
        #[inline(always)]
        |ifma, a, b| Slices::dot(ifma, a, b),
    );
    Some(sum + Fp::dot_slices(rest_of_a, rest_of_b))
}

#[inline(always)]
pub fn invert<P: Prime<N>, const N: usize, R: Reduction>(elements: &mut [Fp<P, N, R>]) -> bool {
    let Some(ifma) = worthwhile::<P, N, R>(elements.len(), 32) else { return false };
    // The running products must be cleared first, so a short slice has less room for them.
    if elements.len() <= 128 {
        invert_in_parts::<P, N, R, 16>(ifma, elements);
    } else if const { N <= 4 } {
        invert_in_parts::<P, N, R, 128>(ifma, elements);
    } else {
        invert_in_parts::<P, N, R, 64>(ifma, elements);
    }
    true
}

/// Each part has at most `ROOM` blocks, and takes one inversion. Zeros fill its last block.
#[inline(never)]
fn invert_in_parts<P: Prime<N>, const N: usize, R: Reduction, const ROOM: usize>(
    ifma: Ifma,
    elements: &mut [Fp<P, N, R>],
) {
    for part in elements.chunks_mut(8 * ROOM) {
        let ((blocks, rest), mut last) = (part.as_chunks_mut(), [[Fp::ZERO; 8]]);
        last[0][..rest.len()].copy_from_slice(rest);
        let filled = &mut last[..rest.len().min(1)];
        ifma.run(
            blocks,
            filled,
            #[inline(always)]
            |ifma, blocks, last| Slices::invert::<ROOM>(ifma, blocks, last),
        );
        rest.copy_from_slice(&last[0][..rest.len()]);
    }
}

/// Gives `found` each element and its `root_power`. Eight powers in vectors take less time than three by the scalar code.
#[inline(always)]
pub fn root_powers<P: Prime<N>, const N: usize, R: Reduction>(
    mut elements: &mut [Fp<P, N, R>],
    mut found: impl FnMut(&mut Fp<P, N, R>, Fp<P, N, R>),
) -> &mut [Fp<P, N, R>] {
    while worthwhile::<P, N, R>(elements.len(), 3).is_some() {
        let (block, rest) = elements.split_at_mut(elements.len().min(8));
        let lanes =
            Lanes::from(core::array::from_fn(|i| block.get(i).copied().unwrap_or_default()));
        let powers: [_; 8] =
            lanes.pow_vartime(const { Fp::<P, N, R>::ROOT_EXPONENT.to_words::<N>() }).into();
        block.iter_mut().zip(powers).for_each(|(x, power)| found(x, power));
        elements = rest;
    }
    elements
}
