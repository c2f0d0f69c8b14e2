//! A small integer matrix across the lanes, which the compiler plans and bounds.

/// The most units that a lane's sum may have.
pub const MAX_WEIGHT: i64 = 10;

/// Row i has the coefficients of lane i's sum.
pub type Matrix = [[i64; 8]; 8];

/// The matrix whose row i has these pairs of a coefficient and a lane.
pub const fn matrix(rows: &[&[(i64, usize)]]) -> Matrix {
    let mut out = [[0; 8]; 8];
    const_for!(i in 0, rows.len() => const_for!(j in 0, rows[i].len() => out[i][rows[i][j].1] += rows[i][j].0));
    out
}

/// `inner`, and then `outer`.
pub const fn compose(outer: Matrix, inner: Matrix) -> Matrix {
    let (mut out, mut at) = ([[0; 8]; 8], 0);
    while at < 64 {
        const_for!(k in 0, 8 => out[at >> 3][at & 7] += outer[at >> 3][k] * inner[k][at & 7]);
        at += 1;
    }
    out
}

/// One permutation of the lanes, and a coefficient for each.
#[derive(Clone, Copy)]
pub struct Term {
    pub places: [i64; 8],
    pub coefficients: [i64; 8],
    /// The lanes whose coefficient is positive, and those whose is negative.
    pub signs: [u8; 2],
    /// Whether any coefficient is not 0, 1 or −1.
    pub is_scaled: bool,
}

/// A matrix as a sum of a few terms.
pub struct Mix {
    pub terms: [Term; 4],
    /// How many times each lane adds the form's multiple of p, so that it is not negative.
    pub biases: [i64; 8],
}

impl Mix {
    /// Fails the build if a lane's sum could have more than [`MAX_WEIGHT`] units.
    ///
    /// A unit is below (1 + 2^−7)·p. So negative coefficients that add up to −k are outweighed by k + 1 times p.
    pub const fn new(matrix: Matrix) -> Self {
        let empty = Term {
            places: [0, 1, 2, 3, 4, 5, 6, 7],
            coefficients: [0; 8],
            signs: [0; 2],
            is_scaled: false,
        };
        let (mut mix, mut lane) = (Self { terms: [empty; 4], biases: [0; 8] }, 0);
        while lane < 8 {
            let (mut count, mut weights, mut distance) = (0, [0; 2], 0);
            // A lane's own product comes first, and then its neighbour's, since these take no move and a short one.
            while distance < 8 {
                let coefficient = matrix[lane][lane ^ distance];
                if coefficient != 0 {
                    let (term, sign) = (&mut mix.terms[count], (coefficient < 0) as usize);
                    (term.places[lane], term.coefficients[lane]) =
                        ((lane ^ distance) as i64, coefficient);
                    term.signs[sign] |= 1 << lane;
                    term.is_scaled |= coefficient.abs() > 1;
                    weights[sign] += coefficient.abs();
                    count += 1;
                }
                distance += 1;
            }
            mix.biases[lane] = if weights[1] > 0 { weights[1] + 1 } else { 0 };
            assert!(weights[0] + mix.biases[lane] <= MAX_WEIGHT, "this mix can overflow");
            lane += 1;
        }
        mix
    }
}
