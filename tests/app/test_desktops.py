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


def wait_for_field(app, scale=1):
    app.wait_state("canvas-ready", True)
    app.wait(lambda: shows_field(app.screenshot().crop(frame(app, scale))), "the field")


class Drivers(unittest.TestCase):
    def test_widgets_drawn_through_opengl_as_on_a_graphics_card(self):
        with App(*QUICK, env={"GSK_RENDERER": "opengl"}) as app:
            app.do("step")
            wait_for_field(app)

    def test_a_driver_that_gives_only_the_version_asked_for(self):
        least = {"MESA_GL_VERSION_OVERRIDE": "3.2", "MESA_GLSL_VERSION_OVERRIDE": "150"}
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
    def test_the_picture_follows_the_scale(self):
        desktop = WaylandDesktop()
        desktop.set_scale(2)
        with App(*QUICK, desktop=desktop) as app:
            def picture(scale):
                return app.screenshot().crop(frame(app, scale))

            def resembles_first(scale):
                difference = ImageChops.difference(picture(scale).resize(first.size), first)
                return max(ImageStat.Stat(difference).mean) < 4

            app.do("step")
            wait_for_field(app, 2)
            first = picture(2)
            for scale in 1.5, 1:
                desktop.set_scale(scale)
                app.wait(lambda: resembles_first(scale), f"the picture at scale {scale}")
            for shown in False, True:
                app.do("show-mesh", shown)
                wait_for_field(app)
            desktop.set_scale(2)
            app.wait(lambda: picture(2) == first, "the sharp picture")

            app.activate("export-png-to", "picture.png")
            app.wait_idle()
            self.assertEqual(app.state("error"), "")
            self.assertTrue((app.folder / "picture.png").exists())


tap.main()
