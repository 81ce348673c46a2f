"""Trains one member of the paper's first ensemble, as nnpt's paper recipe does, and predicts the test rows."""

import math

import peer
from peer import torch

width, depth, rows = (int(argument) for argument in peer.arguments)
BATCH, EPOCHS, EXPONENT = 128, 20, 2.5

table = peer.read_input().view(-1, 33)
inputs = (table[:, :-1] / table[:rows, :-1].square().mean(0).sqrt()).float()
unit = table[:rows, -1].std()
targets = (table[:rows, -1] / unit).float()
weights = 1 / targets.abs().clamp(min=0.03 * targets.abs().median())
weights /= weights.mean()
origin = torch.zeros(1, 32)


def predict(network, points):
    outputs = network(torch.cat([points, origin]))[:, 0]
    return outputs[:-1] - outputs[-1]


def one_vector(network):
    """Makes the parameters views of one vector, so that a step of the optimiser is a few calls at any depth."""
    flat = torch.nn.utils.parameters_to_vector(network.parameters()).detach()
    flat.grad = torch.zeros_like(flat)
    sizes = [parameter.numel() for parameter in network.parameters()]
    for parameter, values, gradient in zip(network.parameters(), flat.split(sizes), flat.grad.split(sizes)):
        parameter.data, parameter.grad = values.view_as(parameter), gradient.view_as(parameter)
    return [flat]


def train(parameters_of, options, epochs):
    torch.manual_seed(1)
    layers = [torch.nn.Linear(32 if layer == 0 else width, width) for layer in range(depth)]
    network = torch.nn.Sequential(
        *(module for layer in layers for module in (layer, torch.nn.GELU())), torch.nn.Linear(width, 1, bias=False)
    )
    optimiser = torch.optim.AdamW(parameters_of(network), weight_decay=1e-4, **options)
    for epoch in range(epochs):
        optimiser.param_groups[0]["lr"] = 10**-EXPONENT * math.exp(-epoch / EXPONENT)
        order = torch.randperm(rows)
        for x, y, weight in zip(*(column[order].split(BATCH) for column in (inputs, targets, weights))):
            optimiser.zero_grad(set_to_none=parameters_of is not one_vector)
            (weight * (predict(network, x) - y).abs()).mean().backward()
            optimiser.step()
    return network


ways = {
    "AdamW tensor by tensor": (torch.nn.Module.parameters, {"foreach": False}),
    "AdamW with foreach": (torch.nn.Module.parameters, {"foreach": True}),
    "AdamW on one vector of all parameters": (one_vector, {"foreach": False}),
}
if torch.__version__ >= "2.4":
    ways["fused AdamW"] = (torch.nn.Module.parameters, {"fused": True})
    ways["fused AdamW on one vector of all parameters"] = (one_vector, {"fused": True})
best = peer.fastest({name: lambda way=way: train(*way, 1) for name, way in ways.items()})
peer.report(
    lambda: train(*ways[best], EPOCHS),
    lambda network: (predict(network, inputs[rows:]) * unit).detach().numpy(),
    most_rounds=1,
)
print(f"PyTorch's fastest way for {width}×{depth}: {best}")
