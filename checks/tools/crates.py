"""Copies of crates, and the sources of peers."""

import json
import re
import shutil
import subprocess
from pathlib import Path

from cores import ROOT

PEERS = ROOT / "target/peers"


def copy(source: Path, folder: Path) -> Path:
    """Overwrites what an earlier check has edited there."""
    return shutil.copytree(source, folder, ignore=shutil.ignore_patterns("target", ".git"), dirs_exist_ok=True)


def new_crate(folder: Path, library: Path, main: str) -> None:
    """A program with the folder's name that depends on the primefold in `library`."""
    (folder / "src").mkdir(parents=True, exist_ok=True)
    (folder / "src/main.rs").write_text(main)
    package = f'[workspace]\n[package]\nname = "{folder.name}"\nedition = "2024"\n'
    (folder / "Cargo.toml").write_text(f"{package}[dependencies]\nprimefold.path = {json.dumps(str(library))}\n")


def package_folder(name: str) -> Path:
    """The sources of a dependency of the checks, in the last of its versions that Cargo lists, which is the newest."""
    metadata = subprocess.check_output("cargo metadata --format-version=1 --all-features".split(), cwd=ROOT / "checks")
    return {p["name"]: Path(p["manifest_path"]).parent for p in json.loads(metadata)["packages"]}[name]


def package_with_peers() -> str:
    """A copy of checks/cost/programs. crrl builds for bare metal only if its hashes lose the feature `std`."""
    manifest = copy(package_folder("crrl"), PEERS / "crrl") / "Cargo.toml"
    manifest.write_text(re.sub(r"(\[dependencies.sha[23]\])", r"\1\ndefault-features = false", manifest.read_text()))
    shutil.copy(ROOT / "checks/Cargo.lock", copy(ROOT / "checks/cost/programs", PEERS / "programs"))
    with open(PEERS / "programs/Cargo.toml", "a") as file:
        file.write('[workspace]\n[patch.crates-io]\ncrrl.path = "../crrl"\n')
    return "target/peers/programs"


def gcc(target: str, output: str, flags: str, *sources: Path | str) -> Path:
    """Builds a peer's C or assembly."""
    PEERS.mkdir(parents=True, exist_ok=True)
    subprocess.run([f"{target}-gcc", *flags.split(), *sources, "-o", output], cwd=PEERS, check=True)
    return PEERS / output
