//! Operands that reach the rare carries.

use std::convert::Infallible;

use num_bigint::{BigInt, BigUint};
use primefold::rand_core::{Rng, SeedableRng, TryCryptoRng, TryRng};
use primefold::reduction::Method;
use rand_xoshiro::SplitMix64;

use super::model::{Checked, Value};

/// A seeded generator.
#[derive(Clone, Debug)]
pub struct Seeded(SplitMix64);

impl Seeded {
    pub fn new(seed: u64) -> Self {
        Self(SplitMix64::seed_from_u64(seed))
    }

    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    pub fn bytes(&mut self, len: usize) -> Vec<u8> {
        (0..len).map(|_| self.word() as u8).collect()
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[(self.word() % items.len() as u64) as usize]
    }
}

impl TryRng for Seeded {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.word() as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.word())
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        bytes.fill_with(|| self.word() as u8);
        Ok(())
    }
}

/// It is not, but the tests need repeatable keys.
impl TryCryptoRng for Seeded {}

pub struct Operands {
    pub rng: Seeded,
    word_bits: u64,
    /// The bits in all of an element's limbs.
    width: u64,
    /// The element whose stored integer is 1, where the method stores a multiple of the value.
    unit: Option<BigUint>,
}

impl Operands {
    pub fn new(field: &Checked) -> Self {
        let (word_bits, bits) = (8 * field.subject.word_bytes() as u64, field.p.bits());
        let width = bits.next_multiple_of(word_bits);
        let stable = |&t: &u64| {
            let column = ((BigUint::from(1u8) << t) - 1u8).pow(2) * (bits.div_ceil(t) + 1);
            column.bits() < 2 * word_bits
        };
        let scale = match field.subject.method() {
            Method::Montgomery | Method::TailoredMontgomery => Some(width),
            Method::Karatsuba => (1..word_bits).rfind(stable).map(|t| bits.next_multiple_of(t)),
            _ => None,
        };
        let unit = scale.and_then(|scale| (BigUint::from(1u8) << scale).modinv(&field.p));
        Self { rng: Seeded::new(bits), word_bits, width, unit }
    }

    /// The element that is stored as `x`, or as its residue if the form cannot hold x.
    fn stored_as(&self, field: &mut Checked, x: &BigUint) -> Value {
        match &self.unit {
            Some(unit) => field.load(&(x * unit)),
            None => field.load_by_sums(x),
        }
    }

    /// An integer whose limbs, or half limbs, are mostly 0, 1, the top bit, MAX − 1 and MAX.
    fn patterned(&mut self) -> BigUint {
        let step = *self.rng.pick(&[32, self.word_bits]);
        let max = u64::MAX >> (64 - step);
        (0..self.width / step).fold(BigUint::ZERO, |x, _| {
            let random = self.rng.word() & max;
            (x << step) + *self.rng.pick(&[0, 0, 1, max / 2 + 1, max - 1, max, max, random])
        })
    }

    /// 0, 1, 2 and −1 first, then the ends of the ranges of values and of stored integers.
    pub fn edges(&mut self, field: &mut Checked) -> Vec<Value> {
        let (p, one) = (field.p.clone(), BigUint::from(1u8));
        let (r, top_bit) = (&one << self.width, &one << (p.bits() - 1));
        let values = [BigUint::ZERO, one.clone(), &one + 1u8, &p - 1u8, &p - 2u8, &p >> 1];
        let mut edges: Vec<Value> = values.iter().map(|x| field.load(x)).collect();
        let mut stored = vec![one, &p - 1u8, &p - 2u8, &p + 1u8, &top_bit - 1u8, top_bit];
        stored.extend([&r - 1u8, &r - 2u8, &r >> 1, &r - &r % &p, &r - &p, p]);
        stored.extend([(); 4].map(|()| self.patterned()));
        edges.extend(stored.iter().map(|x| self.stored_as(field, x)));
        edges
    }

    /// A random element, or one with patterned limbs in its value or its stored integer.
    pub fn any(&mut self, field: &mut Checked) -> Value {
        let below_p = self.patterned() % (BigUint::from(1u8) << field.p.bits());
        match self.rng.word() % 4 {
            0 => field.load(&BigUint::from_bytes_le(&self.rng.bytes(field.byte_len() + 8))),
            1 => field.load(&below_p),
            2 => self.stored_as(field, &below_p),
            _ => {
                let any_width = self.patterned();
                self.stored_as(field, &any_width)
            }
        }
    }

    /// Of some random stored integers, the one that takes the most division steps.
    pub fn slow_for_the_gcd(&mut self, field: &mut Checked) -> Value {
        let candidates = (0..4).map(|_| BigUint::from_bytes_le(&self.rng.bytes(140)) % &field.p);
        let slowest = candidates.max_by_key(|x| division_steps(&field.p, x)).unwrap();
        self.stored_as(field, &slowest)
    }
}

/// How many half-delta division steps take (p, x) to (±1, 0).
pub fn division_steps(p: &BigUint, x: &BigUint) -> u32 {
    let (mut f, mut g) = (BigInt::from(p.clone()), BigInt::from(x.clone()));
    let (mut twice_delta, mut steps) = (1, 0);
    while g != BigInt::ZERO {
        if g.bit(0) && twice_delta > 0 {
            (f, g, twice_delta) = (g, -f, -twice_delta);
        }
        g = if g.bit(0) { (g + &f) >> 1 } else { g >> 1 };
        (twice_delta, steps) = (twice_delta + 2, steps + 1);
    }
    steps
}
