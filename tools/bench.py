"""Measures speed and memory against the targets. Start it with ./dev bench.

Short runs are repeated, and the median counts. Times are wall-clock, and of the whole process
unless a row says otherwise. UMFPACK's share is its time over the process's CPU time.
"""

import argparse
import csv
import os
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from bench_moving import BASELINE, PROGRAM, build_baseline, row_moving
from bench_runs import GIB, LINE, MIB, Figure, RowFailed, Run, run_median, run_once

TOOLS = Path(__file__).resolve().parent
HEMKER_GOAL = 14.484541
HEMKER_WIDTH = 0.0723


def solver_command(build: Path, *arguments: object) -> list[object]:
    return [build / "tools/bench-solver", *arguments]


def tuned_options(build: Path, problem: str, reached: Callable[[Run, int], bool]) -> list[object]:
    """The options that end a tuned run at the first loop that is accurate enough."""
    options: list[object] = [problem, "--preset", "tuned", "--tolerance", 0]
    for loops in (8, 12, 16, 20, 30):
        trial = run_once(*solver_command(build, "run", *options, "--loops", loops))
        for index in range(len(trial.series("loop"))):
            if reached(trial, index):
                return [*options, "--loops", index + 1]
        if trial.value("n_space") > 2e5:
            break
    raise RowFailed(f"{problem} does not reach its accuracy")


def hemker_is_accurate(error: float, width: float) -> bool:
    return abs(error) <= 3e-5 and abs(width - HEMKER_WIDTH) <= 2e-4


def row_hemker(build: Path) -> Iterator[Figure]:
    options = tuned_options(
        build,
        "hemker",
        lambda run, i: hemker_is_accurate(run.series("error")[i], run.series("layer_width")[i]),
    )
    ours = run_median(build / PROGRAM, "run", *options)
    details = run_once(*solver_command(build, "run", *options))
    label = f"hemker, tuned, to J ± 3e-5 and width ± 2e-4 ({options[-1]} loops)"
    yield Figure(label, ours.seconds, "s", run=details)
    peer = run_median("FreeFem++-nw", "-v", 0, TOOLS / "peers/hemker.edp")
    last = list(csv.DictReader(peer.output.strip().splitlines()))[-1]
    error, width = HEMKER_GOAL - float(last["goal"]), float(last["layer_width"])
    yield Figure(f"  FreeFEM (error {error:.1e}, width {width:.5f})", peer.seconds, "s", run=peer)
    yield Figure("  times faster than FreeFEM", peer.seconds / ours.seconds, "×", at_least=6)
    yield Figure("  our peak memory", ours.peak_bytes / MIB, "MiB", at_most=151)
    old = run_median(build_baseline() / "build" / PROGRAM, "run", "hemker", "--preset", "tuned")
    yield Figure(f"  {BASELINE}, to the same accuracy", old.seconds, "s", run=old)
    yield Figure("  times faster", old.seconds / ours.seconds, "×", at_least=2)


def row_degrees(build: Path) -> Iterator[Figure]:
    for problem in ("walls", "corner-layers"):
        command = solver_command(build, "run", problem, "--tolerance", "1e-6", "--loops", 0)
        fixed = run_median(*command, "--degrees", "fixed", "--theta-h", 0.8)
        adaptive = run_median(*command, "--degrees", "adaptive")
        for name, run in ("Q2", fixed), ("hp", adaptive):
            label = f"{problem} to 1e-6, {name} ({run.value('n_space'):.0f} unknowns)"
            yield Figure(label, run.seconds, "s", run=run)
        yield Figure("  times faster", fixed.seconds / adaptive.seconds, "×", at_least=1)


def row_interior_layer(build: Path) -> Iterator[Figure]:
    options = tuned_options(
        build, "interior-layer", lambda run, i: run.series("error")[i] <= 3.5e-5
    )
    run = run_median(*solver_command(build, "run", *options))
    label = f"interior-layer, tuned, to error 3.5e-5 ({options[-1]} loops)"
    yield Figure(label, run.seconds, "s", at_most=1, run=run)


