//! A linked program: its bytes, its symbols and its instructions.

mod decoder;
mod elf;
mod relocations;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use decoder::Decoder;
pub use decoder::{Instruction, is_checked};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Outcome;

const MAX_FILE: u64 = 1 << 30;
/// How many bytes may have a role that is not their section's.
const MAX_ROLES: u64 = 1 << 21;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Isa {
    X86_64,
    Aarch64,
    Thumb,
    Rv32,
    Rv64,
}

impl Isa {
    /// The width of a register.
    pub fn bits(self) -> usize {
        if matches!(self, Self::Thumb | Self::Rv32) { 32 } else { 64 }
    }

    pub fn name(self) -> &'static str {
        ["x86-64", "aarch64", "Thumb", "RV32", "RV64"][self as usize]
    }

    /// The address of a function's first instruction. A pointer to a Thumb function is odd.
    pub fn entry(self, pointer: u64) -> u64 {
        pointer & !u64::from(self == Self::Thumb)
    }
}

/// What is known of a byte when a call starts.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// It is as the file has it.
    Constant,
    /// Nothing: an earlier call, the loader or a factory may have put anything there.
    Variable,
    /// The user says that it is public. The first call finds it as the file has it.
    Public,
    /// It is public likewise, since primefold notes there what the CPU has.
    CpuNote,
}

struct Section {
    addresses: Range<u64>,
    /// Zeros follow these.
    bytes: Vec<u8>,
    role: Role,
}

pub struct Image {
    pub isa: Isa,
    /// The version of rustc that the file names.
    pub compiler: Option<String>,
    /// Whether the time of a long product may depend on its operands.
    pub may_be_cortex_m3: bool,
    /// How many bytes below the stack pointer a signal leaves alone.
    pub red_zone: u64,
    /// Whether the loader may put the program at any address.
    pub moves: bool,
    /// Where the loader writes an address.
    pointers: FxHashSet<u64>,
    /// The symbols that the linker did not find.
    pub undefined: Vec<String>,
    /// The bytes whose role is not their section's.
    pub roles: BTreeMap<u64, Role>,
    /// The functions that are not in the program, by the addresses that stand for them.
    imports: FxHashMap<u64, String>,
    /// The functions of `core::panicking`.
    panics: FxHashSet<u64>,
    sections: Vec<Section>,
    /// Their names are demangled.
    symbols: Vec<(String, Range<u64>)>,
    decoder: RefCell<Decoder>,
    decoded: RefCell<FxHashMap<u64, Rc<Instruction>>>,
}

/// Whether `end` is the whole path, or its last parts.
fn path_ends_with(path: &str, end: &str) -> bool {
    path.strip_suffix(end).is_some_and(|rest| rest.is_empty() || rest.ends_with("::"))
}

impl Image {
    /// Reads a linked ELF file.
    pub fn read(path: &Path) -> Outcome<Self> {
        let metadata = std::fs::metadata(path).map_err(|error| error.to_string())?;
        // A device or a pipe might never end.
        if !metadata.is_file() {
            return Err("it is not a file".into());
        }
        if metadata.len() > MAX_FILE {
            return Err(format!("it is longer than the limit of {} GiB", MAX_FILE >> 30));
        }
        Self::parse(&std::fs::read(path).map_err(|error| error.to_string())?)
    }

    /// A program that is only this code.
    pub fn of_code(isa: Isa, address: u64, code: &[u8]) -> Self {
        let addresses = address..address + code.len() as u64;
        let section = Section { addresses, bytes: code.to_vec(), role: Role::Constant };
        Self { sections: vec![section], ..Self::empty(isa) }
    }

    fn empty(isa: Isa) -> Self {
        Self {
            isa,
            compiler: None,
            may_be_cortex_m3: false,
            red_zone: if isa == Isa::X86_64 { 128 } else { 0 },
            moves: false,
            pointers: FxHashSet::default(),
            undefined: Vec::new(),
            roles: BTreeMap::new(),
            imports: FxHashMap::default(),
            panics: FxHashSet::default(),
            sections: Vec::new(),
            symbols: Vec::new(),
            decoder: Decoder::new(isa).into(),
            decoded: RefCell::default(),
        }
    }

    pub fn set_role(&mut self, addresses: Range<u64>, role: Role) -> Outcome<()> {
        if (addresses.end - addresses.start).saturating_add(self.roles.len() as u64) > MAX_ROLES {
            let limit = MAX_ROLES >> 20;
            return Err(format!(
                "what you name and what the loader fills in pass the limit of {limit} MiB"
            ));
        }
        self.roles.extend(addresses.map(|address| (address, role)));
        Ok(())
    }

