package io.queryspec.jpa;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.Fault;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import io.queryspec.QuerySpec;
import io.queryspec.RowRule;
import io.queryspec.jpa.model.Data;
import io.queryspec.jpa.model.RandomData;
import io.queryspec.jpa.model.Room;
import io.queryspec.jpa.model.SampleData;
import io.queryspec.jpa.model.library.Author;
import io.queryspec.jpa.model.library.Basket;
import io.queryspec.jpa.model.library.Book;
import io.queryspec.jpa.model.library.Loan;
import io.queryspec.jpa.model.library.LoanId;
import io.queryspec.jpa.model.library.Moment;
import io.queryspec.jpa.model.library.Passport;
import io.queryspec.jpa.model.library.Payment;
import io.queryspec.jpa.model.library.Review;
import io.queryspec.jpa.model.library.ReviewId;
import io.queryspec.jpa.model.library.Topic;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import jakarta.persistence.criteria.CriteriaQuery;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The library model on one provider, in the database and in memory, with the three ways to answer from it. */
final class Fixture {
    enum Engine {
        ROWS,
        /** From entities whose transaction has ended, and whose relations are lazy. */
        ENTITIES,
        MEMORY
    }

    static final Map<String, Class<?>> TYPES = Map.of(
            "authors",
            Author.class,
            "books",
            Book.class,
            "topics",
            Topic.class,
            "reviews",
            Review.class,
            "loans",
            Loan.class,
            "payments",
            Payment.class,
            "baskets",
            Basket.class,
            "moments",
            Moment.class,
            "rooms",
            Room.class,
            "passports",
            Passport.class);

    private static final Map<String, Fixture> SHARED = new HashMap<>();

    final TestUnit unit;
    final QuerySetup setup;
    private final Data inMemory;

    Fixture(Provider provider, Supplier<Data> data) {
        unit = new TestUnit("library", provider);
        unit.write(data.get()::persist);
        inMemory = data.get();
        setup = QuerySetup.builder()
                .set("envelope", "none")
                .with(new JpaUnit(unit.factory()))
                .with(RowRule.of(
                        Book.class,
                        caller -> caller.hasRole("admin") ? Condition.always() : Condition.equal("draft", false)))
                .with(RowRule.of(Review.class, caller -> Condition.equal("withheld", false))
                        .revealingIds())
                .build();
    }

    static Fixture sample(Provider provider) {
        return SHARED.computeIfAbsent("sample" + provider, key -> new Fixture(provider, SampleData::new));
    }

    static Fixture random(Provider provider, long hiddenSeed) {
        return SHARED.computeIfAbsent(
                "random" + provider + hiddenSeed, key -> new Fixture(provider, () -> new RandomData(hiddenSeed)));
    }

    /** A request is {@code list?query}, with {@code admin} and a space before it for that role. A fault is its code and message. */
    String answer(Engine engine, String request) {
        return answer(engine, request, setup);
    }

    String answer(Engine engine, String request, QuerySetup with) {
        Caller caller = request.startsWith("admin ") ? Caller.of("admin", "admin") : Caller.anonymous();
        String[] parts = request.replaceFirst("^admin ", "").split("\\?", 2);
        try {
            return answer(engine, TYPES.get(parts[0]), with.parse(parts[1], caller));
        } catch (QueryException e) {
            if (e.code() == Fault.Code.INTERNAL) {
                throw new AssertionError(engine + " " + request, e);
            }
            return e.code() + ": " + e.getMessage();
        }
    }

    private <T> String answer(Engine engine, Class<T> type, QuerySpec query) {
        return switch (engine) {
            case ROWS -> unit.read(em -> JpaQuery.of(em, type).list(query).toJson());
            case ENTITIES -> query.applyTo(detached(type), type).toJson();
            case MEMORY -> query.applyTo(inMemory.all(type), type).toJson();
        };
    }

    /** In the order of the objects in memory, which is that of their ids. */
    <T> List<T> detached(Class<T> type) {
        return unit.read(em -> {
            CriteriaQuery<T> all = em.getCriteriaBuilder().createQuery(type);
            List<T> found =
                    new ArrayList<>(em.createQuery(all.select(all.from(type))).getResultList());
            List<String> order = inMemory.all(type).stream().map(this::id).toList();
            found.sort(Comparator.comparingInt(entity -> order.indexOf(id(entity))));
            return found;
        });
    }

    private String id(Object entity) {
        Object id = unit.factory().getPersistenceUnitUtil().getIdentifier(entity);
        return id instanceof ReviewId review
                ? review.isbn + review.serial
                : id instanceof LoanId loan ? loan.branch + loan.ticket : id.toString();
    }
}
