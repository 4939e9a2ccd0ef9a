"""The VTK export, read back by VTK itself and by meshio."""

import math
import shutil
import xml.etree.ElementTree as ElementTree

import meshio
import numpy
import tap
from command_line import SOURCE, CommandLineTest
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import reference, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkFiltersCore import vtkProbeFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

POINT_DATA = {"u", "z", "overshoot"}
CELL_DATA = {"eta_x", "eta_y", "eta_mixed", "aspect_ratio", "level_x", "level_y", "mark",
             "degree_x", "degree_y"}
QUICK = "hemker-square --degree 1 --slabs 3"


def read(path):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


def arrays(data):
    names = (data.GetArrayName(i) for i in range(data.GetNumberOfArrays()))
    return {name: vtk_to_numpy(data.GetArray(name)) for name in names}


def probe(grid, places):
    points = vtkPoints()
    points.SetData(numpy_to_vtk(numpy.array([(x, y, 0) for x, y in places]), deep=True))
    cloud = vtkPolyData()
    cloud.SetPoints(points)
    prober = vtkProbeFilter()
    prober.SetInputData(cloud)
    prober.SetSourceData(grid)
    prober.Update()
    return arrays(prober.GetOutput().GetPointData())["u"].copy()


def evaluate(grid, index, xi, eta):
    """The place and u within a cell, by VTK's own shape functions."""
    cell = grid.GetCell(index)
    place, weights = [0.0] * 3, [0.0] * cell.GetNumberOfPoints()
    cell.EvaluateLocation(reference(0), [xi, eta, 0], place, weights)
    u = grid.GetPointData().GetArray("u")
    value = sum(weight * u.GetValue(cell.GetPointId(i)) for i, weight in enumerate(weights))
    return place[0], place[1], value


def probe_options(places):
    return " ".join(f"--probe {x!r},{y!r}" for x, y, *_ in places)


def probed(row):
    return [value for key, value in row.items() if key.startswith("probe")]


def side_point(grid, index, side, s):
    xi = (side % 2, s) if side < 2 else (s, side % 2)
    return complex(*evaluate(grid, index, *xi)[:2])


def hanging_gaps(grid):
    """Where a side runs from the end to the middle of another: how far the two lie apart."""
    def key(*points):
        return tuple((round(p.real, 6), round(p.imag, 6)) for p in points)

    sides = [(index, side) for index in range(grid.GetNumberOfCells()) for side in range(4)]
    ends = {side: [side_point(grid, *side, s) for s in (0, 0.5, 1)] for side in sides}
    by_ends = {key(points[0], points[2]): side for side, points in ends.items()}
    for side, points in ends.items():
        for k in (0, 1):
            if half := by_ends.get(key(points[k], points[k + 1])):
                yield abs(side_point(grid, *side, (k + 0.3) / 2) - side_point(grid, *half, 0.3))


