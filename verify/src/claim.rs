//! What is to be proved of one flow.

use crate::Outcome;
use crate::flow::Flow;
use crate::image::Image;
use crate::integer::{Int, Range, is_negative, length, modulo, ones, power};
use crate::polynomial::Polynomial;

/// How a field keeps its elements.
#[derive(Clone)]
pub struct Stored {
    pub prime: Int,
    pub limbs: usize,
    /// The width of a limb.
    pub word: usize,
    /// An element x is stored as x·2^scale.
    pub scale: usize,
    /// Whether a stored integer may be anything that the limbs hold, and not only below the prime.
    pub loose: bool,
}

impl Stored {
    /// Reads what the crate says of itself: five words of 32 bits, and the prime's bytes, of which the last word is the count.
    pub fn read(image: &Image, address: u64) -> Outcome<Self> {
        let number =
            |index: u64| Ok::<_, String>(image.first_value(address + 4 * index, 4)? as usize);
        let [limbs, word, scale, loose, size] =
            [number(0)?, number(1)?, number(2)?, number(3)?, number(4)?];
        let bytes = (0..size.min(128) as u64).map(|at| image.first_value(address + 20 + at, 1));
        let bytes = bytes.collect::<Outcome<Vec<_>>>()?;
        let prime = bytes.into_iter().fold(Int::ZERO, |sum, byte| (sum << 8) + byte);
        let is_sound = [32, 64].contains(&word)
            && limbs == length(&prime).div_ceil(word)
            && scale <= 4096
            && prime > Int::ONE
            && (&prime & Int::ONE).is_one();
        let stored = Self { prime, limbs, word, scale, loose: loose == 1 };
        is_sound.then_some(stored).ok_or("the description of the field is damaged".into())
    }

    /// Any stored integer.
    pub fn element(&self) -> Shape {
        self.up_to(if self.loose { ones(self.limbs * self.word) } else { &self.prime - 1 })
    }

    pub fn up_to(&self, most: Int) -> Shape {
        Shape::new(self.limbs, self.word, Range::up_to(most))
    }

    pub fn claim(&self, operands: Vec<Shape>, wanted: Polynomial, result: Shape) -> Claim {
        Claim { prime: self.prime.clone(), word: self.word, operands, wanted, result }
    }
}

/// An integer that is held in parts: bytes, limbs, digits or columns.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct Shape {
    /// The range of each part, from the lowest. Those of columns are wider than `bits`, and may be signed.
    pub parts: Vec<Range>,
    /// Part i counts 2^(bits·i) times.
    pub bits: usize,
    pub range: Range,
}

impl Shape {
    pub fn new(count: usize, bits: usize, range: Range) -> Self {
        Self::of_parts(vec![Range::up_to(ones(bits)); count], bits, range)
    }

    /// The integers in this range with parts in theirs. Each range is cut down to what the others allow.
    pub fn of_parts(parts: Vec<Range>, bits: usize, range: Range) -> Self {
        let mut shape = Self { parts, bits, range };
        if !shape.is_signed() {
            for (index, part) in shape.parts.iter_mut().enumerate() {
                part.most = part.most.clone().min(&shape.range.most >> (index * bits));
            }
        }
        shape.range = shape.below(shape.parts.len()).meet(&shape.range);
        shape
    }

    pub fn is_signed(&self) -> bool {
        self.parts.iter().any(|part| is_negative(&part.least))
    }

    /// Whether an integer has only one list of parts.
    pub fn is_carried(&self) -> bool {
        self.parts.iter().all(|part| part.fits(self.bits))
    }

    /// What so many of the lowest parts can add up to.
    fn below(&self, count: usize) -> Range {
        let parts = self.parts[..count].iter().enumerate();
        parts.fold(Range::point(Int::ZERO), |sum, (index, part)| {
            sum.plus(&power(index * self.bits), part)
        })
    }

    /// The value's digits.
    pub fn split(&self, value: &Int) -> Vec<Int> {
        (0..self.parts.len())
            .map(|index| (value >> (index * self.bits)) & ones(self.bits))
            .collect()
    }

