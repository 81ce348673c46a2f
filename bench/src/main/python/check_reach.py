"""Judges the reach that `nnpt expand MODEL --tolerance E --format json` found, by PyTorch in double precision.

usage: check_reach.py TORCHSCRIPT.pt TAYLOR.json
"""
import json
import math
import sys

import torch

POINTS = 20_000

torch.set_default_dtype(torch.float64)
torch.set_grad_enabled(False)
torch.set_num_threads(1)
torch.manual_seed(1)

model = torch.jit.load(sys.argv[1], map_location="cpu").double()
with open(sys.argv[2], encoding="utf-8") as file:
    taylor = json.load(file)
center = torch.tensor(taylor["center"])
reach = taylor["reach"]


def errors(offsets):
    gaps = model(center + offsets).reshape(len(offsets), -1).T.clone()
    columns = offsets.T.contiguous()
    for gap, output in zip(gaps, taylor["outputs"]):
        for term in output["terms"]:
            indices = term["indices"]
            factorials = math.prod(math.factorial(indices.count(k)) for k in set(indices))
            gap -= term["derivative"] / factorials * columns[indices].prod(0)
    return gaps.abs().amax(0) / reach["tolerance"]


def report(place, distances):
    directions = torch.nn.functional.normalize(torch.randn(POINTS, len(center)))
    found = errors(distances * directions)
    print(f"{place}: {int((found > 1).sum())} of {POINTS} exceed E; the largest error is {found.max():.3g} E")


radius = reach["radius"]
print(f"E {reach['tolerance']}, radius {radius}, typical {reach['typical']}")
report("inside the radius", radius * torch.rand(POINTS, 1) ** (1 / len(center)))
report("at twice the radius", 2 * radius)
report("at the typical radius", reach["typical"])
report("at twice the typical radius", 2 * reach["typical"])
worst = errors(torch.tensor([[radius], [2 * radius]]) * torch.tensor(reach["direction"]))
print(f"in the worst direction: {worst[0]:.3g} E at the radius, and {worst[1]:.3g} E at twice it")
