"""The three float products of a hidden layer, by OpenBLAS's sgemm called directly with prepared arguments."""

import ctypes
import ctypes.util
import sys

import peer
from peer import numpy

ROW_MAJOR, PLAIN, TRANSPOSED = 101, 111, 112

width, batch = (int(argument) for argument in peer.arguments)
library = ctypes.util.find_library("openblas")
if library is None:
    print("there is no OpenBLAS")
    sys.exit(peer.MISSING_PACKAGE)
sgemm = ctypes.PyDLL(library).cblas_sgemm
sgemm.restype = None

x, g, w = (part.float().view(-1, width) for part in peer.read_input().split([batch * width, batch * width, width * width]))
results = [x.clone(), w.clone(), x.clone()]


def arguments(left, a, right, b, c, inner):
    stride = ctypes.c_int(width)
    a_at, b_at, c_at = (ctypes.c_void_p(matrix.data_ptr()) for matrix in (a, b, c))
    sizes = map(ctypes.c_int, (ROW_MAJOR, left, right, len(c), width, inner))
    return (*sizes, ctypes.c_float(1), a_at, stride, b_at, stride, ctypes.c_float(0), c_at, stride)


calls = [
    arguments(PLAIN, x, PLAIN, w, results[0], width),
    arguments(TRANSPOSED, x, PLAIN, g, results[1], batch),
    arguments(PLAIN, g, TRANSPOSED, w, results[2], width),
]


def products():
    for call in calls:
        sgemm(*call)
    return results


peer.report(products, lambda matrices: numpy.concatenate([matrix.numpy().ravel() for matrix in matrices]))
