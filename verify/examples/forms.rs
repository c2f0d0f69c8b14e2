//! Prints each form of each x86-64 instruction that the model may take, for checks/proofs/models.py.
//!
//! A line is the code in hex, and its text. A form is an encoding with registers, with one register twice, with memory or
//! with a broadcast, and each of those with no mask, with a mask, and with a mask that zeroes.

use iced_x86::{
    Code, Encoder, FlowControl, Instruction, Mnemonic, OpCodeOperandKind, OpKind, Register,
};
use primefold_verify::image::is_checked;

#[derive(Clone, Copy, PartialEq)]
enum Operands {
    Registers,
    SameRegister,
    Memory,
    Broadcast,
}

/// Fills in one operand. It is none for a kind that only the snippets have, such as a string's.
fn set(
    code: &mut Instruction,
    index: u32,
    kind: OpCodeOperandKind,
    how: Operands,
    byte: u8,
) -> Option<()> {
    let name = format!("{kind:?}");
    let number = if how == Operands::SameRegister { 1 } else { index + 1 };
    let register = match name.split('_').next()? {
        _ if name.starts_with("mem")
            || name.ends_with("or_mem")
                && matches!(how, Operands::Memory | Operands::Broadcast) =>
        {
            code.set_op_kind(index, OpKind::Memory);
            code.set_memory_base(if name == "mem_offs" { Register::None } else { Register::RSI });
            code.set_memory_displacement64(if name == "mem_offs" { 0x2000_0080 } else { 0 });
            code.set_memory_displ_size(if name == "mem_offs" { 8 } else { 0 });
            return Some(());
        }
        immediate if immediate.starts_with("imm") => {
            code.set_op_kind(
                index,
                match immediate {
                    "imm16" => OpKind::Immediate16,
                    "imm32" => OpKind::Immediate32,
                    "imm64" => OpKind::Immediate64,
                    "imm8sex16" => OpKind::Immediate8to16,
                    "imm8sex32" => OpKind::Immediate8to32,
                    "imm8sex64" => OpKind::Immediate8to64,
                    "imm32sex64" => OpKind::Immediate32to64,
                    _ => OpKind::Immediate8,
                },
            );
            code.set_immediate_i32(
                index,
                if name == "imm8_const_1" { 1 } else { (byte as i8).into() },
            );
            return Some(());
        }
        "r8" => Register::R8L + number,
        "r16" => Register::R8W + number,
        "r32" => Register::R8D + number,
        "r64" => Register::R8 + number,
        "xmm" => Register::XMM0 + number,
        "ymm" => Register::YMM0 + number,
        "zmm" => Register::ZMM0 + number,
        "k" => Register::K0 + number,
        "al" => Register::AL,
        "cl" => Register::CL,
        "ax" => Register::AX,
        "eax" => Register::EAX,
        "rax" => Register::RAX,
        _ => return None,
    };
    code.set_op_kind(index, OpKind::Register);
    code.set_op_register(index, register);
    Some(())
}

fn form(code: Code, how: Operands, mask: u8, byte: u8) -> Option<(Vec<u8>, Instruction)> {
    let (mut instruction, mut encoder) = (Instruction::with(Code::Nopd), Encoder::new(64));
    instruction.set_code(code);
    (0..)
        .zip(code.op_code().op_kinds())
        .try_for_each(|(index, &kind)| set(&mut instruction, index, kind, how, byte))?;
    instruction.set_is_broadcast(how == Operands::Broadcast);
    instruction.set_op_mask(if mask > 0 { Register::K5 } else { Register::None });
    instruction.set_zeroing_masking(mask > 1);
    encoder.encode(&instruction, 0).ok()?;
    Some((encoder.take_buffer(), instruction))
}

fn main() {
    use Mnemonic::{Cpuid, Ldmxcsr, Stmxcsr, Vldmxcsr, Vstmxcsr, Xgetbv};
    use Operands::{Broadcast, Memory, Registers, SameRegister};

    let (mut seen, mut random) = (std::collections::HashSet::new(), fastrand::Rng::with_seed(1));
    // Branches, and the instructions that need a state of their own, have snippets.
    let has_snippets = |code: Code| {
        code.flow_control() != FlowControl::Next
            || matches!(code.mnemonic(), Cpuid | Xgetbv | Ldmxcsr | Stmxcsr | Vldmxcsr | Vstmxcsr)
    };
    for code in Code::values().filter(|&code| is_checked(code) && !has_snippets(code)) {
        for mask in 0..3 {
            let bytes = [random.u8(..), random.u8(..16)];
            for (how, byte) in
                [Registers, SameRegister, Memory, Broadcast].into_iter().zip(bytes.repeat(2))
            {
                if let Some((bytes, text)) =
                    form(code, how, mask, byte).filter(|form| seen.insert(form.0.clone()))
                {
                    println!("{} {text}", hex::encode(bytes));
                }
            }
        }
    }
}
