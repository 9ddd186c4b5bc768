"""The Japanese study, written for heormodel from docs/model.md: an independent check, and a yardstick for speed.

Usage: heormodel_japan.py POLYPATH [--time]
"""

import io
import re
import subprocess
import sys
import tempfile
import time
import tomllib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from heormodel.models.markov import CohortSpec, MarkovModel
from numpy.typing import NDArray

Array = NDArray[np.float64]

STAGES = "ABCD"
AGES = np.arange(40, 100)
BANDS = [40, 60, 65, 70, 75]
DISCOUNT = 0.02
# Seven kinds of health (clear, two polyps, four stages) in routine screening; then with surveillance due in 0, 1 and
# 2 years; and then in routine screening again, but a year behind a two-yearly calendar after missing a FIT.
# "Due in 3" exists only just after a colonoscopy, so it is no state at a birthday.
HEALTH = 7
CLEAR, LOW, HIGH, CANCER = 0, 1, 2, 3
BEHIND = 4 * HEALTH
CARE = 5 * HEALTH
CURED = CARE + 4 * 5
DEAD = CURED + 1
STATES = DEAD + 1
JUST_RESECTED = STATES
# Who is invited at a birthday: nobody, everyone in a yearly programme, or one of the two groups of a two-yearly one.
NOBODY, YEARLY, ON_CALENDAR, A_YEAR_BEHIND = range(4)


def colonoscopy(p: dict[str, float]) -> tuple[Array, Array]:
    """Where a colonoscopy leads from each kind of health, and what it costs."""
    found = np.array(
        [1 - p["tests.COL.specificity"], p["tests.COL.sensitivity.low"], p["tests.COL.sensitivity.high"]]
        + [p["tests.COL.sensitivity.cancer"]] * 4
    )
    perforation = p["complications.perforation"] * (np.arange(HEALTH) < CANCER)
    fatal = p["complications.adverse_event"] * p["complications.adverse_event_death"]
    leads = np.zeros((HEALTH, STATES + 1))
    leads[range(HEALTH), range(HEALTH)] = (1 - found) * (1 - fatal)
    after = [CLEAR, CLEAR, JUST_RESECTED, *range(CARE, CURED, 5)]
    leads[range(HEALTH), after] += found * (1 - fatal - perforation * p["complications.perforation_death"])
    resection = np.array([p["costs.resection.low"]] * 2 + [p["costs.resection.high"]] + [0] * 4)
    return leads, plain_colonoscopy_cost(p) + found * (resection + perforation * p["costs.perforation"])


def plain_colonoscopy_cost(p: dict[str, float]) -> float:
    return p["tests.COL.cost"] + p["complications.adverse_event"] * p["costs.adverse_event"]


def birthday(p: dict[str, float]) -> tuple[Array, Array]:
    """Transitions and costs at a birthday, by who is invited to FIT."""
    leads, cost = colonoscopy(p)
    moves = np.tile(np.eye(STATES, STATES + 1), (4, 1, 1))
    costs = np.zeros((4, STATES))
    moves[:, HEALTH : 2 * HEALTH] = leads
    costs[:, HEALTH : 2 * HEALTH] = cost
    two_day = [1 - (1 - p[f"tests.FIT.sensitivity.{lesion}"]) ** 2 for lesion in ["high"] + ["cancer"] * 4]
    positive = np.array([1 - p["tests.FIT.specificity"], p["tests.FIT.sensitivity.low"], *two_day])
    scoped = p["tests.FIT.uptake"] * positive * p["participation.follow_up"]
    misses = 1 - p["tests.FIT.uptake"]
    health = np.arange(HEALTH)
    # Those who take the test stay in their group. A miss makes it due next year, with the other group.
    for invited, own, after_miss in [(YEARLY, 0, 0), (ON_CALENDAR, 0, BEHIND), (A_YEAR_BEHIND, BEHIND, 0)]:
        rows = own + health
        moves[invited, rows] = scoped[:, None] * leads
        moves[invited, rows, :HEALTH] = 0
        moves[invited, own : own + HEALTH, own : own + HEALTH] = scoped[:, None] * leads[:, :HEALTH]
        moves[invited, rows, rows] += 1 - misses - scoped
        moves[invited, rows, after_miss + health] += misses
        costs[invited, rows] = p["tests.FIT.uptake"] * p["tests.FIT.cost"] + scoped * cost
    return moves, costs