def paper_command(build: Path, problem: str, loops: int) -> list[object]:
    return solver_command(build, "run", problem, "--preset", "paper", "--loops", loops)


def row_square(build: Path) -> Iterator[Figure]:
    run = run_median(*paper_command(build, "hemker-square", 5))
    yield Figure("hemker-square, paper, first 5 loops", run.seconds, "s", at_most=2, run=run)


def row_square_long(build: Path) -> Iterator[Figure]:
    run = run_once(*paper_command(build, "hemker-square", 11))
    label = f"hemker-square, paper, all {run.value('loop'):.0f} loops"
    yield Figure(label, run.seconds, "s", at_most=90, run=run)
    yield Figure("  peak memory", run.peak_bytes / GIB, "GiB", at_most=3)


def row_interior_layer_long(build: Path) -> Iterator[Figure]:
    run = run_once(*paper_command(build, "interior-layer", 0), "--until-slabs", 5508)
    label = f"interior-layer, paper, to {run.value('n_space'):.0f} × {run.value('n_slabs'):.0f}"
    yield Figure(label, run.seconds, "s", at_most=600, run=run)
    yield Figure("  peak memory", run.peak_bytes / GIB, "GiB", at_most=4)


def grid_options(n: int, degree: int) -> list[object]:
    """One stationary loop on (8n)² equal cells."""
    lines = ";".join(f"{i}/{n}" for i in range(n + 1))
    changes = [f"mesh.x={lines}", f"mesh.y={lines}", "mesh.refine=2"]
    return ["skew-advection", "--degrees", "fixed", "--degree", degree, "--loops", 1,
            *(f"--set={c}" for c in changes)]


def last_loop_seconds(run: Run) -> float:
    before, after = [0, *run.series("seconds")][-2:]
    return after - before


def compare_sizes(
    name: str, unit: str, runs: list[Run], time_limit: float, memory_limit: float
) -> Iterator[Figure]:
    """Ratios are scaled in proportion, from the true ratio of sizes to ten."""
    small, large = runs
    for run in runs:
        label = f"{run.value(name):.0f} {unit}, one loop"
        yield Figure(label, last_loop_seconds(run), "s", run=run)
    to_ten = 10 * small.value(name) / large.value(name)
    ratio = to_ten * last_loop_seconds(large) / last_loop_seconds(small)
    yield Figure("  time for ten times as many", ratio, "×", at_most=time_limit)
    ratio = to_ten * large.peak_bytes / small.peak_bytes
    yield Figure("  memory", ratio, "×", at_most=memory_limit)


def row_unknowns(build: Path) -> Iterator[Figure]:
    command = solver_command(build, "run", "hemker", "--preset", "tuned", "--loops")
    runs = [run_median(*command, n) for n in (15, 28)]
    yield from compare_sizes("n_space", "unknowns on an adapted mesh", runs, 15, 13)
    runs = [run_median(*solver_command(build, "run", *grid_options(n, 2))) for n in (11, 35)]
    yield from compare_sizes("n_space", "unknowns on a uniform mesh", runs, 15, 13)


def row_slabs(build: Path) -> Iterator[Figure]:
    command = [*paper_command(build, "hemker-square", 1), "--set=mesh.refine=2", "--slabs"]
    runs = [run_median(*command, n) for n in (200, 2000)]
    return compare_sizes("n_slabs", "slabs", runs, 11, 10)


def row_drag(build: Path) -> Iterator[Figure]:
    run = run_once(*solver_command(build, "drag", "hemker-square", "--loops", 3))
    for loop in (1, 2, 3):
        label = f"Goal drag to new dual and indicators, hemker-square, loop {loop}"
        yield Figure(label, run.value(f"drag_ms_{loop}"), "ms", at_most=100, run=run)


