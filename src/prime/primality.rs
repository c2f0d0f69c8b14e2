//! The Baillie-PSW test: a strong Fermat test to base 2, and an extra strong Lucas test.
//!
//! No composite is known to pass both. They are separate functions so that `prime!` can give each a
//! constant of its own, which keeps both under the compiler's step limit at 1024 bits.
//!
//! The Lucas test's conditions are those that the `crypto-primes` crate documents as `LucasCheck::ExtraStrong`.

use super::{Big, Ring};

/// Whether the odd number `n` ≥ 3 passes both tests.
pub const fn is_prime(n: &Big) -> bool {
    passes_fermat(n) && passes_lucas(n)
}

/// Miller-Rabin to base 2, for odd `n` ≥ 3.
pub const fn passes_fermat(n: &Big) -> bool {
    let ring = Ring::new(n);
    let one = ring.enter(&Big::ONE);
    let (minus_one, exponent) = (n.sub(&one), n.sub(&Big::ONE));
    let twos = exponent.trailing_zeros();
    // `power` is 2^(exponent >> position).
    let (mut power, mut position) = (one, exponent.bits());
    while position > 1 {
        position -= 1;
        power = ring.montgomery(&power, &power);
        if exponent.bit(position) {
            power = ring.add(&power, &power);
        }
        if position == twos && power.equals(&one) || position <= twos && power.equals(&minus_one) {
            return true;
        }
    }
    false
}

/// The extra strong Lucas test with Q = 1 and the least P ≥ 3 for which P² − 4 is a non-residue,
/// for odd `n` ≥ 3.
pub const fn passes_lucas(n: &Big) -> bool {
    let mut parameter = 3;
    loop {
        match jacobi(parameter * parameter - 4, n) {
            -1 => break,
            // n shares a factor with (P − 2)(P + 2), and an earlier P would have found that of P − 2.
            0 => return n.equals(&Big::new(parameter + 2)),
            _ => {}
        }
        // A square has no such P. The check is slow, so it waits until a square is likely.
        if parameter == 20 && is_square(n) {
            return false;
        }
        parameter += 1;
    }
    let ring = Ring::new(n);
    let (two, p) = (ring.enter(&Big::new(2)), ring.enter(&Big::new(parameter)));
    let index = n.add(&Big::ONE);
    let twos = index.trailing_zeros();
    // (v, next) is (V_k, V_(k+1)) for k = index >> position.
    let (mut v, mut next, mut position) = (two, p, index.bits());
    while position > twos {
        position -= 1;
        let odd = ring.sub(&ring.montgomery(&v, &next), &p);
        let half = if index.bit(position) { next } else { v };
        let even = ring.sub(&ring.montgomery(&half, &half), &two);
        (v, next) = if index.bit(position) { (odd, even) } else { (even, odd) };
    }
    // U_k is zero exactly when P·V_k = 2·V_(k+1).
    let u_is_zero = ring.montgomery(&p, &v).equals(&ring.add(&next, &next));
    if u_is_zero && (v.equals(&two) || ring.add(&v, &two).is_zero()) {
        return true;
    }
    while position > 1 {
        if v.is_zero() {
            return true;
        }
        v = ring.sub(&ring.montgomery(&v, &v), &two);
        position -= 1;
    }
    false
}

const fn is_square(n: &Big) -> bool {
    let root = n.square_root();
    root.mul(&root).equals(n)
}

/// The Jacobi symbol (a | n) for odd `n`.
pub const fn jacobi(mut a: u64, n: &Big) -> i32 {
    let (mut n, mut symbol) = (*n, 1);
    while a != 0 {
        let (twos, low) = (a.trailing_zeros(), n.bits_at(0));
        a >>= twos;
        if (twos % 2 == 1 && matches!(low % 8, 3 | 5)) != (a % 4 == 3 && low % 4 == 3) {
            symbol = -symbol;
        }
        (a, n) = (n.rem(&Big::new(a)).bits_at(0), Big::new(a));
    }
    if n.equals(&Big::ONE) { symbol } else { 0 }
}
