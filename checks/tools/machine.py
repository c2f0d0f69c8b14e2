"""Calls a bare-metal program's functions in the Unicorn emulator."""

import ctypes
import functools
import signal
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import unicorn as uc
from cores import CORES
from elftools.elf.elffile import ELFFile
from unicorn import arm64_const, arm_const, riscv_const
from unicorn.unicorn import _uc as uclib

RAM, STACK, STACK_TOP, RETURN = 0x20000000, 0x20010000, 0x20100000, 0x30000000
# Addresses for a call's arguments.
OPERANDS = [RAM + 1024 * index for index in range(5)]
# Seconds on the clock for one call, after which an alarm ends the process. A program that panics never returns.
# Unicorn's own limit would start a thread for each call, which takes longer than most calls.
TIME_LIMIT = 300


class Record(ctypes.Structure):
    _fields_ = [(name, ctypes.c_uint64) for name in ("hash", "stack_floor", "lowest_access")]


@functools.cache
def hooks() -> ctypes.CDLL:
    with tempfile.TemporaryDirectory() as folder:
        source, library = Path(__file__).with_name("hooks.c"), f"{folder}/hooks.so"
        subprocess.run(["cc", "-O2", "-shared", "-fPIC", source, "-o", library], check=True)
        return ctypes.CDLL(library)


class Machine:
    """One core with a program loaded. If it is `traced`, `record` describes the last call.

    Take results from one that is not: with hooks set, Unicorn has run right Thumb code wrongly.
    """

    def __init__(self, core: str, program: Path, traced: bool = False) -> None:
        self.core, self.program, model = core, program, CORES[core].model
        self.thumb = int(model.startswith("M"))
        module: Any
        if self.thumb:
            self.cpu = uc.Uc(uc.UC_ARCH_ARM, uc.UC_MODE_THUMB)
            self.cpu.ctl_set_cpu_model(getattr(arm_const, "UC_CPU_ARM_CORTEX_" + model))
            module, prefix, names = arm_const, "UC_ARM_REG_", "SP LR R0 R1 R2 R3"
        elif model == "A64":
            self.cpu = uc.Uc(uc.UC_ARCH_ARM64, uc.UC_MODE_ARM)
            self.cpu.reg_write(arm64_const.UC_ARM64_REG_CPACR_EL1, 3 << 20)  # turns the FPU on
            module, prefix, names = arm64_const, "UC_ARM64_REG_", "SP LR X0 X1 X2 X3 X4 X5"
        else:
            self.cpu = uc.Uc(uc.UC_ARCH_RISCV, uc.UC_MODE_RISCV32 if model == "RV32" else uc.UC_MODE_RISCV64)
            module, prefix, names = riscv_const, "UC_RISCV_REG_", "SP RA A0 A1 A2 A3"
        self.sp, self.link, *self.arguments = (getattr(module, prefix + name) for name in names.split())

        for start, size in (0, 64 << 20), (RAM, STACK_TOP - RAM), (RETURN, 4096):
            self.cpu.mem_map(start, size)
        with open(program, "rb") as file:
            elf: Any = ELFFile(file)
            for segment in elf.iter_segments("PT_LOAD"):
                self.cpu.mem_write(segment["p_vaddr"], segment.data())
            symbols = list(elf.get_section_by_name(".symtab").iter_symbols())
            functions = (s for s in symbols if s["st_info"]["type"] == "STT_FUNC")
            self.function_sizes: dict[int, int] = {s["st_value"] & ~1: s["st_size"] for s in functions}
            self.symbols: dict[str, int] = {s.name: s["st_value"] for s in symbols if s["st_shndx"] != "SHN_UNDEF"}
            self.code_size: int = sum(s["sh_size"] for s in elf.iter_sections() if s.name in (".text", ".rodata"))

        self.record = Record()
        if traced:
            self._hook(uc.UC_HOOK_MEM_READ | uc.UC_HOOK_MEM_WRITE, hooks().on_access)
            self._hook(uc.UC_HOOK_BLOCK, hooks().on_block)

    def _hook(self, kind: int, function: Any) -> None:
        handle, everywhere = ctypes.c_size_t(), (ctypes.c_uint64(1), ctypes.c_uint64(0))
        pointers = ctypes.cast(function, ctypes.c_void_p), ctypes.c_void_p(ctypes.addressof(self.record))
        assert uclib.uc_hook_add(self.cpu._uch, ctypes.byref(handle), kind, *pointers, *everywhere) == 0

    def run(self, start: int, end: int, stack_top: int = STACK_TOP, stack_floor: int = STACK) -> None:
        self.record.hash, self.record.stack_floor, self.record.lowest_access = 0, stack_floor, stack_top
        self.cpu.reg_write(self.sp, stack_top)
        signal.alarm(TIME_LIMIT)
        try:
            self.cpu.emu_start(start | self.thumb, end)
        finally:
            signal.alarm(0)
        self.stack_depth: int = stack_top - self.record.lowest_access

    def call(self, function: str, *arguments: int) -> int:
        for register, value in zip(self.arguments, arguments, strict=False):
            self.cpu.reg_write(register, value)
        self.cpu.reg_write(self.link, RETURN | self.thumb)
        self.run(self.symbols[function], RETURN)
        return int(self.cpu.reg_read(self.arguments[0]))

    def read(self, address: int, size: int) -> bytes:
        return bytes(self.cpu.mem_read(address, size))

    def addresses(self, function: str, *arguments: int) -> list[int]:
        """The address of each instruction that a call runs."""
        seen: list[int] = []
        hook = self.cpu.hook_add(uc.UC_HOOK_CODE, lambda _cpu, address, _size, _data: seen.append(address))
        self.cpu.ctl_remove_cache(0, 64 << 20)
        self.call(function, *arguments)
        self.cpu.hook_del(hook)
        return seen
