"""Running a command, and what it cost."""

import dataclasses
import os
import re
import shutil
import subprocess
import time
from pathlib import Path
from typing import Sequence

Command = Sequence[object]


@dataclasses.dataclass
class Cost:
    seconds: float
    megabytes: float
    instructions: int | None
    stdout: str
    stderr: str

    def cells(self) -> list[str]:
        count = f"{self.instructions / 1e9:.3f}" if self.instructions else "-"
        return [f"{self.seconds:.4f}", count, f"{self.megabytes:.0f}"]

    def counts(self) -> list[str]:
        return [line.partition(":")[0] for line in self.stdout.splitlines()]


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*cells: str) -> None:
    row(*cells)
    row(*["---"] * len(cells))


def require_same(what: str, got: Sequence[str], wanted: Sequence[str]) -> None:
    if list(got) != list(wanted):
        raise SystemExit(f"the counts of {what} are not the expected ones")


@dataclasses.dataclass
class Bench:
    tools: Path
    scratch: Path
    corpora: Path
    ace: Path | None
    runs: int
    with_nltk: bool
    with_instructions: bool
    plot: Path | None
    every: int
    length_plot: Path | None
    erg_profiles: Path | None

    def write(self, name: str, lines: Sequence[str]) -> Path:
        path = self.scratch / name
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")
        return path

    def execute(self, command: Command,
                source: Path | None = None) -> tuple[float, str, str]:
        out, err = self.scratch / "stdout", self.scratch / "stderr"
        with (open(source or os.devnull, "rb") as stdin,
              out.open("wb") as stdout, err.open("wb") as stderr):
            began = time.perf_counter()
            done = subprocess.run(
                list(map(str, command)), stdin=stdin, stdout=stdout,
                stderr=stderr, env={**os.environ, "LC_ALL": "C.UTF-8"})
            seconds = time.perf_counter() - began
        said = err.read_text(errors="replace")
        # ACE exits with 255 if the last sentence has no parse.
        if done.returncode and not (self.ace in command
                                    and done.returncode == 255):
            raise SystemExit(f"{command} failed:\n{said[-2000:]}")
        return seconds, out.read_text(errors="replace"), said

    def measure(self, command: Command, source: Path | None = None,
                count: bool = False, once: bool = False) -> Cost:
        """The least time of several runs, each a process of its own."""
        peak = self.scratch / "peak"
        seconds, stdout, stderr = self.execute(
            ["/usr/bin/time", "-f", "%M", "-o", peak, *command], source)
        for _ in range(0 if once else self.runs):
            seconds = min(seconds, self.execute(command, source)[0])
        instructions = None
        if count and self.with_instructions and shutil.which("valgrind"):
            _, _, report = self.execute(
                ["valgrind", "--tool=cachegrind", "--cache-sim=no",
                 "--cachegrind-out-file=/dev/null", *command], source)
            digits = re.findall(r"I\s+refs:\s+([\d,]+)", report)[-1]
            instructions = int(digits.replace(",", ""))
        return Cost(seconds, int(peak.read_text().split()[-1]) / 1024,
                    instructions, stdout, stderr)

    def compile(self, grammar: Path, name: str = "g") -> tuple[Path, Cost]:
        image = self.scratch / f"{name}.img"
        return image, self.measure(
            [self.tools / "tuc", "-w", grammar, "-o", image], once=True)

    def parse(self, image: Path, sentences: Path, threads: int = 1,
              count: bool = False) -> Cost:
        return self.measure([self.tools / "turun", "--format=count", "--exact",
                             f"-j{threads}", image], sentences, count)
