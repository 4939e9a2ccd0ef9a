"""Goals of the sweep, and their true values by quadrature of a known solution.

Everything here is free of units: the domain is 0 < X < 1, 0 < Y < height, and the time is S.
"""

import math
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

Array = Any  # of NumPy
Field = Callable[[Array, Array], Array]
NODES, WEIGHTS = np.polynomial.legendre.leggauss(8)


def log_uniform(rng: random.Random, low: float, high: float) -> float:
    """With three digits, as a person would type it."""
    return float(f"{math.exp(rng.uniform(math.log(low), math.log(high))):.3g}")


def uniform(rng: random.Random, low: float, high: float) -> float:
    return round(rng.uniform(low, high), 4)


def rule(low: float, high: float, features: Sequence[float] = ()) -> tuple[Array, Array]:
    """Gauss points and weights, on panels that shrink towards each jump or layer."""
    steps = (high - low) * 0.4 ** np.arange(2, 28)
    ends = [np.linspace(low, high, 33)] + [np.r_[at - steps, at, at + steps] for at in features]
    cuts = np.unique(np.clip(np.concatenate(ends), low, high))
    middles, halves = (cuts[1:] + cuts[:-1])[:, None] / 2, np.diff(cuts)[:, None] / 2
    return (middles + halves * NODES).ravel(), (halves * WEIGHTS).ravel()


@dataclass
class Shape:
    """A function of one variable that is at most 1, as a formula and in NumPy."""
    text: str
    at: Callable[[Array], Array]
    low: float  # it vanishes outside
    high: float
    corners: list[float] = field(default_factory=list)

    def integral(self, factor: Callable[[Array], Array] = np.ones_like) -> float:
        s, w = rule(self.low, self.high, self.corners)
        return float(np.sum(w * self.at(s) * factor(s)))


def pulse(rng: random.Random, name: str, centre: float, width: float) -> Shape:
    """Something narrow, in one of the ways in which people write it."""
    low, high = centre - width / 2, centre + width / 2
    boxes = [f"({low!r} < {name} < {high!r})", f"(abs({name} - {centre!r}) < {width / 2!r})",
             f"(heaviside({name} - {low!r}) - heaviside({name} - {high!r}))",
             f"if({name} > {low!r} && {name} <= {high!r}, 1, 0)"]
    z = f"(({name} - {centre!r})/{width / 2!r})"
    kind = rng.choice(["box", "box", "bell", "hat"])
    if kind == "box":
        return Shape(rng.choice(boxes), np.ones_like, low, high)
    if kind == "hat":
        return Shape(f"max(0, 1 - abs{z})", lambda s: 1 - abs(s - centre) / (width / 2), low, high,
                     [centre])
    return Shape(f"exp(-{z}^2)", lambda s: np.exp(-((s - centre) / (width / 2))**2),
                 centre - 3 * width, centre + 3 * width)


@dataclass
class Spot:
    """A function of X and Y, with a rule for integrals against it."""
    text: str
    x: Array
    y: Array
    weights: Array

    def integral(self, factor: Field) -> float:
        return float(np.sum(self.weights * factor(self.x, self.y)))


def rectangle(text: str, density: Field, x_rule: tuple[Array, Array],
              y_rule: tuple[Array, Array]) -> Spot:
    x, y = x_rule[0][:, None], y_rule[0][None, :]
    return Spot(text, x, y, x_rule[1][:, None] * y_rule[1][None, :] * density(x, y))


def disc(cx: float, cy: float, radius: float, profile: Callable[[Array], Array], text: str,
         features: Sequence[float] = ()) -> Spot:
    """`profile` takes the squared distance from the centre, as a share of the squared radius."""
    x, wx = rule(cx - radius, cx + radius, [cx - radius, cx + radius, *features])
    s, ws = rule(-1, 1)
    chord = np.sqrt(np.maximum(radius**2 - (x - cx)**2, 0))[:, None]
    x, y = x[:, None], cy + chord * s
    squared = ((x - cx)**2 + (y - cy)**2) / radius**2
    return Spot(text, x, y, wx[:, None] * chord * ws * profile(squared))


