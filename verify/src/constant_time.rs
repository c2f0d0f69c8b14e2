//! Proves that no branch, address or division in a function depends on a secret.
//!
//! The function runs once, with every secret bit unknown. A run that ends has shown that all secrets give the same
//! instructions and the same addresses.

use std::time::{Duration, Instant};

use crate::Outcome;
use crate::image::Image;
use crate::machine::{Access, Domain, Machine, STACK_SIZE, convention};

const MAX_LENGTH: usize = 1 << 20;
/// Each argument has this much room, and the stack is after them all.
const SPACING: u64 = 2 * MAX_LENGTH as u64;

/// What a pointer parameter points to.
pub enum Argument {
    /// So many bytes that may hold anything. A result's place counts as that too.
    Secret(usize),
    Public(Vec<u8>),
}

impl Argument {
    /// Reads `out:LENGTH`, `secret:LENGTH` or `public:HEX`.
    pub fn parse(text: &str) -> Outcome<Self> {
        let argument = match text.split_once(':') {
            Some(("out" | "secret", length)) => {
                Self::Secret(length.parse().map_err(|_| {
                    format!("the length in `{text}` is not a whole number of bytes")
                })?)
            }
            Some(("public", digits)) => Self::Public(
                hex::decode(digits)
                    .map_err(|_| format!("`{text}` does not have two hex digits for each byte"))?,
            ),
            _ => {
                return Err(format!(
                    "an argument is out:LENGTH, secret:LENGTH or public:HEX, and not `{text}`"
                ));
            }
        };
        if argument.length() > MAX_LENGTH {
            return Err(format!("an argument has at most {MAX_LENGTH} bytes"));
        }
        Ok(argument)
    }

    fn length(&self) -> usize {
        match self {
            Self::Secret(length) => *length,
            Self::Public(bytes) => bytes.len(),
        }
    }
}

/// Why a run is no proof.
pub struct Refusal {
    pub cause: String,
    /// The last instruction, and then the calls that led to it, from the innermost.
    pub places: Vec<u64>,
}

pub struct Run {
    /// Which CPU and which call it stands for, if the function asks the CPU.
    pub setting: Option<&'static str>,
    /// How many instructions ran.
    pub outcome: Result<u64, Refusal>,
    pub time: Duration,
}

/// The address and the value of each byte in which primefold notes what the CPU has.
type Notes = Vec<(u64, i128)>;

/// The runs that together cover the function, each within `timeout`. They stop at the first refusal.
///
/// If it asks the CPU, there is one for each answer. primefold keeps that answer, so there is one more of each for
/// the later calls.
pub fn prove(
    image: &Image,
    function: u64,
    arguments: &[Argument],
    timeout: Duration,
) -> Outcome<Vec<Run>> {
    let most = convention(image.isa).arguments.len();
    if arguments.len() > most {
        return Err(format!(
            "this machine passes only {most} arguments in registers, and the tool takes no more"
        ));
    }
    let room = SPACING * most as u64 + STACK_SIZE;
    let base = (1..15).rev().map(|high| high << 28).find(|&base| image.is_free(base..base + room));
    let base = base.ok_or("the program leaves no room for the arguments")?;
    let (mut runs, mut notes) = (Vec::new(), Notes::new());
    for (setting, has_extensions, is_first) in [
        ("on a CPU with every extension, in the first call", true, true),
        ("on a CPU with every extension, in later calls", true, false),
        ("on a CPU with no extension, in the first call", false, true),
        ("on a CPU with no extension, in later calls", false, false),
    ] {
        let (start, mut asks) = (Instant::now(), false);
        let mut machine = Machine::new(Domain::Secrecy, image, function);
        machine.has_extensions = has_extensions;
        let outcome = run(
            &mut machine,
            base,
            arguments,
            if is_first { &[] } else { &notes },
            start + timeout,
            &mut asks,
        );
        let places =
            [machine.place].into_iter().chain(machine.callers.iter().rev().map(|caller| caller.0));
        let outcome = outcome.map_err(|cause| Refusal { cause, places: places.collect() });
        // Another function may have asked before this one reads the note.
        let depends = asks || !image.cpu_notes.is_empty();
        let is_last = outcome.is_err() || !depends;
        runs.push(Run { setting: depends.then_some(setting), outcome, time: start.elapsed() });
        if is_last {
            break;
        }
        let mut note = |address| Some((address, machine.memory.load(address, 1).ok()?.known()?));
        notes = image.cpu_notes.iter().cloned().flatten().filter_map(&mut note).collect();
    }
    Ok(runs)
}

fn run(
    machine: &mut Machine,
    base: u64,
    arguments: &[Argument],
    notes: &[(u64, i128)],
    deadline: Instant,
    asks: &mut bool,
) -> Outcome<u64> {
    let starts = || (base..).step_by(SPACING as usize).zip(arguments);
    machine.memory.lent = starts()
        .map(|(start, argument)| (start..start + argument.length() as u64, Access::Write))
        .collect();
    let stack = base + SPACING * arguments.len() as u64;
    machine.memory.stack = stack..stack + STACK_SIZE;
    let public = starts().flat_map(|(start, argument)| {
        (start..)
            .zip(if let Argument::Public(bytes) = argument { &bytes[..] } else { &[] })
            .map(|(at, byte)| (at, (*byte).into()))
    });
    for (address, byte) in public.chain(notes.iter().copied()) {
        machine.memory.fill(address, 1, machine.constant(byte));
    }
    let pointers: Vec<_> = starts().map(|(start, _)| machine.constant(start)).collect();
    let watch = &mut |_: &mut Machine, instruction: &crate::image::Instruction| {
        *asks |= instruction.mnemonic == "cpuid"
    };
    machine.call(&pointers, machine.constant(stack + STACK_SIZE), deadline, watch)
}