def year(p: dict[str, float]) -> tuple[Array, Array, Array, Array]:
    """For those who escape other causes: transitions by age band; and each state's symptoms, cost and utility."""
    shows = np.array([0, 0, 0] + [p[f"natural_history.presentation.{stage}"] for stage in STAGES])
    steps = ["onset", "progression.low", "progression.high.40", *(f"progression.{stage}" for stage in "ABC")]
    onward = np.tile([p[f"natural_history.{step}"] for step in steps] + [0.0], (len(BANDS), 1))
    onward[:, HIGH] = [p[f"natural_history.progression.high.{band}"] for band in BANDS]
    onward *= 1 - shows
    disease = np.zeros((len(BANDS), HEALTH, HEALTH))
    disease[:, range(HEALTH), range(HEALTH)] = 1 - shows - onward
    disease[:, range(HEALTH - 1), range(1, HEALTH)] = onward[:, :-1]

    moves = np.zeros((len(BANDS), STATES + 1, STATES))
    survives = 1 - p["complications.adverse_event"] * p["complications.adverse_event_death"]
    for block, then in [(0, 0), (2, 1), (3, 2), (4, 4)]:
        rows = slice(block * HEALTH, (block + 1) * HEALTH)
        moves[:, rows, then * HEALTH : (then + 1) * HEALTH] = disease
        moves[:, range(rows.start + CANCER, rows.stop), range(CARE, CURED, 5)] = shows[CANCER:] * survives
    moves[:, JUST_RESECTED, 3 * HEALTH : BEHIND] = disease[:, CLEAR]
    moves[:, CURED, CURED] = 1

    symptoms, cost = np.zeros(STATES + 1), np.zeros(STATES + 1)
    symptoms[:CARE] = np.tile(shows, 5)
    utility = np.full(STATES + 1, p["utilities.cancer_free"])
    utility[DEAD] = 0
    for first, stage in zip(range(CARE, CURED, 5), STAGES, strict=True):
        years = np.arange(first, first + 5)
        lives, recurs = 1 - p[f"cancer.mortality.{stage}"], p[f"cancer.recurrence.{stage}"] * (years > first)
        moves[:, years, first] = lives * recurs
        moves[:, years, [*years[1:], CURED]] = lives * (1 - recurs)
        cost[years] = np.where(years == first, p[f"costs.initial.{stage}"], p[f"costs.continuing.{stage}"])
        utility[years] = p["utilities.early_cancer" if stage in "AB" else "utilities.late_cancer"]
    return moves, symptoms, cost, utility


