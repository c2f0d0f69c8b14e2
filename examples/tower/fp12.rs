//! BLS12-381's tower: v³ = 1 + i over Fp2, and w² = v over that.
//!
//! Each level takes Karatsuba's product, and only the twelve results are reduced. Source: Aranha, Karabina, Longa, Gebotys
//! and López, *Faster Explicit Formulas for Computing Pairings over Ordinary Curves*, Eurocrypt 2011, §3.

#![allow(clippy::op_ref, reason = "an operand that is passed by value is copied")]

use primefold::traits::{Element, Unreduced};

use super::fp2::{Fp2, Part};

/// The coefficients of 1, v and v².
pub type Fp6<T> = [Fp2<T>; 3];
/// The coefficients of 1 and w.
pub type Fp12<T> = [Fp6<T>; 2];

#[inline(never)]
fn times_v_cubed<T: Part>(Fp2(a, b): &Fp2<T>) -> Fp2<T> {
    Fp2(*a - b, *a + b)
}

#[inline(never)]
fn wide_fp2_product<F: Element>(Fp2(a, b): &Fp2<F>, Fp2(c, d): &Fp2<F>) -> Fp2<F::Wide> {
    let (ac, bd) = (a.mul_wide(c), b.mul_wide(d));
    Fp2(ac - &bd, a.lazy_add(b).mul_wide(&c.lazy_add(d)) - &ac - &bd)
}

#[inline(never)]
fn wide_fp6_product<F: Element>(x: &Fp6<F>, y: &Fp6<F>) -> Fp6<F::Wide> {
    let own = [
        wide_fp2_product(&x[0], &y[0]),
        wide_fp2_product(&x[1], &y[1]),
        wide_fp2_product(&x[2], &y[2]),
    ];
    // xᵢ·yⱼ + xⱼ·yᵢ.
    let cross = |i: usize, j: usize| {
        wide_fp2_product(&(&x[i] + &x[j]), &(&y[i] + &y[j])) - &own[i] - &own[j]
    };
    [
        times_v_cubed(&cross(1, 2)) + &own[0],
        cross(0, 1) + times_v_cubed(&own[2]),
        cross(0, 2) + &own[1],
    ]
}

#[inline(never)]
fn reduce<F: Element>(Fp2(a, b): &Fp2<F::Wide>) -> Fp2<F> {
    Fp2(a.reduce(), b.reduce())
}

#[inline(always)]
fn sum<F: Element>(x: &Fp6<F>, y: &Fp6<F>) -> Fp6<F> {
    [&x[0] + &y[0], &x[1] + &y[1], &x[2] + &y[2]]
}

pub fn product<F: Element>([a, b]: &Fp12<F>, [c, d]: &Fp12<F>) -> Fp12<F> {
    let ac = wide_fp6_product(a, c);
    let bd = wide_fp6_product(b, d);
    let all = wide_fp6_product(&sum(a, b), &sum(c, d));
    let even = |i: usize, term: &Fp2<F::Wide>| reduce(&(&ac[i] + term));
    let odd = |i: usize| reduce(&(&all[i] - &ac[i] - &bd[i]));
    [[even(0, &times_v_cubed(&bd[2])), even(1, &bd[0]), even(2, &bd[1])], [odd(0), odd(1), odd(2)]]
}
