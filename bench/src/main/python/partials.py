"""The derivatives of one order of a GELU network, by the fastest nesting of PyTorch's transforms."""

import itertools

import peer
from peer import torch

func = torch.func if hasattr(torch, "func") else peer.require("functorch")

order = int(peer.arguments[0])
widths = [int(width) for width in peer.arguments[1].split(",")]
shapes = list(zip(widths[1:], widths))
point, *parts = peer.read_input().split([widths[0]] + [size for n, m in shapes for size in (n * m, n)])
layers = [(weights.view(shape), bias) for shape, weights, bias in zip(shapes, parts[::2], parts[1::2])]


def network(x):
    for weights, bias in layers[:-1]:
        x = torch.nn.functional.gelu(torch.nn.functional.linear(x, weights, bias))
    return torch.nn.functional.linear(x, *layers[-1])[0]


def nested(transforms):
    derivative = func.grad(network)
    for transform in reversed(transforms):
        derivative = getattr(func, transform)(derivative)
    return lambda: derivative(point)


def by_rank(tensor):
    ranked = sorted(itertools.combinations_with_replacement(range(widths[0]), order), key=lambda indices: indices[::-1])
    return tensor.detach().numpy()[tuple(zip(*ranked))]


formulations = {
    " of ".join(transforms + ("grad",)): nested(transforms)
    for transforms in itertools.product(["jacfwd", "jacrev"], repeat=order - 1)
    # At order 4 each call takes seconds, and jacrev on the outside far longer.
    if order < 4 or transforms[:2] == ("jacfwd", "jacfwd")
}
if order == 1:
    leaf = point.clone().requires_grad_()
    formulations["autograd"] = lambda: torch.autograd.grad(network(leaf), leaf)[0]
best = peer.fastest(formulations)
peer.report(formulations[best], by_rank, most_rounds=3 if order == 4 else peer.rounds)
print(f"PyTorch's fastest way at order {order}: {best}")
