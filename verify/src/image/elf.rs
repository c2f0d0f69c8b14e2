//! Reads a linked ELF file, at the addresses that it was linked for.

use std::ops::Range;

use object::elf::{
    PT_GNU_RELRO, SHF_ALLOC, SHF_TLS, SHF_WRITE, SHT_ARM_ATTRIBUTES, SHT_NOBITS, STT_GNU_IFUNC,
};
use object::read::elf::{ElfFile, ElfSection, FileHeader, ProgramHeader, SectionHeader, Sym};
use object::{
    Architecture, Endianness, File, Object, ObjectKind, ObjectSection, ObjectSegment, ObjectSymbol,
    SectionFlags, SymbolKind, SymbolSection,
};

use super::{Image, Isa, Role, Section};
use crate::Outcome;

const MAX_SECTIONS: usize = 4096;

pub fn damaged(error: object::Error) -> String {
    format!("the file is damaged or cut short ({error})")
}

pub fn span(start: u64, size: u64) -> Range<u64> {
    start..start.saturating_add(size)
}

impl Image {
    pub fn parse(bytes: &[u8]) -> Outcome<Self> {
        if !bytes.starts_with(b"\x7fELF") {
            return Err("the file is not ELF".into());
        }
        match File::parse(bytes).map_err(damaged)? {
            File::Elf32(file) => Self::of_file(&file),
            File::Elf64(file) => Self::of_file(&file),
            _ => unreachable!("it starts as ELF"),
        }
    }

    fn of_file<Elf: FileHeader<Endian = Endianness>>(file: &ElfFile<Elf>) -> Outcome<Self> {
        let isa = match (file.architecture(), file.is_little_endian()) {
            (Architecture::X86_64, true) => Isa::X86_64,
            (Architecture::Aarch64, true) => Isa::Aarch64,
            (Architecture::Arm, true) => Isa::Thumb,
            (Architecture::Riscv32, true) => Isa::Rv32,
            (Architecture::Riscv64, true) => Isa::Rv64,
            (other, _) => {
                return Err(format!(
                    "the file is for {other:?}, and the models are of little-endian x86-64, aarch64, Thumb and RISC-V"
                ));
            }
        };
        if !matches!(file.kind(), ObjectKind::Executable | ObjectKind::Dynamic) {
            return Err("the file is not linked: give an executable or a shared library".into());
        }
        if file.sections().count().max(file.elf_program_headers().len()) > MAX_SECTIONS {
            return Err(format!("the file has more than the limit of {MAX_SECTIONS} sections"));
        }
        let mut image = Self::empty(isa);
        image.moves = file.kind() == ObjectKind::Dynamic;
        image.may_be_cortex_m3 =
            isa == Isa::Thumb && !file.sections().any(|section| rules_out_cortex_m3(&section));
        image.read_sections(file)?;
        image.read_symbols(file)?;
        image.relocate(file)?;
        Ok(image)
    }

    /// A section is constant if the file has its bytes, the loader maps those, and nothing may write there afterwards.
    fn read_sections<Elf: FileHeader<Endian = Endianness>>(
        &mut self,
        file: &ElfFile<Elf>,
    ) -> Outcome<()> {
        let (endian, mut total) = (file.endian(), 0);
        let locked =
            file.elf_program_headers().iter().find(|header| header.p_type(endian) == PT_GNU_RELRO);
        let locked = locked.map_or(0..0, |header| {
            span(header.p_vaddr(endian).into(), header.p_memsz(endian).into())
        });
        for section in file.sections() {
            let (name, data) = (section.name().map_err(damaged)?, section.data().map_err(damaged)?);
            let SectionFlags::Elf { sh_flags, sh_type } = section.flags() else { continue };
            if name == ".comment" {
                let mut notes = data.split(|byte| *byte == 0).map(String::from_utf8_lossy);
                self.compiler = notes
                    .find(|note| note.starts_with("rustc"))
                    .map(|note| note.replace("version ", ""));
            }
            let addresses = span(section.address(), section.size());
            if !sh_flags.contains(SHF_ALLOC) || sh_flags.contains(SHF_TLS) || addresses.is_empty() {
                continue;
            }
            total += data.len();
            if total > file.data().len() {
                return Err("the file is damaged (its sections share bytes)".into());
            }
            let is_mapped = file.segments().any(|segment| {
                segment.data_range(section.address(), section.size()).ok() == Some(Some(data))
            });
            // A compiler puts only constants in these two, whether or not the loader locks them.
            let is_locked = locked.start <= addresses.start && addresses.end <= locked.end
                || [".data.rel.ro", ".got"].contains(&name);
            let is_constant =
                sh_type != SHT_NOBITS && is_mapped && (!sh_flags.contains(SHF_WRITE) || is_locked);
            let mut role = if is_constant { Role::Constant } else { Role::Variable };
            // Of two overlays, either may be in memory.
            for other in &mut self.sections {
                if other.addresses.start < addresses.end && addresses.start < other.addresses.end {
                    (other.role, role) = (Role::Variable, Role::Variable);
                }
            }
            self.sections.push(Section { addresses, bytes: data.to_vec(), role });
        }
        Ok(())
    }

