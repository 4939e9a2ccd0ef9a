"""Seeded random actions while the window is solving: no crash, critical, hang or stale result."""

import random
import unittest

import tap
from driver import App, read_table, run_cli
from samples import QUICK

SEED = 4711
N_ACTIONS = 1000
ACTIONS_PER_CHECK = 150

VIEWS = ("solution dual mesh overshoot eta-x eta-y eta-h anisotropy marks aspect peclet "
         "error").split()
# With its parameters and its weight.
ACTIONS = [
    ("step", [None], 10), ("run", [None], 2), ("stop", [None], 2), ("restart", [None], 1),
    ("go-on", [None], 1), ("back", [None], 2), ("forward", [None], 2), ("undo", [None], 2),
    ("redo", [None], 2), ("loop", range(-1, 6), 2), ("restart-to", [2, 3], 1),
    ("theta-h", [0.0, 0.1, 0.3, 1.0, -1.0, float("nan")], 3), ("theta-tau", [0.0, 0.3], 2),
    ("delta0", [0.0, 0.1, 1.0], 3), ("degree", [1, 1, 2], 1), ("time-degree", [0, 1], 1),
    ("estimator", ["paper", "enriched"], 1), ("marking", ["cells", "bulk", "other"], 1),
    ("refinement", ["anisotropic", "isotropic"], 1), ("slabs", [1, 3], 1),
    ("goal-point", [(4.0, 1.0), (2.0, -1.0), (0.5, 0.5), (-2.0, 0.0), (float("inf"), 0.0)], 4),
    ("goal-radius", [0.1, 0.4, 0.0], 1), ("time", [0.0, 0.4, 5.0, 99.0], 2),
    ("set-problem-value", [("problem", "diffusion", "1e-3"), ("problem", "end-time", ""),
                           ("problem", "end-time", "6")], 1),
    ("view", VIEWS, 2), ("stage", ["solve", "dual", "estimate", "mark", "refine"], 2),
    ("panes", [1, 1, 2, 3, 4], 1), ("play", [True, False], 1), ("pin", [None], 0.3),
    ("setup", [None], 0.3), ("setup-page", ["geometry", "boundary", "goal", "more", "text"], 0.3),
    ("select-edge", [(0.0, 0.5), (1.0, 0.0), (8.0, 0.0)], 0.3),
    ("edge-condition", ["value", "flux", "robin", "insulated", "periodic"], 0.3),
    ("clear-curves", [None], 0.3), ("sidebar-page", ["method", "problem"], 0.3),
    ("save-to", ["random.anisoscope"], 0.5), ("export-vtk-to", ["random.vtu"], 0.3),
    ("sweep", ["refinement", "delta0=0;1"], 1), ("show-loop", [(0, 1), (1, 2), (2, 1)], 1),
    ("side-by-side", [True, False], 1), ("remove-curve", [1], 0.5),
    ("presentation", [True, False], 0.5), ("region", ["", "Goal"], 0.5),
    ("open-problem", ["random.anisoscope"], 0.5),
]
SETTINGS = ("degree time-degree slabs estimator delta0 refinement marking theta-h theta-tau "
            "theta-coarsen").split()


class RandomActions(unittest.TestCase):
    def check_fresh(self, app):
        """The last loop is also solved with what the controls say, in case they differ."""
        app.do("play", False)
        app.do("loop", app.state("n-loops"))
        table = app.table()
        path = app.folder / "check.anisoscope"
        app.do("save-to", path)
        self.assertEqual(read_table(run_cli("run", path, "--csv", "-"))[:len(table)], table)
        options = [f"--{key}={app.state(key)}" for key in SETTINGS]
        options += ["--max-dofs=0", "--goal-point={},{}".format(*app.state("goal-point")),
                    f"--loops={len(table)}"]
        last = read_table(run_cli("run", path, *options, "--csv", "-"))[-1]
        for column in ("n_total", "goal", "eta"):
            self.assertEqual(last[column], table[-1][column])

    def test_random_actions(self):
        generator = random.Random(SEED)
        weights = [weight for _, _, weight in ACTIONS]
        n_while_busy = 0
        with App(*QUICK, "--loops", 4, "--max-dofs", 1500) as app:
            for count in range(1, N_ACTIONS + 1):
                ((action, values, _),) = generator.choices(ACTIONS, weights)
                n_while_busy += app.state("busy")
                app.activate(action, generator.choice(values))
                if generator.random() < 0.03:
                    app.wait_idle()
                if count % ACTIONS_PER_CHECK == 0:
                    self.check_fresh(app)
        self.assertGreater(n_while_busy, N_ACTIONS / 10)


tap.main()
