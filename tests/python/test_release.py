"""A program written for version 0.1.0 prints what it printed then, and reads what it stored."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RELEASE = ROOT / "tests" / "release"


def test_program_of_the_first_release():
    program = [sys.executable, RELEASE / "program.py", ROOT / "examples/data/co_fundamental.par"]
    compare = [RELEASE / "compare", RELEASE / "expected" / "python.txt"]
    done = subprocess.run([*compare, *program], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stdout + done.stderr
