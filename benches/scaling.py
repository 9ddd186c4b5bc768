"""Time and peak memory of the command at one size and at ten times that size. Usage: scaling.py POLYPATH"""

import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path


def measure(arguments: list[str]) -> tuple[float, float]:
    """The least of three runs, in seconds, and the peak memory in megabytes."""
    # GNU time, because a child of Python would be charged with Python's own memory.
    command = ["/usr/bin/time", "--format=%M", sys.argv[1], *arguments, "--threads=1"]
    runs = []
    for _ in range(3):
        start = time.perf_counter()
        done = subprocess.run(command, check=True, capture_output=True, text=True)
        runs.append((time.perf_counter() - start, int(done.stderr.split()[-1]) / 1000))
    return min(runs)


def psa_file(folder: str, draws: int) -> str:
    generator = random.Random(1)
    rows = (
        f"{draw},S{strategy},{generator.gauss(1000 * strategy, 300):.2f},{generator.gauss(strategy / 50, 0.02):.6f}\n"
        for draw in range(draws)
        for strategy in range(10)
    )
    path = Path(folder, f"{draws}.csv")
    path.write_text("draw,strategy,cost,effect\n" + "".join(rows), encoding="utf-8")
    return str(path)


def records_file(folder: str, patients: int) -> str:
    """Their times are continuous, so that hardly any two are alike."""
    generator = random.Random(1)
    rows = []
    for patient in range(patients):
        stage = patient % 4
        death, censoring = generator.weibullvariate(20 / 2.5**stage, 0.9), generator.uniform(0.1, 10)
        rows.append(f"{min(death, censoring):.7f},{int(death < censoring)},{stage + 1}\n")
    path = Path(folder, f"{patients}-records.csv")
    path.write_text("years,status,stage\n" + "".join(rows), encoding="utf-8")
    return str(path)


def strategies(count: int) -> list[str]:
    return [f"--strategy=FIT {45 + index % 10}-{66 + index // 10}, {1 + index % 3}" for index in range(count)]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        cases = {
            "psa norway, 10,000 and 100,000 draws": [["psa", "norway", f"--draws={n}"] for n in (10**4, 10**5)],
            "run japan, individual, 100,000 and 1,000,000 people": [
                ["run", "japan", "--engine=individual", f"--people={n}"] for n in (10**5, 10**6)
            ],
            "run us, 1,000,000 and 10,000,000 people": [["run", "us", f"--people={n}"] for n in (10**6, 10**7)],
            "run japan, 20 and 200 strategies": [["run", "japan", *strategies(n)] for n in (20, 200)],
            "run us, 20 and 200 strategies": [["run", "us", *strategies(n)] for n in (20, 200)],
            "cea, 10,000 and 100,000 draws of 10 strategies": [["cea", psa_file(folder, n)] for n in (10**4, 10**5)],
            "survival, 100,000 and 1,000,000 records": [["survival", records_file(folder, n)] for n in (10**5, 10**6)],
        }
        for name, sizes in cases.items():
            (small, small_memory), (large, large_memory) = map(measure, sizes)
            print(f"{name}: {small:.2f} s, {large:.2f} s ({large / small:.1f} times); ", end="")
            print(f"{small_memory:.0f} MB, {large_memory:.0f} MB", flush=True)


if __name__ == "__main__":
    main()
