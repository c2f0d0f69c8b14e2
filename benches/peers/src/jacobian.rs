//! The doubling of `primefold::curves` for a = −3, on any field or on lanes.

use primefold::__private::{Coefficient, jacobian};
use primefold::traits::Arithmetic;

/// In one copy, as the library has it.
#[inline(never)]
pub fn double<F: Arithmetic>(point: &mut [F; 3]) {
    double_inline(point);
}

#[inline(always)]
pub fn double_inline<F: Arithmetic>(point: &mut [F; 3]) {
    // SAFETY: a `Jacobian` is laid out as its three coordinates.
    let point = unsafe { &mut *std::ptr::from_mut(point).cast::<jacobian::Jacobian<F>>() };
    jacobian::double(point, &Coefficient::MinusThree);
}
