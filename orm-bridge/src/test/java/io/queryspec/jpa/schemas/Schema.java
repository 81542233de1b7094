package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Caller;
import io.queryspec.Fault;
import io.queryspec.Fields;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.annotation.ViewOf;
import io.queryspec.internal.access.AllowLists;
import io.queryspec.internal.describe.ModelCheck;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.query.Exchange;
import io.queryspec.internal.query.Query;
import io.queryspec.internal.query.QueryReader;
import io.queryspec.internal.query.Target;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.JpaUnit;
import io.queryspec.jpa.support.TestDatabase;
import io.queryspec.jpa.support.TestUnit;
import jakarta.persistence.Converter;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.SharedCacheMode;
import jakarta.persistence.ValidationMode;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.spi.ClassTransformer;
import jakarta.persistence.spi.PersistenceProvider;
import jakarta.persistence.spi.PersistenceUnitInfo;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.jpa.HibernatePersistenceProvider;

/** The entities nested in one class, started as a server starts them, on tables that were not made from them. */
final class Schema implements AutoCloseable {
    final TestUnit unit;
    final QuerySetup setup;
    private final Stack stack;
    private final Class<?> holder;
    private final WeavingLoader woven;

    Schema(Stack stack, Class<?> holder, String script) {
        this(stack, holder, script, Map.of());
    }

    /** The unit does not list the classes of {@code without}. */
    Schema(Stack stack, Class<?> holder, String script, Map<String, Object> more, Class<?>... without) {
        this.stack = stack;
        this.holder = holder;
        this.woven = new WeavingLoader(holder);
        Map<String, Object> properties = new HashMap<>(Map.of(
                "jakarta.persistence.schema-generation.database.action",
                "none",
                "eclipselink.weaving",
                String.valueOf(stack == Stack.WOVEN),
                // Else it takes no SQL for an order.
                "hibernate.jpa.compliance.orderby",
                "false",
                "hibernate.enhancer.enableLazyInitialization",
                "false",
                "hibernate.enhancer.enableDirtyTracking",
                "false"));
        properties.putAll(more);
        unit = new TestUnit(stack.provider, properties, given -> start(given, List.of(without)));
        execute(script);
        unit.indexAll();
        setup = QuerySetup.builder()
                .set("envelope", "none")
                .with(new JpaUnit(unit.factory()))
                .build();
    }

    private Schema(Schema other, QuerySetup setup) {
        this.stack = other.stack;
        this.holder = other.holder;
        this.woven = other.woven;
        this.unit = other.unit;
        this.setup = setup;
    }

    /** The same tables, with more in the setup. */
    Schema with(UnaryOperator<QuerySetup.Builder> more) {
        return new Schema(this, more.apply(setup.toBuilder()).build());
    }

