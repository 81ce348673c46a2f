"""Derivatives of a tanh network at many points: by nested automatic differentiation, or tuned by hand.

The fastest formulation is found at one chunk size, and then the best chunk size for it.
"""

import peer
from peer import numpy, torch

func = torch.func if hasattr(torch, "func") else peer.require("functorch")
F = torch.nn.functional

kind, style = peer.arguments[:2]
widths = [int(width) for width in peer.arguments[2].split(",")]
residual = peer.arguments[3] == "true"
EPSILON = float(numpy.float32(1e-5))

rest = peer.read_input()


def take(*shape):
    global rest
    part, rest = rest.split([numpy.prod(shape), len(rest) - numpy.prod(shape)])
    return part.view(shape).clone()


layers, norms = [], []
for index, (columns, rows) in enumerate(zip(widths, widths[1:])):
    if residual and index % 2 == 1 and rows > 1:
        norms.append((take(columns), take(columns)))
    layers.append((take(rows, columns), take(rows)))
points = rest.view(-1, widths[0])
inputs = range(widths[0])


def fused_norm(h, gain, shift):
    return F.layer_norm(h, h.shape[-1:], gain, shift, EPSILON)


def spelled_norm(h, gain, shift):
    centered = h - h.mean(-1, keepdim=True)
    return centered * torch.rsqrt((centered * centered).mean(-1, keepdim=True) + EPSILON) * gain + shift


def network(x, norm=spelled_norm):
    if residual:
        x = F.linear(x, *layers[0])
        for parameters, first, second in zip(norms, layers[1::2], layers[2::2]):
            x = x + F.linear(torch.tanh(F.linear(norm(x, *parameters), *first)), *second)
    else:
        for layer in layers[:-1]:
            x = torch.tanh(F.linear(x, *layer))
    return F.linear(x, *layers[-1])[..., 0]


def grad(y, x, again):
    return torch.autograd.grad(y.sum(), x, create_graph=again, retain_graph=True)[0]


def laplacian_of(y, x, again):
    slopes = grad(y, x, True)
    return sum(grad(slopes[:, i], x, again)[:, i] for i in inputs)


def by_autograd(derivative):
    def run(x):
        x = x.clone().requires_grad_()
        return derivative(x).detach()

    return run


def hessian_rows(x, norm):
    slopes = grad(network(x, norm), x, True)
    return torch.cat([grad(slopes[:, i], x, False)[:, i:] for i in inputs], 1)


def trace(outer, function):
    return lambda x: outer(func.grad(function))(x).diagonal().sum()


def upper(outer):
    rows, columns = torch.triu_indices(widths[0], widths[0])
    return lambda x: func.vmap(outer(func.grad(network)))(x)[:, rows, columns]


def forward_laplacian(x):
    """The value, the D slopes and the Laplacian as one tensor: one product for each layer, and the rest in place."""
    weights, bias = layers[0]
    y = torch.addmm(bias, x, weights.T).tanh_()
    slope = 1 - y * y
    state = torch.empty(widths[0] + 2, *y.shape, dtype=y.dtype)
    state[0] = y
    torch.mul(slope, weights.T.contiguous()[:, None], out=state[1:-1])
    torch.mul(y.mul_(slope), -2 * (weights * weights).sum(1), out=state[-1])
    for index, (weights, bias) in enumerate(layers[1:-1], 3):
        state = torch.matmul(state, weights.T)
        y = state[0].add_(bias).tanh_()
        slope = 1 - y * y
        state[-1].addcmul_(y, state[1:-1].square().sum(0), value=-2)
        state[-1 if index == len(layers) else 1 :].mul_(slope)
    return state[-1] @ layers[-1][0][0]


def backpropagation(x):
    values = []
    for weights, bias in layers[:-1]:
        x = torch.addmm(bias, x, weights.T).tanh_()
        values.append(x)
    adjoint = layers[-1][0].expand_as(x)
    for (weights, _), y in zip(layers[-2::-1], values[::-1]):
        adjoint = torch.ops.aten.tanh_backward(adjoint, y) @ weights
    return adjoint


OUTER = {"jacfwd": func.jacfwd, "jacrev": func.jacrev}
formulations = {
    ("laplacian", "tuned"): {"a forward Laplacian": forward_laplacian},
    ("gradient", "tuned"): {"backpropagation by hand": backpropagation},
    ("gradient", "nested"): {"autograd": by_autograd(lambda x: grad(network(x), x, False))},
    ("laplacian", "nested"): {
        "autograd": by_autograd(lambda x: laplacian_of(network(x), x, False)),
        **{f"vmap of {name}": func.vmap(trace(outer, network)) for name, outer in OUTER.items()},
    },
    ("biharmonic", "nested"): {
        "autograd": by_autograd(lambda x: laplacian_of(laplacian_of(network(x), x, True), x, False)),
        **{f"vmap of {name}": func.vmap(trace(outer, trace(outer, network))) for name, outer in OUTER.items()},
    },
    ("hessian", "nested"): {
        "autograd with layer_norm": by_autograd(lambda x: hessian_rows(x, fused_norm)),
        "autograd": by_autograd(lambda x: hessian_rows(x, spelled_norm)),
        **{f"vmap of {name}": upper(outer) for name, outer in OUTER.items()},
    },
}[kind, style]


def in_chunks(formulation, size):
    return lambda: [formulation(chunk) for chunk in points.split(size)]


best = peer.fastest({name: in_chunks(formulation, 120) for name, formulation in formulations.items()})
sizes = {size: in_chunks(formulations[best], size) for size in (16, 32, 60, 120, 240, 480, 960, 4800) if size <= len(points)}
size = peer.fastest(sizes)
peer.report(sizes[size], lambda chunks: torch.cat(chunks).flatten())
print(f"PyTorch's fastest {style} {kind} in {widths[0]} inputs: {best}, in chunks of {size}")
