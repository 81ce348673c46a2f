package io.github.nnpt.io.internal.keras;

import io.github.nnpt.ad.internal.Require;
import io.github.nnpt.ad.internal.text.Words;
import io.github.nnpt.io.internal.weights.Weight;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/** Where the variables of a model's layers stand in an HDF5 file. */
sealed interface WeightStore {
    /** The variables of a layer, in the order in which Keras makes them. The slot names it by its class and count. */
    Seq<Weight> variables(String name, String slot);

    /** The store of a layer that is itself a model. */
    WeightStore inside(String name, String slot);

    /** The layout of .h5 files: a group for each layer of the outermost model, which lists its variables. */
    record ByName(HdfTensors file, String group) implements WeightStore {
        @Override
        public Seq<Weight> variables(String name, String slot) {
            return listed(file, HdfTensors.join(group, name));
        }

        @Override
        public WeightStore inside(String name, String slot) {
            return new Nested(variables(name, slot));
        }

        static Seq<Weight> listed(HdfTensors file, String group) {
            return file.texts(group, "weight_names")
                    .map(name -> file.at(HdfTensors.join(group, name))
                            .getOrElseThrow(() -> Require.refusal("its variable %s is missing", Words.quote(name))));
        }
    }

    /** All variables of an inner model in such a file. Each stands below the name of its layer. */
    record Nested(Seq<Weight> all) implements WeightStore {
        @Override
        public Seq<Weight> variables(String name, String slot) {
            // The trainable ones come first, which is also their order within a layer.
            return all.filter(weight ->
                    weight.name().substring(0, weight.name().lastIndexOf('/')).endsWith("/" + name));
        }

        @Override
        public WeightStore inside(String name, String slot) {
            return this;
        }
    }

    /** The layout of .keras archives, which keeps no names. */
    record BySlot(HdfTensors file, String model) implements WeightStore {
        @Override
        public Seq<Weight> variables(String name, String slot) {
            String group = path(slot) + "/vars/";
            return io.vavr.collection.Stream.from(0)
                    .map(k -> file.at(group + k))
                    .takeWhile(Option::isDefined)
                    .map(Option::get)
                    .toVector();
        }

        @Override
        public WeightStore inside(String name, String slot) {
            return new BySlot(file, path(slot));
        }

        /** Keras 2 used other names. */
        private String path(String slot) {
            Seq<String> paths = Vector.of("layers", "_layer_checkpoint_dependencies", "_layers")
                    .map(layers -> HdfTensors.join(model, layers + "/" + slot));
            return paths.find(file::has).getOrElse(paths.head());
        }
    }
}