    /// A seeded choice among the lists of parts that a value has. If it is `patterned`, many are extreme.
    pub fn spread(&self, value: &Int, patterned: bool) -> Vec<Int> {
        if self.is_carried() {
            return self.split(value);
        }
        let seed = u64::try_from(modulo(value, &Int::from(u64::MAX))).expect("it is a word");
        let (mut random, mut rest, mut parts) =
            (fastrand::Rng::with_seed(seed), value.clone(), Vec::new());
        for (index, part) in self.parts.iter().enumerate().rev() {
            let (below, place) = (self.below(index), index * self.bits);
            let range = Range {
                least: -((below.most - &rest) >> place),
                most: (&rest - below.least) >> place,
            }
            .meet(part);
            let own = match random.u8(..if patterned { 3 } else { 1 }) {
                0 => modulo(&Int::from(random.u128(..)), &(range.width() + 1)) + range.least,
                1 => range.least,
                _ => range.most,
            };
            rest -= &own << place;
            parts.insert(0, own);
        }
        parts
    }

    pub fn joined(&self, parts: impl DoubleEndedIterator<Item = Int>) -> Int {
        parts.rfold(Int::ZERO, |sum, part| (sum << self.bits) + part)
    }

    /// The integer with these parts, if it and they are in range.
    pub fn checked(&self, parts: Vec<Int>) -> Option<Int> {
        let fits = parts.iter().zip(&self.parts).all(|(part, range)| range.has(part));
        Some(self.joined(parts.into_iter())).filter(|whole| fits && self.range.has(whole))
    }

    /// The value, with each digit cut down to its greatest.
    fn clamped(&self, value: &Int) -> Int {
        if !self.is_carried() {
            return value.clone();
        }
        self.joined(
            self.split(value)
                .into_iter()
                .zip(&self.parts)
                .map(|(x, part)| x.min(part.most.clone())),
        )
    }

    /// If it is `patterned`, many of its parts are extreme.
    pub fn sample(&self, random: &mut fastrand::Rng, patterned: bool) -> Int {
        let parts = self.parts.iter().map(|_| match random.u8(..if patterned { 7 } else { 1 }) {
            0 => Int::from(random.u64(..)) & ones(self.bits),
            1 => Int::ZERO,
            2 => Int::ONE,
            3 => power(self.bits - 1),
            4 => ones(self.bits) - 1,
            _ => ones(self.bits),
        });
        let width = self.range.width();
        let offset = modulo(&(self.joined(parts) & ones(length(&width))), &(width + 1));
        self.clamped(&if random.bool() {
            &self.range.least + offset
        } else {
            &self.range.most - offset
        })
    }
}

/// For all operands of these shapes, the result has its shape, and is congruent to what is wanted.
#[derive(Clone, Eq, Hash, PartialEq)]
pub struct Claim {
    pub prime: Int,
    /// The width of a limb.
    pub word: usize,
    pub operands: Vec<Shape>,
    /// Its variables are the operands, and its degree is at most 2.
    pub wanted: Polynomial,
    pub result: Shape,
}

impl Claim {
    /// The parts of all these operands, as a flow numbers them.
    pub fn split(&self, operands: &[Int]) -> Vec<Int> {
        self.operands
            .iter()
            .zip(operands)
            .flat_map(|(shape, value)| shape.spread(value, true))
            .collect()
    }

    /// Whether the claim is true of these operands.
    pub fn holds_for(&self, flow: &Flow, operands: &[Int]) -> bool {
        let values = flow.run(&self.split(operands));
        let result =
            self.result.checked(flow.result.iter().map(|&id| values[id].clone()).collect());
        let wanted = self.wanted.value(|number| operands[number].clone(), &self.prime);
        result.is_some_and(|result| modulo(&result, &self.prime) == wanted)
    }

    /// Seeded operands, starting with the ends of their ranges.
    pub fn samples(&self) -> impl Iterator<Item = Vec<Int>> {
        let mut random = fastrand::Rng::with_seed(1);
        (0..).map(move |index: usize| {
            let operand = |(number, shape): (usize, &Shape)| match (index, number % 2) {
                (0, _) | (1, 1) | (2, 0) => shape.clamped(&shape.range.most),
                (1 | 3, _) => shape.range.least.clone(),
                (2, _) => {
                    shape.clamped(&(&shape.range.least + Int::ONE).min(shape.range.most.clone()))
                }
                _ => shape.sample(&mut random, index % 2 == 1),
            };
            self.operands.iter().enumerate().map(operand).collect()
        })
    }
}
