"""What the rows of the benchmark are made of: timed runs, and figures with their targets."""

import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass

REPEATS = 3
MIB = 1 << 20
GIB = 1 << 30
LINE = "{:<62} {:>11} {:>12} {:<6} {:>9} {:>7}"


class RowFailed(Exception):
    pass


@dataclass
class Run:
    output: str
    seconds: float
    cpu_seconds: float
    peak_bytes: int

    def series(self, name: str) -> list[float]:
        """The values of all `name value` lines."""
        lines = map(str.split, self.output.splitlines())
        return [float(words[1]) for words in lines if len(words) == 2 and words[0] == name]

    def value(self, name: str) -> float:
        if not self.series(name):
            raise RowFailed(f"no figure {name} was printed")
        return self.series(name)[-1]


@dataclass
class Figure:
    label: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None
    run: Run | None = None

    def met(self) -> bool:
        return (self.at_most is None or self.value <= self.at_most) and (
            self.at_least is None or self.value >= self.at_least
        )

    def __str__(self) -> str:
        target = f"≤ {self.at_most:g}" if self.at_most else ""
        target += f"≥ {self.at_least:g}" if self.at_least else ""
        verdict = "" if not target else "met" if self.met() else "MISSED"
        peak = share = ""
        if self.run:
            peak = f"{self.run.peak_bytes / MIB:.0f} MiB"
            if self.run.series("umfpack_seconds"):
                share = f"{self.run.value('umfpack_seconds') / self.run.cpu_seconds:.0%}"
        digits = f"{self.value:.3g}" if self.value < 100 else f"{self.value:.0f}"
        target = target and f"{target} {self.unit}"
        return LINE.format(self.label, f"{digits} {self.unit}", target, verdict, peak, share)


def run_once(*command: object) -> Run:
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(words, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            raise RowFailed(f"{' '.join(words)}: {errors.read().strip() or process.returncode}")
        return Run(output.read(), seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024)


def run_median(*command: object) -> Run:
    runs = [run_once(*command) for _ in range(REPEATS)]
    median = statistics.median_low(run.seconds for run in runs)
    return next(run for run in runs if run.seconds == median)
