"""Writes the files of resources/models/keras with Keras 3.15, and their derivatives by JAX in float64."""
import json
import os
from pathlib import Path

os.environ["KERAS_BACKEND"] = "jax"
import h5py
import jax
import keras
import numpy as np
from keras import layers

jax.config.update("jax_enable_x64", True)
keras.config.set_floatx("float64")
keras.config.set_dtype_policy("float64")
# Keras would round the results of its operations to float32 even so.
keras.src.backend.common.dtypes.BIT64_TO_BIT32_DTYPE.clear()

FOLDER = Path(__file__).parent.parent / "resources/models/keras"
random = np.random.default_rng(1)
cases = []


def expect(model, files, activation=""):
    """Saves the model with random weights. For each output: the value, the gradient, and the first row of the Hessian."""
    for variable in model.weights:
        if variable.name != "count":
            variable.assign(random.uniform(0.2 if "variance" in variable.name else -1, 1, variable.shape))
    for layer in model.layers:
        if isinstance(layer, layers.Normalization):
            layer.finalize_state()
    for name in files:
        if "keras2" in name:
            save_as_keras2(model, FOLDER / name)
        else:
            (model.save_weights if "weights" in name else model.save)(FOLDER / name)
    point = [0.4, -0.3, 0.2, 0.5, 0.1, -0.6][: 3 * len(model.inputs)]

    def function(x):
        inputs = jax.numpy.split(x[None], len(model.inputs), 1)
        return jax.numpy.concatenate(keras.tree.flatten(model(inputs if len(inputs) > 1 else inputs[0])), 1)[0]

    gradient = jax.jacfwd(function)
    parts = jax.jit(lambda x: [function(x), gradient(x), jax.jacfwd(gradient)(x)[:, 0]])(np.array(point))
    cases.append({"files": files, "activation": activation, "point": point, "outputs": np.column_stack(parts).tolist()})


def save_as_keras2(model, path):
    """The layout and the spelling of Keras 2, for the model with a skip connection below."""

    def entry(kind, name, sources, **config):
        calls = [[[source, 0, 0, {}] for source in sources]] if sources else []
        return {"class_name": kind, "name": name, "config": {"name": name, **config}, "inbound_nodes": calls}

    entries = [
        entry("InputLayer", "x", [], batch_input_shape=[None, 3]),
        entry("Dense", "inner", ["x"], units=3, activation="tanh"),
        entry("Add", "skip", ["x", "inner"]),
        entry("Dense", "outer", ["skip"], units=2, activation="softplus"),
    ]
    config = {"layers": entries, "input_layers": [["x", 0, 0]], "output_layers": [["outer", 0, 0]]}
    with h5py.File(path, "w") as file:
        file.attrs["keras_version"] = np.bytes_("2.4.0")
        file.attrs["model_config"] = np.bytes_(json.dumps({"class_name": "Model", "config": config}))
        for name in ("inner", "outer"):
            group = file.create_group("model_weights/" + name)
            group.attrs["weight_names"] = np.array([name + "/kernel:0", name + "/bias:0"], "S")
            group[name + "/kernel:0"], group[name + "/bias:0"] = model.get_layer(name).get_weights()


def sequential(*steps):
    return keras.Sequential([keras.Input((3,)), *steps])


x, z = keras.Input((3,), name="x"), keras.Input((3,), name="z")

skip = layers.Add()([x, layers.Dense(3, "tanh", name="inner")(x)])
expect(keras.Model(x, layers.Dense(2, "softplus", name="outer")(skip)), ["keras2.h5"])
expect(sequential(layers.Dense(3, "tanh"), layers.Dense(3, "tanh"), layers.Dense(2)), ["chain.weights.h5"], "tanh")

names = "tanh sigmoid relu relu6 elu selu celu gelu swish mish softplus softsign exponential leaky_relu log_sigmoid"
names += " hard_sigmoid hard_silu hard_tanh tanh_shrink softmax log_softmax"
steps = [layers.Activation(name) for name in names.split()]
steps += [layers.ReLU(0.35, 0.1, 0.25), layers.LeakyReLU(0.15), layers.ELU(0.5), layers.PReLU(), layers.UnitNormalization()]
joined = layers.Concatenate()([step(x) for step in steps])
expect(keras.Model(x, layers.Dense(1)(joined)), ["activations.keras"])

model = sequential(
    layers.Normalization(),
    layers.Rescaling(0.5, -1),
    layers.Dense(3, layers.LeakyReLU(0.1), use_bias=False),
    layers.BatchNormalization(),
    layers.Dropout(0.2),
    layers.LayerNormalization(center=False),
    layers.Reshape((3, 1)),
    layers.Dense(1, "tanh"),
    layers.Flatten(),
    layers.Normalization(mean=[1.0, 2.0, 3.0], variance=[2.0, 3.0, 4.0], invert=True),
)
expect(model, ["norms.keras", "norms.h5"])

shared = layers.Dense(3, "tanh")
pair = [shared(x), shared(z)]
merges = [layers.Add(), layers.Subtract(), layers.Multiply(), layers.Average(), layers.Maximum(), layers.Minimum()]
joined = layers.Concatenate()([merge(pair) for merge in [*merges, layers.Dot(1), layers.Dot(1, normalize=True)]])
expect(keras.Model([x, z], [layers.Dense(1)(joined), shared(pair[0])]), ["merges.keras"])

inner = keras.Model(z, layers.BatchNormalization()(layers.Dense(3, "tanh")(z)))
expect(keras.Model(x, inner(sequential(layers.Dense(3, "tanh"))(inner(x)))), ["nested.keras", "nested.h5"])

h = layers.Dense(3)(x)
expect(keras.Model(x, 2.0 * keras.ops.sin(h) - 1 + keras.ops.square(1 - h) / 3 * x), ["arithmetic.keras"])


def wave(v):
    return keras.ops.sin(30 * v)


expect(sequential(layers.Dense(3, wave), layers.Dense(1)), ["own-activation.keras"], "sin:30")
sequential(layers.Lambda(wave)).save(FOLDER / "lambda.keras")

(FOLDER / "expected.json").write_text("[\n" + ",\n".join(map(json.dumps, cases)) + "\n]\n")