    /// The name of the missing function that this address stands for.
    pub fn import(&self, address: u64) -> Option<&str> {
        self.imports.get(&address).map(|name| &name[..])
    }

    /// Treats the program's own function of this name, if it has one, as the C library's.
    pub fn take_on_trust(&mut self, name: &str) {
        if let Ok(function) = self.symbol(name) {
            self.imports.insert(function.start, name.into());
        }
    }

    pub fn is_panic(&self, address: u64) -> bool {
        self.panics.contains(&address)
    }

    pub fn is_free(&self, addresses: Range<u64>) -> bool {
        self.sections.iter().all(|section| {
            section.addresses.end <= addresses.start || addresses.end <= section.addresses.start
        })
    }

    /// The bytes of the symbol that has this name, or else of the one whose path ends so.
    pub fn symbol(&self, name: &str) -> Outcome<Range<u64>> {
        let is_exact = self.symbols.iter().any(|symbol| symbol.0 == name);
        // Where LLVM splits a static or renames a symbol, it adds a dot and a suffix to the name.
        let fits = |path: &str| match is_exact {
            true => path == name,
            false => [path, path.split('.').next().unwrap_or(path)]
                .iter()
                .any(|path| path_ends_with(path, name)),
        };
        let mut found: Vec<_> = self.symbols.iter().filter(|symbol| fits(&symbol.0)).collect();
        found.sort_by_key(|symbol| symbol.1.start);
        found.dedup_by_key(|symbol| symbol.1.start);
        match found[..] {
            [] => Err(format!("the program has no symbol `{name}`")),
            [(_, addresses)] => Ok(addresses.clone()),
            _ => {
                let names =
                    found.iter().take(8).map(|(path, at)| format!("`{path}` at {:#x}", at.start));
                Err(format!("`{name}` may mean {}", Vec::from_iter(names).join(" or ")))
            }
        }
    }

    /// The symbol that this byte is part of, or that marks it.
    pub fn name_at(&self, address: u64) -> Option<&str> {
        let inside = self.symbols.iter().find(|symbol| symbol.1.contains(&address));
        let mark = || self.symbols.iter().find(|symbol| symbol.1.start == address);
        inside.or_else(mark).map(|symbol| &symbol.0[..])
    }

    fn section(&self, address: u64) -> Option<&Section> {
        self.sections.iter().find(|section| section.addresses.contains(&address))
    }

    /// A byte's role, and its value in the file.
    pub fn byte(&self, address: u64) -> Option<(Role, u8)> {
        let section = self.section(address)?;
        let value = *section.bytes.get((address - section.addresses.start) as usize).unwrap_or(&0);
        Some((*self.roles.get(&address).unwrap_or(&section.role), value))
    }

    /// If this byte is part of an address that the loader writes: that address as it was linked, and which byte it is.
    pub fn relocated(&self, address: u64) -> Option<(u64, usize)> {
        let size = self.isa.bits() / 8;
        let offset = (0..size)
            .find(|&offset| self.pointers.contains(&address.wrapping_sub(offset as u64)))?;
        Some((self.first_value(address - offset as u64, size).ok()?, offset))
    }

    /// The word of up to eight bytes that the file has here, whatever its role.
    pub fn first_value(&self, address: u64, size: usize) -> Outcome<u64> {
        let mut bytes =
            (0..size as u64).rev().map(|offset| self.byte(address.checked_add(offset)?));
        let word = bytes.try_fold(0, |word, byte| Some(word << 8 | u64::from(byte?.1)));
        word.ok_or_else(|| format!("the program has no bytes at {address:#x}"))
    }

    pub fn instruction(&self, address: u64) -> Outcome<Rc<Instruction>> {
        if let Some(instruction) = self.decoded.borrow().get(&address) {
            return Ok(instruction.clone());
        }
        // No instruction, and no `it` block, is longer.
        let constant =
            |at| self.byte(at).filter(|byte| byte.0 == Role::Constant).map(|byte| byte.1);
        let bytes: Vec<_> = (address..address.saturating_add(18)).map_while(constant).collect();
        let mut start = address;
        for instruction in
            self.decoder.borrow_mut().decode(&bytes, address).ok_or("no instruction")?
        {
            let next = instruction.next;
            self.decoded
                .borrow_mut()
                .insert(std::mem::replace(&mut start, next), instruction.into());
        }
        Ok(self.decoded.borrow()[&address].clone())
    }
}
