"""The sweep's families with Robin parts, materials, axisymmetry, periodic sides and holes, and
with the goals flux and mean."""

import math

import numpy as np
from sweep_families import IN_TIME, Case, Random, brief, family, of_x, strip
from sweep_goals import Array, Goal, any_goal, log_uniform, pulse, uniform


def on_part(kind: str, part: str, value: float, weight: str = "1") -> Goal:
    return Goal(kind, value, abs(value), weight, part=part)


@family
def cooled_wall(rng: Random, height: float) -> Case:
    """Two materials and a film in series."""
    (low, high), film = strip(rng), log_uniform(rng, 1e-4, 1e6)
    contrast = log_uniform(rng, 10, 1e6)**rng.choice([1, -1])
    resistance = np.cumsum([0, low, (high - low) / contrast, 1 - high])
    flow = 1 / (resistance[-1] + 1 / film)
    u = of_x(lambda x: np.interp(x, [0, low, high, 1], 1 - flow * resistance))
    goal = rng.choice([on_part("flux", "left", flow * height),
                       on_part("flux", "right", -flow * height),
                       on_part("mean", "right", flow / film, "1 + Y"),
                       any_goal(rng, u, height, [low, high])])
    return Case({"diffusion": 1}, goal, {"left": 1}, robin={"right": (film, 0)}, lines=[low, high],
                materials={f"{low} < X < {high!r}": {"diffusion": contrast}})


@family
def flux_under_layer(rng: Random, height: float) -> Case:
    eps = log_uniform(rng, 1e-8, 0.1)
    weight = pulse(rng, "Y", uniform(rng, 0.2, 0.8) * height, log_uniform(rng, 1e-3, 0.3) * height)
    value = (eps + 1 / math.expm1(-1 / eps)) * weight.integral()
    return Case({"diffusion": eps, "convection-x": 1, "source": 1},
                on_part("flux", "right", value, weight.text), {"left": 0, "right": 0})


@family
def reactive_rod(rng: Random, height: float) -> Case:
    """u = c·I0(r/width), behind a film."""
    width, film = height * log_uniform(rng, 3e-3, 1), log_uniform(rng, 1e-3, 1e3)
    angles = np.linspace(0, math.pi, 2001)[:-1] + math.pi / 4000
    scaled = np.exp(height / width * (np.cos(angles) - 1))
    uptake = width * float(np.sum(scaled * np.cos(angles)) / np.sum(scaled))  # flux per u
    surface = film / (film + uptake)
    goal = rng.choice([on_part("flux", "top", 2 * math.pi * height * uptake * surface),
                       on_part("mean", "top", surface),
                       on_part("mean", "", 2 * uptake * surface / height)])
    return Case({"diffusion": width**2, "reaction": 1}, goal, robin={"top": (film, 1)},
                is_axisymmetric=True)


@family
def hot_hole(rng: Random, height: float) -> Case:
    """The potential of a cylinder, or of a sphere on the axis."""
    is_sphere, radius = rng.random() < 0.5, min(1, height) * log_uniform(rng, 1e-3, 0.25)
    x, y = uniform(rng, 0.3, 0.7), 0 if is_sphere else uniform(rng, 0.3, 0.7) * height
    distance = f"hypot(X - {x}, Y - {y!r})/{radius!r}"
    u = f"1/({distance})" if is_sphere else f"1 - log({distance})"
    value = 4 * math.pi * radius if is_sphere else 2 * math.pi
    return Case({"diffusion": 1}, on_part("flux", "hole", value), {"hole": 1, "all": u},
                hole=(x, y, radius), is_axisymmetric=is_sphere, shares=(1e-6, 1e-3))


@family
def periodic_wave(rng: Random, height: float) -> Case:
    eps, speed = log_uniform(rng, 1e-6, 0.03), uniform(rng, 0.3, 2)
    waves = 2 * math.pi * rng.choice([1, 2, 3])

    def profile(x: Array) -> Array:
        return 2 + math.exp(-eps * waves**2) * np.sin(waves * (x - speed))

    return Case({"diffusion": eps, "convection-x": speed, "end-time": 1,
                 "initial": f"2 + sin({waves!r}*X)"}, any_goal(rng, of_x(profile), height),
                is_periodic=True, shares=IN_TIME)


@family
def quenched_flux(rng: Random, height: float) -> Case:
    """As quenched_wall: all that has entered, or what enters at the end."""
    eps, start = log_uniform(rng, 1e-8, 1e-2), rng.choice([0, uniform(rng, 0.1, 0.9)])
    integrated = rng.random() < 0.5
    rate = height * math.sqrt(eps / (math.pi * (1 - start)))
    goal = on_part("flux", "left", 2 * (1 - start) * rate if integrated else rate)
    goal.integrated = integrated
    return Case({"diffusion": eps, "end-time": 1}, goal, {"left": f"S > {start}"}, shares=IN_TIME)


@family
def bodies_in_contact(rng: Random, height: float) -> Case:
    """A warm material touches a cold one, and their face keeps one value."""
    warm, cold = log_uniform(rng, 1e-7, 1e-3), log_uniform(rng, 1e-7, 1e-3)
    edge = uniform(rng, 0.3, 0.7)
    value = 2 * height * math.sqrt(cold / math.pi) / (1 + math.sqrt(cold / warm))
    return Case({"diffusion": cold, "end-time": 1}, Goal("integral", value, value, f"X > {edge}"),
                materials={f"X < {edge}": {"diffusion": warm, "initial": 1}}, lines=[edge],
                shares=IN_TIME)


@family
def brief_cooling(rng: Random, height: float) -> Case:
    """A good conductor has one temperature, which falls only while its wall is cooled."""
    gust, dose = brief(rng), uniform(rng, 0.3, 2)
    return Case({"diffusion": 1e9, "end-time": 1, "initial": 1},
                on_part("mean", "", math.exp(-dose)),
                robin={"left": (f"{dose / gust.integral()!r}*{gust.text}", 0)}, shares=IN_TIME)
