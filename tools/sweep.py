"""Runs generated problems whose answers are known, and counts how often the program is right to
say "safely below the tolerance". Start it with ./dev sweep."""

import argparse
import csv
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

import sweep_engineering  # noqa: F401 (it adds its families)
from sweep_families import FAMILIES, Case
from sweep_goals import log_uniform, uniform

ROOT = Path(__file__).resolve().parent.parent
LEAST_SHARE_REACHED = 0.9
REACHED, WRONG = "reached the tolerance", "safely below, but wrong"
STOPPED, LATE, BROKEN = "stopped for a named reason", "out of time", "refused or crashed"
OUTCOMES = [REACHED, WRONG, STOPPED, LATE, BROKEN]


@dataclass
class Problem:
    number: int
    family: str
    text: str
    answer: float | None  # None for the goal l2-error, which is the error itself
    tolerance: float


@dataclass
class Result:
    problem: Problem
    outcome: str
    error: float  # the true one of the last loop, in tolerances
    seconds: float
    unknowns: int  # in space and time, of the last loop
    ending: str


@dataclass
class Units:
    length: float
    time: float
    value: float
    origin: float  # of both axes
    axes: str  # "xy", or "yx" if X runs along y

    def place(self, coordinate: float) -> float:
        return self.origin + self.length * coordinate


def choose_units(rng: random.Random) -> Units:
    """From nanometres to kilometres, and from nanoseconds to years."""
    if rng.random() < 0.25:
        return Units(1, 1, 1, 0, rng.choice(["xy", "yx"]))
    length = log_uniform(rng, 1e-9, 1e4)
    return Units(length, log_uniform(rng, 1e-9, 1e8), log_uniform(rng, 1e-6, 1e6),
                 rng.choice([0, 0, -0.5, 3]) * length, rng.choice(["xy", "yx"]))


def write_equation(case: Case, units: Units) -> list[str]:
    speed = units.length / units.time
    factors = {"diffusion": speed * units.length, "convection-x": speed, "convection-y": speed,
               "reaction": 1 / units.time, "source": units.value / units.time,
               "end-time": units.time, "initial": units.value, "exact": units.value}
    keys = {"convection-x": f"convection-{units.axes[0]}",
            "convection-y": f"convection-{units.axes[1]}"}
    lines = []
    groups = [("[problem]", f"geometry = {'axisymmetric' if case.is_axisymmetric else ''}",
               case.data)]
    groups += [(f"[material {number}]", f"where = {where}", data)
               for number, (where, data) in enumerate(case.materials.items())]
    for *head, data in groups:
        lines += head + [f"{keys.get(key, key)} = {factors[key]!r}*({text})"
                         for key, text in data.items()]
    return lines


def write_mesh(rng: random.Random, case: Case, units: Units, height: float) -> list[str]:
    inner = case.lines or (case.jumps if case.jumps and rng.random() < 0.3 else rng.choice(
        [[], [0.5], [uniform(rng, 0.2, 0.8)]]))
    lines = ["[mesh]", f"refine = {rng.choice([0, 0, 1])}"] + [
        f"{axis} = " + "; ".join(repr(units.place(line)) for line in lines)
        for axis, lines in zip(units.axes, ([0, *inner, 1], [0, height]))]
    if case.is_periodic:
        lines.append(f"periodic = {units.axes[0]}")
    if case.hole:
        x, y = (units.place(case.hole[units.axes.index(axis)]) for axis in "xy")
        lines += ["[hole]", f"circle = {x!r} {y!r} {units.length * case.hole[2]!r}"]
    return lines


