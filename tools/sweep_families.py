"""The families of the sweep: problems free of units, each with an answer from pencil and paper.

A side with no condition has zero flux. Only the families named `manufactured` tell the program
their solution.
"""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from sweep_goals import (Array, Field, Goal, Shape, Spot, any_goal, log_uniform, pulse, rectangle,
                         rule, spot, uniform)

Random = random.Random
erfc = np.vectorize(math.erfc)


@dataclass
class Case:
    data: dict[str, object]  # by the keys of [problem]
    goal: Goal
    dirichlet: dict[str, object] = field(default_factory=dict)  # by side: left, bottom, …, all
    neumann: dict[str, object] = field(default_factory=dict)
    jumps: list[float] = field(default_factory=list)  # in X; some grids get lines there
    shares: tuple[float, float] = (1e-4, 1e-2)  # the range of the relative tolerance
    method: str = ""
    robin: dict[str, tuple[object, object]] = field(default_factory=dict)  # and the ambient value
    materials: dict[str, dict[str, object]] = field(default_factory=dict)  # by their `where`
    lines: list[float] = field(default_factory=list)  # in X, which every grid gets
    hole: tuple[float, float, float] | None = None  # X, Y and the radius; its side is "hole"
    is_axisymmetric: bool = False
    is_periodic: bool = False  # in X


FAMILIES: dict[str, Callable[[Random, float], Case]] = {}
IN_TIME = (1e-3, 1e-2)


def family(make: Callable[[Random, float], Case]) -> Callable[[Random, float], Case]:
    FAMILIES[make.__name__.replace("_", "-")] = make
    return make


def of_x(profile: Callable[[Array], Array]) -> Field:
    return lambda x, y: profile(x) * np.ones_like(y)


def strip(rng: Random) -> tuple[float, float]:
    low = uniform(rng, 0.1, 0.6)
    return low, low + log_uniform(rng, 1e-4, 0.3)


def brief(rng: Random, end: float = 1) -> Shape:
    return pulse(rng, "S", uniform(rng, 0.15, 0.85) * end, log_uniform(rng, 1e-4, 0.03) * end)


# Stationary, in one dimension.

@family
def outflow_layer(rng: Random, height: float) -> Case:
    eps = log_uniform(rng, 1e-8, 0.1)
    u = of_x(lambda x: x - (np.exp((x - 1) / eps) - math.exp(-1 / eps)) / -math.expm1(-1 / eps))
    return Case({"diffusion": eps, "convection-x": 1, "source": 1}, any_goal(rng, u, height, [1]),
                {"left": 0, "right": 0})


@family
def reaction_layers(rng: Random, height: float) -> Case:
    width = log_uniform(rng, 1e-6, 0.1)
    u = of_x(lambda x: 1 - (np.exp(-x / width) + np.exp((x - 1) / width))
             / (1 + math.exp(-1 / width)))
    return Case({"diffusion": width**2, "reaction": 1, "source": 1},
                any_goal(rng, u, height, [0, 1]), {"left": 0, "right": 0})


@family
def layered_wall(rng: Random, height: float) -> Case:
    """The flux is constant, so u falls with the resistance passed."""
    low, high = strip(rng)
    contrast = log_uniform(rng, 10, 1e12)**rng.choice([1, -1])
    resistance = np.cumsum([0, low, (high - low) / contrast, 1 - high])
    u = of_x(lambda x: np.interp(x, [0, low, high, 1], 1 - resistance / resistance[-1]))
    return Case({"diffusion": f"if({low} < X < {high!r}, {contrast!r}, 1)"},
                any_goal(rng, u, height, [low, high]), {"left": 1, "right": 0}, jumps=[low, high])


@family
def heated_conductor(rng: Random, height: float) -> Case:
    """A good conductor, heated at its free end, is cooled only through a poor one."""
    edge, contrast = uniform(rng, 0.2, 0.8), log_uniform(rng, 1e3, 1e12)
    u = of_x(lambda x: np.minimum(x, edge) + np.maximum(x - edge, 0) / contrast)
    return Case({"diffusion": f"if(X < {edge}, 1, {contrast})"}, any_goal(rng, u, height, [edge]),
                {"left": 0}, {"right": 1}, jumps=[edge])


@family
def source_strip(rng: Random, height: float) -> Case:
    """With flow and an open outlet: the convolution with Green's function."""
    eps, (low, high) = log_uniform(rng, 1e-5, 0.3), strip(rng)

    def behind(x: Array, start: float) -> Array:  # u for the source 1 on X > start
        near = np.minimum(x, start)
        return (x - near + eps * (np.exp((near - start) / eps) - math.exp(-start / eps))
                - eps * (np.exp((x - 1) / eps) - math.exp(-1 / eps)))

    u = of_x(lambda x: behind(x, low) - behind(x, high))
    return Case({"diffusion": eps, "convection-x": 1, "source": f"{low} < X < {high!r}"},
                any_goal(rng, u, height, [low, high, 1]), {"left": 0}, jumps=[low, high])


