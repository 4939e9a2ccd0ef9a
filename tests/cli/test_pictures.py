"""--png and --plot."""

import subprocess
import xml.etree.ElementTree as ElementTree

import numpy
import tap
from command_line import CommandLineTest, without_seconds
from PIL import Image

QUICK = "hemker-square --degree 1 --slabs 4 --loops 2"


class Pictures(CommandLineTest):
    def draw(self, options):
        self.cli(f"run {QUICK} --png a.png --size 401x300 {options}")
        return numpy.asarray(Image.open(self.folder / "a.png").convert("RGB"))

    def test_size_view_and_region_are_heeded(self):
        whole, other_view = self.draw(""), self.draw("--view eta-y")
        self.assertEqual(whole.shape, (300, 401, 3))
        self.assertGreater((whole != other_view).mean(), 0.1)
        # u is near 0 before the obstacle and near 1 behind it, and the colours grow lighter.
        before = self.draw("--region -3,2,-2.5,2.5")
        behind = self.draw("--region 1.05,-0.2,1.45,0.2")
        middle = numpy.s_[120:180, 170:230]
        self.assertGreater(behind[middle].mean(), before[middle].mean() + 30)

    def test_the_time_is_heeded(self):
        def centre(options):
            """The x of the warmest colour in a row of pixels."""
            self.cli(f"run {ridge} --png a.png --size 100x100 --bare {options}")
            row = numpy.asarray(Image.open(self.folder / "a.png").convert("RGB"), float)[40]
            return (row[:, 0] - row[:, 2]).argmax() / 100

        ridge = ("front --set 'problem.exact=exp(-((x - 0.1 - 0.8*t)/0.1)^2)' --degree 2 --loops 1"
                 " --set mesh.refine=2 --time-degree 1 --slabs 8 --meshes 2")
        self.assertAlmostEqual(centre("--time 1/4"), 0.3, delta=0.1)
        self.assertAlmostEqual(centre(""), 0.9, delta=0.1)
        # The goal is carried back along the flow, within the first mesh's slabs too.
        self.assertAlmostEqual(centre("--goal-point 0.9,0.55 --set goal.radius=0.1 --view dual"
                                      " --set goal.when=final --time 0.3"), 0.2, delta=0.1)

    def test_bad_times(self):
        for options, words in [("--time 11", "from 0 to 10"), ("--time -1", "from 0 to 10"),
                               ("--time soon", "soon"),
                               ("--time 0 --set problem.end-time=", "stationary")]:
            self.assert_fails(f"run {QUICK} --png a.png {options}", 2, "--time", words)
        self.assert_fails(f"run {QUICK} --time 1", 2, "--time", "--png")

    def test_a_bare_picture_is_all_field(self):
        self.assertTrue((self.draw("--region 2,-1.5,6,1.5")[0] == 255).all())
        self.assertFalse((self.draw("--region 2,-1.5,6,1.5 --bare")[0] == 255).all())

    def test_a_region_may_be_named(self):
        named = self.draw("--set 'region my wake.box=2 0; 6 2' --region 'my wake'")
        numpy.testing.assert_array_equal(named, self.draw("--region 6,2,2,0"))

    def test_the_picture_opens_again(self):
        table = without_seconds(self.rows(f"{QUICK} --png a.png --size 200x200"))
        Image.open(self.folder / "a.png").verify()
        self.assertEqual(without_seconds(self.rows("a.png")), table)
        Image.new("RGB", (4, 4)).save(self.folder / "photo.png")
        self.assert_fails("run photo.png", 2, "photo.png", "no exploration")

    def test_plots_in_each_format(self):
        for ending in ("svg", "pdf", "png"):
            self.cli(f"run {QUICK} --plot plot.{ending}")
        self.assertTrue(ElementTree.parse(self.folder / "plot.svg").getroot().tag.endswith("svg"))
        text = subprocess.check_output(["pdftotext", self.folder / "plot.pdf", "-"], text=True)
        self.assertIn("unknowns", text.lower())
        self.assertGreater(len(Image.open(self.folder / "plot.png").getcolors(1 << 24)), 10)

    def test_without_opengl_the_run_is_refused_at_once(self):
        no_driver = {"__EGL_VENDOR_LIBRARY_FILENAMES": "/nonexistent"}
        output = self.assert_fails(f"run {QUICK} --png a.png", 1, "OpenGL", environment=no_driver)
        self.assertEqual((output, self.files()), ("", []))

    def without(self, *libraries):
        """An environment in which they cannot be loaded: empty files come first."""
        for name in libraries:
            (self.folder / name).touch()
        return {"LD_LIBRARY_PATH": str(self.folder)}

    def test_egl_without_libgl(self):
        run = f"run {QUICK} --png a.png --size 200x200"
        self.cli(run, environment=self.without("libGL.so.1", "libOpenGL.so.0"))
        self.assertGreater(len(Image.open(self.folder / "a.png").getcolors(1 << 24)), 100)
        output = self.assert_fails(run, 1, "libgl1", environment=self.without("libGLESv2.so.2"))
        self.assertEqual(output, "")


tap.main()
