//! The 32-bit Thumb-2 encodings. Each takes a constant time on the cores for which it is written.

/// A register's number.
pub type Register = u32;
pub const SP: Register = 13;
pub const LR: Register = 14;
const PC: Register = 15;

/// An operation on two words. Its value is its opcode, and then the bit that sets the flags.
#[derive(Clone, Copy)]
pub enum Alu {
    And = 0,
    AndNot = 1 << 1,
    Or = 2 << 1,
    /// Takes no first operand.
    Move = 2 << 1 | 0x100,
    Add = 8 << 1,
    Adds = 8 << 1 | 1,
    Adcs = 10 << 1 | 1,
    Sbc = 11 << 1,
    Sbcs = 11 << 1 | 1,
    Subs = 13 << 1 | 1,
}

#[derive(Clone, Copy)]
pub enum Shift {
    Left(u32),
    Right(u32),
    /// To the right by 31, with copies of the top bit.
    Sign,
}

const fn opcode(alu: Alu) -> u32 {
    (alu as u32 & 31) << 20 | if matches!(alu, Alu::Move) { PC << 16 } else { 0 }
}

/// Spreads the twelve bits of an immediate over their three fields.
const fn twelve_bits(bits: u32) -> u32 {
    (bits >> 11 & 1) << 26 | (bits >> 8 & 7) << 12 | bits & 0xff
}

/// The field for a value that is a byte, or a byte that starts with a one, rotated.
const fn immediate(value: u32) -> Option<u32> {
    let rotation = value.leading_zeros() + 8;
    if value < 256 {
        Some(value)
    } else if value.rotate_left(rotation) < 256 {
        Some(twelve_bits(rotation << 7 | value.rotate_left(rotation) & 0x7f))
    } else {
        None
    }
}

/// `alu` with an immediate and no registers yet, if there is such an instruction. The opcodes next to
/// AND, ORR, ADC and SBC do the same with the complement.
pub const fn with_immediate(alu: Alu, value: u32) -> Option<u32> {
    let complements = !matches!(alu, Alu::Add | Alu::Adds | Alu::Subs);
    match (immediate(value), immediate(!value)) {
        (Some(field), _) => Some(0xf000_0000 | opcode(alu) | field),
        (_, Some(field)) if complements => Some(0xf000_0000 | opcode(alu) ^ 1 << 21 | field),
        _ => None,
    }
}

/// `alu` with a shifted register and no registers yet.
pub const fn with_shift(alu: Alu, shift: Shift) -> u32 {
    let (kind, distance) = match shift {
        Shift::Left(distance) => (0, distance),
        Shift::Right(distance) => (1, distance),
        Shift::Sign => (2, 31),
    };
    0xea00_0000 | opcode(alu) | (distance >> 2) << 12 | (distance & 3) << 6 | kind << 4
}

/// Fills in the operands, and the result or its high word.
pub const fn on(instruction: u32, result: Register, x: Register, y: Register) -> u32 {
    instruction | x << 16 | result << 8 | y
}

/// Fills in the low word of a product, or the word that is loaded or stored.
pub const fn low(instruction: u32, register: Register) -> u32 {
    instruction | register << 12
}

pub const MUL: u32 = 0xfb00_f000;
pub const UMULL: u32 = 0xfba0_0000;
pub const UMLAL: u32 = 0xfbe0_0000;
pub const UXTH: u32 = 0xfa1f_f080;
pub const UMAAL: u32 = 0xfbe0_0060;
pub const LDR: u32 = 0xf8d0_0000;
pub const STR: u32 = 0xf8c0_0000;

/// `MOVW`, which sets a register to sixteen bits, or `MOVT`, which sets its top half.
pub const fn move_half(top: bool, half: u32) -> u32 {
    0xf240_0000 | (top as u32) << 23 | (half >> 12) << 16 | twelve_bits(half)
}

/// Saves the registers in the mask and the return address, and reserves `frame` bytes.
pub const fn enter(saved: u32, frame: u32) -> [u32; 2] {
    [0xe92d_0000 | saved | 1 << LR, on(0xf2a0_0000 | twelve_bits(frame), SP, SP, 0)]
}

/// Undoes [`enter`], and returns.
pub const fn leave(saved: u32, frame: u32) -> [u32; 2] {
    [on(0xf200_0000 | twelve_bits(frame), SP, SP, 0), 0xe8bd_0000 | saved | 1 << PC]
}
