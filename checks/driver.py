"""Runs one check by its name, or a column of checks/table.txt two at a time. With no argument, it lists the checks.

Each check runs in the repository's root.
"""

import argparse
import hashlib
import os
import re
import subprocess
import sys
import tempfile
import time
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from pathlib import Path
from typing import NamedTuple

CHECKS = Path(__file__).resolve().parent
ROOT = CHECKS.parent
SCRIPTS = {
    str(path.relative_to(CHECKS)).removesuffix(".py"): path
    for path in sorted(CHECKS.glob("*/*"))
    if path.is_file() and os.access(path, os.X_OK) and path.parent.name != "tools"
}


class Row(NamedTuple):
    column: str
    folder: str
    command: str


def rows(column: str, words: list[str]) -> list[Row]:
    lines = (CHECKS / "table.txt").read_text().splitlines()
    table = [Row(*line.split(maxsplit=2)) for line in lines if line and not line.startswith("#")]
    return [row for row in table if row.column == column and any(word in row.command for word in words or [""])]


def tree() -> str:
    """Git's name for the files as they are now, committed or not."""
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | {"GIT_INDEX_FILE": f"{folder}/index"}
        subprocess.run(["git", "add", "--all"], cwd=ROOT, env=environment, check=True)
        return subprocess.check_output(["git", "write-tree"], cwd=ROOT, env=environment, text=True).strip()


def record(folder: Path, row: Row) -> Path:
    """Where the row's output stays once it has passed."""
    return folder / hashlib.sha256(row.command.encode()).hexdigest()[:16]


def attempt(row: Row, passed: Path) -> str:
    """Runs the row, prints its output in one piece, and returns its line of the summary."""
    start, log = time.monotonic(), passed.with_suffix(".log")
    command = f"checks/run {row.command}" if row.command.split()[0] in SCRIPTS else row.command
    environment = os.environ | {"CARGO_INCREMENTAL": "0", "CARGO_PROFILE_DEV_DEBUG": "0"}
    with log.open("w") as file:
        process = subprocess.Popen(["bash", "-c", command], cwd=ROOT, env=environment, stdout=file, stderr=file)
        _, status, usage = os.wait4(process.pid, 0)
    times = f"{time.monotonic() - start:4.0f} s, {usage.ru_utime + usage.ru_stime:4.0f} s of CPU"
    line = f"{'FAILED' if status else 'passed'} in {times}: {row.command}"
    print(f"== {row.command}\n{log.read_text(errors='replace')}== {line}", flush=True)
    if not status:
        log.rename(passed)
    return line


def run(chosen: list[Row], again: bool) -> bool:
    subprocess.run([CHECKS / "tools/install"], check=True)
    start, folder = time.monotonic(), ROOT / "target/checks" / tree()
    folder.mkdir(parents=True, exist_ok=True)
    waiting = [row for row in chosen if again or not record(folder, row).exists()]
    lines = {row: f"passed before: {row.command}" for row in chosen}
    running: dict[Future[str], Row] = {}
    with ThreadPoolExecutor() as pool:
        while waiting or running:
            busy = {row.folder for row in running.values()} - {"own"}
            if len(running) < 2 and (row := next((row for row in waiting if row.folder not in busy), None)):
                waiting.remove(row)
                record(folder, row).unlink(missing_ok=True)
                running[pool.submit(attempt, row, record(folder, row))] = row
                continue
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                lines[running.pop(future)] = future.result()
    passed = [record(folder, row) for row in chosen if record(folder, row).exists()]
    skipped = [line for path in passed for line in path.read_text(errors="replace").splitlines() if "SKIPPED" in line]
    print("== Summary", *lines.values(), *skipped, sep="\n")
    print(f"{len(passed)} of {len(chosen)} checks passed, in {(time.monotonic() - start) / 60:.0f} minutes.")
    return len(passed) == len(chosen)


def main() -> None:
    parser = argparse.ArgumentParser(prog="checks/run", description=__doc__)
    parser.add_argument("--list", action="store_true", help="print the rows that would run")
    parser.add_argument("--again", action="store_true", help="also run the rows that have passed on these files")
    parser.add_argument("name", nargs="?", choices=["ci", "slow", *SCRIPTS], metavar="ci|slow|GROUP/NAME")
    parser.add_argument("words", nargs=argparse.REMAINDER, help="a check's arguments, or parts of the rows to run")
    options = parser.parse_args()
    if options.name is None:
        for name, path in SCRIPTS.items():
            print(f"{name:30}", re.findall(r'^(?:# |""")(.*?)(?:""")?$', path.read_text(), re.M)[0])
    elif script := SCRIPTS.get(options.name):
        command = [str(CHECKS / "tools/python")] * (script.suffix == ".py") + [str(script), *options.words]
        os.chdir(ROOT)
        os.execv(command[0], command)
    elif not (chosen := rows(options.name, options.words)):
        parser.error(f"no row of {options.name} has any of {options.words}")
    elif options.list:
        print(*(row.command for row in chosen), sep="\n")
    else:
        sys.exit(not run(chosen, options.again))


if __name__ == "__main__":
    main()
