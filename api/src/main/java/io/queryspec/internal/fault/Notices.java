package io.queryspec.internal.fault;

import io.queryspec.Condition;
import io.queryspec.Fields;
import io.queryspec.internal.condition.Conditions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What one request's client should hear of: the request was followed, but probably not as it was meant. */
public final class Notices {
    private static final int MOST = 5;

    private final List<String> messages = new ArrayList<>(0);
    private final Set<Condition> sent = new HashSet<>(0);
    private final Set<String> named = new HashSet<>(0);

    /** A message names the cause and its remedy. */
    public synchronized void add(String message) {
        if (hasRoom() && !messages.contains(message)) {
            messages.add(message);
        }
    }

    public synchronized boolean hasRoom() {
        return messages.size() < MOST;
    }

    public synchronized List<String> messages() {
        return List.copyOf(messages);
    }

    /** Notes a search as the client's own. */
    public synchronized void sent(Condition search) {
        Conditions.leaves(search).forEach(leaf -> {
            if (leaf instanceof Condition.Elements node) {
                sent(node.condition());
            } else {
                sent.add(leaf);
            }
        });
    }

    /** The same for fields. */
    public synchronized void sent(Fields fields) {
        for (Fields.Entry entry : fields.entries()) {
            if (entry instanceof Fields.Included included) {
                named.add(included.name());
                sent(included.inner());
            } else if (entry instanceof Fields.Excluded excluded) {
                named.add(excluded.name());
            }
        }
    }

    /** Whether the client has written this name in its fields. */
    public synchronized boolean isClients(String name) {
        return named.contains(name);
    }

    /** Whether the client has written this test. A notice about one of the application's would show it. */
    public synchronized boolean isClients(Condition.Test test) {
        return sent.contains(test);
    }
}
