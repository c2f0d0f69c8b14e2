//! The doubling of `primefold::curves` for a = −3, on any field or on lanes.

use primefold::__private::Coefficient;
use primefold::traits::Arithmetic;

/// In one copy, as the library has it.
#[inline(never)]
pub fn double<F: Arithmetic>(point: &mut [F; 3]) {
    double_inline(point);
}

#[inline(always)]
pub fn double_inline<F: Arithmetic>(point: &mut [F; 3]) {
    primefold::__private::double_inline(point, &Coefficient::MinusThree);
}
