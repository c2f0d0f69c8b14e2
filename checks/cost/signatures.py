"""Prints ECDSA's modelled cycles on Cortex-M4 and M0+ beside the peers. checks/tools/counts.py says when this fails.

Usage: signatures.py [--no-peers] [--record]    It is P-256 at opt-level 3, with the hash and the nonce given.
"""

import sys

import timing
from agreements import public_key
from cores import build, keeping
from counts import PROGRAMS, failures, held, require, row
from crates import gcc, package_folder, package_with_peers
from machine import OPERANDS, Machine

ORDER = 0xFFFFFFFF00000000FFFFFFFFFFFFFFFFBCE6FAADA7179E84F3B9CAC2FC632551
KEY, NONCE, HASH = 3**160, 5**110, 7**91
SIGNATURE, INPUTS = OPERANDS[:2]
PEERS = {"thumbv7em": ["lenngren", "crrl", "rustcrypto"], "thumbv6m": ["crrl", "rustcrypto"]}


def encode(*numbers: int) -> bytes:
    return b"".join(number.to_bytes(32, "big") for number in numbers)


def lenngrens_object(name: str) -> str:
    # The macro makes the C library's headers take the one calling convention that is installed.
    flags = "-c -O2 -mcpu=cortex-m4 -mthumb -mfloat-abi=soft -fno-pic -Dhas_fpu=0 -D__ARM_PCS_VFP"
    source = package_folder("p256-cortex-m4-sys") / f"P256-Cortex-M4/p256-cortex-m4{name}"
    return str(gcc("arm-linux-gnueabihf", f"lenngren{name}.o", flags, source))


def measure(machine: Machine, who: str) -> dict[str, int]:
    """The cycles of signing and of verifying. The signature must be that of OpenSSL's point and Python's integers."""
    r = int.from_bytes(public_key("p256", NONCE)[:32], "big") % ORDER
    machine.cpu.mem_write(INPUTS, encode(KEY, NONCE, HASH))
    signing = timing.cycles(machine, f"{who}_sign", *OPERANDS)
    machine.call(f"{who}_sign", *OPERANDS)
    require(machine.read(SIGNATURE, 64) == encode(r, (HASH + r * KEY) * pow(NONCE, -1, ORDER) % ORDER), f"{who}: WRONG")
    for signed in HASH + 1, HASH:
        machine.cpu.mem_write(INPUTS, public_key("p256", KEY) + encode(signed))
        require(machine.call(f"{who}_verify", *OPERANDS) & 1 == (signed == HASH), f"{who}: the verdict is WRONG")
    return {"sign": signing, "verify": timing.cycles(machine, f"{who}_verify", *OPERANDS)}


with_peers = "--no-peers" not in sys.argv
package, features = (package_with_peers(), "signatures,peers") if with_peers else (PROGRAMS, "signatures")
row("Core", "Code", "Sign", "Over ours", "Verify", "Over ours")
for core in PEERS:
    peers = PEERS[core] * with_peers
    link = keeping(*(f"{who}_{work}" for who in ["primefold", *peers] for work in ("sign", "verify")))
    link += [lenngrens_object(name) for name in (".c", "-asm-gcc.S") if "lenngren" in peers]
    machine = Machine(core, build(package, core, "3", "signature", link, features))
    ours = {work: held(f"{core} {work}", cycles) for work, cycles in measure(machine, "primefold").items()}
    for who, cycles in [("primefold", ours), *((peer, measure(machine, peer)) for peer in peers)]:
        row(core, who, *(cell for work in ours for cell in (cycles[work], cycles[work] / ours[work])))
sys.exit("\n".join(failures) or None)
