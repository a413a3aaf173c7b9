"""The package as a guest in a process: memory, the GIL, signals and fork."""

import ctypes.util
import os
import subprocess
import sys
import threading
import time
from importlib import metadata, resources

import numpy as np
import pytest

import vecvoigt


def run(script, **variables):
    """Runs a script in a new interpreter with two threads. The timeout only ends a hang."""
    environment = os.environ | {"OMP_NUM_THREADS": "2"} | variables
    subprocess.run([sys.executable, "-c", script], env=environment, check=True, timeout=120)


def test_is_installed_whole():
    assert vecvoigt.__version__ == metadata.version("vecvoigt")
    assert vecvoigt.active_isa() in vecvoigt.supported_isas()
    for name in "py.typed", "_core.pyi":
        assert (resources.files(vecvoigt) / name).is_file()


def test_a_fork_after_a_threaded_call_does_not_hang():
    run("""
import multiprocessing, os
import numpy as np, vecvoigt

z = np.linspace(0, 6, 1_000_000) * (1 + 0.1j)

def work(_):
    lines = vecvoigt.sum_lines(z.real, z.real[::5000], 1, gaussian_hwhm=0.1, lorentz_hwhm=0.1)
    return vecvoigt.wofz(z).sum(), vecvoigt.voigt_k(z.real, 0.1, threads=2).sum(), lines.sum()

threads = len(os.listdir("/proc/self/task"))
want = work(0)
assert len(os.listdir("/proc/self/task")) > threads
with multiprocessing.get_context("fork").Pool(2) as pool:
    assert pool.map_async(work, range(2)).get(timeout=100) == [want, want]
assert work(0) == want
""")


# Work for many threads, with values from mpmath and from the Lorentzian's formula.
WORK = """
import numpy as np, vecvoigt

def work():
    z = np.random.default_rng(0).normal(0, 10, 4_000_000).view(complex)
    z[-1] = 1 + 0.5j
    w = vecvoigt.wofz(z)
    assert abs(w[-1] - (0.3549003328675779 + 0.3428717191311007j)) < 1e-13
    grid = np.linspace(0, 1, 500_000)
    total = vecvoigt.sum_lines(grid, np.zeros(100), np.pi, gaussian_hwhm=0, lorentz_hwhm=1)
    assert abs(total[-1] / 50 - 1) < 1e-6
"""


def test_more_threads_than_the_address_space_holds():
    script = """
import resource

with open("/proc/self/statm") as statm:
    limit = int(statm.read().split()[0]) * resource.getpagesize() + 200_000_000
resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
work()
"""
    run(WORK + script, OMP_NUM_THREADS="64", OMP_STACKSIZE="8M")


def test_small_stacks():
    run(WORK + "work()", OMP_STACKSIZE="64K")


def test_imported_after_a_fork_from_a_parent_that_used_openmp():
    if not ctypes.util.find_library("gomp"):
        pytest.skip("needs libgomp")
    run(f"""
import ctypes, os, signal

ctypes.CDLL("libgomp.so.1").GOMP_parallel(ctypes.CDLL(None).getpid, None, 2, 0)
if os.fork() == 0:
    signal.alarm(60)
    exec({WORK!r})
    work()
    os._exit(0)
assert os.wait()[1] == 0
""")


def test_input_is_not_copied():
    run("""
import numpy as np, vecvoigt

def peak_megabytes():
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024

z, w = np.full((2, 4_000_000), 1 + 1j)
x, k = z.view(float), w.view(float)
before = peak_megabytes()
vecvoigt.wofz(z, out=w)
z[0] = 2j
vecvoigt.wofz(z, out=w)
vecvoigt.voigt_k(x, 0.5, out=k)
vecvoigt.voigt_profile(x, 1, 1, out=k)
assert peak_megabytes() - before < 16
""")


def test_a_signal_ends_a_long_sum():
    run("""
import signal
import numpy as np, vecvoigt

signal.signal(signal.SIGALRM, signal.default_int_handler)
grid = np.linspace(0, 1, 1_000_000)  # 1e12 values in all
try:
    signal.setitimer(signal.ITIMER_REAL, 0.3)
    vecvoigt.sum_lines(grid, grid, 1, gaussian_hwhm=1, lorentz_hwhm=1, summation="direct")
except KeyboardInterrupt:
    pass
else:
    raise SystemExit("not interrupted")
""")


@pytest.mark.parametrize(
    "call",
    [
        "vecvoigt.sum_lines(grid, grid, 1, summation='direct', **widths)",  # does not end in time
        "vecvoigt.sum_lines(grid, 0, 1, **widths)",  # these end while the interpreter exits
        "vecvoigt.line_profile(grid, **widths)",
    ],
)
def test_exits_while_a_daemon_thread_computes(call):
    run(f"""
import sys, threading, time
import numpy as np, vecvoigt

grid, widths = np.linspace(0, 1, 1_000_000), dict(gaussian_hwhm=1, lorentz_hwhm=1)
started = threading.Event()

def work():
    while True:
        started.set()
        {call}

class SlowExit:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)

sys.modules["slow_exit"] = SlowExit()
threading.Thread(target=work, daemon=True).start()
started.wait()
time.sleep(0.05)
""")


X = np.linspace(0, 6, 1_000_000)


@pytest.mark.parametrize(
    "call",
    [
        lambda: vecvoigt.wofz(X, threads=1),
        lambda: vecvoigt.line_profile(X, gaussian_hwhm=1, lorentz_hwhm=1, threads=1),
    ],
)
def test_releases_the_gil(call):
    # With no forced switches, the other thread can run only while a call has released the GIL.
    go, ran = threading.Event(), []
    other = threading.Thread(target=lambda: ran.append(go.wait()))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        other.start()
        go.set()
        deadline = time.monotonic() + 60
        while not ran and time.monotonic() < deadline:
            call()
        assert ran
    finally:
        sys.setswitchinterval(interval)
        other.join()
