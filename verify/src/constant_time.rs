//! Proves that no branch, address or division in a function depends on a secret.
//!
//! The function runs with every secret bit unknown. A run that ends has shown that all secrets give the same
//! instructions and the same addresses.

use std::collections::{BTreeSet, HashSet};
use std::hash::BuildHasher;
use std::ops::Range;
use std::str::FromStr;
use std::time::{Duration, Instant};

use crate::Outcome;
use crate::image::{Image, Instruction, Role};
use crate::machine::{Bits, Branch, Domain, MAX_ARGUMENT, Machine, Term, convention};

/// How many times one call may meet an allowed branch.
const MAX_FORKS: usize = 100;
/// After so many calls, a public byte that still changes counts as secret. And after so many, the tool gives up.
const EXACT_CALLS: usize = 3;
const MAX_CALLS: usize = 16;

#[derive(Clone)]
pub enum Argument {
    /// A pointer to so many bytes for a result, which may hold anything before.
    Out(usize),
    Secret(usize),
    Public(Vec<u8>),
    /// An integer, and no pointer.
    Value(u64),
}

/// A number in decimal, or in hex after `0x`.
pub fn number(text: &str) -> Option<u64> {
    text.strip_prefix("0x").map_or_else(|| text.parse(), |hex| u64::from_str_radix(hex, 16)).ok()
}

impl FromStr for Argument {
    type Err = String;

    fn from_str(text: &str) -> Outcome<Self> {
        let whole = |text| number(text).ok_or("it is not a whole number of up to 64 bits");
        let length = |text| whole(text).map(|length| length.min(MAX_ARGUMENT + 1) as usize);
        let argument = match text.split_once(':') {
            Some(("out", text)) => Self::Out(length(text)?),
            Some(("secret", text)) => Self::Secret(length(text)?),
            Some(("value", text)) => Self::Value(whole(text)?),
            Some(("public", digits)) => Self::Public(
                hex::decode(digits).map_err(|_| "it does not have two hex digits for each byte")?,
            ),
            _ => {
                return Err(
                    "an argument is out:LENGTH, secret:LENGTH, public:HEX or value:N".into()
                );
            }
        };
        if argument.length() as u64 > MAX_ARGUMENT {
            return Err(format!("an argument has at most {MAX_ARGUMENT} bytes"));
        }
        Ok(argument)
    }
}

impl Argument {
    fn length(&self) -> usize {
        match self {
            Self::Out(length) | Self::Secret(length) => *length,
            Self::Public(bytes) => bytes.len(),
            Self::Value(_) => 0,
        }
    }
}

pub struct Request<'a> {
    pub image: &'a Image,
    pub function: u64,
    pub arguments: &'a [Argument],
    /// The statics that the user calls secret, with their names.
    pub secrets: &'a [(String, Range<u64>)],
    /// Whether the branch at an address may depend on a secret.
    pub is_allowed: &'a dyn Fn(u64) -> bool,
    /// For each run.
    pub timeout: Duration,
}

/// Why a run is no proof.
#[derive(Default)]
pub struct Refusal {
    pub cause: String,
    /// The last instruction, and then the calls that led to it, from the innermost.
    pub places: Vec<u64>,
    /// The bytes of the program that it has read as secrets, from the last.
    pub variables: Vec<u64>,
    /// Whether it stopped at a branch that could be allowed.
    pub is_at_fork: bool,
}

impl From<String> for Refusal {
    fn from(cause: String) -> Self {
        Self { cause, ..Self::default() }
    }
}

/// One call, on one CPU.
pub struct Run {
    /// Whether the CPU has every extension or none, if the function asks.
    pub has_extensions: Option<bool>,
    /// How many other calls came before it.
    pub earlier: usize,
    /// How many instructions its longest way has.
    pub outcome: Result<u64, Refusal>,
    pub ways: Ways,
    pub time: Duration,
}

/// What came of the allowed branches in a run. Each is listed by its address.
#[derive(Default)]
pub struct Ways {
    /// The allowed branches that it met.
    pub forks: BTreeSet<u64>,
    /// The panics that only some secrets reach.
    pub panics: BTreeSet<u64>,
    /// The allowed branches that a way came back to with nothing changed, as a loop does that draws a new nonce.
    pub loops: BTreeSet<u64>,
}