@family
def absorbing_strip(rng: Random, height: float) -> Case:
    """u is linear, then a cosh, then constant."""
    low, high = strip(rng)
    rate = math.sqrt(log_uniform(rng, 0.5, 100) / (high - low))
    at_low, slope = math.cosh(rate * (high - low)), rate * math.sinh(rate * (high - low))
    u = of_x(lambda x: (np.cosh(rate * (high - np.clip(x, low, high)))
                        + slope * np.maximum(low - x, 0)) / (at_low + slope * low))
    return Case({"diffusion": 1, "reaction": f"{rate**2!r}*({low} < X < {high!r})"},
                any_goal(rng, u, height, [low, high]), {"left": 1}, jumps=[low, high])


@family
def drift_strip(rng: Random, height: float) -> Case:
    """u′ is proportional to exp ∫b."""
    low, high = strip(rng)
    speed = uniform(rng, 1, 6) * rng.choice([1, -1]) / (high - low)

    def rise(x: Array) -> Array:
        return (np.minimum(x, low) + np.expm1(speed * (np.clip(x, low, high) - low)) / speed
                + math.exp(speed * (high - low)) * np.maximum(x - high, 0))

    return Case({"diffusion": 1, "convection-x": f"{speed!r}*({low} < X < {high!r})"},
                any_goal(rng, of_x(lambda x: rise(x) / rise(1)), height, [low, high]),
                {"left": 0, "right": 1}, jumps=[low, high])


@family
def tiny_reaction(rng: Random, height: float) -> Case:
    """Nothing but the reaction holds the level of u."""
    alpha = log_uniform(rng, 1e-12, 1e-3)
    u = of_x(lambda x: 1 + alpha * np.cos(np.pi * x) / (alpha + np.pi**2))
    return Case({"diffusion": 1, "reaction": alpha, "source": f"{alpha}*(1 + cos(pi*X))"},
                any_goal(rng, u, height))


@family
def ill_posed(rng: Random, height: float) -> Case:
    """A forgotten inlet, or no stabilisation. To stop and say why is a fair answer here."""
    if rng.random() < 0.5:
        return Case({"diffusion": log_uniform(rng, 5e-3, 0.3), "convection-x": 1},
                    any_goal(rng, of_x(np.ones_like), height), {"right": 1})
    case = outflow_layer(rng, height)
    case.method = "delta0 = 0"
    return case


# Stationary, in two dimensions.

@family
def boundary_spot(rng: Random, height: float) -> Case:
    """The weight picks the first term of the Fourier series."""
    value = pulse(rng, "X", uniform(rng, 0.15, 0.85), log_uniform(rng, 1e-3, 0.04))
    goal = value.integral(lambda x: np.sin(np.pi * x)) * math.tanh(math.pi * height / 2) / math.pi
    return Case({"diffusion": 1}, Goal("integral", goal, goal, "sin(pi*X)"),
                {"bottom": value.text, "all": 0}, shares=(2e-3, 2e-2))


@family
def inclusion(rng: Random, height: float) -> Case:
    """A cylinder of another material in a uniform field."""
    cx, cy = uniform(rng, 0.35, 0.65), uniform(rng, 0.35, 0.65) * height
    radius = uniform(rng, 0.1, 0.3) * min(1, height)
    contrast = log_uniform(rng, 3, 1e6)**rng.choice([1, -1])
    dipole = (1 - contrast) / (1 + contrast) * radius**2
    squared = f"((X - {cx})^2 + (Y - {cy!r})^2)"

    def u(x: Array, y: Array) -> Array:
        return x + dipole * (x - cx) / np.maximum((x - cx)**2 + (y - cy)**2, radius**2)

    return Case({"diffusion": f"if({squared} < {radius!r}^2, {contrast!r}, 1)"},
                any_goal(rng, u, height), {"all": f"X + {dipole!r}*(X - {cx})/{squared}"},
                shares=(5e-3, 2e-2))


def maybe_norm(rng: Random, goal: Goal, height: float) -> Goal:
    norm = Goal("l2-error", 0, math.sqrt(height), integrated=rng.random() < 0.5)
    return norm if rng.random() < 0.6 else goal


