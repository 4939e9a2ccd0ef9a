"""Reads films, and stands in for an ffmpeg that fails."""

import os
import re
import shutil
import subprocess

import numpy
from PIL import Image


def read_film(path):
    """What a player shows in each 25th of a second: an array by frame, row, column and colour."""
    pictures = subprocess.run("ffmpeg -v error -i - -vf fps=25 -c:v ppm -f image2pipe -".split(),
                              input=path.read_bytes(), stdout=subprocess.PIPE, check=True).stdout
    header = re.match(rb"P6\s(\d+) (\d+)\s255\s", pictures)
    pixels = numpy.frombuffer(pictures.replace(header[0], b""), numpy.uint8)
    return pixels.reshape(-1, int(header[2]), int(header[1]), 3).astype(float)


def read_picture(path):
    with Image.open(path) as image:
        return numpy.asarray(image.convert("RGB"), float)


def fake_ffmpeg(folder, script, size):
    """An environment whose ffmpeg runs the script when it is given frames of that size."""
    program = folder / "ffmpeg"
    program.write_text(f'#!/bin/sh\ncase "$*" in *" {size} "*) {script} ;;\n'
                       f'*) exec {shutil.which("ffmpeg")} "$@" ;; esac\n')
    program.chmod(0o755)
    return {"PATH": f"{folder}:{os.environ['PATH']}"}
