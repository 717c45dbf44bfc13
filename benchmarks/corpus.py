"""Runs the command on a folder of models with reference means, and prints the score.

The folder has Antimony files and an index.tsv of name, species, mean and standard error. The exit
status is 1 if an interval misses its reference, a certificate fails, or the command crashes.
"""

import argparse
import csv
import json
import math
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
STANDARD_ERRORS = 5
VARIANTS = ("halved", "doubled", "reordered", "rescaled")


@dataclass(frozen=True)
class Model:
    """The text of a model, its species of interest, and a range that holds that species' mean."""

    name: str
    text: str
    species: str
    least: float
    most: float


@dataclass(frozen=True)
class Outcome:
    """What one command gave. The width is relative for a mean, and the error for a law."""

    width: float
    seconds: float
    passed: bool
    fault: bool
    detail: str


def read(folder: Path) -> list[Model]:
    models = []
    with (folder / "index.tsv").open(encoding="utf-8") as index:
        for name, species, mean, error, *_ in list(csv.reader(index, delimiter="\t"))[1:]:
            # A closed form is as good as its last digit, and no better than ten digits are.
            digit = 10.0 ** -len(mean.partition(".")[2])
            room = STANDARD_ERRORS * float(error) or min(digit, 1e-7 * float(mean))
            text = (folder / f"{name}.ant").read_text(encoding="utf-8")
            models.append(Model(name, text, species, float(mean) - room, float(mean) + room))
    return models


def varied(model: Model, variant: str) -> Model:
    """Return a variant. Halving or doubling a seeded third of the rates leaves no reference."""
    lines = model.text.splitlines()
    places = [k for k, line in enumerate(lines) if "=>" in line and not line.startswith("//")]
    chosen = places
    if variant in ("halved", "doubled"):
        chosen = random.Random(model.name + variant).sample(places, (len(places) + 2) // 3)
        model = replace(model, least=-math.inf, most=math.inf)
    for k, reaction in zip(chosen, [lines[k] for k in reversed(chosen)], strict=True):
        equation, _, rate = lines[k].partition(";")
        factor = {"halved": "1/2", "doubled": "2", "rescaled": "1/3600"}.get(variant)
        lines[k] = f"{equation}; {factor}*({rate.strip()})" if factor else reaction
    return replace(model, name=f"{model.name} {variant}", text="\n".join(lines) + "\n")


def mean_of(result: dict[str, Any]) -> tuple[float, float, float]:
    """Return the ends of the mean that a result proves, and its width."""
    if "bounds" in result:
        bound = result["bounds"][0]
        lower = -math.inf if bound["lower"] is None else float(bound["lower"])
        upper = math.inf if bound["upper"] is None else float(bound["upper"])
        return lower, upper, (upper - lower) / upper if 0 < upper < math.inf else upper - lower
    lower = sum(cell["state"][0] * float(cell["lower"]) for cell in result["probabilities"])
    return lower, math.inf, float(result["error"])


def run(model: Model, question: str, options: argparse.Namespace) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch:
        file, proof = Path(scratch, "model.ant"), Path(scratch, "proof.json")
        file.write_text(model.text, encoding="utf-8")
        command = [options.command, question, str(file), "--json"]
        command += ["--of" if question == "average" else "--marginal", model.species]
        command += ["--tolerance", str(options.tolerance), "--time-limit", str(options.time_limit)]
        command += ["--certificate", str(proof)] if options.verify else []
        start = time.perf_counter()
        process = subprocess.run(command, capture_output=True, text=True, check=False)
        seconds = time.perf_counter() - start
        if process.returncode not in (0, 3):
            return Outcome(math.inf, seconds, False, True, process.stderr.strip())
        result = json.loads(process.stdout)
        lower, upper, width = mean_of(result)
        fault = "MISSES ITS REFERENCE" if lower > model.most or upper < model.least else ""
        if options.verify and not fault:
            check = [options.command, "verify", str(proof)]
            if subprocess.run(check, capture_output=True, check=False).returncode != 0:
                fault = "ITS CERTIFICATE FAILS"
    passed = result["guarantee"] == "certified" and width <= options.tolerance and not fault
    ends = f"[{lower:.7g}, {upper:.7g}] " if question == "average" else ""
    detail = f"{ends}{result['guarantee']}, {result['states']} states {fault}"
    return Outcome(width, seconds, passed, bool(fault), detail)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", help="the names to run (default: all)")
    parser.add_argument("--folder", type=Path, default=HERE / "field")
    parser.add_argument("--command", default=str(HERE.parent / "cmebounds"))
    parser.add_argument("--tolerance", type=float, default=1e-3)
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--question", choices=["average", "distribution"], action="append")
    parser.add_argument("--variant", choices=VARIANTS, action="append", help="run this instead")
    parser.add_argument("--verify", action="store_true", help="write and check certificates")
    options = parser.parse_args()
    models = read(options.folder)
    if unknown := set(options.models) - {model.name for model in models}:
        parser.error(f"the folder has no model {min(unknown)}")
    models = [model for model in models if model.name in options.models or not options.models]
    if options.variant:
        models = [varied(model, variant) for model in models for variant in options.variant]
    # This builds the command if it is stale, outside the timings.
    subprocess.run([options.command, "--version"], capture_output=True, check=True)
    faults = 0
    for question in options.question or ["average", "distribution"]:
        outcomes = []
        for model in models:
            outcomes.append(outcome := run(model, question, options))
            print(
                f"{question} {model.name:<30} {'pass' if outcome.passed else 'FAIL'}"
                f" {outcome.width:8.1e} {outcome.seconds:5.1f} s  {outcome.detail}",
                flush=True,
            )
        score = f"{question}: {sum(o.passed for o in outcomes)} of {len(models)} certified"
        finite = sum(math.isfinite(o.width) for o in outcomes)
        print(f"{score}, {finite} finite" if question == "average" else score, flush=True)
        faults += sum(o.fault for o in outcomes)
    sys.exit(1 if faults else 0)


if __name__ == "__main__":
    main()
