//! A routine's instructions, and what they do to the stack, so that a backtrace can leave it from any instruction.
//!
//! The table is a list of DWARF's call frame instructions (*DWARF Debugging Information Format*, version 5, §6.4.2).
//! On ARM they count code in bytes, and the places of saved registers in words below the caller's stack pointer.

use super::steps::MAX_STEPS;

pub const MAX_INSTRUCTIONS: usize = 2048;

const ADVANCE_LOC2: u32 = 0x03;
const DEF_CFA_OFFSET: u32 = 0x0e;
const OFFSET: u32 = 0x80;

pub struct Frame {
    /// The instructions, and then zeros, which do nothing.
    table: [u8; 48],
    len: usize,
    /// The bytes of code that the table has passed, and the bytes of stack in use there.
    position: u32,
    depth: u32,
    /// A mask of the registers that the routine saves, and the bytes that it reserves below them.
    pub saved: u32,
    pub reserved: u32,
}

impl Frame {
    pub const EMPTY: Self =
        Self { table: [0; 48], len: 0, position: 0, depth: 0, saved: 0, reserved: 0 };

    const fn write(&mut self, bytes: &[u32]) {
        const_for!(i in 0, bytes.len() => self.table[self.len + i] = bytes[i] as u8);
        self.len += bytes.len();
    }

    /// Eight bytes of the table, the first in the lowest bits.
    pub const fn part(&self, index: usize) -> u64 {
        u64::from_le_bytes(*self.table.split_at(8 * index).1.first_chunk().unwrap())
    }
}

/// A whole routine. A word below 2^16 is an instruction of 16 bits.
pub struct Code {
    pub words: [u32; MAX_INSTRUCTIONS],
    pub len: usize,
    pub frame: Frame,
    /// For each step, the index of its own instruction. Only a listing reads this.
    pub places: [u16; MAX_STEPS],
}

impl Code {
    pub const EMPTY: Self =
        Self { words: [0; MAX_INSTRUCTIONS], len: 0, frame: Frame::EMPTY, places: [0; MAX_STEPS] };

    pub const fn push(&mut self, instruction: u32) {
        self.words[self.len] = instruction;
        self.len += 1;
    }

    pub const fn extend(&mut self, instructions: &[u32]) {
        const_for!(i in 0, instructions.len() => self.push(instructions[i]));
    }

    /// Adds an instruction after which so many bytes of stack are in use, which are fewer than 2^14.
    const fn push_to_depth(&mut self, instruction: u32, depth: u32) {
        self.push(instruction);
        let mut position = 0;
        const_for!(i in 0, self.len => position += if self.words[i] > 0xffff { 4 } else { 2 });
        let distance = position - self.frame.position;
        self.frame.write(&[
            ADVANCE_LOC2,
            distance,
            distance >> 8,
            DEF_CFA_OFFSET,
            depth | 0x80,
            depth >> 7,
        ]);
        (self.frame.position, self.frame.depth) = (position, depth);
    }

    /// Adds an instruction that saves the registers of the mask, the highest first.
    pub const fn save(&mut self, instruction: u32, registers: u32) {
        let (mut place, mut rest) = (self.frame.depth >> 2, registers);
        self.push_to_depth(instruction, self.frame.depth + 4 * registers.count_ones());
        while rest != 0 {
            place += 1;
            self.frame.write(&[OFFSET | rest.ilog2(), place]);
            rest ^= 1 << rest.ilog2();
        }
        self.frame.saved |= registers;
    }

    /// Adds an instruction that reserves so many words of stack, unless they are none.
    pub const fn reserve(&mut self, instruction: u32, words: u32) {
        if words > 0 {
            self.push_to_depth(instruction, self.frame.depth + 4 * words);
        }
        self.frame.reserved = 4 * words;
    }

    /// Adds an instruction that frees so many words of stack, unless they are none.
    pub const fn free(&mut self, instruction: u32, words: u32) {
        if words > 0 {
            self.push_to_depth(instruction, self.frame.depth - 4 * words);
        }
    }
}
