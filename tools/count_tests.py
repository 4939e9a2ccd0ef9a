"""Counts the TAP cases in meson's test logs, and prints `N passed, N failed` last."""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

CASE = re.compile(r"^(not ok|ok)\b *\d* *(.*)$", re.MULTILINE)


def read_cases(log: Path) -> Iterator[tuple[str, str]]:
    """Yields each case's outcome and name. A crash, or a build that left no log, is a failure."""
    lines = log.read_text().splitlines() if log.exists() else []
    if not lines:
        yield "failed", f"{log.parts[0]}: no test ran"
    for test in map(json.loads, lines):
        place = f"{log.parts[0]}: {test['name']}"
        cases = CASE.findall(test.get("stdout", ""))
        for word, name in cases:
            outcome = "failed" if word == "not ok" else "skipped" if "# SKIP" in name else "passed"
            yield outcome, f"{place}: {name}"
        if test["result"] not in ("OK", "SKIP") and all(word == "ok" for word, _ in cases):
            yield "failed", f"{place}: {test['result']}"
        elif not cases:
            yield "passed" if test["result"] == "OK" else "skipped", place


def main(logs: list[str]) -> int:
    cases = [case for log in logs for case in read_cases(Path(log))]
    for outcome, name in cases:
        if outcome != "passed":
            print(f"{outcome}: {name}")
    outcomes = [outcome for outcome, _ in cases]
    print(f"{outcomes.count('passed')} passed, {outcomes.count('failed')} failed")
    return 1 if "failed" in outcomes else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
