package io.github.nnpt.pipeline;

import io.github.nnpt.ad.Mlp;
import io.vavr.control.Option;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A listener that keeps every member, and counts those that were trained. */
final class Store implements Listener {
    final Map<MemberId, Mlp> networks = new ConcurrentHashMap<>();
    int trained;

    Context context() {
        return new Context(Runnable::run, this);
    }

    @Override
    public Option<Mlp> recall(MemberId id) {
        return Option.of(networks.get(id));
    }

    @Override
    public void trained(MemberId id, Mlp network) {
        networks.put(id, network);
        trained++;
    }
}
