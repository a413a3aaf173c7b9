"""Times RADIS on lines that bench_sums saved, and saves its spectrum beside them.

    radis_sum.py MODEL_LIST PREFIX FIRST LAST STEP TEMPERATURE PRESSURE LAYERS

It prints the seconds of each layer after the first, which pays for compiling. RADIS runs with its
default line-density method, on one thread, and keeps lines of any strength.
"""

from __future__ import annotations

import contextlib
import io
import os
import shutil
import sys
import time
from pathlib import Path

for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "NUMBA_NUM_THREADS"):
    os.environ[variable] = "1"

import numpy as np  # noqa: E402
import pandas as pd  # noqa: E402
from radis import SpectrumFactory  # noqa: E402

BAR_PER_ATM = 1.01325
WING = 25
# vecvoigt's HitranLine, with RADIS's names for the fields that it reads.
FIELDS = ("wav", "int", "El", "airbrd", "selbrd", "Tdpair", "n_self", "Pshft")
RECORD = np.dtype(
    [("id", "i4"), ("iso", "i4"), *((name, "f8") for name in FIELDS), ("other_shifts", "f8", 3)]
)


def main() -> None:
    model, prefix = sys.argv[1:3]
    first, last, step, temperature, pressure, layers = map(float, sys.argv[3:])
    lines = np.fromfile(prefix + ".lines", RECORD)
    factory = SpectrumFactory(
        wavenum_min=first,
        wavenum_max=last,
        wstep=step,
        species="CO2",
        isotope="1,2,3",
        pressure=pressure * BAR_PER_ATM,
        mole_fraction=1e-12,
        truncation=WING,
        neighbour_lines=WING,
        verbose=0,
        warnings={"HighTemperatureWarning": "ignore", "default": "ignore"},
    )
    # Loading a small list sets up the partition functions. RADIS leaves a cache beside it.
    copy = shutil.copyfile(model, Path(prefix + ".par"))
    factory.load_databank(path=str(copy), format="hitran", db_use_cached=False)
    frame = pd.DataFrame({name: lines[name] for name in ("iso", *FIELDS) if name != "n_self"})
    frame.attrs = factory.df0.attrs
    factory.df0 = frame

    for layer in range(int(layers) + 1):
        start = time.perf_counter()
        spectrum = factory.eq_spectrum(temperature)
        if layer > 0:
            print(time.perf_counter() - start, file=sys.__stdout__)
    points, values = spectrum.get("abscoeff", wunit="cm-1")
    grid = first + step * np.arange(round((last - first) / step) + 1)
    np.interp(grid, points, values).tofile(prefix + ".radis")


if __name__ == "__main__":
    with contextlib.redirect_stdout(io.StringIO()):
        main()
