package io.lloyd.network;

import io.lloyd.internal.Internal;
import io.lloyd.internal.names.Coded;
import io.lloyd.network.read.NamedGraph;
import java.util.Map;

/**
 * What the library's other packages may do with this one, and users may not.
 *
 * @hidden
 */
@Internal
public final class NetworkBridge {
    private NetworkBridge() {}

    public static Network of(NamedGraph graph) {
        return new Network(graph);
    }

    public static Map<String, Coded> attributes(Network network) {
        return network.attributes;
    }

    public static CommunityRecipe recipe(Network network) {
        return new CommunityRecipe(network);
    }
}