def write_boundary(case: Case, units: Units, height: float) -> list[str]:
    places = {"left": "where = X < 1e-9", "right": "where = X > 1 - 1e-9", "all": "",
              "bottom": "where = Y < 1e-9", "top": f"where = Y > {height!r} - 1e-9",
              "hole": "tag = hole"}
    speed = units.length / units.time
    lines = []
    for side, (film, ambient) in case.robin.items():
        lines += [f"[boundary {side}]", places[side], f"robin = {speed!r}*({film})",
                  f"ambient = {units.value!r}*({ambient})"]
    for key, parts, factor in (("neumann", case.neumann, units.value * speed),
                               ("dirichlet", case.dirichlet, units.value)):
        for side, text in parts.items():
            lines += [f"[boundary {side}]", places[side], f"{key} = {factor!r}*({text})"]
    return lines


def write_goal(case: Case, units: Units) -> tuple[list[str], float]:
    """Also gives the unit of J."""
    goal = case.goal
    when = "integrated" if goal.integrated else "final"
    lines = ["[goal]", f"kind = {goal.kind}", f"when = {when}"]
    duration = units.time if goal.integrated and "end-time" in case.data else 1
    if goal.kind == "l2-error":
        return lines, units.value * units.length * math.sqrt(duration)
    if goal.kind == "integral":
        return lines + [f"weight = {goal.weight}"], units.value * units.length**2 * duration
    if goal.kind in ("flux", "mean"):
        flux = units.length**(2 + case.is_axisymmetric) / units.time if goal.kind == "flux" else 1
        return (lines + [f"weight = {goal.weight}", f"boundary = {goal.part}"],
                units.value * flux * duration)
    lines += [f"{axis} = {units.place(at)!r}" for axis, at in zip(units.axes, goal.point)]
    return lines + [f"radius = {units.length * goal.point[2]!r}"], units.value * duration


def generate(seed: int, number: int, tighten: float = 1) -> Problem:
    """A problem depends on the seed and its number alone."""
    rng = random.Random(f"{seed} {number}")
    name = list(FAMILIES)[(number - 1) % len(FAMILIES)]
    height = rng.choice([1, 1, log_uniform(rng, 0.2, 3)])
    case, units = FAMILIES[name](rng, height), choose_units(rng)
    if case.is_axisymmetric:
        units.origin, units.axes = 0, "xy"
    goal_lines, unit = write_goal(case, units)
    lines = (write_equation(case, units) + write_mesh(rng, case, units, height)
             + write_boundary(case, units, height) + goal_lines + ["[method]", case.method])
    # Names have any letter case, so the scaled variables cannot be X and Y in the file.
    variables = {"X": ("along", f"({units.axes[0]} - {units.origin!r})/{units.length!r}"),
                 "Y": ("across", f"({units.axes[1]} - {units.origin!r})/{units.length!r}"),
                 "S": ("clock", f"t/{units.time!r}")}
    body = "\n".join(lines)
    parameters = [" = ".join(pair) for letter, pair in variables.items() if letter in body]
    body = body.translate({ord(letter): word for letter, (word, _) in variables.items()})
    answer = None if case.goal.kind == "l2-error" else unit * case.goal.value
    tolerance = float(f"{unit * case.goal.size * log_uniform(rng, *case.shares) / tighten:.2g}")
    head = f"# {name}, with --tolerance {tolerance}" + (f". J = {answer!r}" if answer else "")
    return Problem(number, name, "\n".join([head, body, "[parameters]", *parameters, ""]), answer,
                   tolerance)


def true_error(problem: Problem, rows: list[dict[str, str]]) -> float:
    if not rows:
        return math.nan
    if problem.answer is None:
        return float(rows[-1]["error"] or "nan")
    return abs(float(rows[-1]["goal"] or "nan") - problem.answer)


