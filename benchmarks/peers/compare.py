"""Measures cmebounds beside other programs, and prints each pair and its ratio.

Usage: compare.py [startup] [two] [three] [kernel] [scaling] [sizes] [certificates]
With no argument it runs them all. It needs numpy and scipy, and a Unix system.
"""

import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
REPEATS = 3

DGEMM = """
import time, numpy
a = numpy.random.default_rng(1).random((2000, 2000))
times = []
for _ in range(12):
    start = time.perf_counter(); a @ a; times.append(time.perf_counter() - start)
print(2 * 2000**3 / sorted(times)[6] / 1e9)
"""


@dataclass(frozen=True)
class Run:
    """One whole process: its wall-clock time, its peak resident memory and its output."""

    seconds: float
    megabytes: float
    output: str

    def field(self, name: str) -> str:
        found = re.search(rf"^{name} +(.*)$", self.output, re.MULTILINE)
        if found is None:
            raise SystemExit(f"no '{name}' in:\n{self.output}")
        return found.group(1)

    def states(self) -> int:
        return int(self.field("states").split()[0])

    def summary(self) -> str:
        error = self.field("error").split()[0]
        return (
            f"{self.states()} states, error {error}, {self.seconds:.2f} s, {self.megabytes:.0f} MB"
        )


def run(command: list[str], java: str = "") -> Run:
    """Run a process, with OpenBLAS left to choose its own kernel."""
    environment = {k: v for k, v in os.environ.items() if not k.startswith("OPENBLAS_")}
    environment["CMEBOUNDS_JAVA_OPTS"] = java
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        output = process.stdout.read() if process.stdout else ""
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{' '.join(command)} failed:\n{output}")
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1024, output)


def median(command: list[str], java: str = "", repeats: int = REPEATS) -> Run:
    runs = [run(command, java) for _ in range(repeats)]
    return sorted(runs, key=lambda one: one.seconds)[repeats // 2]


def distribution(model: str, n: float, *options: str) -> list[str]:
    file = ROOT / "benchmarks" / "models" / f"{model}.ant"
    return [str(ROOT / "cmebounds"), "distribution", str(file), "--set", f"n={n}", *options]


def beside_spsolve(model: str, n: float, species: int, level: int, peer_repeats: int) -> None:
    """The peer gets a simplex from zero that is large enough for our default tolerance."""
    ours = median(distribution(model, n))
    script = [sys.executable, str(HERE / "spsolve.py"), model, str(n), str(level), *["1"] * species]
    peer = median(script, repeats=peer_repeats)
    size, *state, probability = peer.output.split()
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder) / "law.csv"
        run(distribution(model, n, "--csv", str(table)))
        rows = (line.split(",") for line in table.read_text().splitlines())
        lower, upper = next(map(float, row[-2:]) for row in rows if row[:-2] == state)
    if not lower <= float(probability) <= upper:
        raise SystemExit(f"the two programs disagree: {peer.output}")
    print(f"{model}: {ours.summary()};")
    print(f"  spsolve on {size} states {peer.seconds:.2f} s, {peer.megabytes:.0f} MB;")
    print(f"  ratio of times {ours.seconds / peer.seconds:.2f}")


def startup() -> None:
    launcher = str(ROOT / "cmebounds")
    version = median([launcher, "--version"], repeats=9)
    toggle = median([launcher, "distribution", str(ROOT / "examples" / "toggle.ant")], repeats=9)
    print(f"startup: toggle {toggle.seconds:.2f} s; --version {version.seconds:.2f} s;")
    print(f"  ratio to --version plus a second {toggle.seconds / (version.seconds + 1):.2f}")


def kernel() -> None:
    output = run([str(ROOT / "benchmarks" / "run"), "KernelBenchmark"]).output
    ours = statistics.median(map(float, re.findall(r"(?m)^Iteration +\d+: ([\d.]+)", output)))
    peer = float(run([sys.executable, "-c", DGEMM]).output)
    print(f"kernel: {ours:.1f} Gflop/s; dgemm {peer:.1f} Gflop/s; ratio {ours / peer:.2f}")


def scaling() -> None:
    # A heap that starts small makes the resident size follow the need.
    small, large = (median(distribution("two", n), "-Xms16m") for n in (74, 287))
    print(f"scaling: {small.summary()}; {large.summary()};")
    times, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    print(f"  ratio of times {times:.1f}, of memory {memory:.1f}")


def sizes() -> None:
    roomy = ("--max-states", "2000000")
    toggle = str(ROOT / "examples" / "toggle.ant")
    for name, command in (
        ("two species", distribution("two", 615, *roomy)),
        ("four species", distribution("four", 7, "--tolerance", "1e-4", *roomy)),
        ("toggle", [str(ROOT / "cmebounds"), "distribution", toggle, "--tolerance", "1e-12"]),
    ):
        print(f"{name} in a 4 GiB heap: {run(command, '-Xmx4g').summary()}")


def certificates() -> None:
    launcher = str(ROOT / "cmebounds")
    toggle = [launcher, "distribution", str(ROOT / "examples" / "toggle.ant")]
    for name, command in (("toggle", toggle), ("two species", distribution("two", 287))):
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder) / "certificate.json"
            plain = median(command)
            writing = median([*command, "--certificate", str(file)]).seconds / plain.seconds
            checking = median([launcher, "verify", str(file)]).seconds / plain.seconds
            print(f"{name}: {plain.summary()}; a file of {file.stat().st_size / 1e6:.1f} MB;")
        print(f"  ratio with --certificate {writing:.2f}, of verify {checking:.2f}")


def main() -> None:
    cases = {
        "startup": startup,
        "two": lambda: beside_spsolve("two", 287, 2, 707, REPEATS),
        "three": lambda: beside_spsolve("three", 11, 3, 71, 1),
        "kernel": kernel,
        "scaling": scaling,
        "sizes": sizes,
        "certificates": certificates,
    }
    if not set(sys.argv[1:]) <= cases.keys():
        raise SystemExit(__doc__)
    for name in sys.argv[1:] or cases:
        # This builds the command if it is stale, outside the timings.
        run([str(ROOT / "cmebounds"), "--version"])
        cases[name]()


if __name__ == "__main__":
    main()
