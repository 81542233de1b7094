package io.queryspec.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import io.queryspec.jpa.support.Provider;
import io.queryspec.jpa.support.TestUnit;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.PostLoad;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@code @PostLoad} makes of a column is what an answer shows. */
@ParameterizedClass
@EnumSource(Provider.class)
class CallbacksTest {

    @Entity(name = "Card")
    public static class Card {
        @Id
        public int id = 1;

        public String holder = "Ann";
        public String digits = "41111234";

        @jakarta.persistence.Transient
        public String label;

        @PostLoad
        void mask() {
            digits = "****" + digits.substring(4);
            label = holder + "'s";
        }
    }

    public static class Masking {
        @PostLoad
        public void loaded(Object entity) {
            if (entity instanceof Wallet wallet) {
                wallet.setPin("?");
                wallet.contact.hide();
            }
        }
    }

    @Embeddable
    public static class Contact {
        public String phone = "555";

        void hide() {
            phone = "-";
        }
    }

    @Entity(name = "Wallet")
    @EntityListeners(Masking.class)
    public static class Wallet {
        @Id
        public int id = 1;

        public String brand = "Plain";
        private String pin = "1234";

        @Embedded
        public Contact contact = new Contact();

        @ManyToOne(fetch = FetchType.LAZY)
        public Card card;

        public String getPin() {
            return pin;
        }

        void setPin(String pin) {
            this.pin = pin;
        }
    }

    public interface Cipher {
        void open(Object entity);
    }

    @Entity(name = "Vault")
    public static class Vault {
        static final Cipher CIPHER = entity -> ((Vault) entity).contents = "empty";

        @Id
        public int id = 1;

        public String contents = "gold";

        @PostLoad
        void decipher() {
            CIPHER.open(this);
        }
    }

    @Entity(name = "Ledger")
    public static class Ledger {
        static final Cipher AUDIT = Objects::requireNonNull;

        @Id
        public int id = 1;

        public String title = "Open";

        @PostLoad
        void audit() {
            AUDIT.open(this);
        }
    }

    @Entity(name = "Staff")
    public static class Staff {
        @Id
        public int id = 1;

        public String name = "Bond";
    }

    @Entity(name = "Spy")
    public static class Spy extends Staff {
        @PostLoad
        void cover() {
            name = "Smith";
        }
    }

    /** Its callback is declared in a mapping file. */
    @Entity(name = "Badge")
    public static class Badge {
        @Id
        public int id = 1;

        public String code = "007";

        void hide() {
            code = "*";
        }
    }

    public record Marker(Letter letter) {
        void strike() {
            letter.body = "---";
        }
    }

    @Entity(name = "Letter")
    public static class Letter {
        @Id
        public int id = 1;

        public String body = "secret";

        @PostLoad
        void censor() {
            new Marker(this).strike();
        }
    }

    /** Its callback reads stored values, and hands them to the JDK, but changes none. */
    @Entity(name = "Draft")
    public static class Draft {
        @Id
        public int id = 1;

        public String title = "First";

        @ManyToOne
        public Card card;

        @jakarta.persistence.Transient
        final Map<String, Object> before = new HashMap<>();

        @PostLoad
        void remember() {
            before.put("title", title);
            before.put("card", card);
        }
    }

    /** Its callback changes nothing, but refuses it. */
    @Entity(name = "Seal")
    public static class Seal {
        @Id
        public int id = 1;

        public String owner = "Ann";

        @PostLoad
        void check() {
            if (!owner.equals("Bob")) {
                throw new SecurityException("not yours");
            }
        }
    }

    @Entity(name = "Payment")
    public static class Payment {
        @Id
        public int id = 1;

        public String account = "41111234";
    }

    @Entity(name = "CardPayment")
    @JsonbTypeAdapter(LastDigits.class)
    public static class CardPayment extends Payment {}

    public static class LastDigits implements JsonbAdapter<CardPayment, String> {
        @Override
        public String adaptToJson(CardPayment payment) {
            return payment.account.substring(4);
        }

        @Override
        public CardPayment adaptFromJson(String text) {
            throw new UnsupportedOperationException();
        }
    }

    private static final Map<Provider, TestUnit> UNITS = new EnumMap<>(Provider.class);

    private final TestUnit unit;
    private final QuerySetup setup;

