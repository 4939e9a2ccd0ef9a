"""Recomputes the tables of docs/results.md with anisoscope-cli. Start it with ./dev results."""

import argparse
import csv
import functools
import math
import re
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs/results.md"
KNOWN_TO = 2e-6  # the true values
Row = dict[str, float]
Lines = Iterator[list[str]]


@functools.cache
def rows_of(arguments: str) -> list[Row]:
    command = [str(ROOT / "build/src/cli/anisoscope-cli"), "run", *arguments.split(), "--csv", "-"]
    done = subprocess.run(command, capture_output=True, text=True, check=True, env={"LC_ALL": "C"})
    rows = csv.DictReader(done.stdout.splitlines())
    return [{key: float(text) for key, text in row.items() if text} for row in rows]


def short(value: float, digits: int = 1) -> str:
    return re.sub(r"e\+?(-?)0?", r"e\1", f"{value:.{digits}e}") if value else "0"


def size(row: Row) -> str:
    if row["n_meshes"] > 1:
        return f"{row['n_total']:.0f} on {row['n_meshes']:.0f} meshes"
    return f"{row['n_space']:.0f} × {row['n_time']:.0f}"


def interior_layer() -> Lines:
    paper = {1: "53 × 20|5.33e-2|0.35", 3: "221 × 32|2.68e-2|0.39", 5: "866 × 51|1.09e-2|0.43",
             7: "2641 × 129|1.81e-3|0.88", 8: "4670 × 206|8.58e-4|0.79",
             10: "4670 × 526|4.56e-4|0.51", 11: "4670 × 841|3.60e-4|0.54"}
    yield ["Loop", "Paper: unknowns", "error", "effectivity", "Ours: unknowns", "error",
           "effectivity", "aspect ratio"]
    rows = rows_of("interior-layer --preset paper --loops 11")
    for loop, theirs in paper.items():
        row = rows[loop - 1]
        yield [str(loop), *theirs.split("|"), size(row), short(row["error"], 2),
               f"{row['effectivity']:.2f}", f"{row['aspect_max']:.0f}"]


def beside_isotropic(problem: str, loops: int, paper: list[tuple[int, str, str]]) -> Lines:
    """Each of the paper's rows beside our loop that is nearest in size."""
    yield ["Paper: unknowns", "error", "effectivity", "Ours: loop", "unknowns", "error",
           "effectivity"]
    rows = rows_of(f"{problem} --preset paper --refinement isotropic --meshes slab --loops {loops}")
    for unknowns, error, effectivity in paper:
        row = min(rows, key=lambda row: abs(math.log(row["n_total"] / unknowns)))
        yield [str(unknowns), error, effectivity, f"{row['loop']:.0f}", f"{row['n_total']:.0f}",
               short(row["error"], 2), f"{row['effectivity']:.2f}"]


def isotropic() -> Lines:
    return beside_isotropic("interior-layer", 9, [
        (1060, "5.33e-2", "0.41"), (348413, "4.37e-3", "0.57"), (465675, "3.69e-3", "0.46"),
        (1813955, "1.47e-3", "0.67"), (4025176, "1.16e-3", "0.60")])


def isotropic_structured() -> Lines:
    return beside_isotropic("interior-layer-structured", 9, [
        (1620, "5.07e-2", "0.28"), (809029, "4.79e-3", "0.78"), (1716843, "3.31e-3", "0.80"),
        (3681232, "2.21e-3", "0.92"), (5302584, "1.67e-3", "0.90")])


def moving() -> Lines:
    yield ["Problem", "Tolerance", "Meshes", "Unknowns", "Error", "Effectivities below 1e-3"]
    for name, tolerance in [("front", "1e-4"), ("wave", "8e-4"), ("swirl", "1e-4"),
                            ("rotating-hump --preset tuned", "1e-5")]:
        rows = rows_of(f"{name} --tolerance {tolerance}")
        close = [f"{row['effectivity']:.2f}" for row in rows if abs(row["error"]) < 1e-3]
        yield [f"`{name}`", tolerance, f"{rows[-1]['n_meshes']:.0f}", short(rows[-1]["n_total"]),
               short(rows[-1]["error"]), ", ".join(close)]


def hemker() -> Lines:
    paper = {1: "414|0.7547", 5: "22534|0.2017", 7: "121062|0.0883", 8: "272362|0.0720",
             9: "621254|0.0727"}
    yield ["Loop", "Paper: unknowns", "width", "Ours: unknowns", "width", "error"]
    rows = rows_of("hemker --preset paper --loops 9")
    for loop, theirs in paper.items():
        row = rows[loop - 1]
        yield [str(loop), *theirs.split("|"), f"{row['n_space']:.0f}", f"{row['layer_width']:.4f}",
               short(row["error"])]


def hemker_square() -> Lines:
    paper = {1: "576 × 60|-2.8e-21", 3: "1594 × 72|-7.7e-1", 5: "4934 × 86|-1.2e-1",
             7: "14642 × 103|-1.0e-2", 8: "25914 × 113|-1.2e-3", 10: "73420 × 136|-2.6e-4"}
    yield ["Loop", "Paper: unknowns", "η", "Ours: unknowns", "η", "J", "error"]
    rows = rows_of("hemker-square --preset paper --loops 10")
    for loop, theirs in paper.items():
        row = rows[loop - 1]
        yield [str(loop), *theirs.split("|"), size(row), short(row["eta"]), f"{row['goal']:.6f}",
               short(row["error"])]


