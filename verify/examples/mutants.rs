//! Drops each carry of some machine code in turn, and in vectors also changes each constant, mask and move of lanes. It fails
//! if a mutant is proved that a test shows to be wrong. The prover gets none of the test's operands. For fields it also makes
//! a branch and an address secret.
//!
//! Usage: mutants --target TARGET FIELD...
//!        mutants formula ELF SYMBOL:FORMULA...

use std::collections::HashSet;
use std::time::{Duration, Instant};

use primefold_verify::build::{Function, Program, Request};
use primefold_verify::flow::Flow;
use primefold_verify::formula::{self, Cuts};
use primefold_verify::image::{Image, Instruction, Isa};
use primefold_verify::machine::{Cpu, Machine, Path, paths};
use primefold_verify::project::Project;
use primefold_verify::proof::prove_with_samples;

const TESTS: usize = 300;
const PATIENCE: Duration = Duration::from_millis(250);

/// Runs an x86-64 instruction, and gives the number of the register that it writes.
fn written(machine: &mut Machine, instruction: &Instruction) -> usize {
    machine.step(&mut |_, _| {}).unwrap();
    let name = instruction.operands[0].trim_start_matches(char::is_alphabetic);
    name.split('{').next().unwrap().parse().unwrap()
}

/// What goes wrong in a vector instruction, if it has a carry, a constant, a mask or a move of lanes. Its address picks the lane.
fn vector_fault(instruction: &Instruction) -> Option<fn(&mut Machine, &Instruction)> {
    let (name, last) = (&instruction.mnemonic[..], instruction.operands.last()?);
    let is_vector = instruction.operands[0].starts_with("zmm");
    Some(match name {
        _ if is_vector
            && last.starts_with("zmmword ptr [rip") | last.starts_with("qword ptr [rip") =>
        {
            |machine, instruction| {
                let operand = instruction.operands.last().unwrap();
                let (sign, digits) = operand.split_once("rip").unwrap().1.split_once("0x").unwrap();
                let distance = i64::from_str_radix(digits.split(']').next().unwrap(), 16).unwrap();
                let lane = if operand.starts_with('z') { instruction.next % 8 } else { 0 };
                let address = instruction.next.wrapping_add_signed(if sign.contains('-') {
                    -distance
                } else {
                    distance
                }) + 8 * lane;
                let byte = machine.image.first_value(address, 1).unwrap();
                machine.memory.fill(address, 1, machine.constant(byte ^ 1)).unwrap();
            }
        }
        "vpmadd52huq" => |machine, instruction| machine.next = instruction.next,
        "vpsraq" | "vpsrlq" if is_vector => |machine, instruction| {
            let register = written(machine, instruction);
            machine.vectors[register] = [machine.constant(0); 8];
        },
        "vpermq" | "vpshufd" | "vshufi64x2" if is_vector => |machine, instruction| {
            let (register, lane) = (written(machine, instruction), instruction.next as usize % 8);
            machine.vectors[register][lane] = machine.vectors[register][lane ^ 1];
        },
        "kmovw" | "kmovb" | "kmovd" if instruction.operands[0].starts_with('k') => {
            |machine, instruction| {
                let register = 16 + written(machine, instruction);
                machine.registers[register] =
                    machine.registers[register] ^ machine.constant(1 << (instruction.next % 8));
            }
        }
        _ => return None,
    })
}

/// Makes the instruction take in no carry or borrow, or gives it its fault in vectors.
fn spoil(machine: &mut Machine, instruction: &Instruction) {
    let (zero, one) = (machine.constant(0), machine.constant(1));
    match instruction.mnemonic.trim_end_matches(".w") {
        _ if let Some(fault) = vector_fault(instruction) => fault(machine, instruction),
        "adox" => machine.flags.overflow = zero,
        "sbc" | "sbcs" | "ngc" | "ngcs" => machine.flags.carry = one,
        "umaal" => {
            let names = [
                "r0", "r1", "r2", "r3", "r4", "r5", "r6", "r7", "r8", "sb", "sl", "fp", "ip", "sp",
                "lr",
            ];
            machine.registers
                [names.iter().position(|name| *name == instruction.operands[1]).unwrap()] = zero;
        }
        // RISC-V finds a carry by a comparison. This runs it, and clears its result.
        "sltu" => {
            let before = machine.registers.clone();
            machine.step(&mut |_, _| {}).unwrap();
            let changed =
                machine.registers.iter_mut().zip(before).filter(|(new, old)| **new != *old);
            changed.for_each(|(new, _)| *new = zero);
        }
        _ => machine.flags.carry = zero,
    }
}

fn can_spoil(instruction: &Instruction) -> bool {
    [
        "adc", "adox", "sbb", "sbc", "ngc", "umaal", "setb", "setae", "cmovb", "cmovae", "cinc",
        "cset", "csel", "sltu",
    ]
    .iter()
    .any(|start| instruction.mnemonic.starts_with(start))
        || vector_fault(instruction).is_some()
}

#[derive(Debug, Default)]
struct Tally {
    wrong_and_refused: usize,
    /// No test shows these to be wrong.
    others_refused: usize,
    others_proved: usize,
}

type Watch<'a> = &'a mut dyn FnMut(&mut Machine, &Instruction);