    fn read_symbols<Elf: FileHeader<Endian = Endianness>>(
        &mut self,
        file: &ElfFile<Elf>,
    ) -> Outcome<()> {
        for symbol in file.symbols().chain(file.dynamic_symbols()) {
            let (name, address) = (symbol.name().unwrap_or_default(), symbol.address());
            let path = addr2line::demangle_auto(name.into(), None).into_owned();
            match symbol.section() {
                // ARM's and RISC-V's symbols that start with `$` only say where code and data begin.
                _ if name.is_empty()
                    || name.starts_with('$')
                    || symbol.kind() == SymbolKind::Tls => {}
                SymbolSection::Undefined => self.undefined.push(name.into()),
                SymbolSection::Absolute
                    if symbol.is_global() && self.section(address).is_none() =>
                {
                    self.imports.insert(address, name.into());
                }
                // The address is that of the code that picks the function, and not of the function.
                _ if symbol.elf_symbol().st_type() == STT_GNU_IFUNC => {}
                SymbolSection::Section(_) => {
                    let addresses = span(address, symbol.size());
                    if path.starts_with("primefold::arch::") && symbol.kind() == SymbolKind::Data {
                        self.set_role(addresses.clone(), Role::CpuNote)?;
                    }
                    if path.starts_with("core::panicking::") && symbol.kind() == SymbolKind::Text {
                        self.panics.insert(self.isa.entry(address));
                    }
                    self.symbols.push((path, addresses));
                }
                _ => {}
            }
        }
        Ok(())
    }
}

/// Whether these are ARM's attributes, and name an architecture that Cortex-M3 cannot run. It runs v6-M, and a linker may
/// keep only the first object's attributes. Source: *Addenda to the ABI for the Arm Architecture*, §3.3.
fn rules_out_cortex_m3<Elf: FileHeader<Endian = Endianness>>(section: &ElfSection<Elf>) -> bool {
    let (file, header) = (section.elf_file(), section.elf_section_header());
    let read = || {
        let mut vendors = header.attributes(file.endian(), file.data()).ok()?.subsections().ok()?;
        let public =
            vendors.find_map(|vendor| vendor.ok().filter(|vendor| vendor.vendor() == b"aeabi"))?;
        let (mut tags, mut architecture) = (public.subsubsections().next().ok()??.attributes(), 0);
        loop {
            match tags.read_tag().ok()?? {
                // The CPU's two names, and the version of the ABI.
                4 | 5 | 67 => drop(tags.read_string().ok()?),
                6 => architecture = tags.read_integer().ok()?,
                // The profile. 10 is v7, 13 is v7E-M, and the later ones are v8 and v9.
                7 => {
                    return Some(
                        architecture >= 13
                            || architecture == 10 && tags.read_integer().ok()? == u64::from(b'A'),
                    );
                }
                _ => return None,
            }
        }
    };
    header.sh_type(file.endian()) == SHT_ARM_ATTRIBUTES && read() == Some(true)
}