def row_marks(build: Path) -> Iterator[Figure]:
    for marking in ("cells", "bulk"):
        run = run_once(*solver_command(build, "marks", *grid_options(40, 1), "--marking", marking))
        label = f"θ to new marks, {run.value('n_cells'):.0f} cells, marking {marking}"
        yield Figure(label, run.value("marks_ms"), "ms", at_most=50, run=run)


def row_render(build: Path) -> Iterator[Figure]:
    run = run_once("env", "LIBGL_ALWAYS_SOFTWARE=1", build / "tools/bench-render")
    for cells, target in (("1e4", 25), ("1e5", 10)):
        label = f"Pan and zoom on software GL, 1280×800, {cells} cells"
        yield Figure(label, run.value(f"fps_{cells}"), "/s", at_least=target, run=run)
    for name, field in ("fps_hp", "u"), ("fps_dual_hp", "z"):
        label = f"  1e3 cells of degrees 2 to 8, {field}"
        yield Figure(label, run.value(name), "/s", at_least=25)


def row_window(build: Path) -> Iterator[Figure]:
    run = run_once(sys.executable, TOOLS / "bench_window.py", build / "src/app/anisoscope")
    yield Figure("Start to the first solved picture", run.value("start_seconds"), "s", at_most=1)
    yield Figure("Main loop held up while solving", run.value("stall_ms"), "ms", at_most=100)
    yield Figure("Stop to a usable window", run.value("stop_ms"), "ms", at_most=200)


def run_frames(build: Path, part: str) -> Run:
    return run_once(sys.executable, TOOLS / "bench_frames.py", build / "src/app/anisoscope", part)


def row_window_drag(build: Path) -> Iterator[Figure]:
    run = run_frames(build, "drag")
    for loop in (1, 2, 3, 4):
        label = f"Pointer to the new dual on the screen, hemker-square, loop {loop}"
        yield Figure(label, run.value(f"drag_ms_{loop}"), "ms", at_most=100)
    yield Figure("  and to its estimate, if the pointer rests", run.value("rest_ms_4"), "ms")


def row_window_play(build: Path) -> Iterator[Figure]:
    run = run_frames(build, "play")
    label = f"Playing {run.value('n_meshes'):.0f} meshes of up to {run.value('n_cells'):.0f} cells"
    for name, text in ("window", f"{label}, on the screen"), ("presentation", "  presenting"):
        yield Figure(text, run.value(f"fps_{name}"), "/s", at_least=20)
        yield Figure("  processor time per frame", run.value(f"cpu_ms_{name}"), "ms")


ROWS: dict[str, Callable[[Path], Iterator[Figure]]] = {
    "hemker": row_hemker,
    "degrees": row_degrees,
    "interior-layer": row_interior_layer,
    "square": row_square,
    "square-long": row_square_long,
    "interior-layer-long": row_interior_layer_long,
    "moving": row_moving,
    "unknowns": row_unknowns,
    "slabs": row_slabs,
    "drag": row_drag,
    "marks": row_marks,
    "render": row_render,
    "window": row_window,
    "window-drag": row_window_drag,
    "window-play": row_window_play,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=", ".join(ROWS))
    parser.add_argument("--long", action="store_true", help="include the rows that take minutes")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    for name in set(arguments.rows) - set(ROWS):
        parser.error(f"no row is named {name}; there are {', '.join(ROWS)}")
    names = arguments.rows or [row for row in ROWS if arguments.long or not row.endswith("-long")]

    print(f"{len(os.sched_getaffinity(0))} cores, load {os.getloadavg()[0]:.1f} at the start")
    print(LINE.format("Work", "Figure", "Target", "", "Peak", "UMFPACK"), flush=True)
    status = 0
    for name in names:
        try:
            for figure in ROWS[name](arguments.build):
                print(str(figure).rstrip(), flush=True)
        except (RowFailed, OSError) as failure:
            print(f"{name} could not be measured: {failure}", flush=True)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
