//! Reads formulas from a program, by running the copies that only note their steps.

use std::time::{Duration, Instant};

use super::protocol::{Kind, Layout, Slot, VERSION, ZERO};
use super::{Formula, Value};
use crate::Outcome;
use crate::claim::{Shape, Stored};
use crate::image::{Image, Instruction};
use crate::integer::{Int, Range, modulo};
use crate::machine::{Domain, Machine, Notes, convention};
use crate::polynomial::Polynomial;

/// The static that the macros put inside a function. `traits/export.rs` has its layout.
const DESCRIPTION: &str = "__PRIMEFOLD_FORMULA";
const MAX_STEPS: usize = 2000;
/// How many words the operands may have, and the results.
const MAX_WORDS: usize = 1 << 16;
/// Noting a curve's steps takes a hundredth of this.
const PATIENCE: Duration = Duration::from_secs(30);
const UNKNOWN: &str = "it has a step that this version of the tool does not know";

/// The formulas that one macro has described, of which there is at least one.
pub fn read(image: &Image, name: &str) -> Outcome<Vec<Formula>> {
    let description = image.symbol(&format!("{name}::{DESCRIPTION}")).map_err(|cause| {
        format!("{cause}. `{name}` must come from `export_formula!` or `export_curve!`, and the file must keep its symbols")
    })?;
    let size = image.isa.bits() / 8;
    let field = |slot: Slot| description.start.saturating_add((slot as usize * size) as u64);
    let [version, recorder, note] =
        [Slot::Version, Slot::Steps, Slot::Note].map(|slot| image.first_value(field(slot), size));
    if version? != VERSION as u64 {
        return Err(format!(
            "`{name}` is not described in version {VERSION} of the protocol: use the tool of the program's primefold"
        ));
    }
    let stored = Stored::read(image, field(Slot::Form))?;
    let mut reader = Reader { stored, formulas: Vec::new(), scales: [0; 2] };

    let (note, answer, mut noted) =
        (image.isa.entry(note?), convention(image.isa).arguments[0], Ok(()));
    let watch = &mut |machine: &mut Machine, _: &Instruction| {
        if machine.next == note && noted.is_ok() {
            let caller = machine.place;
            noted = reader
                .note(machine)
                .map(|step| machine.registers[answer] = machine.constant(step as u64))
                .map_err(|cause| format!("{cause}, in the step that {caller:#x} notes"));
        }
    };
    let mut machine = Machine::new(Domain::Secrecy, image, recorder?);
    machine.memory.notes = Notes::First;
    let (_, top) = machine.lay_out(&[])?;
    let ran = machine.call(&[], top, Instant::now() + PATIENCE, watch);
    noted.and(ran).map_err(|cause| format!("the formula of `{name}` cannot be read: {cause}"))?;
    let is_empty = |formula: &Formula| match formula.code {
        Some(_) => formula.results.is_empty() || !formula.zeros.is_empty(),
        None => formula.zeros.is_empty() || !formula.results.is_empty(),
    };
    if reader.formulas.is_empty() || reader.formulas.iter().any(is_empty) {
        return Err(format!("the formula of `{name}` has no result"));
    }
    Ok(reader.formulas)
}

struct Reader {
    stored: Stored,
    /// The last is still being read.
    formulas: Vec<Formula>,
    /// Its j and k, as [`Kind::Formula`] has them.
    scales: [usize; 2],
}

fn load(machine: &mut Machine, address: usize, size: usize) -> Outcome<usize> {
    let word = machine.memory.load(address as u64, size)?;
    machine.address(word).map(|word| word as usize)
}

fn bytes(machine: &mut Machine, address: usize, count: usize) -> Outcome<Vec<u8>> {
    (0..count.min(size_of::<Layout>())).map(|i| Ok(load(machine, address + i, 1)? as u8)).collect()
}

fn integer(machine: &mut Machine, address: usize, count: usize) -> Outcome<Int> {
    Ok(bytes(machine, address, count)?.into_iter().fold(Int::ZERO, |sum, byte| (sum << 8) + byte))
}

/// The shape of each lane of a [`Layout`], and how many lanes it has.
fn layout(machine: &mut Machine, address: usize, word: usize) -> Outcome<(Shape, usize)> {
    macro_rules! at {
        ($name:ident) => {
            address + std::mem::offset_of!(Layout, $name)
        };
    }
    let [lanes, parts, bits, is_signed] =
        [at!(lanes), at!(parts), at!(width), at!(is_signed)].map(|at| load(machine, at, 4));
    let (lanes, parts, bits) = (lanes?, parts?, bits?);
    let greatest = integer(machine, at!(greatest), 8)?;
    let most = integer(machine, at!(most), at!(most).abs_diff(address + size_of::<Layout>()))?;
    let is_signed = is_signed? == 1;
    let part = Range { least: if is_signed { -&greatest } else { Int::ZERO }, most: greatest };
    let fits = Range::up_to(part.width()).fits(word);
    if !(fits
        && (1..=8).contains(&lanes)
        && (1..=32).contains(&parts)
        && (1..=word).contains(&bits))
    {
        return Err("a layout is damaged".into());
    }
    Ok((Shape::of_parts(vec![part; parts], bits, Range::up_to(most)), lanes))
}

