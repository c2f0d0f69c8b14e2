//! A prime as f(t), for a monic f with small coefficients and t a power of two.
//!
//! Row i of the reduction matrix holds the coefficients of t^(d+i) mod f, where d is the degree.
//! The addition weight is the greatest sum of a column's positive entries, and the subtraction
//! weight the same for its negative ones.

use super::Big;

/// f, with its reduction matrix and weights.
#[derive(Clone, Copy)]
pub struct Polynomial {
    pub degree: usize,
    /// The coefficients below the leading one, lowest first.
    pub coefficients: [i32; Self::MAX_DEGREE],
    pub matrix: [[i32; Self::MAX_DEGREE]; Self::MAX_DEGREE],
    pub addition_weight: usize,
    pub subtraction_weight: usize,
}

impl Polynomial {
    pub const MAX_DEGREE: usize = 32;
    /// The limit on the sum of the two weights.
    pub const MAX_WEIGHT: usize = 32;

    /// f for t = 2^`digit_bits`, which is 32 or 64, if p has one within the weight limit.
    pub const fn of(p: &Big, digit_bits: u32) -> Option<Self> {
        const LIMIT: i32 = Polynomial::MAX_WEIGHT as i32;
        let mut f = Self {
            degree: (p.bits() / digit_bits) as usize,
            coefficients: [0; Self::MAX_DEGREE],
            matrix: [[0; Self::MAX_DEGREE]; Self::MAX_DEGREE],
            addition_weight: 0,
            subtraction_weight: 0,
        };
        // The digits of p, each taken between −t/2 and t/2.
        let (t, mut carry, mut j) = (1i128 << digit_bits, 0, 0);
        while j < f.degree {
            let digit = p.bits_at(j as u32 * digit_bits) as i128 % t + carry;
            carry = (digit >= t / 2) as i128;
            if (digit - carry * t).abs() > LIMIT as i128 {
                return None;
            }
            f.coefficients[j] = (digit - carry * t) as i32;
            f.matrix[0][j] = -f.coefficients[j];
            j += 1;
        }
        if p.bits_at(f.degree as u32 * digit_bits) as i128 + carry != 1 {
            return None;
        }
        // Checking as it goes keeps the entries small.
        let (mut sums, mut i) = ([[0; 2]; Self::MAX_DEGREE], 0);
        while i < f.degree {
            if i > 0 {
                f.matrix[i] = f.next_row(&f.matrix[i - 1]);
            }
            let mut j = 0;
            while j < f.degree {
                sums[j][(f.matrix[i][j] < 0) as usize] += f.matrix[i][j].unsigned_abs() as usize;
                if sums[j][0] > f.addition_weight {
                    f.addition_weight = sums[j][0];
                }
                if sums[j][1] > f.subtraction_weight {
                    f.subtraction_weight = sums[j][1];
                }
                j += 1;
            }
            if f.addition_weight + f.subtraction_weight > Self::MAX_WEIGHT {
                return None;
            }
            i += 1;
        }
        Some(f)
    }

    /// t·row mod f.
    pub const fn next_row(&self, row: &[i32; Self::MAX_DEGREE]) -> [i32; Self::MAX_DEGREE] {
        let (mut next, mut j) = ([0; Self::MAX_DEGREE], 0);
        while j < self.degree {
            let shifted = if j > 0 { row[j - 1] } else { 0 };
            next[j] = shifted - self.coefficients[j] * row[self.degree - 1];
            j += 1;
        }
        next
    }
}

#[cfg(test)]
mod tests {
    use super::Polynomial;
    use crate::prime::parse::evaluate;

    #[test]
    fn the_weight_may_reach_its_limit() {
        let weight = |p: &str| Polynomial::of(&evaluate(p).unwrap(), 32).map(|f| f.addition_weight);
        assert_eq!(["2^64 - 32", "2^64 - 33"].map(weight), [Some(32), None]);
    }
}