/// `run` gives the paths of the code. With no samples to guide it, nothing but the proof stands between a mutant and a pass.
fn mutate_carries(
    run: impl Fn(Watch) -> Vec<Path>,
    passes_tests: impl Fn(&Flow) -> bool,
    mut is_proved: impl FnMut(&Flow, Instant) -> bool,
    is_wanted: impl FnMut(&u64) -> bool,
    tally: &mut Tally,
) {
    let mut places = Vec::new();
    let sound = run(&mut |machine, instruction| {
        places.extend(can_spoil(instruction).then_some(machine.next))
    });
    let sound: Vec<_> = sound.into_iter().map(|path| path.flow).collect();
    assert!(
        sound.iter().all(|flow| is_proved(flow, Instant::now() + 400 * PATIENCE)),
        "the code as it is must be proved"
    );
    places.sort_unstable();
    places.dedup();
    for place in places.into_iter().filter(is_wanted) {
        let mutants = run(&mut |machine, instruction| {
            if machine.next == place {
                spoil(machine, instruction);
            }
        });
        for flow in mutants.into_iter().map(|path| path.flow).filter(|flow| !sound.contains(flow)) {
            match (passes_tests(&flow), is_proved(&flow, Instant::now() + PATIENCE)) {
                (false, true) => panic!("wrong code is proved, with a fault at {place:#x}"),
                (false, false) => tally.wrong_and_refused += 1,
                (true, false) => tally.others_refused += 1,
                (true, true) => tally.others_proved += 1,
            }
        }
    }
}

fn mutate_formula(image: &Image, name: &str, tally: &mut Tally) {
    let (symbol, name) = name.split_once(':').unwrap();
    let formulas = formula::read(image, symbol).unwrap();
    let formula = formulas.iter().find(|formula| formula.name == name).unwrap();
    let mut cuts = Cuts::default();
    cuts.guides = 0;
    // The first path is that of a CPU that is known to have every extension.
    let run = |watch: Watch| {
        let found = formula.paths(image, formula.cpus(image.isa)[0], watch).unwrap();
        Vec::from_iter(found.into_iter().take(1))
    };
    mutate_carries(
        run,
        |flow| formula.test(flow, TESTS).is_ok(),
        |flow, end| cuts.prove(formula, flow, end).is_ok(),
        |_| true,
        tally,
    );
}

/// Functions that branch on a limb of `a`, and that load from an address made of it.
fn leaks(isa: Isa) -> [Vec<u8>; 2] {
    let words = |words: &[u32]| words.iter().flat_map(|word| word.to_le_bytes()).collect();
    match isa {
        // mov rax, [rsi]; then `test rax, rax; je +0`, or `and eax, 8; mov rax, [rsi + rax]`; ret
        Isa::X86_64 => [
            vec![0x48, 0x8b, 0x06, 0x48, 0x85, 0xc0, 0x74, 0x00, 0xc3],
            vec![0x48, 0x8b, 0x06, 0x83, 0xe0, 0x08, 0x48, 0x8b, 0x04, 0x06, 0xc3],
        ],
        // ldr x3, [x1]; then `cbz x3, +4`, or `ldr x3, [x1, x3]`; ret
        Isa::Aarch64 => {
            [0xb400_0023, 0xf863_6823].map(|leak| words(&[0xf940_0023, leak, 0xd65f_03c0]))
        }
        // ldr r3, [r1]; then `cbz r3, +4`, or `ldr r3, [r1, r3]`; nop; bx lr
        Isa::Thumb => [0xb103_680b, 0x58cb_680b].map(|leak| words(&[leak, 0x4770_bf00])),
        // lw a3, 0(a1); then `beqz a3, +4`, or `lw a3, 0(a3)`; ret
        Isa::Rv32 | Isa::Rv64 => {
            [0x0006_8263, 0x0006_a683].map(|leak| words(&[0x0005_a683, leak, 0x0000_8067]))
        }
    }
}

fn mutate_fields(target: &str, fields: &[String], tally: &mut Tally) {
    let (fields, target) = (fields.to_vec(), Some(target.into()));
    let request = Request { fields, reduction: "Auto".into(), target, opt_level: Some("3".into()) };
    let Program { image, fields, .. } = request.build(&Project::find().unwrap()).unwrap();

    for (code, leak) in leaks(image.isa).iter().zip(["a branch", "an address"]) {
        let (start, signature) =
            (0x8000 + u64::from(image.isa == Isa::Thumb), &fields[0].functions[0].signature);
        let refusal = paths(
            &Image::of_code(image.isa, 0x8000, code),
            start,
            signature,
            Cpu::ANY,
            &mut |_, _| {},
        );
        let cause = refusal.err().expect("a leak must be refused");
        assert!(cause.starts_with(leak) && cause.contains("depends on an operand"), "{cause}");
    }
    let mut dropped = HashSet::new();
    for Function { address, signature, claims, .. } in
        fields.iter().flat_map(|field| &field.functions)
    {
        mutate_carries(
            |watch| paths(&image, *address, signature, Cpu::ANY, watch).unwrap(),
            |flow| {
                claims.iter().all(|claim| {
                    claim.samples().take(TESTS).all(|sample| claim.holds_for(flow, &sample))
                })
            },
            |flow, end| claims.iter().all(|claim| prove_with_samples(flow, claim, end, 0).is_ok()),
            // Functions may share code, such as a product, whose carries need only one turn.
            |place| dropped.insert(*place),
            tally,
        );
    }
}

fn main() {
    let (arguments, mut tally) = (Vec::from_iter(std::env::args()), Tally::default());
    if arguments[1] == "formula" {
        let image = Image::read(arguments[2].as_ref()).unwrap();
        arguments[3..].iter().for_each(|name| mutate_formula(&image, name, &mut tally));
    } else {
        mutate_fields(&arguments[2], &arguments[3..], &mut tally);
    }
    println!("mutants: {tally:?}");
    assert!(tally.wrong_and_refused > 0);
}