/// Each public byte that a call may change, with its address.
type State = Vec<(u64, Bits)>;

impl Request<'_> {
    /// The runs that together cover the function. They stop at the first refusal.
    ///
    /// If it asks the CPU, there are runs for each answer. And each state that a call leaves is the start of another.
    pub fn prove(&self) -> Outcome<Vec<Run>> {
        let (image, most) = (self.image, convention(self.image.isa).arguments.len());
        if self.arguments.len() > most {
            return Err(format!(
                "this machine passes only {most} arguments in registers, and the tool takes no more"
            ));
        }
        let mut blank = Machine::new(Domain::Secrecy, image, self.function);
        let (starts, top) =
            blank.lay_out(&Vec::from_iter(self.arguments.iter().map(Argument::length)))?;
        let (mut first, mut secrets, mut words) = (State::new(), self.secrets.to_vec(), Vec::new());
        for (index, (argument, start)) in self.arguments.iter().zip(starts).enumerate() {
            match argument {
                Argument::Public(bytes) => {
                    first.extend((start..).zip(bytes.iter().map(|&x| Bits::known(x.into()))))
                }
                Argument::Secret(length) => {
                    secrets.push((format!("argument {}", index + 1), start..start + *length as u64))
                }
                Argument::Value(value) if u128::from(*value) >> image.isa.bits() > 0 => {
                    return Err(format!("value:{value} does not fit this machine's registers"));
                }
                _ => {}
            }
            words.push(blank.constant(if let Argument::Value(value) = argument {
                *value
            } else {
                start
            }));
        }
        for (&address, _) in
            image.roles.iter().filter(|entry| matches!(entry.1, Role::Public | Role::CpuNote))
        {
            first.push((address, Bits::known(image.first_value(address, 1)?.into())));
        }

        let mut runs = Vec::<Run>::new();
        for has_extensions in [true, false] {
            let (mut states, mut index, mut asks) = (vec![first.clone()], 0, false);
            while let Some(state) = states.get(index).cloned() {
                let (start, mut machine) = (Instant::now(), blank.clone());
                machine.has_extensions = Some(has_extensions);
                state
                    .iter()
                    .try_for_each(|&(at, bits)| machine.memory.fill(at, 1, Term::Bits(bits)))?;
                let mut ways = Ways::default();
                let ends = machine.enter(&words, top).map_err(Refusal::from);
                let ends = ends
                    .and_then(|_| self.follow(machine, start + self.timeout, &mut ways, &mut asks));
                let outcome = ends.and_then(|mut ends| {
                    if index == 0 {
                        require_secrets(&secrets, &ends)?;
                    }
                    for end in &mut ends {
                        let next = self.left_by(
                            end,
                            &state,
                            asks.then_some(has_extensions),
                            index >= EXACT_CALLS,
                        )?;
                        states.extend((!states.contains(&next)).then_some(next));
                    }
                    if states.len() > MAX_CALLS {
                        return Err(format!(
                            "the calls leave over {MAX_CALLS} states in the public bytes"
                        )
                        .into());
                    }
                    Ok(ends.iter().map(|end| end.steps).max().unwrap_or(0))
                });
                let (has_extensions, is_refused) =
                    (asks.then_some(has_extensions), outcome.is_err());
                runs.push(Run {
                    has_extensions,
                    earlier: index,
                    outcome,
                    ways,
                    time: start.elapsed(),
                });
                if is_refused {
                    return Ok(runs);
                }
                index += 1;
            }
            if !asks {
                break;
            }
        }
        Ok(runs)
    }

    /// Follows both ways of each allowed branch, and gives the machines that return.
    ///
    /// A way may end in a panic only if the secret decides that. Either an allowed branch leads straight there, or the
    /// last branch before the panic tests a verdict from one, and so goes the other way for other secrets.
    fn follow<'g>(
        &self,
        start: Machine<'g>,
        deadline: Instant,
        ways: &mut Ways,
        asks: &mut bool,
    ) -> Result<Vec<Machine<'g>>, Refusal> {
        let (mut open, mut seen, mut ends) = (vec![start], Vec::<Machine>::new(), Vec::new());
        // The public branches, with their callers, that ways took after an allowed one and without a panic.
        let (mut passed, mut panics, mut way) = (HashSet::new(), Vec::new(), 0);
        let calls = |machine: &Machine| rustc_hash::FxBuildHasher.hash_one(&machine.callers);
        while let Some(mut machine) = open.pop() {
            let (mut taken, mut last) = (HashSet::new(), None);
            let watch = &mut |machine: &mut Machine, _: &Instruction| {
                if let Some(branch) = machine.last_branch.take() {
                    last = Some((branch, calls(machine)));
                    taken.extend(last.filter(|_| way > 0));
                }
            };
            let outcome = machine.run(deadline, watch);
            let role = |address: &u64| self.image.byte(*address).map(|byte| byte.0);
            let reads_note = machine.memory.inputs.iter().any(|at| role(at) == Some(Role::CpuNote));
            *asks |= machine.has_asked || reads_note;
            way += 1;
            if outcome.is_err() && self.image.is_panic(machine.next) {
                let last = machine.last_branch.map(|branch| (branch, calls(&machine))).or(last);
                panics.push((machine, last.ok_or(way > 1)));
                continue;
            }
            passed.extend(taken);
            let Err(mut cause) = outcome else {
                ends.push(machine);
                continue;
            };
            let both = machine.both_ways();
            let is_at_fork = both.is_some();
            match both.filter(|_| (self.is_allowed)(machine.place)) {
                Some(_) if seen.iter().any(|earlier| earlier.is_as(&machine)) => {
                    ways.loops.insert(machine.place);
                    continue;
                }
                Some(_) if seen.len() == MAX_FORKS => {
                    let place = machine.place;
                    cause = format!(
                        "allowed branches are met over {MAX_FORKS} times, lastly at {place:#x}"
                    );
                }
                Some(both) => {
                    ways.forks.insert(machine.place);
                    seen.push(machine);
                    open.extend(both);
                    continue;
                }
                None => {}
            }
            return Err(Refusal { is_at_fork, ..self.refusal(cause, &machine) });
        }
        for (machine, last) in panics {
            let is_by_secret = last.map_or_else(
                |follows_fork| follows_fork,
                |(branch, calls)| {
                    passed.contains(&(Branch { taken: !branch.taken, ..branch }, calls))
                },
            );
            if !is_by_secret {
                let cause =
                    format!("a panic at {:#x}, which public values alone decide", machine.place);
                return Err(self.refusal(cause, &machine));
            }
            ways.panics.insert(machine.place);
        }
        if ends.is_empty() {
            return Err(String::from("no way through the function returns").into());
        }
        Ok(ends)
    }

    fn refusal(&self, cause: String, machine: &Machine) -> Refusal {
        let callers = machine.callers.iter().rev().map(|caller| caller.0);
        let is_variable =
            |address: &u64| matches!(self.image.byte(*address), Some((Role::Variable, _)));
        Refusal {
            cause,
            places: [machine.place].into_iter().chain(callers).collect(),
            variables: machine.memory.inputs.iter().rev().copied().filter(is_variable).collect(),
            is_at_fork: false,
        }
    }

    /// The state that a call leaves. Another function may ask the CPU in between, so each note then has the `answer`.
    fn left_by(
        &self,
        end: &mut Machine,
        before: &State,
        answer: Option<bool>,
        is_widened: bool,
    ) -> Outcome<State> {
        let byte = |&(address, old): &(u64, Bits)| {
            let Term::Bits(new) = end.memory.load(address, 1)? else {
                unreachable!("the run is on bits")
            };
            Ok((
                address,
                match answer {
                    Some(answer) if self.image.roles.get(&address) == Some(&Role::CpuNote) => {
                        Bits::known(answer.into())
                    }
                    _ if is_widened && new != old => Bits::hidden(8),
                    _ => new,
                },
            ))
        };
        before.iter().map(byte).collect()
    }
}

/// A run that never meets a secret shows nothing.
fn require_secrets(secrets: &[(String, Range<u64>)], ends: &[Machine]) -> Outcome<()> {
    if secrets.is_empty() {
        return Err("no secret is given, so there is nothing to prove".into());
    }
    let inputs = || ends.iter().flat_map(|end| &end.memory.inputs);
    match secrets.iter().find(|secret| !inputs().any(|address| secret.1.contains(address))) {
        Some((name, _)) => Err(format!(
            "the secret in {name} is never read, in {} instructions. The function may have refused a public input",
            ends[0].steps
        )),
        None => Ok(()),
    }
}
