//! Runs short pieces of code on the model, for checks/proofs/models.py to compare with a real machine.
//!
//! A line in is the instruction set, and then in hex the code and the state: the registers, the vectors'
//! lanes, the four flags and the words of memory. A line out is the state after, with `?` for what the
//! model leaves open, or else the error. The last line names the instructions that ran.

use std::collections::BTreeSet;

use primefold_verify::Outcome;
use primefold_verify::image::{Image, Isa};
use primefold_verify::machine::{Access, Bits, Domain, Flags, Graph, Machine, Term};

const CODE: u64 = 0x1000_0000;
const MEMORY: u64 = 0x2000_0000;

/// How the data goes in. The lines take these in turn.
#[derive(Clone, Copy, PartialEq)]
enum Data {
    /// As operands, and the flow is evaluated after. That takes the same simplifications as a proof does.
    Symbols,
    /// As constants of a graph, which only fold.
    Constants,
    /// As bits that are all known.
    Public,
    /// As bits of which some are secret. A word with secret bits comes out as its value, `/` and those bits.
    PartlySecret,
}

fn run(line: &str, data: Data, ran: &mut BTreeSet<String>) -> Outcome<Vec<String>> {
    let mut parts = line.split(' ');
    let isa = match parts.next() {
        Some("x86_64") => Isa::X86_64,
        Some("aarch64") => Isa::Aarch64,
        Some("rv32") => Isa::Rv32,
        Some("rv64") => Isa::Rv64,
        _ => Isa::Thumb,
    };
    let hex = |digits: &str| u64::from_str_radix(digits, 16).unwrap();
    let code = parts.next().unwrap();
    let code: Vec<_> = (0..code.len()).step_by(2).map(|at| hex(&code[at..at + 2]) as u8).collect();
    let (graph, image, state) =
        (Graph::default(), Image::of_code(isa, CODE, &code), parts.collect::<Vec<_>>());

    // A value that is marked with `=` is an address or a count.
    let values: Vec<_> = state.iter().map(|text| hex(text.trim_start_matches('='))).collect();
    let domain = if matches!(data, Data::Symbols | Data::Constants) {
        Domain::Symbols(&graph)
    } else {
        Domain::Secrecy
    };
    let (mut index, mut random) =
        (0.., fastrand::Rng::with_seed(values.iter().fold(0, |all, word| all ^ word)));
    let mut next = |bits: usize| {
        let index = index.next().unwrap();
        match data {
            _ if state[index].starts_with('=') => domain.constant(values[index]),
            Data::Symbols => Term::Symbol(graph.operand(index, bits)),
            Data::Constants | Data::Public => domain.constant(values[index]),
            Data::PartlySecret => {
                let secret = [0, u64::MAX, 1 << random.u32(..64), random.u64(..)]
                    [random.usize(..4)]
                    >> (64 - bits);
                Term::Bits(Bits::new(values[index].into(), secret.into()))
            }
        }
    };
    let mut machine = Machine::new(domain, &image, CODE);
    machine.registers.iter_mut().for_each(|register| *register = next(isa.bits()));
    machine.vectors.as_flattened_mut().iter_mut().for_each(|lane| *lane = next(64));
    machine.flags = Flags::from_array([1; 4].map(&mut next));
    let end =
        MEMORY + 8 * (state.len() - machine.registers.len() - 8 * machine.vectors.len() - 4) as u64;
    machine.memory.lent.push((MEMORY..end, Access::Write));
    (MEMORY..end).step_by(8).try_for_each(|address| machine.memory.fill(address, 8, next(64)))?;

    while machine.next != CODE + code.len() as u64 {
        machine.step(&mut |_, instruction| ran.extend([instruction.mnemonic.clone()]))?;
    }
    let mut after: Vec<Term> =
        [&machine.registers[..], machine.vectors.as_flattened(), &machine.flags.to_array()]
            .concat();
    for address in (MEMORY..end).step_by(8) {
        after.push(machine.memory.load(address, 8)?);
    }
    if let Domain::Secrecy = domain {
        let bits = after
            .iter()
            .filter_map(|term| if let Term::Bits(bits) = term { Some(bits) } else { None });
        return Ok(bits.map(|bits| format!("{:x}/{:x}", bits.value, bits.secret)).collect());
    }
    let flow = graph.flow(&after);
    let mut open = Vec::<bool>::new();
    for node in &flow.nodes {
        let mut is_open = matches!(node.operation, primefold_verify::flow::Operation::Unknown(_));
        node.operation.for_each_input(|input| is_open |= open[input]);
        open.push(is_open);
    }
    let values = flow.run(&values.into_iter().map(Into::into).collect::<Vec<_>>());
    if !flow
        .nodes
        .iter()
        .zip(&values)
        .all(|(node, value)| (&node.range.least..=&node.range.most).contains(&value))
    {
        return Err("a value is outside its node's range".into());
    }
    Ok(flow
        .result
        .iter()
        .map(|&id| if open[id] { "?".into() } else { format!("{:x}", values[id]) })
        .collect())
}

fn main() {
    let mut ran = BTreeSet::new();
    for (number, line) in std::io::stdin().lines().enumerate() {
        match run(
            &line.unwrap(),
            [Data::Symbols, Data::Constants, Data::Public, Data::PartlySecret][number % 4],
            &mut ran,
        ) {
            Ok(state) => println!("{}", state.join(" ")),
            Err(cause) => println!("error: {cause}"),
        }
    }
    println!("{}", Vec::from_iter(ran).join(","));
}
