"""--movie and --frames."""

import os
import resource
import signal
import time

import numpy
import tap
from command_line import CommandLineTest
from films import fake_ffmpeg, read_film, read_picture

RIDGE = ("front --set 'problem.exact=exp(-((x - 0.1 - 0.8*t)/0.1)^2)' --degree 2 --loops 1"
         " --set mesh.refine=2 --time-degree 1 --slabs 8 --meshes 2")
# u is the same everywhere. It falls from 1 to 0 and rises again, with a short peak of 2 between.
PULSE = ("front --set 'problem.exact=(2*t - 1)^2 + 2*exp(-((t - 0.5)/0.04)^2)' --degree 1 --loops 1"
         " --set problem.bounds= --time-degree 3 --slabs 32 --meshes 1")
STATIONARY = "boundary-layer --set problem.diffusion=0.1 --degree 1 --loops 3"
SMALL = "--size 64x64 --bare --duration 0.4"


class Films(CommandLineTest):
    def test_each_format_shows_the_ridge_moving_evenly(self):
        for name, side in [("a.mp4", 100), ("-b: %d.WEBM", 100), ("a.gif", 101)]:
            self.cli(f"run {RIDGE} '--movie={name}' --size 101x101 --bare --duration 0.4")
            frames = read_film(self.folder / name)
            self.assertEqual(frames.shape, (11, side, side, 3))
            warmth = (frames[..., 0] - frames[..., 2])[:, 35:45].mean(axis=1)
            numpy.testing.assert_allclose(warmth.argmax(axis=1), numpy.linspace(10, 90, 11), atol=6)
        self.assertEqual(len(self.files()), 3)

    def test_a_film_through_the_loops_dwells_on_each_frame(self):
        for name in ("a.mp4", "a.gif"):
            self.cli(f"run {STATIONARY} --movie {name} --frames f --size 128x128 --bare"
                     " --duration 1.2")
            self.assertEqual(self.files("f"), [f"loop-000{i}.png" for i in (1, 2, 3)])
            stills = numpy.array([read_picture(self.folder / "f" / still)
                                  for still in self.files("f")])
            misfits = numpy.array([abs(stills - frame).mean(axis=(1, 2, 3))
                                   for frame in read_film(self.folder / name)])
            self.assertEqual(list(misfits.argmin(axis=1)), [0] * 10 + [1] * 10 + [2] * 10)
            self.assertLess(misfits.min(axis=1).max(), 3)

    def test_loops_of_a_problem_in_time_are_shown_at_the_time_given(self):
        run = f"run {RIDGE} --loops 2 --time 0.25 --size 64x64 --bare --view mesh"
        self.cli(f"{run} --through loops --frames f --png a.png")
        self.assertEqual(self.files("f"), ["loop-0001.png", "loop-0002.png"])
        numpy.testing.assert_array_equal(read_picture(self.folder / "f/loop-0002.png"),
                                         read_picture(self.folder / "a.png"))

    def test_a_colour_means_the_same_value_in_every_frame(self):
        self.cli(f"run {PULSE} --frames f --size 32x32 --bare --region 0.05,0.05,0.15,0.15")
        colours = numpy.array([read_picture(self.folder / "f" / name)[9, 9]
                               for name in self.files("f")])
        numpy.testing.assert_allclose(colours[:15], colours[30:15:-1], atol=6)
        lightness = colours.sum(axis=1)
        self.assertTrue(lightness[15] > lightness[31] + 30 > lightness[9] + 60, lightness)

    def test_bad_requests(self):
        for options, cause in [
                (f"{RIDGE} --movie a.avi", ".webm"), (f"{RIDGE} --duration 2", "--movie"),
                (f"{RIDGE} --movie a.gif --duration 0", "0.2 to 600"),
                (f"{RIDGE} --movie a.gif --through space", "time|loops"),
                (f"{RIDGE} --movie a.gif --time 0.5", "--through loops"),
                (f"{RIDGE} --movie a.gif --csv a.gif", "same file"),
                (f"{RIDGE} --png a.png --decades 13", "1 to 12"),
                (f"{STATIONARY} --movie a.gif --through time", "stationary")]:
            self.assertEqual(self.assert_fails(f"run {options}", 2, cause), "")
        self.assertEqual(self.assert_fails(f"run {RIDGE} --movie no/a.gif", 1, "no/a.gif"), "")
        self.assertEqual(self.files(), [])

    def test_without_a_working_ffmpeg_nothing_is_solved_and_frames_are_offered(self):
        without = {"PATH": str(self.folder)}
        self.assertEqual(self.assert_fails(f"run {RIDGE} --movie a.mp4", 1, "ffmpeg", "--frames",
                                           environment=without), "")
        self.cli(f"run {RIDGE} --frames f --size 64x64", environment=without)
        self.assertEqual(len(self.files("f")), 8)
        broken = fake_ffmpeg(self.folder, "echo 'Unknown encoder' >&2; exit 1", size="16x16")
        self.assertEqual(self.assert_fails(f"run {RIDGE} --movie a.mp4", 1, "Unknown encoder",
                                           environment=broken), "")

    def test_a_failure_keeps_the_older_film(self):
        def fill_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))

        def fails(**more):
            errors = self.cli(f"run {RIDGE} --movie out/a.mp4 --size 200x200 --duration 0.4", 1,
                              **more)[1]
            self.assertEqual(self.files("out"), ["a.mp4"])
            self.assertEqual((self.folder / "out/a.mp4").read_text(), "older")
            self.assertIn("out/a.mp4", errors)
            return errors

        (self.folder / "out").mkdir()
        (self.folder / "out/a.mp4").write_text("older")
        for script, cause in [("echo '[mp4 @ 0x1] No memory' >&2; exit 1", ": No memory\n"),
                              ("kill -9 $$", "signal 9"), ("exit 0", "ended early"),
                              ("cat >&3; echo 'No trailer' >&2", "No trailer")]:
            self.assertIn(cause, fails(environment=fake_ffmpeg(self.folder, script, "200x200")))
        self.assertIn("too large", fails(preexec_fn=fill_disk))
        (self.folder / "full.gif").symlink_to("/dev/full")
        self.assertIn("No space", self.cli(f"run {RIDGE} --movie full.gif {SMALL}", 1)[1])

    def test_ctrl_c_ends_an_ffmpeg_that_hangs(self):
        (self.folder / "a.gif").write_text("older")
        hanging = fake_ffmpeg(self.folder, "echo $$ > pid; mv pid started; exec sleep 500", "64x64")
        process = self.start(f"run {RIDGE} --movie a.gif {SMALL}", hanging)
        while process.poll() is None and not (self.folder / "started").exists():
            time.sleep(0.01)
        ffmpeg = int((self.folder / "started").read_text())
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=200)
        self.assertEqual(process.returncode, 130)
        self.assertFalse(os.path.exists(f"/proc/{ffmpeg}"))
        self.assertEqual(self.files(), ["a.gif", "ffmpeg", "started"])
        self.assertEqual((self.folder / "a.gif").read_text(), "older")


tap.main()
