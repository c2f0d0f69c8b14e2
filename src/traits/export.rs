//! `export_formula!`, and what it leaves in a program for `primefold-verify formula`.
//!
//! The formula is compiled twice: on the field, and on [`Step`].

use super::Element;
use super::protocol::{Kind, Layout, VERSION};
use super::step::{Step, note};
use crate::element::Fp;
#[cfg(primefold_vectors)]
use crate::lanes::vector::radix::{DIGIT_BITS, Radix};
use crate::limbs::W;
use crate::prime::{Big, Derived, Prime};
use crate::reduction::Reduction;

/// Defines a function that runs a formula on one field, and whose machine code `primefold-verify formula` can prove right.
///
/// After the `=` comes a function or a closure from the operands to the results. It must be generic over
/// [`Arithmetic`](super::Arithmetic), so give it any constant as one more operand. The function's code is compiled once and
/// never inlined, so each call runs what was proved. The program also holds a description of the formula.
///
/// ```
/// use primefold::fields::bls12_381::FieldElement as Fe;
/// use primefold::traits::Arithmetic;
///
/// /// (a + b·i)(c + d·i), where i² = −1.
/// fn product<F: Arithmetic>([a, b, c, d]: &[F; 4]) -> [F; 2] {
///     let (low, high) = (a * c, b * d);
///     [low - high, a.lazy_add(b) * c.lazy_add(d) - low - high]
/// }
///
/// primefold::export_formula!(pub fn fp2_product(&[Fe; 4]) -> [Fe; 2] = product);
///
/// assert_eq!(fp2_product(&[1, 2, 3, 4].map(Fe::from_u64)), [-5, 10].map(Fe::from_i64));
/// ```
#[macro_export]
macro_rules! export_formula {
    ($(#[$attribute:meta])* $visibility:vis fn $name:ident(&[$field:ty; $k:expr]) -> [$same:ty; $m:expr] = $formula:expr $(;)?) => {
        $crate::__export_formula!($(#[$attribute])* $visibility fn $name(&[$field; $k]) -> [$same; $m] = $formula, $formula);
    };
}

/// [`export_formula!`], with the code on the field given apart from the formula that it is said to compute.
#[doc(hidden)]
#[macro_export]
macro_rules! __export_formula {
    ($(#[$attribute:meta])* $visibility:vis fn $name:ident(&[$field:ty; $k:expr]) -> [$same:ty; $m:expr] = $code:expr, $formula:expr) => {
        $(#[$attribute])*
        #[inline(always)]
        $visibility fn $name(operands: &[$field; $k]) -> [$same; $m] {
            #[inline(never)]
            extern "C" fn __primefold_code(results: &mut [$field; $m], operands: &[$field; $k]) {
                // This keeps the description in the program, where the linker does not obey `#[used]`.
                ::core::hint::black_box(&__PRIMEFOLD_FORMULA);
                *results = $crate::__private::export::apply($code, operands);
            }

            extern "C" fn __primefold_steps() {
                $crate::__private::export::record_exported(__primefold_code, $formula);
            }

            #[used]
            static __PRIMEFOLD_FORMULA: $crate::__private::export::Description<$field> =
                $crate::__private::export::Description::new(__primefold_steps);

            let mut results = [<$field>::ZERO; $m];
            __primefold_code(&mut results, operands);
            results
        }
    };
}

/// The tool finds this by its name, and reads it in the order of `protocol::Slot`.
#[repr(C)]
pub struct Description<F: Element> {
    version: usize,
    steps: extern "C" fn(),
    note: extern "C" fn(Step, Kind, *const usize) -> Step,
    /// The number of limbs, a limb's width, the two parts of [`Fp::__FORM`], and the length of `prime`.
    form: [u32; 5],
    prime: F::Bytes,
}

impl<P: Prime<N>, const N: usize, R: Reduction> Description<Fp<P, N, R>> {
    /// `steps` notes one formula or more.
    pub const fn new(steps: extern "C" fn()) -> Self {
        let (scale, loose) = Fp::<P, N, R>::__FORM;
        let form = [N as u32, W, scale, loose as u32, Fp::<P, N, R>::BYTES as u32];
        Self { version: VERSION, steps, note, form, prime: Fp::<P, N, R>::MODULUS_BE }
    }
}

impl Layout {
    /// Parts that are not negative, and do not overlap.
    pub(crate) const fn of_digits(lanes: u32, parts: usize, width: u32, most: &Big) -> Self {
        let (greatest, most) = ((u64::MAX >> (64 - width)).to_be_bytes(), most.to_be_bytes());
        Self { lanes, parts: parts as u32, width, is_signed: 0, greatest, most }
    }
}

/// A type that stores each of its lanes x as an integer that is congruent to x·2^SCALE.
pub trait Stored: Copy {
    /// Where those integers are, and their range.
    const LAYOUT: Layout;
    /// The exponent.
    const SCALE: u32;
}

impl<P: Prime<N>, const N: usize, R: Reduction> Stored for Fp<P, N, R> {
    const LAYOUT: Layout = {
        let end =
            if Self::__FORM.1 { Big::power_of_two(N as u32 * W) } else { Derived::<P, N>::VALUE };
        Layout::of_digits(1, N, W, &end.sub(&Big::ONE))
    };
    const SCALE: u32 = Self::__FORM.0;
}

#[cfg(primefold_vectors)]
impl<P: Prime<N>, const N: usize, R: Reduction> Stored for crate::lanes::fused::Fused<P, N, R> {
    const LAYOUT: Layout =
        Layout::of_digits(8, Radix::<P, N>::L, DIGIT_BITS, &Radix::<P, N>::END.sub(&Big::ONE));
    const SCALE: u32 = Radix::<P, N>::SCALE;
}

/// This gives a closure its types.
#[inline(always)]
pub fn apply<F, const K: usize, const M: usize>(
    formula: impl FnOnce(&[F; K]) -> [F; M],
    operands: &[F; K],
) -> [F; M] {
    formula(operands)
}

/// `record`, for the one formula of an [`export_formula!`].
pub fn record_exported<T: Stored, const K: usize, const M: usize>(
    code: extern "C" fn(&mut [T; M], &[T; K]),
    formula: impl Fn(&[Step; K]) -> [Step; M],
) {
    const { assert!(K > 0 && M > 0, "a formula needs an operand and a result") };
    record::<T, K, M>(["", ""], code as usize, formula);
}

/// Notes that the code at this address takes an array of `T` to another, by this formula in each lane.
pub(crate) fn record<T: Stored, const K: usize, const M: usize>(
    name: [&str; 2],
    code: usize,
    formula: impl Fn(&[Step; K]) -> [Step; M],
) {
    let layout = const { &T::LAYOUT };
    Step::begin(name, code, layout, [T::SCALE; 2]);
    for lane in 0..layout.lanes as usize {
        let results = formula(&core::array::from_fn(|i| Step::operand(layout, i, lane)));
        (0..M).for_each(|i| results[i].is_result(layout, i, lane));
    }
}

/// The address of a function from the operands to the results, with the signature that the tool calls. Only the tool does.
pub(crate) fn code_of<A: Copy, B: Copy, Work: Fn(&A) -> B>(_: Work) -> usize {
    /// The tool's arguments start at a word, and no further.
    #[repr(C, packed(8))]
    struct Unaligned<T>(T);

    extern "C" fn code<A: Copy, B: Copy, Work: Fn(&A) -> B>(
        results: &mut Unaligned<B>,
        operands: &Unaligned<A>,
        work: Work,
    ) {
        results.0 = work(&{ operands.0 });
    }

    const { assert!(size_of::<Work>() == 0, "the tool passes no third argument") };
    code::<A, B, Work> as *const () as usize
}
