"""Problems from files, solved: the orders of convergence, invariance, and known answers."""

import math
import random
import subprocess

import meshio
import tap
from command_line import CommandLineTest

QUARTER_RING = """
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0};
Point(4) = {0, 2, 0}; Point(5) = {0, 1, 0};
Line(1) = {2, 3}; Circle(2) = {3, 1, 4}; Line(3) = {4, 5}; Circle(4) = {5, 1, 2};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Physical Curve("outer") = {2}; Physical Curve("rest") = {1, 3, 4}; Physical Surface(1) = {1};
Mesh.ElementOrder = 2;
"""

# The time degree 2 holds g exactly, so that the error in space stands out.
MANUFACTURED = """
[problem]
diffusion = 0.5
convection-x = (1 + t)*y
convection-y = t - x
reaction = 1 + t*x
end-time = 0.25
exact = g*sin(x)*cos(2*y)
[parameters]
g = 1 + t - t^2
[mesh]
file = ring.msh
[boundary outer]
tag = outer
neumann = eps*g*(x*cos(x)*cos(2*y) - 2*y*sin(x)*sin(2*y))/hypot(x, y)
[boundary rest]
dirichlet = exact
[method]
time-degree = 2
slabs = 2
loops = 1
"""

EXACT_ARC = "--set 'boundary outer.circle=0 0 2'"


def shuffle_mesh(text, generator):
    """Renumbers the nodes of a file in format 2.2, and reorders, turns and mirrors its cells."""
    lines = text.splitlines()
    nodes = slice(lines.index("$Nodes") + 2, lines.index("$EndNodes"))
    elements = slice(lines.index("$Elements") + 2, lines.index("$EndElements"))
    old = [line.split()[0] for line in lines[nodes]]
    new = dict(zip(old, map(str, generator.sample(range(1, 10**6), len(old)))))

    def renumber_node(line):
        number, *coordinates = line.split()
        return " ".join([new[number], *coordinates])

    def turn_element(line):
        words = line.split()
        head, numbers = words[:5], [new[word] for word in words[5:]]
        n = {"9": 3, "10": 4}.get(head[1])
        if n:
            start, step = generator.randrange(n), generator.choice([1, -1])
            corners = [(start + step * i) % n for i in range(n)]
            middles = [n + (corner if step == 1 else corner - 1) % n for corner in corners]
            numbers[: 2 * n] = [numbers[i] for i in corners + middles]
        return " ".join(head + numbers)

    for part, change in (nodes, renumber_node), (elements, turn_element):
        lines[part] = [change(line) for line in generator.sample(lines[part], len(lines[part]))]
    return "\n".join(lines) + "\n"


class OnGmshMeshes(CommandLineTest):
    def setUp(self):
        super().setUp()
        (self.folder / "ring.ini").write_text(MANUFACTURED)

    def make_mesh(self, name, options):
        (self.folder / "ring.geo").write_text(QUARTER_RING + options)
        command = ["gmsh", "-2", "ring.geo", "-o", name]
        subprocess.run(command, cwd=self.folder, check=True, capture_output=True)

    def make_grid(self, name, n):
        grid = "Transfinite Surface{1}; Recombine Surface{1}; Transfinite Curve{:} ="
        self.make_mesh(name, f"{grid} {n + 1};\n")

    def assert_order(self, order, common, coarse, fine):
        errors = [self.rows(f"ring.ini {common} {more}")[0]["error"] for more in (coarse, fine)]
        self.assertAlmostEqual(math.log2(errors[0] / errors[1]), order, delta=0.15, msg=errors)

    def test_orders_in_space_with_the_curved_edges_of_the_file(self):
        self.make_grid("ring.msh", 4)
        self.make_grid("fine.msh", 8)
        for degree in 1, 2:  # as far as parabolas follow the normal of a circle
            self.assert_order(degree + 1, f"--degree {degree}", "", "--set mesh.file=fine.msh")

    def test_orders_in_space_on_split_triangles(self):
        self.make_mesh("ring.msh", "Mesh.MeshSizeMin = 1;\n")
        for degree in 1, 2, 3, 4:
            common = f"--degree {degree} {EXACT_ARC}"
            self.assert_order(degree + 1, common, "", "--set mesh.refine=1")

    def test_orders_in_time(self):
        self.make_grid("ring.msh", 3)
        for degree in 0, 1, 2:
            common = f"--degree 4 --time-degree {degree} --set parameters.g=sin(20*t) {EXACT_ARC}"
            self.assert_order(degree + 1, common, "--slabs 8", "--slabs 16")

    def test_numbering_does_not_matter(self):
        self.make_mesh(
            "ring.msh",
            "Mesh.MshFileVersion = 2.2; Mesh.MeshSizeMin = 0.7;\n"
            "Mesh.RecombineAll = 1; Mesh.RecombinationAlgorithm = 0;\n",
        )
        original = (self.folder / "ring.msh").read_text()
        words = "ring.ini --set problem.diffusion=1e-3 --goal-point 1,1 --degree 1 --loops 3"
        expected = self.rows(words)
        self.assertGreater(expected[-1]["n_cells"], expected[0]["n_cells"])
        for seed in range(3):
            (self.folder / "ring.msh").write_text(shuffle_mesh(original, random.Random(seed)))
            for row, twin in zip(expected, self.rows(words), strict=True):
                self.assertEqual(row["n_total"], twin["n_total"])
                for column in "goal", "eta_x", "eta_y":
                    self.assertAlmostEqual(row[column], twin[column], delta=1e-10)