def run(problem: Problem, folder: Path, options: argparse.Namespace) -> Result:
    path = folder / f"{problem.number:03}-{problem.family}.ini"
    path.write_text(problem.text, encoding="utf-8")
    command = [str(options.cli), "run", str(path), "--tolerance", repr(problem.tolerance),
               "--csv", "-", "--threads", "1", "--max-memory", str(options.memory),
               *options.options.split()]
    start = time.monotonic()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8",
                          env={"LC_ALL": "C.UTF-8"}) as process:
        try:
            table, said = process.communicate(timeout=options.seconds)
            is_late = False
        except subprocess.TimeoutExpired:
            process.kill()
            (table, said), is_late = process.communicate(), True
    rows = [row for row in csv.DictReader(table.splitlines()) if None not in row.values()]
    error = true_error(problem, rows) / problem.tolerance
    ending = (said.strip().splitlines() or [""])[-1].removeprefix("anisoscope-cli: ")
    if is_late:
        outcome, ending = LATE, ""
    elif process.returncode == 0 and "is safely below" in said:
        outcome, ending = REACHED if error <= 2 else WRONG, ""
    else:
        outcome = STOPPED if process.returncode in (0, 1) and ending else BROKEN
    return Result(problem, outcome, error, time.monotonic() - start,
                  int(rows[-1]["n_total"]) if rows else 0, ending)


def summarize(results: list[Result]) -> bool:
    print(f"\n{'family':<20} {'runs':>5} {'reached':>8} {'wrong':>6} {'seconds':>8}")
    for name in FAMILIES:
        own = [result for result in results if result.problem.family == name]
        counts = Counter(result.outcome for result in own)
        if own:
            print(f"{name:<20} {len(own):>5} {counts[REACHED]:>8} {counts[WRONG]:>6} "
                  f"{sum(result.seconds for result in own):>8.1f}")
    counts = Counter(result.outcome for result in results)
    print()
    for outcome in OUTCOMES:
        print(f"{counts[outcome]:>5} of {len(results)} {outcome}")
    reached = [result for result in results if result.outcome == REACHED]
    if reached:
        print("Of those that reached it, the worst true error is "
              f"{max(result.error for result in reached):.2g} tolerances. In the geometric mean "
              f"they took {geometric_mean(result.unknowns for result in reached):.0f} unknowns and "
              f"{geometric_mean(result.seconds for result in reached):.3f} s.")
    return not counts[WRONG] and not counts[BROKEN] and (
        counts[REACHED] >= LEAST_SHARE_REACHED * len(results))


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev sweep", description=__doc__)
    parser.add_argument("--count", type=int, default=330, help="of problems (default: 330)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", type=int, nargs="+", metavar="N", help="run only these problems")
    parser.add_argument("--family", nargs="+", choices=FAMILIES, metavar="NAME",
                        help="run only these of: " + ", ".join(FAMILIES))
    parser.add_argument("--tighten", type=float, default=1, metavar="FACTOR",
                        help="divide each tolerance by this")
    parser.add_argument("--options", default="", metavar="TEXT",
                        help="for each run, as in --options='--degrees fixed'")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the problem files there")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument("--cli", type=Path, default=ROOT / "build/src/cli/anisoscope-cli",
                        metavar="PATH")
    parser.add_argument("--seconds", type=float, default=20, help="for each run (default: 20)")
    parser.add_argument("--memory", type=int, default=1000, metavar="MIB",
                        help="for each run (default: 1000)")
    options = parser.parse_args()
    if not os.access(options.cli, os.X_OK):
        parser.error(f"{options.cli} is no program")
    if options.jobs < 1:
        parser.error("--jobs must be at least 1")
    problems = [generate(options.seed, n, options.tighten)
                for n in options.only or range(1, options.count + 1)]
    problems = [each for each in problems if each.family in (options.family or FAMILIES)]
    if not problems:
        parser.error("this selects no problem")
    results = []
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(options.jobs) as pool:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for result in pool.map(lambda problem: run(problem, folder, options), problems):
            results.append(result)
            if result.outcome != REACHED or options.only:
                print(f"{result.problem.number:>4} {result.problem.family}: {result.outcome}; true "
                      f"error {result.error:.3g} tolerances. {result.ending}".rstrip(), flush=True)
    return 0 if summarize(results) else 1


if __name__ == "__main__":
    sys.exit(main())
