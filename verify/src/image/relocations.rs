//! Fills in the addresses that the loader would. Whatever else it writes counts as a variable.

use object::elf::{self, RelocationType};
use object::read::elf::{Crel, ElfFile, FileHeader, SectionHeader, Sym};
use object::{Endianness, SectionIndex};

use super::elf::{damaged, span};
use super::{Image, Isa, Role};
use crate::Outcome;

/// Where the functions of shared libraries are taken to be.
const IMPORTS: u64 = 0x7ff0_0000;

enum Kind {
    /// The addend, as the file is read at the addresses that it was linked for.
    Relative,
    /// A symbol's address, plus the addend.
    Absolute,
    /// A symbol's address, in a table that only the loader writes.
    Slot,
    /// A symbol's bytes, from another file.
    Copy,
    Other,
}

fn kind(isa: Isa, number: RelocationType) -> Kind {
    let [relative, absolute, data, jump, copy] = match isa {
        Isa::X86_64 => [
            elf::R_X86_64_RELATIVE,
            elf::R_X86_64_64,
            elf::R_X86_64_GLOB_DAT,
            elf::R_X86_64_JUMP_SLOT,
            elf::R_X86_64_COPY,
        ],
        Isa::Aarch64 => [
            elf::R_AARCH64_RELATIVE,
            elf::R_AARCH64_ABS64,
            elf::R_AARCH64_GLOB_DAT,
            elf::R_AARCH64_JUMP_SLOT,
            elf::R_AARCH64_COPY,
        ],
        Isa::Thumb => [
            elf::R_ARM_RELATIVE,
            elf::R_ARM_ABS32,
            elf::R_ARM_GLOB_DAT,
            elf::R_ARM_JUMP_SLOT,
            elf::R_ARM_COPY,
        ],
        Isa::Rv32 => [
            elf::R_RISCV_RELATIVE,
            elf::R_RISCV_32,
            elf::R_RISCV_JUMP_SLOT,
            elf::R_RISCV_JUMP_SLOT,
            elf::R_RISCV_COPY,
        ],
        Isa::Rv64 => [
            elf::R_RISCV_RELATIVE,
            elf::R_RISCV_64,
            elf::R_RISCV_JUMP_SLOT,
            elf::R_RISCV_JUMP_SLOT,
            elf::R_RISCV_COPY,
        ],
    };
    match number {
        _ if number == relative => Kind::Relative,
        _ if number == absolute => Kind::Absolute,
        _ if number == data || number == jump => Kind::Slot,
        _ if number == copy => Kind::Copy,
        _ => Kind::Other,
    }
}

impl Image {
    /// A static program has relocations too, for the functions that it picks at start-up.
    pub(super) fn relocate<Elf: FileHeader<Endian = Endianness>>(
        &mut self,
        file: &ElfFile<Elf>,
    ) -> Outcome<()> {
        let (endian, data) = (file.endian(), file.data());
        let headers = file.elf_section_table().iter();
        for header in headers.filter(|header| header.sh_flags(endian).contains(elf::SHF_ALLOC)) {
            if [elf::SHT_ANDROID_REL, elf::SHT_ANDROID_RELA].contains(&header.sh_type(endian)) {
                return Err(
                    "the file's relocations are packed: link it with --pack-dyn-relocs=none".into(),
                );
            }
            if let Some((list, symbols)) = header.rela(endian, data).map_err(damaged)? {
                list.iter().try_for_each(|one| {
                    self.apply(file, symbols, Crel::from_rela(one, endian, false), false)
                })?;
            }
            if let Some((list, symbols)) = header.rel(endian, data).map_err(damaged)? {
                list.iter().try_for_each(|one| {
                    self.apply(file, symbols, Crel::from_rel(one, endian), true)
                })?;
            }
        }
        Ok(())
    }

    fn apply<Elf: FileHeader<Endian = Endianness>>(
        &mut self,
        file: &ElfFile<Elf>,
        symbols: SectionIndex,
        relocation: Crel,
        has_addend_in_place: bool,
    ) -> Outcome<()> {
        let (endian, place, size) = (file.endian(), relocation.r_offset, self.isa.bits() / 8);
        let (kind, table) = (kind(self.isa, relocation.r_type), file.elf_dynamic_symbol_table());
        let addend = match kind {
            Kind::Relative | Kind::Absolute if has_addend_in_place => {
                self.first_value(place, size)?
            }
            _ => relocation.r_addend as u64,
        };
        let index = relocation.symbol().filter(|_| symbols == table.section());
        let symbol = index.map(|index| table.symbol(index)).transpose().map_err(damaged)?;
        let value = match (&kind, symbol) {
            (Kind::Relative, _) => Some(addend),
            (Kind::Copy, Some(symbol)) => {
                return self.set_role(span(place, symbol.st_size(endian).into()), Role::Variable);
            }
            // A weak symbol may be null or another file's, and the loader picks the function of an IFUNC.
            (_, Some(symbol)) if symbol.is_weak() || symbol.st_type() == elf::STT_GNU_IFUNC => None,
            (Kind::Absolute | Kind::Slot, Some(symbol)) if symbol.is_undefined(endian) => {
                let name =
                    String::from_utf8_lossy(table.symbol_name(endian, symbol).map_err(damaged)?);
                (addend == 0).then(|| self.add_import(&name))
            }
            (Kind::Absolute | Kind::Slot, Some(symbol)) => {
                Some(addend.wrapping_add(symbol.st_value(endian).into()))
            }
            _ => None,
        };
        let section = self.sections.iter_mut().find(|section| section.addresses.contains(&place));
        let slot = section.and_then(|section| {
            section.bytes.get_mut((place - section.addresses.start) as usize..)?.get_mut(..size)
        });
        let Some((slot, value)) = slot.zip(value) else {
            return self.set_role(span(place, size as u64), Role::Variable);
        };
        slot.copy_from_slice(&value.to_le_bytes()[..size]);
        self.pointers.insert(place);
        if matches!(kind, Kind::Slot) {
            self.set_role(span(place, size as u64), Role::Constant)
        } else {
            Ok(())
        }
    }

    fn add_import(&mut self, name: &str) -> u64 {
        let address = IMPORTS + 4 * self.imports.len() as u64;
        self.imports.insert(address, name.into());
        address + u64::from(self.isa == Isa::Thumb)
    }
}
