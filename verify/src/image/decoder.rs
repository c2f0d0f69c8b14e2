//! Turns bytes into instructions, as text.

use std::fmt;

use capstone::Capstone;
use capstone::arch::{self, BuildsCapstone, BuildsCapstoneExtraMode};
use iced_x86::{Code, DecoderOptions, Formatter, IntelFormatter, MemorySizeOptions};

use super::Isa;

pub struct Instruction {
    pub mnemonic: String,
    pub operands: Vec<String>,
    /// The address of the next one.
    pub next: u64,
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}", self.mnemonic, self.operands.join(", "))
    }
}

pub enum Decoder {
    /// Capstone lacks parts of AVX-512.
    X86(Box<IntelFormatter>),
    Other(Capstone),
}

impl Decoder {
    pub fn new(isa: Isa) -> Self {
        let riscv = |mode| {
            let compressed = [arch::riscv::ArchExtraMode::RiscVC];
            Capstone::new().riscv().mode(mode).extra_mode(compressed.into_iter()).build()
        };
        let capstone = match isa {
            Isa::X86_64 => {
                let mut formatter = IntelFormatter::new();
                let options = formatter.options_mut();
                options.set_hex_prefix("0x");
                options.set_hex_suffix("");
                options.set_uppercase_hex(false);
                options.set_branch_leading_zeros(false);
                options.set_show_branch_size(false);
                options.set_use_pseudo_ops(false);
                options.set_rip_relative_addresses(true);
                options.set_space_between_memory_add_operators(true);
                options.set_memory_size_options(MemorySizeOptions::Always);
                return Self::X86(formatter.into());
            }
            Isa::Aarch64 => Capstone::new().arm64().mode(arch::arm64::ArchMode::Arm).build(),
            Isa::Thumb => Capstone::new()
                .arm()
                .mode(arch::arm::ArchMode::Thumb)
                .extra_mode([arch::arm::ArchExtraMode::MClass].into_iter())
                .build(),
            Isa::Rv32 => riscv(arch::riscv::ArchMode::RiscV32),
            Isa::Rv64 => riscv(arch::riscv::ArchMode::RiscV64),
        };
        Self::Other(capstone.expect("the decoders are built in"))
    }

    /// The first instruction. After Thumb's `it` come those under it, since it changes how they decode.
    pub fn decode(&mut self, bytes: &[u8], address: u64) -> Option<Vec<Instruction>> {
        match self {
            Self::X86(formatter) => {
                let code =
                    iced_x86::Decoder::with_ip(64, bytes, address, DecoderOptions::NONE).decode();
                let (mut mnemonic, mut operands) = (String::new(), String::new());
                formatter.format_mnemonic(&code, &mut mnemonic);
                formatter.format_all_operands(&code, &mut operands);
                if !is_checked(code.code()) {
                    mnemonic += " (in a form that no check covers)";
                    operands.clear();
                }
                let instruction =
                    Instruction { mnemonic, operands: split(&operands), next: code.next_ip() };
                (!code.is_invalid()).then(|| vec![instruction])
            }
            Self::Other(capstone) => {
                let first = capstone.disasm_count(bytes, address, 1).ok()?;
                let first = first.first()?.mnemonic()?;
                let count = if first.starts_with("it") { first.len() } else { 1 };
                let instruction = |code: &capstone::Insn| Instruction {
                    mnemonic: code.mnemonic().unwrap_or_default().into(),
                    operands: split(code.op_str().unwrap_or_default()),
                    next: code.address() + code.len() as u64,
                };
                Some(
                    capstone
                        .disasm_count(bytes, address, count)
                        .ok()?
                        .iter()
                        .map(instruction)
                        .collect(),
                )
            }
        }
    }
}

/// Whether `checks/run proofs/models` holds this form of an x86-64 instruction against the CPU, if the model takes it.
///
/// The check tries each form of these extensions, with each kind of operand and mask.
pub fn is_checked(code: Code) -> bool {
    use iced_x86::CpuidFeature::*;
    use iced_x86::OpCodeOperandKind::{mm_or_mem, mm_reg, mm_rm, seg_reg};

    let general = [
        INTEL8086,
        INTEL186,
        INTEL286,
        INTEL386,
        INTEL486,
        X64,
        CMOV,
        CPUID,
        XSAVE,
        MULTIBYTENOP,
        CET_IBT,
    ];
    let scalar = [ADX, BMI1, BMI2, LZCNT, MOVBE, POPCNT];
    let vector = [
        SSE, SSE2, SSE3, SSSE3, SSE4_1, SSE4_2, AVX, AVX2, AES, PCLMULQDQ, VAES, VPCLMULQDQ, GFNI,
        SHA,
    ];
    let avx512 = [
        AVX512F,
        AVX512VL,
        AVX512BW,
        AVX512DQ,
        AVX512CD,
        AVX512_IFMA,
        AVX512_VBMI,
        AVX512_VBMI2,
        AVX512_BITALG,
        AVX512_VPOPCNTDQ,
    ];
    let is_known = |feature| {
        [&general[..], &scalar, &vector, &avx512].iter().any(|list| list.contains(feature))
    };
    code.cpuid_features().iter().all(is_known)
        && code.mnemonic() != iced_x86::Mnemonic::Reservednop
        && !code
            .op_code()
            .op_kinds()
            .iter()
            .any(|kind| matches!(kind, mm_or_mem | mm_reg | mm_rm | seg_reg))
}

/// Cuts at the commas that are outside brackets.
fn split(text: &str) -> Vec<String> {
    let mut depth = 0;
    let parts = text.split(|character| {
        depth +=
            i32::from(matches!(character, '[' | '{')) - i32::from(matches!(character, ']' | '}'));
        character == ',' && depth == 0
    });
    parts.map(|part| part.trim().to_owned()).filter(|part| !part.is_empty()).collect()
}