@family
def manufactured_layers(rng: Random, height: float) -> Case:
    eps = log_uniform(rng, 1e-6, 0.03)

    def u(x: Array, y: Array) -> Array:
        return x * -np.expm1((x - 1) / eps) * y / height * -np.expm1((y - height) / eps)

    exact = f"X*(1 - exp((X - 1)/{eps}))*Y/{height}*(1 - exp((Y - {height})/{eps}))"
    return Case({"diffusion": eps, "convection-x": 1, "convection-y": 1, "exact": exact},
                maybe_norm(rng, any_goal(rng, u, height, [1], [height]), height), shares=IN_TIME)


# Between insulated walls, each cosine moment of u obeys an ordinary equation of its own.

def moment_goal(height: float, moment: Callable[[Field, float], float]) -> Goal:
    """`moment` takes an eigenfunction of −Δ and its eigenvalue, and gives its product with u."""
    value = moment(lambda x, y: np.ones_like(x * y), 0) + 0.8 * moment(
        lambda x, y: np.cos(np.pi * x) * np.cos(np.pi * y / height), np.pi**2 * (1 + height**-2))
    return Goal("integral", value, abs(value), f"1 + 0.8*cos(pi*X)*cos(pi*Y/{height})")


def on_floor(shape: Shape) -> Spot:
    return rectangle(shape.text, lambda x, y: shape.at(x),
                     rule(shape.low, shape.high, shape.corners), (np.zeros(1), np.ones(1)))


@family
def source_spot(rng: Random, height: float) -> Case:
    eps, source = log_uniform(rng, 1e-3, 1), spot(rng, height)
    goal = moment_goal(height, lambda mode, rate: source.integral(mode) / (1 + eps * rate))
    return Case({"diffusion": eps, "reaction": 1, "source": source.text}, goal, shares=IN_TIME)


@family
def flux_spot(rng: Random, height: float) -> Case:
    eps = log_uniform(rng, 1e-3, 1)
    flux = on_floor(pulse(rng, "X", uniform(rng, 0.15, 0.85), log_uniform(rng, 1e-4, 0.04)))
    goal = moment_goal(height, lambda mode, rate: flux.integral(mode) / (1 + eps * rate))
    return Case({"diffusion": eps, "reaction": 1}, goal, neumann={"bottom": flux.text})


@family
def initial_spot(rng: Random, height: float) -> Case:
    eps, initial = log_uniform(rng, 1e-3, 0.1), spot(rng, height)
    goal = moment_goal(height, lambda mode, rate: initial.integral(mode) * math.exp(-eps * rate))
    return Case({"diffusion": eps, "end-time": 1, "initial": initial.text}, goal, shares=IN_TIME)


@family
def flash(rng: Random, height: float) -> Case:
    """A brief source or flux, everywhere or at a spot."""
    eps, burst = log_uniform(rng, 3e-3, 0.1), brief(rng)
    is_flux, is_narrow = rng.random() < 0.5, rng.random() < 0.5
    if is_flux:
        place = on_floor(pulse(rng, "X", uniform(rng, 0.15, 0.85), log_uniform(rng, 1e-3, 0.04))
                         if is_narrow else Shape("X", lambda x: x, 0, 1))
    else:
        place = spot(rng, height) if is_narrow else rectangle(
            "X*Y", lambda x, y: x * y, rule(0, 1), rule(0, height))
    goal = moment_goal(height, lambda mode, rate: place.integral(mode) * burst.integral(
        lambda s: np.exp((0.5 + eps * rate) * (s - 1))))
    text = f"{burst.text}*{place.text}"
    data = {"diffusion": eps, "reaction": 0.5, "end-time": 1, "source": 0 if is_flux else text}
    return Case(dict(data), goal, neumann={"bottom": text} if is_flux else {}, shares=IN_TIME)


@family
def moving_source(rng: Random, height: float) -> Case:
    """A welding torch."""
    eps, size = log_uniform(rng, 3e-3, 0.1), log_uniform(rng, 0.015, 0.05) * min(1, height)
    track = uniform(rng, 0.3, 0.7) * height
    s, w = rule(0, 1)

    def moment(mode: Field, rate: float) -> float:
        strength = math.pi * size**2 * math.exp(-rate * size**2 / 4)
        return strength * float(np.sum(w * mode(0.3 + 0.3 * s, track)
                                       * np.exp(eps * rate * (s - 1))))

    source = f"exp(-((X - 0.3 - 0.3*S)^2 + (Y - {track!r})^2)/{size!r}^2)"
    return Case({"diffusion": eps, "end-time": 1, "source": source}, moment_goal(height, moment),
                shares=IN_TIME)


# In time, with known solutions.

