"""Runs a script's unittest cases and reports them as TAP, which meson reads.

End a test script with `tap.main()`. Arguments, if any, select the cases whose names hold them.
"""

import sys
import traceback
import unittest


def short_name(test):
    return test.id().replace("__main__.", "").replace("#", "")


class TapResult(unittest.TestResult):
    def __init__(self):
        super().__init__()
        self.count = 0

    def report(self, test, ok, directive="", error=None):
        self.count += 1
        word = "ok" if ok else "not ok"
        print(f"{word} {self.count} {short_name(test)}{directive}", flush=True)
        # Of a failed test meson shows only standard error.
        if error:
            print(f"{short_name(test)} failed:", file=sys.stderr)
            traceback.print_exception(*error)

    def addSuccess(self, test):
        self.report(test, True)

    def addError(self, test, err):
        super().addError(test, err)
        self.report(test, False, error=err)

    addFailure = addError

    def addSkip(self, test, reason):
        self.report(test, True, f" # SKIP {reason}")

    def addSubTest(self, test, subtest, err):
        if err:
            self.addError(subtest, err)


def main():
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{word}*" for word in sys.argv[1:]] or None
    result = TapResult()
    loader.loadTestsFromModule(sys.modules["__main__"]).run(result)
    print(f"1..{result.count}")
    sys.exit(0 if result.wasSuccessful() and result.count > 0 else 1)
