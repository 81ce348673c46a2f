"""Writes the files of resources/models/torch with PyTorch 1.13, and their derivatives by its autograd in float64."""
import copy
import json
import math
import pickle
import zipfile
from pathlib import Path

import numpy as np
import torch
from torch import nn
from torch.nn import functional

FOLDER = Path(__file__).parent.parent / "resources/models/torch"
POINT = [0.4, -0.3, 0.2]
cases = []


def expect(model, files, activation=""):
    """For each output: the value, the gradient, and the first row of the Hessian."""
    model = model.double()
    x = torch.tensor([POINT], dtype=torch.float64, requires_grad=True)
    rows = []
    for y in model(x)[0]:
        gradient = torch.autograd.grad(y, x, create_graph=True)[0][0]
        second = torch.autograd.grad(gradient[0], x, retain_graph=True)[0][0]
        rows.append([y.item(), *gradient.tolist(), *second.tolist()])
    cases.append({"files": files, "activation": activation, "point": POINT, "outputs": rows})


def save(name, content, legacy=False, **options):
    torch.save(content, FOLDER / name, _use_new_zipfile_serialization=not legacy, **options)
    return name


def script(name, module):
    """Without the debugging entries, which hold the paths of the machine that wrote them."""
    module.save(str(FOLDER / name))
    with zipfile.ZipFile(FOLDER / name) as whole:
        entries = {entry: whole.read(entry) for entry in whole.namelist() if not entry.endswith(".debug_pkl")}
    with zipfile.ZipFile(FOLDER / name, "w", zipfile.ZIP_DEFLATED) as lean:
        for entry, content in entries.items():
            lean.writestr(zipfile.ZipInfo(entry), content, zipfile.ZIP_DEFLATED)
    return name


def arrays(name, *unnamed, **named):
    np.savez(FOLDER / name, *unnamed, **named)
    return name


def sequential(*layers):
    """Normalisations start as the identity, which would hide a mistake."""
    model = nn.Sequential(*layers).eval()
    for tensor in model.state_dict().values():
        if tensor.is_floating_point() and tensor.dim() == 1:
            tensor.uniform_(0.2, 0.9)
    return model


def chain(activation=nn.Tanh):
    return sequential(nn.Linear(3, 4), activation(), nn.Linear(4, 4), activation(), nn.Linear(4, 2))


def strided_views(state):
    """Transposed views at offsets into one storage."""
    storage = torch.cat([torch.zeros(3)] + [tensor.t().flatten() for tensor in state.values()])
    parts = storage[3:].split([tensor.numel() for tensor in state.values()])
    return {name: part.view(tensor.t().shape).t() for (name, tensor), part in zip(state.items(), parts)}


class Sine(nn.Module):
    def forward(self, x):
        return torch.sin(30 * x)


class Unsorted(nn.Module):
    """Neither its names nor its widths give the order."""

    def __init__(self):
        super().__init__()
        self.act = nn.Tanh()
        self.head, self.body, self.tail = nn.Linear(3, 3), nn.Linear(3, 3), nn.Linear(3, 3)
        self.register_buffer("x_mean", torch.ones(3))

    def forward(self, x):
        return self.tail(self.act(self.body(self.act(self.head(x)))))


class Aliased(nn.Module):
    """Its layers go by two or three names, and the second is applied twice."""

    def __init__(self):
        super().__init__()
        self.first, again, act = nn.Linear(3, 3), nn.Linear(3, 3), nn.Tanh()
        self.layers = nn.ModuleList([self.first, act, again, act, again])
        self.net = nn.Sequential(*self.layers)

    def forward(self, x):
        return self.net(x)


class Pinn(nn.Module):
    def __init__(self):
        super().__init__()
        self.register_buffer("low", torch.rand(3))
        self.register_buffer("waves", torch.rand(3, 2))
        self.register_buffer("order", torch.tensor([2, 0, 1]))
        self.inner, self.outer = nn.Linear(4, 4), nn.Linear(4, 2)

    def forward(self, x):
        z = math.pi * (2 * (x[:, self.order] - self.low) / (3 - self.low) - 1) @ self.waves
        h = torch.cat([z.sin(), z.cos()], -1)
        y = self.outer(h + functional.gelu(self.inner(h)))
        first = y[:, :1]
        y[:, 0] = torch.exp(y[:, 0] + 1)
        return torch.where(y > 0.5, y * x[:, 1:2], torch.log1p(y**2)) + functional.normalize(y) * first


class Recurrent(nn.Module):
    def __init__(self):
        super().__init__()
        self.lstm, self.gru = nn.LSTM(3, 2, 2, batch_first=True), nn.GRU(2, 2, batch_first=True)

    def forward(self, x):
        return self.gru(self.lstm(torch.stack([x, x * x], 1))[0])[0][:, -1]


