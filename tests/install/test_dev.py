"""./dev installs what each command needs, and a failed test never passes for a good one."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import tap
from command_line import SOURCE


def packages(*profiles):
    script = 'source ./dev help >/dev/null; list_packages "$@"'
    command = ["bash", "-c", script, "./dev", *profiles]
    return set(subprocess.check_output(command, cwd=SOURCE, text=True).split())


def count(*tests):
    """The last line and the status of count_tests.py, for a log of (result, output) pairs."""
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "testlog.json")
        if tests:
            entries = ({"name": "t", "result": result, "stdout": text} for result, text in tests)
            log.write_text("\n".join(map(json.dumps, entries)))
        done = subprocess.run([sys.executable, SOURCE / "tools/count_tests.py", log],
                              capture_output=True, text=True)
    return done.stdout.splitlines()[-1], done.returncode


class Packages(unittest.TestCase):
    def test_running_takes_the_compiler_and_drivers_but_no_tools(self):
        self.assertLessEqual({"gcc", "libgtk-4-dev", "libegl1", "fonts-cantarell"}, packages())
        self.assertFalse({"gmsh", "debhelper", "clang", "freefem++"} & packages())

    def test_a_profile_adds_its_own(self):
        self.assertIn("xvfb", packages("!nocheck") & packages("pkg.anisoscope.bench"))
        self.assertIn("freefem++", packages("pkg.anisoscope.bench") - packages("!nocheck"))

    def test_nothing_but_names_is_listed(self):
        for name in packages("!nocheck", "pkg.anisoscope.lint", "!pkg.anisoscope.nodeb"):
            self.assertRegex(name, r"\A[a-z0-9][a-z0-9.+-]+\Z")


class Counting(unittest.TestCase):
    def test_cases_are_counted_and_skips_are_not(self):
        output = "1..3\nok 1 a\nok 2 b # SKIP why\n# ok\nok 3 c\n"
        self.assertEqual(count(("OK", output), ("OK", "ok 1\n")), ("3 passed, 0 failed", 0))

    def test_failures_crashes_and_missing_logs_fail(self):
        self.assertEqual(count(("FAIL", "ok 1\nnot ok 2\nnot ok 3\n")), ("1 passed, 2 failed", 1))
        self.assertEqual(count(("ERROR", "ok 1\n"), ("TIMEOUT", "")), ("1 passed, 2 failed", 1))
        self.assertEqual(count(), ("0 passed, 1 failed", 1))

    def test_python_failures_reach_the_count(self):
        script = (
            "import unittest, tap\n"
            "class T(unittest.TestCase):\n"
            "    def test_good(self): pass\n"
            "    def test_part(self):\n"
            "        with self.subTest('# SKIP'): self.fail('ok')\n"
            "    def test_wrong(self): raise KeyError\n"
            "tap.main()\n"
        )
        done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
        self.assertEqual(done.returncode, 1)
        self.assertEqual(count(("FAIL", done.stdout)), ("1 passed, 2 failed", 1))


tap.main()