impl Reader {
    /// Takes one call of the library's `note`, and gives the step's number.
    fn note(&mut self, machine: &mut Machine) -> Outcome<usize> {
        let (registers, size) =
            (convention(machine.image.isa).arguments, machine.image.isa.bits() / 8);
        let kind = machine.registers[registers[1]]
            .low(32)
            .known()
            .and_then(|kind| Kind::of(kind as usize));
        let (kind, start) =
            (kind.ok_or(UNKNOWN)?, machine.address(machine.registers[registers[2]])?);
        let count = match kind {
            Kind::Formula => 8,
            Kind::Result => 4,
            Kind::Operand => 3,
            Kind::Vanishes => 1,
            _ => 2,
        };
        let words = (0..count).map(|i| load(machine, start as usize + i * size, size));
        let words = words.collect::<Outcome<Vec<_>>>()?;
        if let Kind::Formula = kind {
            return self.begin(machine, &words).map(|()| ZERO);
        }
        let (formula, [j, k]) = (self.formulas.last_mut().ok_or(UNKNOWN)?, self.scales);
        if formula.steps.len() + formula.results.len() + formula.zeros.len() >= MAX_STEPS {
            return Err(format!("it has over {MAX_STEPS} steps"));
        }
        let source = |index: usize| formula.source(words[index]);
        let (step, sign) = match kind {
            Kind::Operand | Kind::Result => return formula.place(machine, &words),
            Kind::Vanishes => {
                formula.zeros.push(source(0)?);
                return Ok(ZERO);
            }
            Kind::Constant => {
                let value = integer(machine, words[0], words[1])?;
                (Polynomial::constant(modulo(&(value << k), &self.stored.prime)), "")
            }
            Kind::Sum => (source(0)?.plus(&source(1)?), "+"),
            Kind::Difference => (source(0)?.minus(&source(1)?), "-"),
            Kind::Product => (source(0)?.times(&source(1)?).over(j), "*"),
            Kind::Multiple => (source(0)?.times(&Polynomial::constant(words[1])), "* "),
            Kind::Half if words[1] <= 4096 => (source(0)?.over(words[1]), "/ 2^"),
            _ => return Err(UNKNOWN.into()),
        };
        let name = |step: usize| if step == ZERO { "0".into() } else { format!("v{step}") };
        let text = match kind {
            Kind::Constant => format!("{:#x}", integer(machine, words[0], words[1])?),
            Kind::Multiple | Kind::Half => format!("{} {sign}{}", name(words[0]), words[1]),
            _ => format!("{} {sign} {}", name(words[0]), name(words[1])),
        };
        Ok(formula.number(step, &text))
    }

    fn begin(&mut self, machine: &mut Machine, words: &[usize]) -> Outcome<()> {
        let [group, name] = [0, 2].map(|i| bytes(machine, words[i], words[i + 1]));
        let name = [group?, name?].map(|text| text.escape_ascii().to_string()).join(": ");
        let (inner, lanes) = layout(machine, words[5], self.stored.word)?;
        self.scales = [words[6], words[7]];
        if self.scales.iter().any(|scale| *scale > 4096) {
            return Err(UNKNOWN.into());
        }
        self.formulas.push(Formula {
            name,
            code: (words[4] != 0).then_some(words[4] as u64),
            stored: self.stored.clone(),
            inner,
            has_vectors: lanes > 1,
            steps: Vec::new(),
            operands: Vec::new(),
            results: Vec::new(),
            zeros: Vec::new(),
            lines: Vec::new(),
        });
        Ok(())
    }
}

impl Formula {
    /// What a later step has for this one. A constant is no place in the code, so it stands for itself.
    fn source(&self, step: usize) -> Outcome<Polynomial> {
        match self.steps.get(step) {
            Some(constant) if constant.degree() == 0 => Ok(constant.clone()),
            Some(_) => Ok(Polynomial::variable(step)),
            None if step == ZERO => Ok(Polynomial::default()),
            None => Err(UNKNOWN.into()),
        }
    }

    /// The step's number. The compiler may compute a repeated step once, so that is no new one, and neither is a copy.
    fn number(&mut self, step: Polynomial, text: &str) -> usize {
        let step = if step.terms.is_empty() { Polynomial::default() } else { step };
        let copied = step.variables().into_iter().find(|&only| step == Polynomial::variable(only));
        copied.or_else(|| self.steps.iter().position(|known| *known == step)).unwrap_or_else(|| {
            self.lines.push(format!("v{} = {text}", self.steps.len()));
            self.steps.push(step);
            self.steps.len() - 1
        })
    }

    /// Takes the words of an operand or of a result.
    fn place(&mut self, machine: &mut Machine, words: &[usize]) -> Outcome<usize> {
        let ((shape, lanes), index, lane) =
            (layout(machine, words[0], self.stored.word)?, words[1], words[2]);
        let count = shape.parts.len();
        if lane >= lanes || index >= MAX_WORDS / (count * lanes) {
            return Err(UNKNOWN.into());
        }
        self.has_vectors |= lanes > 1;
        let places = (0..count).map(|part| (index * count + part) * lanes + lane).collect();
        let step = match words.get(3) {
            Some(&step) => self.number(self.source(step)?, "0"),
            None => self.steps.len(),
        };
        let value = Value { step, shape, words: places };
        if words.len() > 3 {
            self.lines.push(format!("result {} = v{step}", self.results.len()));
            self.results.push(value);
        } else {
            self.lines.push(format!("v{step} = operand {}", self.operands.len()));
            self.steps.push(Polynomial::variable(step));
            self.operands.push(value);
        }
        Ok(step)
    }
}
