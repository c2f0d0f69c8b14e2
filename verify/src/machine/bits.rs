//! Integers of which each bit is either known or secret. That is all that a proof of constant time needs.
//!
//! These are the tristate numbers of Vishwanathan, Shachnai, Narayana and Nagarakatte, *Sound, Precise, and Fast
//! Abstract Interpretation with Tristate Numbers*, §III. They are in two's complement, modulo 2^128. So the high
//! word of a product may have a wrong sign, and is right once it is cut to a register's width.

/// Stands for every integer that has the bits of `value` wherever `secret` is clear. The two share no bit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bits {
    pub value: i128,
    pub secret: i128,
    /// If this is an address that moves with the program, its width, and else zero. The address at which the loader
    /// puts the program must be added to such a value.
    pub moves: u8,
}

/// The loader moves a program by whole pages, so an address keeps this many low bits.
pub const PAGE_BITS: usize = 12;

fn ones(bits: usize) -> i128 {
    if bits >= 128 { -1 } else { !(-1 << bits) }
}

impl Bits {
    pub fn known(value: i128) -> Self {
        Self { value, secret: 0, moves: 0 }
    }

    pub fn hidden(bits: usize) -> Self {
        Self { value: 0, secret: ones(bits), moves: 0 }
    }

    pub fn new(value: i128, secret: i128) -> Self {
        Self { value: value & !secret, secret, moves: 0 }
    }

    /// The same integers, with the bits that the loader decides counted as secret.
    fn blurred(self) -> Self {
        Self::new(self.value, self.secret | if self.moves > 0 { -1 << PAGE_BITS } else { 0 })
    }

    /// This sum or difference of two operands, where the load address is left in it so many `times`.
    fn moving(self, times: i8, width: u8) -> Self {
        match times {
            0 => self,
            1 if self.secret == 0 => Self { moves: width, ..self },
            _ => Self { moves: width, ..self }.blurred(),
        }
    }

    fn times_moved(self) -> i8 {
        (self.moves > 0).into()
    }

    fn map(self, change: impl Fn(i128) -> i128) -> Self {
        let Self { value, secret, .. } = self.blurred();
        Self::new(change(value), change(secret))
    }

    /// A carry is known if it is the same in the least sum and in the greatest.
    pub fn plus(self, other: Self) -> Self {
        let least = self.value.wrapping_add(other.value);
        let greatest = least.wrapping_add(self.secret).wrapping_add(other.secret);
        Self::new(least, least ^ greatest | self.secret | other.secret)
            .moving(self.times_moved() + other.times_moved(), self.moves | other.moves)
    }

    pub fn minus(self, other: Self) -> Self {
        let middle = self.value.wrapping_sub(other.value);
        let (greatest, least) =
            (middle.wrapping_add(self.secret), middle.wrapping_sub(other.secret));
        Self::new(middle, least ^ greatest | self.secret | other.secret)
            .moving(self.times_moved() - other.times_moved(), self.moves | other.moves)
    }

    /// Of a secret product, only the zeros at its two ends are known.
    pub fn times(self, other: Self) -> Self {
        if self.moves | other.moves > 0 {
            return if other == Self::known(1) {
                self
            } else {
                self.blurred().times(other.blurred())
            };
        }
        let [x, y] = [self, other].map(|factor| factor.value | factor.secret);
        if self.secret | other.secret == 0 || x == 0 || y == 0 {
            return Self::known(self.value.wrapping_mul(other.value));
        }
        let (zeros, length) =
            (x.trailing_zeros() + y.trailing_zeros(), 256 - x.leading_zeros() - y.leading_zeros());
        Self::new(0, ones(length as usize) & !ones(zeros as usize))
    }

    pub fn and(self, other: Self) -> Self {
        if self == other {
            return self;
        }
        let (x, y) = (self.blurred(), other.blurred());
        let value = x.value & y.value;
        Self::new(value, (x.value | x.secret) & (y.value | y.secret) & !value)
    }

