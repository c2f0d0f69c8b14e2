//! What is to be proved of one function.

use crate::flow::Flow;
use crate::integer::{Int, length, modulo, ones, power};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    Product,
    Square,
    Sum,
    Difference,
}

impl Operation {
    pub const ALL: [Self; 4] = [Self::Product, Self::Square, Self::Sum, Self::Difference];

    pub fn name(self) -> &'static str {
        ["product", "square", "sum", "difference"][self as usize]
    }
}

/// For all stored integers a and b up to [`Self::most`], the result is one too, and it is congruent to
/// a + b, a − b, or a·b/2^scale.
#[derive(Clone)]
pub struct Claim {
    pub operation: Operation,
    pub prime: Int,
    pub limbs: usize,
    /// The width of a limb.
    pub word: usize,
    /// An element x is stored as x·2^scale.
    pub scale: usize,
    /// Whether a stored integer may be anything that the limbs hold, and not only below the prime.
    pub loose: bool,
}

impl Claim {
    pub fn most(&self) -> Int {
        if self.loose { ones(self.limbs * self.word) } else { &self.prime - 1 }
    }

    pub fn operands(&self) -> usize {
        if self.operation == Operation::Square { 1 } else { 2 }
    }

    pub fn multiplies(&self) -> bool {
        matches!(self.operation, Operation::Product | Operation::Square)
    }

    /// The power of two by which the result is short of a·b, a + b or a − b.
    pub fn shortfall(&self) -> usize {
        if self.multiplies() { self.scale } else { 0 }
    }

    /// The limbs of the operands.
    pub fn split(&self, pair: &[Int; 2]) -> Vec<Int> {
        let limbs = |value: Int| {
            (0..self.limbs).map(move |index| (&value >> (index * self.word)) & ones(self.word))
        };
        pair[..self.operands()].iter().cloned().flat_map(limbs).collect()
    }

    /// Whether the claim is true of these operands.
    pub fn holds_for(&self, flow: &Flow, pair: &[Int; 2]) -> bool {
        let (values, [a, b]) = (flow.run(&self.split(pair)), pair);
        let result =
            flow.result.iter().rfold(Int::ZERO, |sum, &id| (sum << self.word) + &values[id]);
        let wanted = match self.operation {
            Operation::Product => a * b,
            Operation::Square => a * a,
            Operation::Sum => a + b,
            Operation::Difference => a - b,
        };
        result <= self.most()
            && modulo(&((result << self.shortfall()) - wanted), &self.prime).is_zero()
    }

    /// Seeded operands, starting with the largest. Many of their limbs are extreme.
    pub fn samples(&self) -> impl Iterator<Item = [Int; 2]> {
        let (mut random, most) = (fastrand::Rng::with_seed(1), self.most());
        let edges = [
            [most.clone(), most.clone()],
            [Int::ZERO, most.clone()],
            [most.clone(), Int::ONE],
            [Int::ZERO, Int::ZERO],
        ];
        let mut operand = move |patterned: bool| {
            let limbs = (0..self.limbs).map(|_| match random.u8(..if patterned { 7 } else { 1 }) {
                0 => Int::from(random.u64(..)) & ones(self.word),
                1 => Int::ZERO,
                2 => Int::ONE,
                3 => power(self.word - 1),
                4 => ones(self.word) - 1,
                _ => ones(self.word),
            });
            let value =
                limbs.fold(Int::ZERO, |sum, limb| (sum << self.word) + limb) & ones(length(&most));
            let value = modulo(&value, &(&most + 1));
            if random.bool() { value } else { &most - value }
        };
        edges
            .into_iter()
            .chain((0..).map(move |index| [operand(index & 1 == 1), operand(index & 1 == 1)]))
    }
}
