"""The row `moving` of the benchmark: transport, beside the last release that had a single mesh."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from bench_runs import GIB, Figure, Run, run_median, run_once

ROOT = Path(__file__).resolve().parent.parent
BASELINE = "d044a10"
PROGRAM = "src/cli/anisoscope-cli"


@dataclass
class Case:
    problem: str
    tolerance: str
    speed_up: float
    preset: str = ""
    unknowns: float | None = None
    gibibytes: float | None = None


CASES = [
    Case("front", "6e-4", 5, unknowns=3e5),
    Case("wave", "2e-3", 5),
    Case("swirl", "1e-3", 5),
    Case("rotating-hump", "1e-4", 3, preset="tuned", unknowns=4e5),
    Case("rotating-hump", "1e-5", 5, preset="tuned", gibibytes=2),
]


def build_baseline() -> Path:
    """Its folder, which is built once from the repository's history."""
    folder = ROOT / f"build-{BASELINE}"
    if not (folder / "build/build.ninja").exists():
        folder.mkdir(exist_ok=True)
        run_once("git", "-C", ROOT, "archive", "--output", folder / "source.tar", BASELINE)
        run_once("tar", "-C", folder, "-xf", folder / "source.tar")
        run_once("meson", "setup", folder / "build", folder, "-Doptimization=2", "-Ddebug=false",
                 "-Dtests=false")
    run_once("ninja", "-C", folder / "build", PROGRAM)
    return folder


def baseline_problem(folder: Path, name: str) -> Path:
    """The baseline's own file, or else today's without the presets, which it could not read."""
    path = folder / f"data/problems/{name}.ini"
    if not path.exists():
        path.write_text((ROOT / f"data/problems/{name}.ini").read_text().split("[method ")[0])
    return path


def last_row(run: Run) -> dict[str, float]:
    *_, last = csv.DictReader(run.output.splitlines())
    return {key: float(text) for key, text in last.items() if text}


def row_moving(build: Path) -> Iterator[Figure]:
    folder = build_baseline()
    for case in CASES:
        options = ["--tolerance", case.tolerance, "--csv", "-"]
        options += ["--preset", case.preset] if case.preset else []
        ours = run_median(build / PROGRAM, "run", case.problem, *options)
        old = run_once(folder / "build" / PROGRAM, "run", baseline_problem(folder, case.problem),
                       *options)
        row, old_row = last_row(ours), last_row(old)
        label = f"{case.problem}, {case.preset or 'defaults'}, to {case.tolerance}"
        yield Figure(f"{label} ({row['n_meshes']:.0f} meshes)", ours.seconds, "s", run=ours)
        yield Figure("  true error over the tolerance", abs(row["error"]) / float(case.tolerance),
                     "×", at_most=1)
        yield Figure("  unknowns", row["n_total"], "", at_most=case.unknowns)
        if case.gibibytes:
            yield Figure("  peak memory", ours.peak_bytes / GIB, "GiB", at_most=case.gibibytes)
        label = f"  {BASELINE} ({old_row['n_total']:.1e} unknowns, error {old_row['error']:.1e})"
        yield Figure(label, old.seconds, "s", run=old)
        yield Figure("  times faster", old.seconds / ours.seconds, "×", at_least=case.speed_up)