@family
def coefficient_pulse(rng: Random, height: float) -> Case:
    """A cosine decays by the time integrals of ε and α."""
    burst, strength = brief(rng), uniform(rng, 0.5, 2)
    text = f"{strength / burst.integral()!r}*{burst.text}"
    in_diffusion = rng.random() < 0.5
    level = 1 if in_diffusion else math.exp(-strength)
    u = of_x(lambda x: level + np.cos(np.pi * x) * math.exp(-strength - 0.01 * np.pi**2))
    data = {"diffusion": f"0.01 + {text}/pi^2"} if in_diffusion else {"reaction": text}
    return Case({"diffusion": 0.01, "end-time": 1, "initial": "1 + cos(pi*X)", **data},
                any_goal(rng, u, height), shares=IN_TIME)


@family
def gust(rng: Random, height: float) -> Case:
    """A brief wind shifts a hump, which never reaches the walls."""
    burst, shift, eps = brief(rng), uniform(rng, 0.1, 0.2), log_uniform(rng, 1e-5, 5e-4)
    spread = 0.07**2 + 4 * eps
    u = of_x(lambda x: 0.07 / math.sqrt(spread) * np.exp(-(x - 0.4 - shift)**2 / spread))
    return Case({"diffusion": eps, "convection-x": f"{shift / burst.integral()!r}*{burst.text}",
                 "end-time": 1, "initial": "exp(-((X - 0.4)/0.07)^2)"}, any_goal(rng, u, height),
                {"left": 0}, shares=(3e-3, 2e-2))


@family
def inlet_pulse(rng: Random, height: float) -> Case:
    """All has left or decayed by the end, so ∫u dt solves the stationary problem."""
    eps, alpha, burst = log_uniform(rng, 0.02, 0.5), uniform(rng, 0.5, 2), brief(rng, 5)
    root = math.sqrt(1 + 4 * eps * alpha)
    slow, fast = (1 - root) / (2 * eps), (1 + root) / (2 * eps)

    def profile(x: Array) -> Array:
        return np.exp(slow * x) - slow / fast * np.exp(slow + fast * (x - 1))

    u = of_x(lambda x: burst.integral() * profile(x) / profile(0))
    return Case({"diffusion": eps, "convection-x": 1, "reaction": alpha, "end-time": 20},
                any_goal(rng, u, height, [1], integrated=True), {"left": burst.text},
                shares=IN_TIME)


@family
def brief_weight(rng: Random, height: float) -> Case:
    eps, window = log_uniform(rng, 0.01, 0.3), brief(rng)
    value = height * window.integral(lambda s: 1 + 0.5 * np.exp(-eps * np.pi**2 * s))
    goal = Goal("integral", value, value, f"{window.text}*(1 + cos(pi*X))", integrated=True)
    return Case({"diffusion": eps, "end-time": 1, "initial": "1 + cos(pi*X)"}, goal)


@family
def moving_step(rng: Random, height: float) -> Case:
    """An initial jump is carried and smeared, far from the ends."""
    eps, start, speed = log_uniform(rng, 1e-4, 1e-3), uniform(rng, 0.2, 0.35), uniform(rng, 0, 0.4)
    u = of_x(lambda x: erfc((x - start - speed) / math.sqrt(4 * eps)) / 2)
    return Case({"diffusion": eps, "convection-x": speed, "end-time": 1, "initial": f"X < {start}"},
                any_goal(rng, u, height, [start + speed]), {"left": 1}, jumps=[start],
                shares=(3e-3, 2e-2))


@family
def quenched_wall(rng: Random, height: float) -> Case:
    """The wall's value is switched on at some time, and a thin layer grows."""
    eps, start = log_uniform(rng, 1e-8, 1e-2), rng.choice([0, uniform(rng, 0.1, 0.999)])
    value = 2 * height * math.sqrt(eps * (1 - start) / math.pi)
    return Case({"diffusion": eps, "end-time": 1}, Goal("integral", value, value),
                {"left": f"S > {start}"}, shares=IN_TIME)


@family
def insulated_film(rng: Random, height: float) -> Case:
    """Diffusion is up to 1e14 times faster than the clock, and the mean must stay."""
    return Case({"diffusion": log_uniform(rng, 1e3, 1e14), "end-time": 1, "initial": "0.5 + X"},
                any_goal(rng, of_x(np.ones_like), height))


@family
def manufactured_front(rng: Random, height: float) -> Case:
    width, slant = log_uniform(rng, 0.02, 0.1), rng.choice([0, uniform(rng, 0, 0.3)]) / height

    def u(x: Array, y: Array) -> Array:
        return (1 - np.tanh((x + slant * y - 0.7) / width)) / 2

    return Case({"diffusion": log_uniform(rng, 1e-5, 1e-2), "convection-x": 0.5, "end-time": 1,
                 "exact": f"(1 - tanh((X + {slant!r}*Y - 0.2 - 0.5*S)/{width}))/2"},
                maybe_norm(rng, any_goal(rng, u, height), height), shares=(3e-3, 2e-2))
