"""What the PyTorch contenders share. Import it before torch or numpy: it puts them on one thread.

A contender is called with a folder, the number of rounds and its own arguments. It finds doubles in the folder's
`input`, and leaves `seconds` and `result` there. Each line that it prints becomes a note under the table.
"""

import contextlib
import ctypes
import ctypes.util
import importlib
import os
import pathlib
import sys
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = os.environ["MKL_NUM_THREADS"] = "1"

MISSING_PACKAGE = 3
ROUND_SECONDS = 0.2

folder = pathlib.Path(sys.argv[1])
rounds = int(sys.argv[2])
arguments = sys.argv[3:]


def require(package):
    """The package, or an exit that has this contender skipped."""
    try:
        return importlib.import_module(package)
    except ImportError:
        print(f"{sys.executable} has no {package}")
        sys.exit(MISSING_PACKAGE)


numpy = require("numpy")
torch = require("torch")
torch.set_num_threads(1)
torch.set_flush_denormal(True)


def read_input():
    return torch.from_numpy(numpy.fromfile(folder / "input", "<f8"))


def time_round(run):
    """The seconds per run over one round, and the last result."""
    start = time.perf_counter()
    count = 0
    while True:
        result = run()
        count += 1
        elapsed = time.perf_counter() - start
        if elapsed >= ROUND_SECONDS:
            return elapsed / count, result


def fastest(formulations):
    """The name of the fastest of a dictionary of ways to do the same work."""
    return min(formulations, key=lambda name: min(time_round(formulations[name])[0] for _ in range(2)))


def report(run, numbers, most_rounds=rounds):
    """Warms `run` up, times it, and hands back `numbers` of its last result."""
    time_round(run)
    timed = [time_round(run) for _ in range(min(rounds, most_rounds))]
    numpy.array([seconds for seconds, _ in timed], "<f8").tofile(folder / "seconds")
    numpy.asarray(numbers(timed[-1][1]), "<f8").tofile(folder / "result")
    print(f"PyTorch {torch.__version__} on one thread, with denormals flushed{blas()}")


def blas():
    if torch.backends.mkl.is_available():
        return " and MKL"
    with contextlib.suppress(OSError, AttributeError):
        core = ctypes.CDLL(ctypes.util.find_library("openblas")).openblas_get_corename
        core.restype = ctypes.c_char_p
        return f" and OpenBLAS's {core().decode()} kernels"
    return ""