    private EntityManagerFactory start(Map<String, Object> properties, List<Class<?>> without) {
        PersistenceProvider provider = stack == Stack.HIBERNATE
                ? new HibernatePersistenceProvider()
                : new org.eclipse.persistence.jpa.PersistenceProvider();
        Object info = Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {PersistenceUnitInfo.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "getPersistenceUnitName", "toString" -> properties.get("eclipselink.session-name");
                    case "getPersistenceUnitRootUrl" -> holder.getResource("");
                    case "getNonJtaDataSource" -> properties.get("jakarta.persistence.nonJtaDataSource");
                    case "getTransactionType" ->
                        method.getReturnType().getField("RESOURCE_LOCAL").get(null);
                    case "getManagedClassNames" -> managedClasses(without);
                    case "getMappingFileNames", "getJarFileUrls", "getQualifierAnnotationNames" -> List.of();
                    case "excludeUnlistedClasses" -> true;
                    case "getSharedCacheMode" -> SharedCacheMode.UNSPECIFIED;
                    case "getValidationMode" -> ValidationMode.NONE;
                    case "getProperties" -> new Properties();
                    case "getClassLoader" -> loader();
                    case "getNewTempClassLoader" -> new WeavingLoader(holder);
                    case "addTransformer" -> {
                        woven.add((ClassTransformer) arguments[0]);
                        yield null;
                    }
                    default -> null;
                });
        return provider.createContainerEntityManagerFactory((PersistenceUnitInfo) info, properties);
    }

    private List<String> managedClasses(List<Class<?>> without) {
        return Stream.of(holder.getDeclaredClasses())
                .filter(type -> !without.contains(type))
                .filter(type -> Stream.of(Entity.class, Embeddable.class, MappedSuperclass.class, Converter.class)
                        .anyMatch(type::isAnnotationPresent))
                .map(Class::getName)
                .toList();
    }

    private ClassLoader loader() {
        return stack == Stack.WOVEN ? woven : holder.getClassLoader();
    }

    /** Runs statements that end in a semicolon and a line break. {@code [a|b|c]} is a word of H2's, PostgreSQL's and MariaDB's. */
    void execute(String script) {
        int database = 1 + List.of("h2", "postgresql", "mariadb").indexOf(TestDatabase.KIND);
        Stream.of(script.replaceAll("\\[([^|\\[]*)\\|([^|]*)\\|([^|\\]]*)]", "$" + database)
                        .split(";\n", -1))
                .filter(sql -> !sql.isBlank())
                .forEach(unit::execute);
    }

    Class<?> type(String name) {
        try {
            return loader().loadClass(holder.getName() + "$" + name);
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException(e);
        }
    }

    QuerySpec parse(String query) {
        return setup.parse(query, Caller.anonymous());
    }

    /** What the database answers to {@code Entity?query}, without quotes; or the fault. A view may stand for the entity, and {@code admin } before it. */
    String rows(String request) {
        return answer(request, this::rows);
    }

    private String rows(Class<?> type, QuerySpec query) {
        return unit.read(em -> (type.isAnnotationPresent(ViewOf.class)
                        ? JpaQuery.of(em, type.getAnnotation(ViewOf.class).value())
                                .as(type)
                                .list(query)
                        : JpaQuery.of(em, type).list(query))
                .toJson());
    }

    /** The same on an endpoint with an allow-list, which is checked as at its deployment. */
    String allowed(String allow, String request) {
        return answer(request, (type, query) -> {
            Exchange open = Query.of(query).exchange();
            Model model = open.setup().model();
            ModelCheck.check(
                    new Target(Target.Form.LIST, type).stored(model).in(model),
                    lists(allow),
                    model,
                    open.setup().settings());
            return rows(type, narrowed(query, allow));
        });
    }

    static QuerySpec narrowed(QuerySpec query, String allow) {
        Exchange open = Query.of(query).exchange();
        Exchange narrow = new Exchange(
                open.setup(), open.policy().allowing(AllowLists.of(lists(allow))), open.reads(), null, null);
        return QueryReader.read(query.toQueryString(), null, narrow, null);
    }

    private static List<Fields> lists(String allow) {
        return List.of(QuerySpec.builder().fields(allow).build().fields());
    }

    /** The same from entities whose transaction has ended. */
    String detached(String request) {
        return answer(request, this::detached);
    }

    /** The same from the page that {@code JpaQuery.entities} gives. */
    String entities(String request) {
        return answer(
                request,
                (type, query) -> unit.read(em ->
                        query.applyTo(JpaQuery.of(em, type).entities(query)).toJson()));
    }

    private <T> String detached(Class<T> type, QuerySpec query) {
        List<T> all = unit.read(em -> {
            CriteriaQuery<T> criteria = em.getCriteriaBuilder().createQuery(type);
            return new ArrayList<>(
                    em.createQuery(criteria.select(criteria.from(type))).getResultList());
        });
        return query.applyTo(all, type).toJson();
    }

    private String answer(String request, BiFunction<Class<?>, QuerySpec, String> engine) {
        String[] parts = request.replaceFirst("^admin ", "").split("\\?", 2);
        Caller caller = request.startsWith("admin ") ? Caller.of("admin", "admin") : Caller.anonymous();
        try {
            return engine.apply(type(parts[0]), setup.parse(parts[1], caller)).replace("\"", "");
        } catch (QueryException e) {
            if (e.code() == Fault.Code.INTERNAL) {
                throw new AssertionError(request + ": " + e.getCause(), e);
            }
            return e.code() + ": " + e.getMessage();
        }
    }

    /** Checks a request on the database and on returned entities. A fault is given by its start. */
    void check(String request, String expected) {
        Map.of("rows", rows(request), "detached", detached(request)).forEach((engine, answer) -> {
            boolean fault = !expected.startsWith("[") && !expected.startsWith("{");
            assertThat(fault ? answer.substring(0, Math.min(answer.length(), expected.length())) : answer)
                    .as("%s %s %s: %s", stack, engine, request, answer)
                    .isEqualTo(expected);
        });
    }

    /** The items of all pages, reached by their cursors, as one list. */
    String walk(String request, int limit) {
        StringJoiner items = new StringJoiner(",", "[", "]");
        Set<String> cursors = new HashSet<>();
        for (String after = ""; !after.equals("null"); ) {
            String page = rows(request + "&fields=items,next&limit=" + limit + "&after=" + after);
            Matcher parts = Pattern.compile("\\{items:\\[(.*)],next:(.*)}").matcher(page);
            if (!parts.matches()) {
                return page;
            }
            items.add(parts.group(1));
            after = parts.group(2);
            assertThat(cursors.add(after))
                    .as("%s %s gives a new cursor", stack, request)
                    .isTrue();
        }
        return items.toString();
    }

    @Override
    public void close() {
        unit.close();
    }
}
