"""The window on other people's desktops: their drivers, themes and compositors."""

import unittest

import tap
from desktop import WaylandDesktop
from driver import App
from PIL import ImageChops, ImageStat
from samples import QUICK


def frame(app, scale=1):
    x, y, width, height = app.state("canvas-map")[0][:4]
    return tuple(round(scale * side) for side in (x, y, x + width, y + height))


def shows_field(picture):
    """Text and lines are grey, and the solution has many colours."""
    return sum(max(colour) - min(colour) > 60 for _, colour in picture.getcolors(1 << 24)) > 100


def wait_for_field(app):
    app.wait_state("canvas-ready", True)
    app.wait(lambda: shows_field(app.screenshot().crop(frame(app))), "the field")


class Drivers(unittest.TestCase):
    def test_widgets_drawn_through_opengl_as_on_a_graphics_card(self):
        with App(*QUICK, env={"GSK_RENDERER": "opengl"}) as app:
            app.do("step")
            wait_for_field(app)

    def test_a_driver_that_gives_only_the_version_asked_for(self):
        least = {"MESA_GL_VERSION_OVERRIDE": "3.2", "MESA_GLSL_VERSION_OVERRIDE": "150",
                 "GDK_DISABLE": "gles-api"}
        with App(*QUICK, env=least) as app:
            wait_for_field(app)
            app.do("height-view", True)
            wait_for_field(app)


class Styles(unittest.TestCase):
    def test_the_field_outlasts_redraws_that_gtk_starts(self):
        css = "window:hover {color: #777;} window:hover headerbar {background: #f00;}"
        with App(*QUICK, css=css) as app:
            app.xdotool("windowsize", "--sync", app.window, 1260, 700)
            wait_for_field(app)
            for place, hovered in [((1279, 719), False), ((600, 20), True)] * 2:
                app.move(*place)
                app.wait(lambda: (app.screenshot().getpixel((450, 10)) == (255, 0, 0)) == hovered)
                self.assertTrue(shows_field(app.screenshot().crop(frame(app))))

    def test_controls_stand_out_in_any_theme(self):
        recoloured = "@define-color view_bg_color #222; @define-color view_fg_color #fff;"
        for theme, css, dark in [("Adwaita:dark", "", True), ("", recoloured, False)]:
            with self.subTest(theme or css), App(*QUICK, env={"GTK_THEME": theme}, css=css) as app:
                wait_for_field(app)
                left, top, _, _ = frame(app)
                chooser = app.screenshot().crop((left - 30, top - 32, left + 60, top - 12))
                statistics = ImageStat.Stat(chooser.convert("L"))
                darkest, lightest = statistics.extrema[0]
                self.assertGreater(lightest - darkest, 150)
                self.assertEqual(statistics.median[0] < 128, dark)


class Wayland(unittest.TestCase):
    def test_the_picture_is_the_same_at_every_scale(self):
        desktop = WaylandDesktop()
        with App(*QUICK, desktop=desktop) as app:
            app.do("step")
            wait_for_field(app)
            small = app.screenshot().crop(frame(app))

            def is_alike(scale):
                large = app.screenshot().crop(frame(app, scale))
                difference = ImageChops.difference(large.resize(small.size), small)
                return max(ImageStat.Stat(difference).mean) < 4

            for scale in 1.5, 2, 1:
                desktop.set_scale(scale)
                app.wait(lambda: is_alike(scale), f"the picture at scale {scale}")
            app.activate("export-png-to", "picture.png")
            app.wait_idle()
            self.assertEqual(app.state("error"), "")
            self.assertTrue((app.folder / "picture.png").exists())


tap.main()