    pub fn or(self, other: Self) -> Self {
        let (x, y) = (self.blurred(), other.blurred());
        Self::new(x.value | y.value, (x.secret | y.secret) & !(x.value | y.value))
    }

    pub fn xor(self, other: Self) -> Self {
        Self::new(self.value ^ other.value, self.blurred().secret | other.blurred().secret)
    }

    pub fn shifted(self, bits: usize) -> Self {
        if bits == 0 { self } else { self.map(|part| if bits < 128 { part << bits } else { 0 }) }
    }

    pub fn high(self, bits: usize) -> Self {
        if bits == 0 { self } else { self.map(|part| part >> bits.min(127)) }
    }

    pub fn low(self, bits: usize) -> Self {
        if self.moves > 0 && bits == usize::from(self.moves) {
            return Self { value: self.value & ones(bits), ..self };
        }
        self.map(|part| part & ones(bits))
    }

    /// 1 if this word is zero, else 0. No address in a program is null.
    pub fn is_zero(self) -> Self {
        let is_address = self.moves > 0 && (0..1 << 31).contains(&self.value);
        match self.blurred() {
            _ if is_address => Self::known(0),
            Self { value: 0, secret, .. } if secret != 0 => Self::hidden(1),
            Self { value, .. } => Self::known((value == 0).into()),
        }
    }

    pub fn signed(self, bits: usize) -> Self {
        self.map(|part| part << (128 - bits) >> (128 - bits))
    }

    /// `x` if this bit is 1, and `y` if it is 0.
    pub fn select(self, x: Self, y: Self) -> Self {
        match (self.secret, self.value) {
            (0, 0) => y,
            (0, _) => x,
            _ if x == y => x,
            _ => Self::new(x.value, x.value ^ y.value | x.blurred().secret | y.blurred().secret),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_difference_of_addresses_and_their_low_bits_are_known() {
        let [a, b] = [0x5010, 0x3000].map(|value| Bits { moves: 64, ..Bits::known(value) });
        assert_eq!([a.minus(b), a.low(12)], [0x2010, 0x10].map(Bits::known));
        assert_eq!(a.plus(Bits::known(-0x2010)).low(64), b);
        for open in
            [a.plus(b), a.high(32), a.low(32), a.xor(b), a.times(b), Bits::known(0).minus(a)]
        {
            assert!(open.secret != 0 && open.moves == 0, "{open:x?}");
        }
    }

    #[test]
    fn no_bit_that_a_secret_can_change_is_called_known() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut pattern = || {
            let word =
                [0, -1, random.i128(..), random.i128(..) & random.i128(..) & random.i128(..)]
                    [random.usize(..4)];
            word >> [0, 64, 96, 120, 126][random.usize(..5)] << [0, 0, 3, 32][random.usize(..4)]
        };
        for round in 0..200_000 {
            let (a, b, bits) = (pattern(), pattern(), 1 + round % 64);
            let (x, y) = (Bits::new(a, pattern()), Bits::new(b, pattern()));
            let results = [
                (x.plus(y), a.wrapping_add(b)),
                (x.minus(y), a.wrapping_sub(b)),
                (x.times(y), a.wrapping_mul(b)),
                (x.and(y), a & b),
                (x.or(y), a | b),
                (x.xor(y), a ^ b),
                (x.shifted(bits), a << bits),
                (x.high(bits), a >> bits),
                (x.low(bits), a.rem_euclid(1 << bits)),
                (
                    x.signed(bits),
                    a.wrapping_add(1 << (bits - 1)).rem_euclid(1 << bits) - (1 << (bits - 1)),
                ),
                (x.low(1).select(x, y), if a & 1 == 1 { a } else { b }),
            ];
            for (index, (claimed, real)) in results.into_iter().enumerate() {
                assert_eq!(
                    real & !claimed.secret,
                    claimed.value,
                    "operation {index} on {x:x?} and {y:x?}"
                );
            }
        }
    }
}
