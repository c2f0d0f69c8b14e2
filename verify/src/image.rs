//! A linked program: its bytes, its symbols and its instructions.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;

use capstone::Capstone;
use capstone::arch::{self, BuildsCapstone, BuildsCapstoneExtraMode, BuildsCapstoneSyntax};
use object::{Architecture, Object, ObjectSection, ObjectSymbol};

use crate::Outcome;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Isa {
    X86_64,
    Aarch64,
    Thumb,
}

impl Isa {
    /// The width of a register.
    pub fn bits(self) -> usize {
        if self == Self::Thumb { 32 } else { 64 }
    }
}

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

pub enum Byte {
    Constant(u8),
    Variable,
}

struct Section {
    addresses: std::ops::Range<u64>,
    /// None for variables, whose first values say nothing about a later call.
    bytes: Option<Vec<u8>>,
}

pub struct Image {
    pub isa: Isa,
    sections: Vec<Section>,
    symbols: HashMap<String, u64>,
    decoder: Capstone,
    decoded: RefCell<HashMap<u64, Rc<Instruction>>>,
}

impl Image {
    /// Reads a statically linked ELF file.
    pub fn parse(file: &[u8]) -> Outcome<Self> {
        let file = object::File::parse(file).map_err(|error| error.to_string())?;
        let isa = match file.architecture() {
            Architecture::X86_64 => Isa::X86_64,
            Architecture::Aarch64 if file.is_little_endian() && file.is_64() => Isa::Aarch64,
            Architecture::Arm if file.is_little_endian() => Isa::Thumb,
            other => return Err(format!("there is no model of this {other:?} machine")),
        };
        let mut image = Self::empty(isa);
        for section in file.sections().filter(|section| section.address() != 0) {
            let name = section.name().map_err(|error| error.to_string())?;
            let constant = [".text", ".rodata", ".data.rel.ro", ".got"]
                .iter()
                .any(|kind| name.starts_with(kind));
            if constant || matches!(name, ".data" | ".bss") {
                let bytes = constant.then(|| section.data().map(<[u8]>::to_vec)).transpose();
                let addresses = section.address()..section.address() + section.size();
                image
                    .sections
                    .push(Section { addresses, bytes: bytes.map_err(|error| error.to_string())? });
            }
        }
        let named = file
            .symbols()
            .filter_map(|symbol| Some((symbol.name().ok()?.to_owned(), symbol.address())));
        image.symbols = named.collect();
        Ok(image)
    }

    /// A program that is only this code.
    pub fn of_code(isa: Isa, address: u64, code: &[u8]) -> Self {
        let section =
            Section { addresses: address..address + code.len() as u64, bytes: Some(code.to_vec()) };
        Self { sections: vec![section], ..Self::empty(isa) }
    }

    fn empty(isa: Isa) -> Self {
        let decoder = match isa {
            Isa::X86_64 => Capstone::new()
                .x86()
                .mode(arch::x86::ArchMode::Mode64)
                .syntax(arch::x86::ArchSyntax::Intel)
                .build(),
            Isa::Aarch64 => Capstone::new().arm64().mode(arch::arm64::ArchMode::Arm).build(),
            Isa::Thumb => Capstone::new()
                .arm()
                .mode(arch::arm::ArchMode::Thumb)
                .extra_mode([arch::arm::ArchExtraMode::MClass].into_iter())
                .build(),
        };
        let decoder = decoder.expect("the three decoders are built in");
        Self {
            isa,
            sections: Vec::new(),
            symbols: HashMap::new(),
            decoder,
            decoded: RefCell::default(),
        }
    }

    pub fn symbol(&self, name: &str) -> Outcome<u64> {
        self.symbols.get(name).copied().ok_or_else(|| format!("the program has no symbol {name}"))
    }

    fn section(&self, address: u64) -> Option<&Section> {
        self.sections.iter().find(|section| section.addresses.contains(&address))
    }

    /// The constant bytes from `address` to the end of their section.
    pub fn bytes(&self, address: u64) -> Option<&[u8]> {
        let section = self.section(address)?;
        section.bytes.as_ref()?.get((address - section.addresses.start) as usize..)
    }

    pub fn byte(&self, address: u64) -> Option<Byte> {
        self.section(address)?;
        Some(self.bytes(address).map_or(Byte::Variable, |bytes| Byte::Constant(bytes[0])))
    }

    pub fn instruction(&self, address: u64) -> Outcome<Rc<Instruction>> {
        if let Some(instruction) = self.decoded.borrow().get(&address) {
            return Ok(instruction.clone());
        }
        let decode = |count| self.decoder.disasm_count(self.bytes(address)?, address, count).ok();
        let first = decode(1).and_then(|code| Some(code.first()?.mnemonic()?.to_owned()));
        let first = first.ok_or("no instruction")?;
        // Thumb's `it` changes how the instructions under it decode.
        let count = if self.isa == Isa::Thumb && first.starts_with("it") { first.len() } else { 1 };
        for code in decode(count).ok_or("no instruction")?.iter() {
            let (mnemonic, operands) =
                (code.mnemonic().unwrap_or_default(), code.op_str().unwrap_or_default());
            let next = code.address() + code.len() as u64;
            let instruction =
                Instruction { mnemonic: mnemonic.into(), operands: split(operands), next };
            self.decoded.borrow_mut().insert(code.address(), instruction.into());
        }
        Ok(self.decoded.borrow()[&address].clone())
    }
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
