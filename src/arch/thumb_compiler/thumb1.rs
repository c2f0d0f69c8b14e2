//! The 16-bit encodings, which every Cortex-M runs, each in a constant time. Most name only r0 to r7.

use super::thumb::{Alu, Register, Shift};

/// `MOV` between any two registers, which keeps the flags.
pub const fn copy(to: Register, from: Register) -> u32 {
    0x4600 | (to & 8) << 4 | from << 3 | to & 7
}

/// `MOVS` of a byte, which keeps the carry flag.
pub const fn set(to: Register, byte: u32) -> u32 {
    0x2000 | to << 8 | byte
}

/// `LSLS`, `LSRS` or `ASRS`, by 1 to 31 bits.
pub const fn shift(to: Register, from: Register, shift: Shift) -> u32 {
    let (code, distance) = match shift {
        Shift::Left(distance) => (0, distance),
        Shift::Right(distance) => (0x0800, distance),
        Shift::Sign => (0x1000, 31),
    };
    code | distance << 6 | from << 3 | to
}

/// `UXTH`.
pub const fn low_half(to: Register, from: Register) -> u32 {
    0xb280 | from << 3 | to
}

/// `ADDS` or `SUBS`, which are the only operations on two words with a result of their own.
pub const fn sum(subtract: bool, to: Register, x: Register, y: Register) -> u32 {
    0x1800 | (subtract as u32) << 9 | y << 6 | x << 3 | to
}

/// An operation whose result replaces x. None stands for `MULS`. All but the links keep the carry flag.
pub const fn in_place(alu: Option<Alu>, x: Register, y: Register) -> u32 {
    let opcode = match alu {
        Some(Alu::And) => 0,
        Some(Alu::Adcs) => 5,
        Some(Alu::Sbc | Alu::Sbcs) => 6,
        Some(Alu::Or) => 12,
        None => 13,
        Some(Alu::AndNot) => 14,
        Some(_) => panic!("Thumb-1 has another form for this"),
    };
    0x4000 | opcode << 6 | y << 3 | x
}

/// `LDR` or `STR` of a slot of the stack.
pub const fn slot(load: bool, register: Register, slot: u32) -> u32 {
    0x9000 | (load as u32) << 11 | register << 8 | slot
}

/// `LDM` or `STM` of the registers in the mask, which moves the pointer past them.
pub const fn stream(load: bool, pointer: Register, mask: u32) -> u32 {
    0xc000 | (load as u32) << 11 | pointer << 8 | mask
}

/// `PUSH` or `POP` of the registers in the mask. Its bit 8 pushes `lr`, or pops `pc`.
pub const fn stack(pop: bool, mask: u32) -> u32 {
    0xb400 | (pop as u32) << 11 | mask
}

/// Reserves slots, or frees them.
pub const fn frame(free: bool, slots: u32) -> u32 {
    0xb000 | (!free as u32) << 7 | slots
}

/// With the result's address in r0 and a routine's in r3: saves the first in this slot, and calls the second,
/// which writes to the lowest slots.
pub const fn call(slot_of_result: u32) -> [u32; 3] {
    const BLX_R3: u32 = 0x4798;
    [slot(false, 0, slot_of_result), copy(0, super::thumb::SP), BLX_R3]
}
