package io.queryspec.jpa.internal.load;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.engine.ProviderObjects;
import io.queryspec.internal.engine.ProviderObjects.Hollow;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Level;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.run.Run;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Loads all that a plan shows of some entities, a relation at a time, so that the application's own writer needs no session. */
public final class WrittenGraph {
    private record Visit(Level level, List<Object> objects) {}

    private final EntityLoader loader;
    private final Run run;
    private final ProviderObjects provider;
    private final Deque<Visit> pending = new ArrayDeque<>();
    private final Map<Level, Set<Object>> seen = new HashMap<>();
    private boolean plain = true;

    public WrittenGraph(EntityLoader loader, Run run, ProviderObjects provider) {
        this.loader = loader;
        this.run = run;
        this.provider = provider;
    }

    /** Whether they then hold no proxy and nothing unloaded. */
    public boolean complete(Level level, List<Object> entities) {
        loader.batching(() -> {
            pending.add(new Visit(level, entities));
            while (!pending.isEmpty()) {
                visit(pending.remove());
            }
        });
        return plain;
    }

    private void visit(Visit visit) {
        Set<Object> known =
                seen.computeIfAbsent(visit.level(), unused -> Collections.newSetFromMap(new IdentityHashMap<>()));
        List<Object> fresh = visit.objects().stream().filter(known::add).toList();
        List<Object> hollow = fresh.stream()
                .filter(each -> provider.unwrap(each) instanceof Hollow && loader.canLoad(each))
                .toList();
        ObjectType declared = visit.level().type();
        if (!hollow.isEmpty()) {
            loader.open(
                    declared,
                    hollow.stream()
                            .map(each -> run.memory().key(declared, each))
                            .filter(Objects::nonNull)
                            .toList());
        }
        Map<Level, List<Object>> next = new LinkedHashMap<>();
        for (Object given : fresh) {
            Object object = provider.unwrap(given);
            plain &= object == given;
            if (declared.javaType().isInstance(object)) {
                visit.level().shape(run.plan().model().typeOf(object, declared)).members().stream()
                        .filter(Member::hasProperty)
                        .forEach(member -> read(object, member, next));
            }
        }
        next.forEach((level, objects) -> pending.add(new Visit(level, objects)));
    }

    private void read(Object object, Member member, Map<Level, List<Object>> next) {
        Property property = member.property().source();
        if (property.isStored() && property.storage() == OrmMapping.Storage.COLUMN) {
            plain &= run.memory().isAtHand(object, property);
            return;
        }
        if (!run.memory().isAtHand(object, property) && !loader.canLoad(object)) {
            plain = false;
            return;
        }
        // Reading it loads what it needs, as the application's writer would inside the transaction.
        List<Object> values = run.memory().related(object, property);
        if ((member.view() instanceof View.Many many ? many.element() : member.view()) instanceof View.One one) {
            next.computeIfAbsent(one.level(), unused -> new ArrayList<>()).addAll(values);
        } else {
            plain &= values.stream().noneMatch(value -> provider.unwrap(value) != value || isEntity(value));
        }
    }

    /** Behind a value that the plan does not go into, its relations stay unloaded. */
    private boolean isEntity(Object value) {
        return run.plan().model().type(value.getClass()) instanceof ObjectType type && type.isStoredEntity();
    }
}
