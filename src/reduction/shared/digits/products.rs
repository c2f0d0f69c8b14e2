//! The columns of a product of digits. Terms may wrap, since each whole column fits a double word.

use core::marker::PhantomData;

use super::Columns;
use crate::limbs::{Count, Double, unroll};

#[inline(always)]
pub fn add_to(column: &mut Double, term: Double) {
    *column = column.wrapping_add(term);
}

/// z += x·y, for `D` digits each. If `SQUARE`, the two are the same.
#[inline(always)]
pub fn schoolbook<D: Count, const SQUARE: bool>(z: &mut [Double], x: &[Double], y: &[Double]) {
    unroll!(for D, |i| unroll!(for D, |j| if !SQUARE || i == j {
        add_to(&mut z[i + j], x[i].wrapping_mul(y[j]));
    } else if i < j {
        add_to(&mut z[i + j], (x[i] << 1).wrapping_mul(y[j]));
    }));
}

struct Third<D>(PhantomData<D>);

impl<D: Count> Count for Third<D> {
    const COUNT: usize = D::COUNT.div_ceil(3);
}

/// As [`schoolbook`], with six products of thirds in place of nine: for any two thirds,
/// Xᵢ·Yⱼ + Xⱼ·Yᵢ = (Xᵢ − Xⱼ)(Yⱼ − Yᵢ) + Xᵢ·Yᵢ + Xⱼ·Yⱼ.
#[inline(always)]
pub fn by_thirds<D: Count, const N: usize>(z: &mut [Double], x: &[Double], y: &[Double]) {
    let m = Third::<D>::COUNT;
    let mut diagonal: Columns<N> = [[0; N]; 4];
    let diagonal = diagonal.as_flattened_mut();
    unroll!(3, |i| schoolbook::<Third<D>, false>(&mut diagonal[i * m..], &x[i * m..], &y[i * m..]));
    // Xᵢ·Yᵢ belongs at place i + j for every j.
    unroll!(3, |j| unroll!(
        4,
        |i| unroll!(for Third<D>, |k| add_to(&mut z[(i + j) * m + k], diagonal[i * m + k]))
    ));
    unroll!(3, |j| unroll!(3, |i| if i < j {
        let (mut left, mut right) = ([0; N], [0; N]);
        unroll!(for Third<D>, |k| {
            left[k] = x[i * m + k].wrapping_sub(x[j * m + k]);
            right[k] = y[j * m + k].wrapping_sub(y[i * m + k]);
        });
        schoolbook::<Third<D>, false>(&mut z[(i + j) * m..], &left, &right);
    }));
}
