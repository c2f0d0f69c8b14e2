//! Addition chains for fixed exponents.
//!
//! The exponents of special primes are mostly long runs of ones, and others look random, so a chain
//! draws on two kinds of power:
//!
//! - the *ladder* x^(2^k − 1), for each k that is a prefix of the leading run's length. Climbing it
//!   costs only the squarings that the leading run needs anyway;
//! - the odd powers below 2^window, for sliding windows of whichever width costs least.

use super::Big;

/// Square `squarings` times, then multiply by the power in `slot`.
#[derive(Clone, Copy)]
pub struct Step {
    pub squarings: u16,
    pub slot: u8,
}

/// A chain for an exponent of up to `N` words.
#[derive(Clone, Copy)]
pub struct Chain<const N: usize> {
    /// How many odd powers there are. Slot i holds x^(2i + 1).
    pub odd_powers: usize,
    /// The length of the leading run. Slot `odd_powers + j` holds the ladder's k = run >> j.
    pub run: u32,
    steps: [[Step; 16]; N],
    len: usize,
    /// The squarings after the last step.
    pub tail: u32,
}

impl<const N: usize> Chain<N> {
    /// Room for 16 odd powers and the ladder of a 1024-bit run.
    pub const SLOTS: usize = 27;

    /// The cheapest chain for `exponent`. That of zero has an empty leading run.
    pub const fn new(exponent: &Big) -> Self {
        // Windows of five bits always fit: 64/5 < 16 steps a word.
        let Some(mut best) = Self::with_window(exponent, 5) else { unreachable!() };
        let mut window = 1;
        while window < 5 {
            if let Some(chain) = Self::with_window(exponent, window)
                && chain.products() < best.products()
            {
                best = chain;
            }
            window += 1;
        }
        best
    }

    pub const fn steps(&self) -> &[Step] {
        self.steps.as_flattened().split_at(self.len).0
    }

    const fn products(&self) -> usize {
        self.len + self.odd_powers + (self.odd_powers > 1) as usize
    }

    const fn with_window(exponent: &Big, window: u32) -> Option<Self> {
        let run = ones_below(exponent, exponent.bits());
        let steps = [[Step { squarings: 0, slot: 0 }; 16]; N];
        let mut chain = Self { odd_powers: 1 << (window - 1), run, steps, len: 0, tail: 0 };
        let mut position = exponent.bits() - run;
        while position > 0 {
            if !exponent.bit(position - 1) {
                (position, chain.tail) = (position - 1, chain.tail + 1);
                continue;
            }
            let mut width = if window < position { window } else { position };
            width -= exponent.bits_at(position - width).trailing_zeros();
            let mut slot = (exponent.bits_at(position - width) % (1 << width)) as usize / 2;
            let (ones, mut rung) = (ones_below(exponent, position), 0);
            while run >> rung > ones {
                rung += 1;
            }
            if run >> rung > width {
                (width, slot) = (run >> rung, chain.odd_powers + rung);
            }
            if chain.len == 16 * N {
                return None;
            }
            let step = Step { squarings: (chain.tail + width) as u16, slot: slot as u8 };
            chain.steps[chain.len / 16][chain.len % 16] = step;
            (position, chain.len, chain.tail) = (position - width, chain.len + 1, 0);
        }
        Some(chain)
    }
}

/// The length of the run of ones that ends just below bit `end`.
const fn ones_below(value: &Big, end: u32) -> u32 {
    let mut count = 0;
    while count < end && value.bit(end - 1 - count) {
        count += 1;
    }
    count
}
