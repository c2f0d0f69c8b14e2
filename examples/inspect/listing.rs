//! Prints the Thumb routines that the compiler writes for a prime.

use std::fmt::Write;

use primefold::__private::thumb_compiler::{Alu, Core, Id, Operation, Routine, Shift, Steps};
use primefold::__private::{Big, Path, Recipe, Shape};
use primefold::reduction::Method;

use crate::disassembly::disassemble;

pub fn listing(p: &Big, core: Core) -> String {
    let mut text = String::new();
    for (method, routine) in routines(p, core) {
        let whose =
            method.map_or("Every field of this length".to_owned(), |method| method.to_string());
        _ = writeln!(text, "@ {whose}: {routine:?}\n{}", instructions(&steps(routine, core, p)));
    }
    if text.is_empty() {
        "@ This core has no routine for a prime of this length.\n".to_owned()
    } else {
        text
    }
}

fn shape(p: &Big) -> Shape {
    Shape { word_bits: 32, ..Shape::of(p) }
}

/// The routines on integers of the prime's length, those of its special form if it has one, and those of Montgomery's.
pub fn routines(p: &Big, core: Core) -> Vec<(Option<Method>, Routine)> {
    let shape = shape(p);
    let special = if shape.solinas.is_some() { Method::Solinas } else { Method::PseudoMersenne };
    let on_integers = [false, true]
        .map(|flag| [Routine::Wide { square: flag }, Routine::Chain { subtract: flag }]);
    let mut routines: Vec<_> = on_integers
        .concat()
        .into_iter()
        .chain([Routine::Row])
        .map(|routine| (None, routine))
        .collect();
    for method in
        [special, Method::Montgomery].into_iter().filter(|method| method.__refusal(p).is_none())
    {
        let Path { loose, recipe, .. } = Path::of(&shape, method);
        let squares = &[false, true][..if core.narrow { 1 } else { 2 }];
        let products =
            squares.iter().filter_map(|&square| Some(Routine::Product { square, recipe: recipe? }));
        let sums = [false, true].map(|subtract| Routine::Sum { subtract, loose });
        let scale = matches!(recipe, Some(Recipe::Loose)).then_some(Routine::Scale);
        routines.extend(products.chain(sums).chain(scale).map(|routine| (Some(method), routine)));
    }
    routines.retain(|(_, routine)| routine.exists(core, shape.limbs()));
    routines
}

pub fn steps(routine: Routine, core: Core, p: &Big) -> Steps {
    let shape = shape(p);
    macro_rules! by_length {
        ($($n:literal)*) => {
            match shape.limbs() {
                $($n => routine.steps::<$n>(core, &std::array::from_fn(|i| shape.limb(p, i) as u32)),)*
                _ => unreachable!("no core has a routine of this length"),
            }
        };
    }
    by_length!(2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32)
}

/// Each instruction, and the steps that it carries out. One with no step only moves a word, or keeps the frame.
fn instructions(steps: &Steps) -> String {
    let (code, mut text) = (steps.place(), String::new());
    for (index, &word) in code.words[..code.len].iter().enumerate() {
        let assembly = disassemble(word);
        let own = (0..steps.len).filter(|&step| usize::from(code.places[step]) == index);
        let comments: Vec<String> = own.map(|step| meaning(steps, step)).collect();
        _ = writeln!(text, "    {assembly:<34}@ {word:8x}  {}", comments.join("; "));
    }
    text.lines().map(|line| line.trim_end().to_owned() + "\n").collect()
}

/// An argument, a constant, a limb of the product z that was called first, or else `w` and the word's number.
fn name(steps: &Steps, word: Id) -> String {
    match (word, steps.constants[word]) {
        (_, Some(value @ ..10)) => value.to_string(),
        (_, Some(value)) => format!("{value:#x}"),
        (1..=4, _) => ["out", "a", "b", "top"][word - 1].to_owned(),
        _ if steps.called.contains(&word) => format!("z[{}]", word - steps.called.start),
        _ => format!("w{word}"),
    }
}

/// A pair of words has the low one first. C is the carry flag, which ARM clears to borrow.
fn meaning(steps: &Steps, step: usize) -> String {
    let step = &steps.list[step];
    let [x, y, c, d] = step.inputs.map(|word| name(steps, word));
    let [low, high] = step.outputs.map(|word| name(steps, word));
    let (alu, y) = match step.operation {
        Operation::Load(i) => return format!("{low} = {x}[{i}]"),
        Operation::Store(i) => return format!("{x}[{i}] = {y}"),
        Operation::Multiply => return format!("{low} = {x} * {y}"),
        Operation::Product => return format!("({low}, {high}) = {x} * {y}"),
        Operation::LowHalf => return format!("{low} = {x} & 0xffff"),
        Operation::Accumulate if steps.core.dsp => {
            return format!("({low}, {high}) = {x} * {y} + {c} + {d}");
        }
        Operation::Accumulate => return format!("({low}, {high}) = {x} * {y} + ({c}, {d})"),
        Operation::Immediate(alu, value) => (alu, format!("{value:#x}")),
        Operation::Register(alu, Shift::Left(0)) => (alu, y),
        Operation::Register(alu, Shift::Left(bits)) => (alu, format!("({y} << {bits})")),
        Operation::Register(alu, Shift::Right(bits)) => (alu, format!("({y} >> {bits})")),
        Operation::Register(alu, Shift::Sign) => (alu, format!("-({y} >> 31)")),
    };
    match alu {
        Alu::Move => format!("{low} = {y}"),
        Alu::And => format!("{low} = {x} & {y}"),
        Alu::AndNot => format!("{low} = {x} & !{y}"),
        Alu::Or => format!("{low} = {x} | {y}"),
        Alu::Add => format!("{low} = {x} + {y}"),
        Alu::Adds => format!("{low}, C = {x} + {y}"),
        Alu::Adcs => format!("{low}, C = {x} + {y} + C"),
        Alu::Subs => format!("{low}, C = {x} - {y}"),
        Alu::Sbcs => format!("{low}, C = {x} - {y} - !C"),
        Alu::Sbc => format!("{low} = {x} - {y} - !C"),
    }
}