class Vtk(CommandLineTest):
    def collection(self, name):
        entries = ElementTree.parse(self.folder / name).iter("DataSet")
        return [(float(entry.get("timestep")), entry.get("file")) for entry in entries]

    def test_vtk_finds_the_solution_inside_cells(self):
        places = numpy.random.default_rng(1).uniform((1.1, -2), (7, 2), (30, 2)).tolist()
        for degree in (1, 2, 3, 4):
            options = f"--degree {degree} --loops 2 --vtk out {probe_options(places)}"
            row = self.rows(f"{QUICK} {options}")[-1]
            found = probe(read(self.folder / "out/loop-02.vtu"), places)
            numpy.testing.assert_allclose(found, probed(row), atol=1e-5)

    def test_curved_cells_hold_the_solution(self):
        problem = "hemker --degree 2 --loops 3"
        self.cli(f"run {problem} --vtk out")
        grid = read(self.folder / "out/loop-03.vtu")
        cells = range(grid.GetNumberOfCells())
        inside = [evaluate(grid, index, 0.31, 0.83) for index in cells]
        row = self.rows(f"{problem} {probe_options(inside)}")[-1]
        numpy.testing.assert_allclose([value for *_, value in inside], probed(row), atol=1e-7)

    def test_each_cell_has_the_order_of_its_degrees(self):
        shutil.copy(SOURCE / "tests/cli/format-3.anisoscope", self.folder)
        self.cli("run format-3.anisoscope --vtk out")
        grid = read(sorted((self.folder / "out").glob("*.vtu"))[-1])
        cells = range(grid.GetNumberOfCells())
        data = arrays(grid.GetCellData())
        highest = numpy.maximum(data["degree_x"], data["degree_y"])
        self.assertEqual((highest.min(), highest.max()), (2, 8))
        self.assertTrue((data["degree_x"] != data["degree_y"]).any())
        self.assertEqual([grid.GetCell(index).GetOrder(0) for index in cells], list(highest + 2))
        inside = [evaluate(grid, index, 0.31, 0.83) for index in cells]
        row = self.rows(f"format-3.anisoscope {probe_options(inside)}")[-1]
        numpy.testing.assert_allclose([value for *_, value in inside], probed(row), atol=1e-10)

    def test_even_large_cells_follow_the_circle(self):
        self.cli("run hemker --degree 1 --loops 1 --vtk out")
        grid = read(self.folder / "out/loop-01.vtu")
        radii = [abs(side_point(grid, index, side, 0.07))
                 for index in range(grid.GetNumberOfCells()) for side in range(4)
                 if all(abs(side_point(grid, index, side, s)) < 1 + 1e-9 for s in (0, 1))]
        self.assertGreaterEqual(len(radii), 8)
        numpy.testing.assert_allclose(radii, 1, atol=1e-9)

    def test_no_gaps_at_hanging_nodes_of_curved_cells(self):
        self.cli("run hemker --degree 1 --loops 4 --vtk out")
        gaps = list(hanging_gaps(read(self.folder / "out/loop-04.vtu")))
        self.assertGreater(len(gaps), 10)
        self.assertLess(max(gaps), 1e-9)

    def test_the_data_agree_with_the_table(self):
        rows = self.rows("hemker-square --slabs 3 --loops 2 --theta-coarsen 0 --vtk out")
        for row in rows:
            grid = read(self.folder / f"out/loop-{row['loop']:02.0f}.vtu")
            points, cells = arrays(grid.GetPointData()), arrays(grid.GetCellData())
            self.assertEqual((set(points), set(cells)), (POINT_DATA, CELL_DATA))
            self.assertEqual(grid.GetNumberOfCells(), row["n_cells"])
            for name in ("eta_x", "eta_y", "eta_mixed"):
                self.assertAlmostEqual(cells[name].sum(), row[name], places=12)
            self.assertAlmostEqual(cells["aspect_ratio"].max(), row["aspect_max"])
            numpy.testing.assert_array_equal(points["overshoot"],
                                             points["u"] - points["u"].clip(0, 1))
            self.assertLess(points["overshoot"].min(), 0)
            self.assertGreater(points["z"].max(), 0)
            # Each of the eight coarse cells is tiled once.
            self.assertEqual((0.5 ** (cells["level_x"] + cells["level_y"]) / 4).sum(), 8)
        marks = arrays(read(self.folder / "out/loop-01.vtu").GetCellData())["mark"]
        self.assertEqual(((1 + (marks & 1)) * (1 + (marks >> 1 & 1))).sum(), rows[1]["n_cells"])

    def test_meshio_reads_what_vtk_reads(self):
        # Large enough for several compressed blocks, and with cells of several orders.
        self.cli("run hemker --degree 1 --set mesh.refine=3 --loops 1 --vtk out")
        mesh = meshio.read(self.folder / "out/loop-01.vtu")
        grid = read(self.folder / "out/loop-01.vtu")
        self.assertGreater(mesh.points.nbytes, 1 << 20)
        self.assertEqual((set(mesh.point_data), set(mesh.cell_data)), (POINT_DATA, CELL_DATA))
        self.assertEqual(sum(len(block.data) for block in mesh.cells), grid.GetNumberOfCells())
        numpy.testing.assert_array_equal(mesh.points, vtk_to_numpy(grid.GetPoints().GetData()))
        numpy.testing.assert_array_equal(mesh.point_data["u"], arrays(grid.GetPointData())["u"])

    def test_slabs_have_their_times_and_their_own_fields(self):
        self.cli(f"run {QUICK} --set problem.end-time=pi --loops 1 --vtk out --vtk-time")
        times, names = zip(*self.collection("out/time.pvd"))
        numpy.testing.assert_allclose(times, [math.pi * k / 3 for k in (1, 2, 3)], rtol=1e-15)
        data = [arrays(read(self.folder / "out" / name).GetPointData())
                for name in (*names, "loop-01.vtu")]
        for name in ("u", "z"):
            self.assertGreater(abs(data[0][name] - data[1][name]).max(), 1e-3)
            numpy.testing.assert_array_equal(data[2][name], data[3][name])

    def test_a_second_export_replaces_the_first_and_nothing_else(self):
        self.cli(f"run {QUICK} --loops 3 --vtk a/b --vtk-time")
        (self.folder / "a/b/loop-77.vtu").write_text("someone else's")
        (self.folder / "a/b/loop-03.vtu").rename(self.folder / "a/b/best.vtu")
        self.cli(f"run {QUICK} --loops 1 --vtk a/b")
        self.assertEqual(self.files("a/b"), ["best.vtu", "loop-01.vtu", "loop-77.vtu", "loops.pvd"])
        self.assertEqual(self.collection("a/b/loops.pvd"), [(1, "loop-01.vtu")])


tap.main()