def tuned() -> Lines:
    cases = [("interior-layer", "3.5e-5", "error 3.5e-5 with 2.0e8"),
             ("interior-layer-structured", "1.7e-4", "error 1.6e-4 with 1.9e8"),
             ("hemker", "3e-5", "width 0.0723 with 3.1e6"),
             ("hemker-square", "2e-5", "estimate 6.8e-5 with 1.7e7")]
    yield ["Problem", "Tolerance", "Paper", "Ours: unknowns", "in all", "error", "effectivity",
           "width"]
    for name, tolerance, theirs in cases:
        row = rows_of(f"{name} --preset tuned --tolerance {tolerance}")[-1]
        width = f"{row['layer_width']:.5f}" if "layer_width" in row else ""
        is_known = abs(row["error"]) > KNOWN_TO
        yield [f"`{name}`", tolerance, theirs, size(row), short(row["n_total"]),
               short(row["error"]) if is_known else "below 2e-6",
               f"{row['effectivity']:.2f}" if is_known else "", width]


def degrees() -> Lines:
    """The first loop from which on the error stays below each level."""
    cases = [("walls", "", ["1e-6", "1e-9"]), ("corner-layers", "", ["1e-6", "1e-9"]),
             ("hemker", "--preset tuned --loops 18", ["3e-5"]),
             ("interior-layer", "--preset tuned", ["3.5e-5"])]
    rules = {"adaptive": "--degrees adaptive", "Q2": "--degrees fixed --degree 2",
             "Q4": "--degrees fixed --degree 4"}
    yield ["Problem", "Error", *rules]
    for name, options, levels in cases:
        stop = "" if "--loops" in options else f"--tolerance {levels[-1]}"
        runs = [rows_of(f"{name} {options} {rule} {stop} --max-dofs 250000")
                for rule in rules.values()]
        for level in levels:
            found = [next((row for k, row in enumerate(rows)
                           if all(abs(later["error"]) <= float(level) for later in rows[k:])), None)
                     for rows in runs]
            yield [f"`{name}`", level, *(short(row["n_total"]) if row else "" for row in found)]


def ideas() -> Lines:
    start = "interior-layer --preset paper --tolerance 7e-3"
    yield ["Change", "Loops", "Unknowns in all", "Error", "Effectivity"]
    added = ["", "--stabilization streamline --delta0 0.5", "--estimator enriched",
             "--marking bulk --theta-h 0.8 --theta-tau 0.8", "--time-degree 2 --slabs 4",
             "--degrees adaptive"]
    variants = [(f"`--refinement {kind}`", f"--refinement {kind}")
                for kind in ("uniform", "isotropic")]
    variants += [(f"and `{last}`" if last else "none", " ".join(added[:n + 1]))
                 for n, last in enumerate(added)]
    for label, options in variants:
        row = rows_of(f"{start} {options}")[-1]
        yield [label, f"{row['loop']:.0f}", short(row["n_total"]), short(row["error"]),
               f"{row['effectivity']:.2f}"]


def tolerances() -> Lines:
    levels = ["1e-2", "1e-3", "1e-4", "1e-5"]
    yield ["Problem", *levels]
    for name in ["interior-layer", "interior-layer-structured", "hemker", "hemker-square",
                 "boundary-layer", "rotating-hump"]:
        runs = [rows_of(f"{name} --preset tuned --tolerance {level}") for level in levels]
        yield [f"`{name}`", *(short(error) if error > KNOWN_TO else "below 2e-6"
                              for error in (abs(rows[-1]["error"]) for rows in runs))]


def overshoots() -> Lines:
    yield ["Settings", "Unknowns", "Undershoot", "Overshoot"]
    for options in ["--theta-bounds 0", "", "--delta0 0.5 --theta-h 0.3 --theta-bounds 0.7"]:
        rows = rows_of(f"hemker --preset tuned --max-dofs 150000 {options}")
        for limit in (1.1e5, 1.5e5):
            row = [row for row in rows if row["n_space"] <= limit][-1]
            yield [f"`{options}`" if options else "as they are", f"{row['n_space']:.0f}",
                   short(row["undershoot"]), short(row["overshoot"])]


TABLES: dict[str, Callable[[], Lines]] = {
    table.__name__.replace("_", "-"): table
    for table in (tuned, degrees, moving, ideas, tolerances, overshoots, interior_layer,
                  isotropic, isotropic_structured, hemker, hemker_square)
}


def format_table(lines: Lines) -> str:
    head, *body = lines
    return "".join(f"| {' | '.join(cells)} |\n" for cells in (head, ["---"] * len(head), *body))


def main() -> None:
    parser = argparse.ArgumentParser(prog="./dev results", description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="TABLE", help=", ".join(TABLES))
    parser.add_argument("--write", action="store_true", help="put them into the page as well")
    arguments = parser.parse_args()
    for name in set(arguments.tables) - set(TABLES):
        parser.error(f"no table is named {name}; there are {', '.join(TABLES)}")
    for name in arguments.tables or TABLES:
        table = format_table(TABLES[name]())
        print(f"{name}\n\n{table}", flush=True)
        if arguments.write:
            old = rf"(<!-- {name} -->\n)(\|.*\n)*"
            PAGE.write_text(re.sub(old, rf"\1{table}", PAGE.read_text()))


if __name__ == "__main__":
    main()
