//! Runs a listing's text, so that the tests see the steps, their registers, their encodings and the listing itself.

use std::collections::BTreeMap;

use crate::disassembly::REGISTERS;

const SP: usize = 13;
const STACK: u32 = 0x8000;

#[derive(Clone, Copy)]
enum Operand {
    Register(usize),
    Number(u32),
    Shift(fn(u32, u32) -> u32),
}

/// A mnemonic with no `.w`, and its operands.
pub struct Instruction(String, Vec<Operand>);

pub fn parse(text: &str) -> Instruction {
    let mut words = text.split(|c| " ,[]{}!#".contains(c)).filter(|word| !word.is_empty());
    let mnemonic = words.next().unwrap().trim_end_matches(".w").to_owned();
    let operand = |word: &str| match (word, REGISTERS.iter().position(|name| *name == word)) {
        (_, Some(register)) => Operand::Register(register),
        ("lsl", _) => Operand::Shift(|x, bits| x << bits),
        ("lsr", _) => Operand::Shift(|x, bits| x >> bits),
        ("asr", _) => Operand::Shift(|x, bits| (x as i32 >> bits) as u32),
        _ => Operand::Number(
            word.strip_prefix("0x")
                .map_or(word.parse(), |hex| u32::from_str_radix(hex, 16))
                .unwrap(),
        ),
    };
    Instruction(mnemonic, words.map(operand).collect())
}

#[derive(Default)]
pub struct Machine {
    registers: [u32; 16],
    carry: bool,
    /// Words by their addresses. Reading one that was never written is a failure.
    pub memory: BTreeMap<u32, u32>,
}

impl Machine {
    /// Calls a routine, and checks that it keeps the caller's registers. `blx` runs the `callee`.
    pub fn call(&mut self, routine: &[Instruction], callee: &[Instruction], arguments: [u32; 4]) {
        self.registers =
            std::array::from_fn(|r| if r < 4 { arguments[r] } else { 0xdead_0000 + r as u32 });
        self.registers[SP] = STACK;
        let before = self.registers;
        routine.iter().for_each(|instruction| self.run(instruction, callee));
        assert_eq!((&self.registers[4..12], self.registers[SP]), (&before[4..12], STACK));
        assert_eq!(self.registers[15], before[14], "it does not return");
    }

    fn run(&mut self, Instruction(mnemonic, operands): &Instruction, callee: &[Instruction]) {
        let mut values = Vec::new();
        for (i, operand) in operands.iter().enumerate() {
            match (*operand, operands[i.saturating_sub(1)]) {
                (Operand::Number(bits), Operand::Shift(shift)) => {
                    values[i - 2] = shift(values[i - 2], bits)
                }
                (Operand::Number(value), _) => values.push(value),
                (Operand::Register(r), _) => values.push(self.registers[r]),
                _ => {}
            }
        }
        let register =
            |i: usize| if let Operand::Register(r) = operands[i] { r } else { unreachable!() };
        let [old, x, y, z] = std::array::from_fn(|i| values.get(i).copied().unwrap_or(0));
        let (count, carry_in) = (operands.len() as u32, self.carry);
        let mut add = |x: u32, y: u32, carry: bool| {
            let sum = u64::from(x) + u64::from(y) + u64::from(carry);
            self.carry = if mnemonic.ends_with('s') { sum >> 32 == 1 } else { carry_in };
            sum as u32
        };
        let result = match mnemonic.as_str() {
            "add" | "adds" | "addw" => add(x, y, false),
            "adc" | "adcs" => add(x, y, carry_in),
            "sub" | "subs" | "subw" => add(x, !y, true),
            "sbc" | "sbcs" => add(x, !y, carry_in),
            "mov" | "movs" | "movw" => x,
            "movt" => old & 0xffff | x << 16,
            "mvn" => !x,
            "uxth" => x & 0xffff,
            "and" | "ands" => x & y,
            "bic" | "bics" => x & !y,
            "orr" | "orrs" => x | y,
            "orn" => x | !y,
            "mul" | "muls" => x.wrapping_mul(y),
            "lsls" | "lsrs" | "asrs" => {
                self.carry = x >> if mnemonic == "lsls" { 32 - y } else { y - 1 } & 1 == 1;
                let Operand::Shift(shift) = parse(&format!("by {}", &mnemonic[..3])).1[0] else {
                    unreachable!()
                };
                shift(x, y)
            }
            "umull" | "umlal" | "umaal" => {
                let [low, high] = [old, x].map(u64::from);
                let addend = match mnemonic.as_str() {
                    "umull" => 0,
                    "umlal" => high << 32 | low,
                    _ => high + low,
                };
                let sum = u64::from(y) * u64::from(z) + addend;
                self.registers[register(1)] = (sum >> 32) as u32;
                sum as u32
            }
            "ldr" => self.memory[&(x + y)],
            "str" => return self.transfer(false, x + y, [register(0)].into_iter()),
            "ldm" | "stm" => {
                self.transfer(mnemonic == "ldm", old, (1..operands.len()).map(register));
                old + 4 * (count - 1)
            }
            "push" | "pop" => {
                let (top, is_pop) = (self.registers[SP], mnemonic == "pop");
                self.registers[SP] = if is_pop { top + 4 * count } else { top - 4 * count };
                return self.transfer(
                    is_pop,
                    top.min(self.registers[SP]),
                    (0..operands.len()).map(register),
                );
            }
            "blx" => return callee.iter().for_each(|instruction| self.run(instruction, &[])),
            _ => panic!("{mnemonic} is unknown"),
        };
        self.registers[register(0)] = result;
    }

    fn transfer(&mut self, loads: bool, start: u32, registers: impl Iterator<Item = usize>) {
        for (address, r) in (start..).step_by(4).zip(registers) {
            if loads {
                self.registers[r] = self.memory[&address];
            } else {
                self.memory.insert(address, self.registers[r]);
            }
        }
    }
}
