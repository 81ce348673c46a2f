"""Prints the table that AccuracyTest reads: a function, x, and its derivatives of orders 0 to 8 at x.

They are central differences of the textbook formulas in mpmath at 900 digits, so they share nothing with the
recurrences under test. With a number N as argument, it prints the activations at N random points each instead.
"""

import random
import sys

import mpmath as mp

mp.mp.dps = 900
ORDER = 8


def softplus(x):
    return mp.log(1 + mp.exp(x))


ACTIVATIONS = {
    "identity": lambda x: x,
    "gelu": lambda x: x * (1 + mp.erf(x / mp.sqrt(2))) / 2,
    "gelu-tanh": lambda x: x * (1 + mp.tanh(mp.sqrt(2 / mp.pi) * (x + mp.mpf("0.044715") * x**3))) / 2,
    "tanh": mp.tanh,
    "sigmoid": lambda x: 1 / (1 + mp.exp(-x)),
    "softplus": softplus,
    "silu": lambda x: x / (1 + mp.exp(-x)),
    "mish": lambda x: x * mp.tanh(softplus(x)),
    "sin": mp.sin,
    "exp": mp.exp,
    "elu": lambda x: x if x > 0 else mp.exp(x) - 1,
    "relu": lambda x: max(x, 0),
}
SIZES = [1e-20, 1e-6, 0.03, 0.3, 0.9, 1.6, 2.7, 4.4, 6.5, 9.5, 14, 19, 21.2, 28, 37.3, 40]
NEAR_ONE = [-0.9999999999, -0.6, -1e-20, 1e-6, 0.3, 0.9999999999]
POSITIVE = [1e-20, 0.3, 0.9999999999, 7, 1e20, 1e200]
ANYWHERE = [-1e200, -1e9, -3, -1e-20, 1e-6, 0.3, 1.1, 40, 1e20]
MODERATE = [-40, -3, -1e-20, 1e-6, 0.3, 1.5707963, 26]
ELEMENTARY = {
    "expm1": (lambda x: mp.exp(x) - 1, MODERATE),
    "cos": (mp.cos, MODERATE),
    "tan": (mp.tan, MODERATE),
    "sinh": (mp.sinh, MODERATE),
    "cosh": (mp.cosh, MODERATE),
    "erf": (mp.erf, MODERATE),
    "erfc": (lambda x: 1 - mp.erf(x), MODERATE),
    "log": (mp.log, POSITIVE),
    "log10": (mp.log10, POSITIVE),
    "log1p": (lambda x: mp.log(1 + x), NEAR_ONE + [1e20]),
    "sqrt": (mp.sqrt, POSITIVE),
    "cbrt": (lambda x: mp.sign(x) * mp.cbrt(abs(x)), ANYWHERE),
    "root7": (lambda x: mp.sign(x) * mp.root(abs(x), 7), ANYWHERE),
    "reciprocal": (lambda x: 1 / x, ANYWHERE),
    "pow2.5": (lambda x: x**2.5, POSITIVE[:-1]),
    "pow2.0000001": (lambda x: x**2.0000001, POSITIVE[:-1]),
    "asin": (mp.asin, NEAR_ONE),
    "acos": (mp.acos, NEAR_ONE),
    "atanh": (mp.atanh, NEAR_ONE),
    "atan": (mp.atan, ANYWHERE),
    "asinh": (mp.asinh, ANYWHERE),
    "acosh": (mp.acosh, [1.0000000001, 1.3, 7, 1e9, 1e200]),
    "sinc": (lambda x: mp.sin(x) / x, MODERATE + [1e-3, 5.5]),
    "exprel": (lambda x: (mp.exp(x) - 1) / x, MODERATE + [-5.5, 712]),
    "logSigmoid": (lambda x: -softplus(-x), [-700, -40, -3, 0.3, 40, 700]),
    "erfcx": (lambda x: mp.exp(x * x) * mp.erfc(x), [-20, -3, -1e-20, 0.2, 0.3, 1.1, 7, 1e9]),
    "logGamma": (lambda x: mp.log(abs(mp.gamma(x))), [-30.3, -0.4, 1e-20, 0.3, 1.0000001, 7, 1e20]),
    "digamma": (mp.digamma, [-30.3, -0.4, 1e-20, 0.3, 1.3, 7, 1e20]),
}


def row(name, function, x):
    step = mp.mpf(2) ** -100 * abs(x)
    values = {j: function(mp.mpf(x) + j * step) for j in range(-ORDER, ORDER + 1)}
    derivatives = [
        mp.fsum((-1) ** j * mp.binomial(k, j) * values[k - 2 * j] for j in range(k + 1)) / (2 * step) ** k
        for k in range(ORDER + 1)
    ]
    print(name, float(x), *(float(derivative) + 0.0 for derivative in derivatives), sep=",")


def main():
    if len(sys.argv) > 1:
        random.seed(1)
        for name, function in ACTIVATIONS.items():
            for _ in range(int(sys.argv[1])):
                row(name, function, random.uniform(-1, 1) * random.choice([5, 40]))
        return
    for name, function in ACTIVATIONS.items():
        for size in SIZES:
            row(name, function, -size)
            row(name, function, size)
    for name, (function, points) in ELEMENTARY.items():
        for x in points:
            row(name, function, x)


if __name__ == "__main__":
    main()