class UnusualFiles(CommandLineTest):
    def write(self, problem, mesh="x = 0; 2\ny = 0; 1", rest="[boundary all]\ndirichlet = 1"):
        (self.folder / "a.ini").write_text(f"[problem]\n{problem}\n[mesh]\n{mesh}\n{rest}\n")

    def test_options_mend_a_file_before_it_is_checked(self):
        rest = "[boundary all]\ndirichlet = 1\n[goal]\nreference = 7\n[method]\ndegree = 99"
        self.write("exact = 1 +", "file = moved.msh", rest)
        mends = ["--set problem.diffusion=1", "--set problem.exact=", "--degree 1",
                 "--set 'mesh.x=0; 2' --set 'mesh.y=0; 1'"]
        for left_out in mends:
            self.cli("run a.ini " + " ".join(mend for mend in mends if mend != left_out), 2)
        row = self.rows("a.ini --loops 1 " + " ".join(mends))[0]
        self.assertAlmostEqual(row["goal"], 2)
        self.assertIsNone(row["error"])

    def test_each_warning_has_its_line(self):
        self.write("diffusion = 1\nconvection-x = 4//2", rest="[boundary a]\nwhere = x == 2\n"
                   "dirichlet = 1")
        lines = self.cli("run a.ini --loops 1")[1].splitlines()
        self.assertRegex(lines[0], "^anisoscope-cli: Flow enters")
        self.assertRegex(lines[1], "^anisoscope-cli: a.ini:3: convection-x: “//”")

    def test_similarity_solution_starts_from_its_limit(self):
        self.write("diffusion = 1e-2\nend-time = 0.5\nexact = erfc(x/(2*sqrt(eps*t)))",
                   rest="[goal]\nweight = 1")
        goal = self.rows("a.ini --tolerance 1e-4")[-1]["goal"]
        self.assertAlmostEqual(goal, 2 * math.sqrt(1e-2 * 0.5 / math.pi), delta=1e-4)

    def test_slit_parts_two_values(self):
        self.write("diffusion = 1\nexact = sqrt(hypot(x, y))*sin(atan2(-y, -x)/2)",
                   "vertices = -1 -1; 0 -1; 1 -1; -1 0; 0 0; 1 0; -1 1; 0 1; 1 1; 1 0\n"
                   "quads = 0 1 4 3; 1 2 5 4; 3 4 7 6; 4 9 8 7",
                   "[boundary faces]\nwhere = y == 0 && x > 0\nneumann = 0\n"
                   "[boundary right]\nwhere = x == 1\nneumann = exact/(2*hypot(x, y))\n"
                   "[boundary rest]\ndirichlet = exact")
        self.assertLess(self.rows("a.ini --loops 8")[-1]["error"], 2e-3)


class Gallery(CommandLineTest):
    def test_smith_hutton_outlet(self):
        published = [1.940, 1.836, 1.627, 1.288, 0.869, 0.480, 0.209, 0.070, 0.017]
        probes = " ".join(f"--probe 0.{i},0" for i in range(1, 10))
        row = self.rows(f"smith-hutton --loops 5 {probes}")[-1]
        for i, value in enumerate(published, 1):
            self.assertAlmostEqual(row[f"probe{i}"], value, delta=2e-3)

    def test_boundary_layer_is_refined_in_y(self):
        self.rows("boundary-layer --set problem.diffusion=1e-4 --degrees fixed --loops 10 "
                  "--vtk out")
        cells = meshio.read(self.folder / "out/loop-10.vtu").cell_data
        start = min(cells["level_y"][0])
        in_x, in_y = (sum(cells[key][0] - float(start)) for key in ("level_x", "level_y"))
        self.assertGreaterEqual(max(cells["level_y"][0]) - start, 8)
        self.assertLess(in_x, 0.15 * in_y)


tap.main()