class Japan:
    """Builds a strategy's matrices. What the strategies of one draw share is built once."""

    def __init__(self, study: dict[str, Any]) -> None:
        self.escapes = 1 - np.array(study["tables"]["life_table"]["values"][: len(AGES)])
        self.band = np.searchsorted(BANDS, AGES, side="right") - 1
        self.invited = {name: self.invitations(name) for name in study["strategies"]}
        self.draw: object = None
        self.shared: tuple[Array, Array, Array, Array] | None = None

    @staticmethod
    def invitations(strategy: str) -> NDArray[np.intp]:
        first, last, interval = [int(number) for number in re.findall(r"\d+", strategy)] or [0, 0, 1]
        groups = np.array({1: [YEARLY], 2: [ON_CALENDAR, A_YEAR_BEHIND]}[interval], dtype=np.intp)
        is_eligible = np.isin(AGES, np.arange(first, last + 1))
        return np.where(is_eligible, groups[(AGES - first) % interval], NOBODY)

    def __call__(self, params: pd.Series, strategy: str) -> CohortSpec:
        if self.shared is None or params.name != self.draw:
            p = params.to_dict()
            (screen, screening_cost), (moves, symptoms, cost, utility) = birthday(p), year(p)
            price = p["tests.COL.cost"]
            at_year_end = screen @ symptoms * (price / (1 + DISCOUNT) + plain_colonoscopy_cost(p) - price)
            self.shared = screen[:, None] @ moves, screening_cost + screen @ cost, at_year_end, screen @ utility
            self.draw = params.name
        moves, cost, at_year_end, utility = self.shared
        invited = self.invited[strategy]
        transition = moves[invited, self.band] * self.escapes[:, None, None]
        transition[:, :, DEAD] = 1 - transition.sum(axis=2)
        nothing = np.zeros((1, STATES))
        costs = cost[invited] + at_year_end[invited] * self.escapes[:, None]
        return CohortSpec(transition, np.vstack([costs, nothing]), np.vstack([utility[invited], nothing]))


def polypath(*arguments: str) -> str:
    return subprocess.run([sys.argv[1], *arguments], check=True, capture_output=True, text=True).stdout


def engine(study: dict[str, Any], build: Callable[[Any, str], CohortSpec]) -> MarkovModel:
    return MarkovModel(
        states=[str(state) for state in range(STATES)],
        interventions=study["strategies"],
        transitions_and_rewards=build,
        n_cycles=len(AGES),
        discount_rate=DISCOUNT,
        cycle_correction="none",
    )


def least_seconds(work: Callable[[], object], runs: int) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> None:
    # Saved draws hold the parameters but not the life table, so for the check that stays fixed.
    text = re.sub(r"(\[tables\.life_table\][^\[]*?)cv = 0.2\n", r"\1", polypath("export", "japan"))
    study = tomllib.loads(text)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "japan.toml").write_text(text, encoding="utf-8")
        polypath("psa", f"{folder}/japan.toml", "--draws=200", f"--save-draws={folder}/draws.csv")
        ours = pd.read_csv(io.StringIO(Path(folder, "draws.csv").read_text(encoding="utf-8")))
    draws = ours.drop(columns=["strategy", "cost", "effect"]).groupby("draw").first().rename_axis("iteration")
    model = engine(study, Japan(study))
    theirs = model.evaluate(draws).data.loc[list(zip(ours["strategy"], ours["draw"], strict=True))]
    gap = np.abs(theirs[["cost", "qaly"]].to_numpy() / ours[["cost", "effect"]].to_numpy() - 1).max()
    print(f"heormodel and Polypath, {len(ours)} costs and QALYs: the largest relative gap is {gap:.1e}")
    if not gap < 1e-9:
        sys.exit("They do not agree.")
    if "--time" not in sys.argv:
        return

    specs = {name: Japan(study)(draws.iloc[0], name) for name in study["strategies"]}
    ready_made = engine(study, lambda _, name: specs[name])
    for count, runs in [(1_000, 5), (100_000, 1)]:
        # The same sets over again: heormodel's time does not depend on their values.
        repeated = pd.concat([draws] * (count // len(draws)), ignore_index=True).rename_axis("iteration")
        command = ("psa", "japan", f"--draws={count}", "--threads=1", "--format=json")
        whole = least_seconds(partial(polypath, *command), 3 * runs)
        built = least_seconds(partial(model.evaluate, repeated), runs)
        ready = least_seconds(partial(ready_made.evaluate, repeated), runs)
        print(f"{count} draws each, one thread: Polypath {whole:.3f} s, the whole command included")
        print(f"  heormodel {built:.1f} s: {built / whole:.0f} times as long")
        print(f"  heormodel with its matrices ready-made {ready:.1f} s: {ready / whole:.0f} times as long")


if __name__ == "__main__":
    main()
