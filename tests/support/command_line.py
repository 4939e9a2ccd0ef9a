"""Runs anisoscope-cli as a user would, in a folder of the test's own."""

import csv
import os
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["ANISOSCOPE_BUILD"])
SOURCE = Path(__file__).resolve().parents[2]
PROGRAM = BUILD / "src/cli/anisoscope-cli"


def read_csv(text):
    return [
        {key: float(value) if value else None for key, value in row.items()}
        for row in csv.DictReader(text.splitlines(), strict=True)
    ]


def without_seconds(rows):
    return [{key: value for key, value in row.items() if key != "seconds"} for row in rows]


class CommandLineTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="anisoscope é ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def start(self, words, environment=None, **more):
        hidden = ("DISPLAY", "WAYLAND_DISPLAY")
        plain = {key: value for key, value in os.environ.items() if key not in hidden}
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | more
        process = subprocess.Popen(
            [PROGRAM, *shlex.split(words)],
            cwd=self.folder,
            env=plain | (environment or {}),
            **options,
        )
        self.addCleanup(process.kill)
        return process

    def cli(self, words, status=0, **more):
        """Gives standard output and standard error."""
        process = self.start(words, **more)
        output, errors = process.communicate(timeout=200)
        self.assertEqual(process.returncode, status, f"{words}: {errors}")
        return output, errors

    def rows(self, words, **more):
        return read_csv(self.cli(f"run {words} --csv -", **more)[0])

    def saved_rows(self, name):
        return read_csv((self.folder / name).read_text())

    def files(self, folder="."):
        return sorted(path.name for path in (self.folder / folder).iterdir())

    def assert_fails(self, words, status, *causes, **more):
        output, errors = self.cli(words, status, **more)
        self.assertRegex(errors, r"\Aanisoscope-cli: .+\n\Z")
        for cause in causes:
            self.assertIn(cause, errors)
        return output