class Odd(nn.Module):
    """Its forward method has an operation that nnpt lacks."""

    def __init__(self):
        super().__init__()
        self.net = chain()

    def forward(self, x):
        return torch.digamma(self.net(x))


torch.manual_seed(1)
example = torch.rand(1, 3)

model = chain()
state = model.state_dict()
trained = copy.deepcopy(model)
optimiser = torch.optim.Adam(trained.parameters())
trained(example).sum().backward()
optimiser.step()
checkpoint = {"epoch": 3, "model": state, "ema": trained.state_dict(), "optimizer": optimiser.state_dict(), "y_std": np.ones(2)}
matrices = [tensor.numpy().T for tensor in state.values()]
(FOLDER / "plain.pkl").write_bytes(pickle.dumps(state, 2))
weights = [
    save("state.pth", state),
    save("legacy.pth", state, legacy=True),
    save("checkpoint.pth", checkpoint, pickle_protocol=4),
    save("parallel.pth", {"module." + name: tensor for name, tensor in state.items()}),
    save("views.pth", strided_views(state), legacy=True),
    save("parameters.pt", list(model.parameters())),
    "plain.pkl",
    arrays("state.npz", **{name: tensor.numpy() for name, tensor in state.items()}, about=np.array({"a": 1})),
    arrays("unnamed.npz", *matrices),
    arrays("named.npz", **dict(zip(["W1", "b1", "W2", "b2", "W3", "b3"], matrices))),
]
whole = [save("sequential.pt", model), script("frozen.pt", torch.jit.freeze(torch.jit.trace(model, example)))]
expect(model, weights, "tanh")
expect(model, whole)

model = chain(nn.SiLU).bfloat16()
expect(model, [save("bfloat16.pth", model.state_dict())], "swish")
model = chain(Sine)
expect(model, [save("siren.pt", model)], "sin:30")
model = sequential(nn.Linear(3, 1), nn.Sigmoid())
expect(model, [save("logistic.pth", model.state_dict())], "sigmoid")
model = Unsorted().eval()
expect(model, [save("unsorted.pth", model.state_dict()), save("unsorted.pt", model)], "tanh")

model = sequential(
    nn.Linear(3, 4), nn.BatchNorm1d(4), nn.Tanh(), nn.Dropout(), nn.Linear(4, 4), nn.Tanh(), nn.LayerNorm(4), nn.Linear(4, 2)
)
files = [save("norms.pt", model), script("norms-scripted.pt", torch.jit.script(model))]
expect(model, [save("norms.pth", model.state_dict())], "tanh")
expect(model, files)
model = sequential(nn.utils.weight_norm(nn.Linear(3, 4)), nn.LeakyReLU(0.2), nn.Linear(4, 4), nn.LeakyReLU(0.2), nn.Linear(4, 2), nn.Tanh())
expect(model, [save("weight-norm.pth", model.state_dict())], "leaky-relu:0.2,leaky_relu(0.2),tanh")

activations = [nn.GELU(), nn.GELU("tanh"), nn.Softplus(2), nn.ELU(0.7), nn.SELU(), nn.CELU(0.5), nn.Mish(), nn.Softsign()]
activations += [nn.LogSigmoid(), nn.Tanhshrink(), nn.LeakyReLU(0.3), nn.PReLU(3), nn.SiLU(inplace=True), nn.Softmax(1)]
layers = [layer for activation in activations for layer in (nn.Linear(3, 3, bias=False), activation)]
model = sequential(*layers)
for layer in layers[::2]:
    nn.init.orthogonal_(layer.weight, 2)
expect(model, [save("activations.pt", model), script("activations-traced.pt", torch.jit.trace(model, example))])

model = Pinn().eval()
expect(model, [script("pinn-scripted.pt", torch.jit.script(model)), script("pinn-traced.pt", torch.jit.trace(model, example))])
model = Recurrent().eval()
expect(model, [script("recurrent.pt", torch.jit.trace(model, example))])

script("odd.pt", torch.jit.script(Odd()))
save("convolution.pth", nn.Sequential(nn.Conv1d(1, 1, 2), nn.Linear(2, 1)).state_dict())
save("convolution.pt", nn.Sequential(nn.Conv1d(1, 1, 2), nn.Linear(2, 1)))
save("two.pth", {"actor": state, "critic": chain().state_dict()})
save("data.pt", [torch.rand(4, 3), torch.rand(4)])
arrays("square.npz", W=np.eye(2), b=np.ones(2))

model = Aliased().eval()
expect(model, [save("aliased.pth", model.state_dict())], "tanh")
expect(model, [save("aliased.pt", model)])

(FOLDER / "expected.json").write_text("[\n" + ",\n".join(map(json.dumps, cases)) + "\n]\n")