def spot(rng: random.Random, height: float, features: Sequence[float] = ()) -> Spot:
    """A disc, a bell or a product of two pulses, down to a thousandth of the domain."""
    cx, cy = uniform(rng, 0.2, 0.8), uniform(rng, 0.2, 0.8) * height
    size = log_uniform(rng, 1e-3, 0.03) * min(1, height)
    squared = f"((X - {cx!r})^2 + (Y - {cy!r})^2)"
    kind = rng.choice(["disc", "bell", "product"])
    if kind == "disc":
        text = rng.choice([f"({squared} < {size!r}^2)",
                           f"(hypot(X - {cx!r}, Y - {cy!r}) <= {size!r})"])
        return disc(cx, cy, size, np.ones_like, text, features)
    if kind == "bell":
        return disc(cx, cy, 6 * size, lambda q: np.exp(-36 * q), f"exp(-{squared}/{size!r}^2)",
                    features)
    a, b = pulse(rng, "X", cx, 2 * size), pulse(rng, "Y", cy, 2 * size)
    return rectangle(f"{a.text}*{b.text}", lambda x, y: a.at(x) * b.at(y),
                     rule(a.low, a.high, [*a.corners, *features]), rule(b.low, b.high, b.corners))


@dataclass
class Goal:
    kind: str
    value: float  # the true J; for l2-error, 0
    size: float  # of which the tolerance is a share
    weight: str = "1"
    point: tuple[float, float, float] = (0, 0, 0)  # X, Y and the radius
    integrated: bool = False
    part: str = ""  # of the boundary, for a flux or a mean


def any_goal(rng: random.Random, u: Field, height: float, x_features: Sequence[float] = (),
             y_features: Sequence[float] = (), integrated: bool = False) -> Goal:
    """A weighted integral or a point value of u, whose jumps and layers are the features."""
    x_rule, y_rule = rule(0, 1, x_features), rule(0, height, y_features)
    whole = rectangle("1", lambda x, y: np.ones_like(x * y), x_rule, y_rule)
    greatest = float(np.max(np.abs(u(whole.x, whole.y))))
    kind = rng.choice(["whole", "smooth", "half", "strip", "spot", "point", "point"])
    goal = Goal("integral", 0, 0, integrated=integrated)
    if kind == "whole":
        weight = whole
    elif kind == "smooth":
        weight = rectangle("X^2*(1 + Y)", lambda x, y: x**2 * (1 + y), x_rule, y_rule)
    elif kind == "half":
        edge = uniform(rng, 0.2, 0.95)
        weight = rectangle(f"(X > {edge})", lambda x, y: np.ones_like(x * y),
                           rule(edge, 1, x_features), y_rule)
    elif kind == "strip":
        strip = pulse(rng, "X", uniform(rng, 0.1, 0.9), log_uniform(rng, 1e-4, 0.03))
        weight = rectangle(strip.text, lambda x, y: strip.at(x) * np.ones_like(y),
                           rule(strip.low, strip.high, [*strip.corners, *x_features]), y_rule)
    elif kind == "spot":
        weight = spot(rng, height, x_features)
    else:
        goal.kind = "point"
        goal.point = (uniform(rng, 0.1, 0.9), uniform(rng, 0.1, 0.9) * height,
                      log_uniform(rng, 3e-3, 0.09) * min(1, height))
        weight = disc(*goal.point, lambda q: np.exp(1 - 1 / np.maximum(1 - q, 1e-3)), "",
                      x_features)
        weight.weights /= weight.weights.sum()
    goal.weight, goal.value = weight.text, weight.integral(u)
    # Where u nearly vanishes under the weight, no one would ask for three digits of that.
    goal.size = max(abs(goal.value), 0.03 * greatest * float(weight.weights.sum()))
    return goal
