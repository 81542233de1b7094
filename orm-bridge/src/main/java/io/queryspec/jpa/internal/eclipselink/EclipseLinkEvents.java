package io.queryspec.jpa.internal.eclipselink;

import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.call;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.get;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.invoke;
import static io.queryspec.jpa.internal.eclipselink.EclipseLinkCalls.load;

import io.queryspec.jpa.internal.vendor.LoadBan;
import io.queryspec.jpa.internal.vendor.LoadWatch;
import io.queryspec.jpa.internal.vendor.ProviderSession;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Collection;
import java.util.EventObject;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The library's listeners on a session of EclipseLink's. */
final class EclipseLinkEvents {

    /** Hears each event under the name of the listener's method. */
    private record Listener(BiConsumer<String, Object> hearer) implements InvocationHandler {

        @Override
        public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) {
            return switch (method.getName()) {
                case "equals" -> proxy == arguments[0];
                case "hashCode" -> System.identityHashCode(proxy);
                case "toString" -> "QuerySpec";
                default -> {
                    hearer.accept(method.getName(), arguments[0]);
                    yield null;
                }
            };
        }
    }

    private final Object session;

    EclipseLinkEvents(Object session) {
        this.session = session;
    }

    /** Listens to a factory's session, unless that is done already. The sessions that are acquired from it inherit the listener. */
    void tell(ProviderSession.Witness witness) {
        synchronized (EclipseLinkEvents.class) {
            if (((List<?>) get(get(session, "getEventManager"), "getListeners"))
                    .stream()
                            .noneMatch(each -> Proxy.isProxyClass(each.getClass())
                                    && Proxy.getInvocationHandler(each) instanceof Listener)) {
                add((name, event) -> hear(name, event, witness));
            }
        }
    }

    private static void hear(String name, Object event, ProviderSession.Witness witness) {
        switch (name) {
            case "postAcquireUnitOfWork" -> work(event).ifPresent(work -> witness.saw(work.identity(), work));
            case "preExecuteQuery" -> {
                // A query of the getter's own is its affair, and stopping that would roll the transaction back.
                if (LoadBan.isInForce() && isLazyLoad()) {
                    LoadBan.enforce();
                }
                work(event).ifPresent(work -> {
                    witness.used(work);
                    witness.loading(work);
                });
            }
            case "preExecuteCall" -> EclipseLinkWatch.before(event);
            case "postExecuteCall" -> EclipseLinkWatch.after(event);
            default -> {}
        }
    }

    private static boolean isLazyLoad() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(
                        frame -> frame.getClassName().startsWith(EclipseLinkCalls.PACKAGE + "internal.indirection.")
                                || frame.getMethodName().equals("processUnfetchedAttribute")));
    }

    private static Optional<ProviderSession> work(Object event) {
        return Optional.ofNullable(EclipseLinkSession.ifWork(((EventObject) event).getSource()));
    }

    /** Tells of what the queries of a unit of work give. */
    void tellResults(LoadWatch watch) {
        add((name, event) -> {
            Object result = name.equals("postExecuteQuery") ? call(event, "getResult") : null;
            // A batch gives its objects together with their rows.
            result = result != null && result.getClass().getName().endsWith("ComplexQueryResult")
                    ? call(result, "getResult")
                    : result;
            if (result != null) {
                (result instanceof Map<?, ?> map
                                ? map.values()
                                : result instanceof Collection<?> all ? all : List.of(result))
                        .stream().filter(Objects::nonNull).forEach(watch::loaded);
            }
        });
    }

    private void add(BiConsumer<String, Object> hearer) {
        Object listener =
                Proxy.newProxyInstance(type().getClassLoader(), new Class<?>[] {type()}, new Listener(hearer));
        invoke(get(session, "getEventManager"), "addListener", List.of(type()), listener);
    }

    private Class<?> type() {
        return load(session, "sessions.SessionEventListener");
    }
}
