//! Proves that a function from `export_formula!` computes its formula.
//!
//! The program describes the formula itself, by a copy that only notes its steps. [`cuts`] then parts the machine code's
//! flow into one piece for each step.

mod cuts;
#[path = "../../../src/traits/protocol.rs"]
mod protocol;

use std::time::{Duration, Instant};

pub use cuts::Cuts;
use protocol::{Kind, Slot, VERSION};

use crate::Outcome;
use crate::claim::Stored;
use crate::flow::Flow;
use crate::image::{Image, Instruction};
use crate::integer::{Int, modulo};
use crate::machine::{Array, Domain, Machine, Signature, convention};
use crate::polynomial::Polynomial;

/// The static that `export_formula!` puts inside its function. `traits/export.rs` has its layout.
const DESCRIPTION: &str = "__PRIMEFOLD_FORMULA";
const MAX_STEPS: usize = 2000;
/// Noting the steps takes a thousandth of this.
const PATIENCE: Duration = Duration::from_secs(10);
/// How many samples show where the cuts are.
const SAMPLES: usize = 32;

pub struct Formula {
    /// The address of the machine code.
    pub code: u64,
    pub stored: Stored,
    /// The first so many steps are the operands.
    pub operands: usize,
    /// Each step's stored integer, in terms of earlier ones. An operand's is in terms of itself.
    pub steps: Vec<Polynomial>,
    pub results: Vec<usize>,
    /// Each step and each result as a user would write it.
    pub lines: Vec<String>,
}

impl Formula {
    pub fn read(image: &Image, name: &str) -> Outcome<Self> {
        let description = image.symbol(&format!("{name}::{DESCRIPTION}")).map_err(|cause| {
            format!("{cause}. `{name}` must come from `export_formula!`, and the file must keep its symbols")
        })?;
        let size = image.isa.bits() / 8;
        let field = |slot: Slot| description.start.saturating_add((slot as usize * size) as u64);
        let [version, code, recorder, note] = [Slot::Version, Slot::Code, Slot::Steps, Slot::Note]
            .map(|slot| image.first_value(field(slot), size));
        if version? != VERSION as u64 {
            return Err(format!(
                "`{name}` is not described in version {VERSION} of the protocol: use the tool of the program's primefold"
            ));
        }
        let stored = Stored::read(image, field(Slot::Form))?;
        let mut formula = Self {
            code: code?,
            stored,
            operands: 0,
            steps: Vec::new(),
            results: Vec::new(),
            lines: Vec::new(),
        };

        let (note, registers, mut noted) =
            (image.isa.entry(note?), convention(image.isa).arguments, Ok(()));
        let watch = &mut |machine: &mut Machine, _: &Instruction| {
            if machine.next == note && noted.is_ok() {
                let number = |index: usize| machine.registers[registers[index]].low(32).known();
                let numbers =
                    [1, 2, 3].map(|index| number(index).map_or(usize::MAX, |x| x as usize));
                noted = formula.note(numbers).map(|step| {
                    machine.registers[registers[0]] = machine.constant(step as u64);
                });
            }
        };
        let mut machine = Machine::new(Domain::Secrecy, image, recorder?);
        let (_, top) = machine.lay_out(&[])?;
        let ran = machine.call(&[], top, Instant::now() + PATIENCE, watch);
        noted
            .and(ran)
            .map_err(|cause| format!("the formula of `{name}` cannot be read: {cause}"))?;
        if formula.results.is_empty() {
            return Err(format!("the formula of `{name}` has no result"));
        }
        Ok(formula)
    }

    /// Takes the arguments of one call of the library's `note`, and gives the step's number.
    fn note(&mut self, [kind, first, second]: [usize; 3]) -> Outcome<usize> {
        let count = self.steps.len();
        if count + self.results.len() == MAX_STEPS {
            return Err(format!("it has over {MAX_STEPS} steps"));
        }
        let [x, y] = [first, second].map(Polynomial::variable);
        let (step, text) = match Kind::of(kind) {
            Some(Kind::Operand) if count == self.operands => {
                self.operands += 1;
                (Polynomial::variable(count), format!("operand {count}"))
            }
            Some(Kind::Result) if first < count => {
                self.lines.push(format!("result {} = v{first}", self.results.len()));
                self.results.push(first);
                return Ok(first);
            }
            Some(Kind::Sum) if first.max(second) < count => {
                (x.plus(&y), format!("v{first} + v{second}"))
            }
            Some(Kind::Difference) if first.max(second) < count => {
                (x.minus(&y), format!("v{first} - v{second}"))
            }
            Some(Kind::Product) if first.max(second) < count => {
                (x.times(&y).over(self.stored.scale), format!("v{first} * v{second}"))
            }
            Some(Kind::Multiple) if first < count && u32::try_from(second).is_ok() => {
                (x.times(&Polynomial::constant(second)), format!("v{first} * {second}"))
            }
            Some(Kind::Half) if first < count => (x.over(1), format!("v{first} / 2")),
            _ => return Err("it has a step that this version of the tool does not know".into()),
        };
        // The compiler may compute a repeated step once.
        Ok(self.steps.iter().position(|known| *known == step).unwrap_or_else(|| {
            self.lines.push(format!("v{count} = {text}"));
            self.steps.push(step);
            count
        }))
    }

    pub fn signature(&self) -> Signature {
        let elements = |count| Array::of(count * self.stored.limbs, self.stored.word);
        Signature { result: elements(self.results.len()), operands: vec![elements(self.operands)] }
    }

    /// Each step's stored integer modulo the prime.
    fn values(&self, operands: &[Int]) -> Vec<Int> {
        let mut values = Vec::<Int>::new();
        for step in &self.steps {
            let earlier =
                |number: usize| operands.get(number).unwrap_or_else(|| &values[number]).clone();
            values.push(step.value(earlier, &self.stored.prime));
        }
        values
    }

    /// Seeded operands, and all their limbs.
    fn samples(&self, patterned: bool) -> impl Iterator<Item = (Vec<Int>, Vec<Int>)> {
        let (mut random, element) = (fastrand::Rng::with_seed(1), self.stored.element());
        std::iter::repeat_with(move || {
            let operands: Vec<_> =
                (0..self.operands).map(|_| element.sample(&mut random, patterned)).collect();
            let limbs = operands.iter().flat_map(|operand| element.split(operand)).collect();
            (operands, limbs)
        })
    }

    /// Looks among so many operands for some on which the flow is wrong. Finding none proves nothing.
    pub fn test(&self, flow: &Flow, count: usize) -> Outcome<()> {
        let element = self.stored.element();
        for (operands, limbs) in self.samples(true).take(count) {
            let (nodes, wanted) = (flow.run(&limbs), self.values(&operands));
            let results = flow.result.chunks(self.stored.limbs).zip(&self.results);
            for (index, (ids, &step)) in results.enumerate() {
                let result = element.joined(ids.iter().map(|&id| nodes[id].clone()));
                if result > element.range.most
                    || modulo(&result, &self.stored.prime) != wanted[step]
                {
                    let operands: Vec<_> = operands.iter().map(|x| format!("{x:#x}")).collect();
                    let operands = operands.join(", ");
                    return Err(format!(
                        "result {index} is WRONG for the stored integers {operands}"
                    ));
                }
            }
        }
        Ok(())
    }
}