    CallbacksTest(Provider provider) {
        unit = UNITS.computeIfAbsent(provider, unused -> {
            TestUnit made = new TestUnit("callbacks", provider, Map.of("jakarta.persistence.sharedCache.mode", "NONE"));
            Wallet wallet = new Wallet();
            wallet.card = new Card();
            made.write(em -> Stream.of(
                            wallet.card,
                            wallet,
                            new Vault(),
                            new Ledger(),
                            new Spy(),
                            new Badge(),
                            new Letter(),
                            new Seal(),
                            new CardPayment(),
                            new Draft())
                    .forEach(em::persist));
            return made;
        });
        setup = QuerySetup.builder()
                .set("envelope", "none")
                .with(new JpaUnit(unit.factory()))
                .with(new HarmlessPostLoad(Ledger.class))
                .build();
    }

    private String answer(EntityManager em, String entity, String query) {
        try {
            return JpaQuery.of(em, Class.forName(getClass().getName() + "$" + entity))
                    .list(setup.parse(query, Caller.anonymous()))
                    .toJson()
                    .replace("\"", "");
        } catch (QueryException e) {
            return e.code().toString();
        } catch (ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            Card   → fields=*                           → [{id:1,type:card,digits:****1234,holder:Ann,label:Ann's}]
            Card   → search[digits]=^4111               → unsupported
            Card   → sort=digits&fields=next            → unsupported
            Card   → search[holder]=Ann                 → [{id:1}]
            Wallet → fields=pin,contact,card(digits)    → [{id:1,card:{id:1,digits:****1234},contact:{phone:-},pin:?}]
            Wallet → search[pin]=1234                   → unsupported
            Wallet → search[contact.phone]=555          → unsupported
            Wallet → search[card.digits]=^4             → unsupported
            Wallet → search[brand]=Plain&sort=card.holder → [{id:1}]
            Vault  → fields=contents                    → [{id:1,contents:empty}]
            Vault  → search[contents]=gold              → unsupported
            Vault  → search[id]=1                       → [{id:1}]
            Ledger → search[title]=Open                 → [{id:1}]
            Staff  → fields=name                        → [{id:1,type:spy,name:Smith}]
            Staff  → search[name]=Bond                  → unsupported
            Letter → fields=body                        → [{id:1,body:---}]
            Letter → search[body]=secret                → unsupported
            Draft  → search[title]=First&sort=card.holder → [{id:1}]
            Payment → fields=account                   → unsupported
            Payment → search[account]=^4&fields=count   → unsupported
            Seal   → search[owner]=Bob                  → []
            Badge  → fields=code                        → [{id:1,code:*}]
            Badge  → search[code]=007                   → unsupported
            """)
    void answers(String entity, String query, String expected) {
        assertThat(unit.<String>read(em -> answer(em, entity, query))).isEqualTo(expected);
    }

    @Test
    void theMaskIsNeverWrittenBack() {
        TestUnit.Traffic traffic = unit.traffic(() ->
                unit.write(em -> assertThat(answer(em, "Card", "fields=digits")).contains("****1234")));
        assertThat(traffic.statements()).allMatch(sql -> sql.regionMatches(true, 0, "select", 0, 6));
    }

    @Test
    void aRelatedEntityKeepsWhatTheMethodHasSetOnIt() {
        assertThat(unit.<String>read(em -> {
                    em.find(Card.class, 1).label = "Spare";
                    return answer(em, "Wallet", "fields=card(label)");
                }))
                .isEqualTo("[{id:1,card:{id:1,label:Spare}}]");
    }

    @Test
    void aRuleMeansWhatIsStored() {
        QuerySetup ruled = setup.toBuilder()
                .with(RowRule.of(
                        Card.class,
                        caller -> Condition.equal("digits", "41111234").negate()))
                .build();
        Card loaded = unit.read(em -> em.find(Card.class, 1));
        assertThat(ruled.parse("", Caller.anonymous())
                        .applyTo(List.of(loaded), Card.class)
                        .toJson())
                .isEqualTo("[]");
    }

    @Test
    void aCallbackThatRefusesARowIsRun() {
        assertThat(unit.<String>read(em -> answer(em, "Seal", "fields=owner"))).isEqualTo("internal");
    }
}
