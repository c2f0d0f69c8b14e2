"""Builds a bare-metal program, and calls its functions in the Unicorn emulator."""

import ctypes
import functools
import os
import subprocess
import tempfile
from pathlib import Path

import unicorn as uc
from elftools.elf.elffile import ELFFile
from unicorn import arm64_const, arm_const, riscv_const
from unicorn.unicorn import _uc as uclib

ROOT = Path(__file__).resolve().parents[2]
TARGETS = {
    "Cortex-M0": "thumbv6m-none-eabi",
    "Cortex-M4": "thumbv7em-none-eabi",
    "RV32IMAC": "riscv32imac-unknown-none-elf",
    "aarch64": "aarch64-unknown-none",
}
RAM, STACK, STACK_TOP, RETURN = 0x20000000, 0x20010000, 0x20100000, 0x30000000


def build(package, core, opt_level, binary, link_arguments, *cargo_arguments):
    """Returns the path of the linked program."""
    folder = ROOT / "target" / "bare" / f"{core}-{opt_level}"
    link = [f"-Clink-arg={argument}" for argument in link_arguments]
    subprocess.run(
        [ROOT / "checks/bare-cargo", TARGETS[core], "rustc", "--quiet", "--release"]
        + ["--target-dir", folder, "--bin", binary, *cargo_arguments, "--", *link],
        cwd=ROOT / package,
        env=os.environ | {"CARGO_PROFILE_RELEASE_OPT_LEVEL": opt_level},
        check=True,
    )
    return folder / TARGETS[core] / "release" / binary


def keeping(*functions):
    """Link arguments for a program that is only these functions."""
    return [f"--entry={functions[0]}"] + [f"--undefined={name}" for name in functions]


class Record(ctypes.Structure):
    _fields_ = [(name, ctypes.c_uint64) for name in ("hash", "instructions", "stack_floor", "lowest_access")]


@functools.cache
def hooks():
    with tempfile.TemporaryDirectory() as folder:
        source, library = Path(__file__).with_name("hooks.c"), f"{folder}/hooks.so"
        subprocess.run(["cc", "-O2", "-shared", "-fPIC", source, "-o", library], check=True)
        return ctypes.CDLL(library)


class Machine:
    """One core with a program loaded. `record` describes the last call."""

    def __init__(self, core, program, count_instructions=False):
        self.thumb = int(core.startswith("Cortex"))
        if self.thumb:
            self.cpu = uc.Uc(uc.UC_ARCH_ARM, uc.UC_MODE_THUMB)
            self.cpu.ctl_set_cpu_model(getattr(arm_const, "UC_CPU_ARM_CORTEX_" + core[-2:]))
            module, prefix, names = arm_const, "UC_ARM_REG_", "PC SP LR R0 R1 R2 R3"
        elif core == "aarch64":
            self.cpu = uc.Uc(uc.UC_ARCH_ARM64, uc.UC_MODE_ARM)
            self.cpu.reg_write(arm64_const.UC_ARM64_REG_CPACR_EL1, 3 << 20)  # turns the FPU on
            module, prefix, names = arm64_const, "UC_ARM64_REG_", "PC SP LR X0 X1 X2 X3"
        else:
            self.cpu = uc.Uc(uc.UC_ARCH_RISCV, uc.UC_MODE_RISCV32)
            module, prefix, names = riscv_const, "UC_RISCV_REG_", "PC SP RA A0 A1 A2 A3"
        self.pc, self.sp, self.link, *self.arguments = (getattr(module, prefix + name) for name in names.split())

        for start, size in (0, 64 << 20), (RAM, STACK_TOP - RAM), (RETURN, 4096):
            self.cpu.mem_map(start, size)
        with open(program, "rb") as file:
            elf = ELFFile(file)
            for segment in elf.iter_segments("PT_LOAD"):
                self.cpu.mem_write(segment["p_vaddr"], segment.data())
            self.symbols = {s.name: s["st_value"] for s in elf.get_section_by_name(".symtab").iter_symbols()}
            self.code_size = sum(s["sh_size"] for s in elf.iter_sections() if s.name in (".text", ".rodata"))

        self.record = Record()
        self._hook(uc.UC_HOOK_MEM_READ | uc.UC_HOOK_MEM_WRITE, hooks().on_access)
        self._hook(uc.UC_HOOK_BLOCK, hooks().on_block)
        if count_instructions:
            self._hook(uc.UC_HOOK_CODE, hooks().on_instruction)

    def _hook(self, kind, function):
        handle, everywhere = ctypes.c_size_t(), (ctypes.c_uint64(1), ctypes.c_uint64(0))
        pointers = ctypes.cast(function, ctypes.c_void_p), ctypes.c_void_p(ctypes.addressof(self.record))
        assert uclib.uc_hook_add(self.cpu._uch, ctypes.byref(handle), kind, *pointers, *everywhere) == 0

    def run(self, start, end, stack_top=STACK_TOP, stack_floor=STACK):
        self.record.hash = self.record.instructions = 0
        self.record.stack_floor, self.record.lowest_access = stack_floor, stack_top
        self.cpu.reg_write(self.sp, stack_top)
        self.cpu.emu_start(start | self.thumb, end, timeout=60 * uc.UC_SECOND_SCALE)
        assert self.cpu.reg_read(self.pc) == end, "the program panicked or hung"
        self.stack_depth = stack_top - self.record.lowest_access

    def call(self, function, *arguments):
        for register, value in zip(self.arguments, arguments):
            self.cpu.reg_write(register, value)
        self.cpu.reg_write(self.link, RETURN | self.thumb)
        self.run(self.symbols[function], RETURN)
        return self.cpu.reg_read(self.arguments[0])

    def text(self, address):
        return self.cpu.mem_read(address, 128).split(b"\0")[0].decode()
