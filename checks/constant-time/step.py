"""Single-steps a program on this CPU between its breakpoints, for code that valgrind cannot run.

Runs that print the same name must execute the same instructions on the same addresses.
Usage: step.py PROGRAM
"""

import ctypes
import functools
import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator

from capstone import CS_ARCH_X86, CS_MODE_64, Cs, x86

TRACEME, CONTINUE, STEP, GET_REGISTERS = 0, 7, 9, 12
NAMES = "r15 r14 r13 r12 rbp rbx r11 r10 r9 r8 rax rcx rdx rsi rdi orig_rax rip cs eflags rsp".split()
RIP, RSP = NAMES.index("rip"), NAMES.index("rsp")
NO_VECTORS = 77

ptrace = ctypes.CDLL(None).ptrace
ptrace.argtypes = [ctypes.c_long, ctypes.c_long, ctypes.c_void_p, ctypes.c_void_p]
decoder = Cs(CS_ARCH_X86, CS_MODE_64)
decoder.detail = True


def traces(pid: int) -> Iterator[int]:
    """Yields a hash for each bracketed run."""
    memory, registers = os.open(f"/proc/{pid}/mem", os.O_RDONLY), (ctypes.c_uint64 * 27)()

    @functools.cache
    def address_registers(rip: int) -> list[int] | None:
        """The registers that the instruction's addresses depend on, or None for a breakpoint."""
        instruction = next(decoder.disasm(os.pread(memory, 15, rip), rip))
        if instruction.mnemonic == "int3":
            return None
        accessed = [] if instruction.mnemonic in ("lea", "nop") else instruction.operands
        used = [r for o in accessed if o.type == x86.X86_OP_MEM for r in (o.mem.base, o.mem.index) if r]
        # A gather's vector of indices is not in NAMES, and so is an error.
        return [RIP, RSP] + [NAMES.index(instruction.reg_name(register)) for register in used]

    def resume(request: int) -> int:
        ptrace(request, pid, None, None)
        return os.waitpid(pid, 0)[1]

    while os.WIFSTOPPED(status := resume(CONTINUE)):
        digest = 0
        while ptrace(GET_REGISTERS, pid, None, registers) == 0 and (used := address_registers(registers[RIP])):
            digest = hash((digest, *(registers[index] for index in used)))
            assert os.WSTOPSIG(resume(STEP)) == 5, "the program crashed"
        resume(CONTINUE)
        yield digest
    if code := os.waitstatus_to_exitcode(status):
        skipped = "SKIPPED: this CPU has no AVX-512 IFMA, so the vector path was NOT checked"
        print(skipped if code == NO_VECTORS else "the program failed")
        sys.exit(code != NO_VECTORS)


with tempfile.TemporaryFile("w+") as output:
    child = subprocess.Popen(sys.argv[1:], stdout=output, preexec_fn=lambda: ptrace(TRACEME, 0, None, None))
    os.waitpid(child.pid, 0)
    digests, runs = list(traces(child.pid)), defaultdict(set)
    output.seek(0)
    for name, digest in zip(output.read().splitlines(), digests, strict=True):
        runs[name].add(digest)

failures = [name for name, seen in runs.items() if (len(seen) > 1) != name.startswith("leaky")]
for name in failures:
    print(f"{name}: {'NOT CAUGHT' if name.startswith('leaky') else 'LEAKS'}")
print(f"vectors: {len(runs) - len(failures)} passed, {len(failures)} failed")
sys.exit(bool(failures) or not runs)
