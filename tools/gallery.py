#!/usr/bin/python3
"""Draws the problem chooser's pictures into data/gallery.

Usage: gallery.py PATH/TO/anisoscope-cli [PROBLEM…]

A new picture also needs its line in ui/anisoscope.gresource.xml.
"""

import pathlib
import subprocess
import sys
import tempfile

from PIL import Image

GALLERY = pathlib.Path(__file__).resolve().parents[1] / "data" / "gallery"
SIZE = (416, 234)  # twice the card's, for dense screens
BULK = "--estimator paper --stabilization streamline --delta0 0.5 --marking bulk --theta-bounds 0"
CELLS = "--estimator paper --stabilization streamline --delta0 0.5 --marking cells"
MOVING = ("--degree 2 --degrees fixed --time-degree 3 --marking bulk --theta-h 0.8 --theta-tau 0"
          " --balance 0")

# Layers are widened where they would be thinner than a pixel.
RECIPES = {
    "interior-layer":
        f"{BULK} --set problem.diffusion=1e-4 --time-degree 1 --slabs 4 --theta-h 0.8 --loops 7"
        " --region 0,0.21875,1,0.78125",
    "interior-layer-structured":
        f"{BULK} --set problem.diffusion=1e-4 --time-degree 1 --slabs 4 --theta-h 0.8 --loops 7"
        " --region 0,0.21875,1,0.78125",
    "hemker":
        f"{CELLS} --set problem.diffusion=3e-3 --degree 2 --theta-h 0.2 --loops 7"
        " --region -2.4,-2.25,5.6,2.25",
    "hemker-square":
        f"{CELLS} --set problem.diffusion=3e-3 --set problem.end-time=4 --time-degree 1 --slabs 12"
        " --theta-tau 0 --theta-h 0.1 --loops 5 --region -2.4,-2.25,5.6,2.25",
    "boundary-layer":
        f"{BULK} --set problem.diffusion=0.03 --degree 1 --theta-h 0.8 --loops 7"
        " --region -1,-0.125,1,1",
    "corner-layers": "--loops 20 --view degree --region -1,-0.125,1,1",
    "walls": "--loops 22 --view degree --region 0.6,0.775,1,1",
    "cylinder":
        f"{BULK} --degree 2 --theta-h 0.8 --loops 4 --region -2.4,-2.25,5.6,2.25",
    "pipe":
        f"{BULK} --degree 2 --theta-h 0.8 --loops 5 --region 0.7,0,2.48,1",
    "smith-hutton":
        f"{BULK} --degree 2 --theta-h 0.8 --loops 5 --region -0.89,0,0.89,1",
    "skew-advection":
        f"{CELLS} --set problem.diffusion=3e-3 --set mesh.refine=1 --degree 2 --theta-h 0.2"
        " --loops 5 --region 0,0.2,1,0.7625",
    "rotating-hump":
        f"{MOVING} --slabs 32 --meshes 16 --loops 4 --region 0,0.33125,0.6,0.66875",
    "rotating-bodies":
        f"{MOVING} --set mesh.refine=3 --slabs 24 --meshes 1 --loops 2 --time pi/2"
        " --region 0,0.1,1,0.6625",
    "swirl":
        f"{MOVING} --set mesh.refine=2 --time-degree 2 --slabs 12 --meshes 6 --loops 3 --time 0.7"
        " --region 0,0.07,1,0.6325",
    "front":
        f"{MOVING} --slabs 32 --meshes 16 --loops 7 --time 0.5 --region 0.2,0.33125,0.8,0.66875",
    "wave":
        f"{MOVING} --set problem.diffusion=1e-3 --time-degree 2 --slabs 8 --meshes 8 --loops 5"
        " --time 0.5 --region 0,0.21875,1,0.78125",
}


def draw(cli: str, name: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder, "picture.png")
        subprocess.run([cli, "run", name, *RECIPES.get(name, "--loops 4").split(), "--png", path,
                        "--bare", "--size", f"{SIZE[0]}x{SIZE[1]}"],
                       check=True, stdout=subprocess.DEVNULL)
        with Image.open(path) as picture:
            # A palette makes the file small, and saving anew drops the exploration in it.
            picture.convert("RGB").quantize().save(GALLERY / f"{name}.png", optimize=True)


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    cli, *names = sys.argv[1:]
    listing = subprocess.run([cli, "list"], check=True, stdout=subprocess.PIPE, text=True).stdout
    for name in names or [line.split()[0] for line in listing.splitlines()]:
        draw(cli, name)


if __name__ == "__main__":
    main()
