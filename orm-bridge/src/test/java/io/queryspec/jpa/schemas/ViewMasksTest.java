package io.queryspec.jpa.schemas;

import io.queryspec.annotation.From;
import io.queryspec.annotation.ViewOf;
import io.queryspec.annotation.VisibleTo;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.json.bind.annotation.JsonbVisibility;
import jakarta.json.bind.config.PropertyVisibilityStrategy;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A view's own code masks the title of document 1, however it gets at the field that tells it to. */
class ViewMasksTest {
    @Entity(name = "DOC")
    public static class Doc {
        @Id
        public int id;

        public String title;
        public boolean secret;
        public boolean draft;
    }

    @Entity(name = "SHELF")
    public static class Shelf {
        @Id
        public int id;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "doc")
        public Doc doc;
    }

    public static class FieldsOnly implements PropertyVisibilityStrategy {
        @Override
        public boolean isVisible(Field field) {
            return true;
        }

        @Override
        public boolean isVisible(Method method) {
            return false;
        }
    }

    @Entity(name = "MEMO")
    @JsonbVisibility(FieldsOnly.class)
    public static class Memo {
        @Id
        private int id;

        private String title;
        private boolean secret;

        public int getId() {
            return id;
        }

        public String getTitle() {
            return secret ? "***" : title;
        }
    }

    @ViewOf(Memo.class)
    public record OfMemo(int id, String title) {}

    public static class Base {
        protected boolean secret;

        protected boolean hidden() {
            return secret;
        }

        private boolean closed() {
            return secret;
        }

        protected String masked(String text) {
            return closed() ? "***" : text;
        }
    }

    @ViewOf(Doc.class)
    public static class CallsSuper extends Base {
        public int id;
        private boolean draft;
        private String title;

        @Override
        protected boolean hidden() {
            return super.hidden() || draft;
        }

        public String getTitle() {
            return hidden() ? "***" : title;
        }
    }

    @ViewOf(Doc.class)
    public static class HasTwinMethod extends Base {
        public int id;
        private boolean draft;
        private String title;

        private boolean closed() {
            return draft;
        }

        public String getTitle() {
            return closed() ? null : masked(title);
        }
    }

    @ViewOf(Doc.class)
    public record ReadsField(int id, boolean secret, String title) {
        public ReadsField(int id, boolean secret, String title) {
            this.id = id;
            this.secret = secret;
            this.title = this.secret ? "***" : title;
        }
    }

    @ViewOf(Doc.class)
    public record CallsAccessor(int id, boolean secret, String title) {
        public CallsAccessor(int id, boolean secret, String title) {
            this.id = id;
            this.secret = secret;
            this.title = secret() ? "***" : title;
        }
    }

    @ViewOf(Doc.class)
    public static class Mutable {
        public int id;
        public boolean secret;
        public String title;

        void mask() {
            title = secret ? "***" : title;
        }
    }

    @ViewOf(Shelf.class)
    public record ChangesNested(int id, Mutable doc) {
        public ChangesNested {
            doc.mask();
        }
    }

    @ViewOf(Shelf.class)
    public record ChangesAlias(int id, Mutable doc) {
        public ChangesAlias {
            Mutable same = doc;
            same.mask();
        }
    }

    public interface Numbered {
        int id();
    }

    @ViewOf(Doc.class)
    public record Reference(int id) implements Numbered {}

    @ViewOf(Shelf.class)
    public record SharesItself(
            int id,
            @From("doc.secret") boolean secret,
            @JsonbTransient @From("doc.title") String raw,
            Reference doc) implements Numbered {
        public String getTitle() {
            return hides(this) || Optional.of(doc).map(Numbered::id).isEmpty() ? "***" : raw;
        }
    }

    static boolean hides(SharesItself view) {
        return view.secret();
    }

    @ViewOf(Doc.class)
    public static class AsksLambda {
        public int id;
        private boolean secret;
        private String title;

        @SuppressWarnings("UnnecessaryLambda") // it is what is tested
        private final transient BooleanSupplier hidden = () -> secret;

        public String getTitle() {
            return hidden.getAsBoolean() ? "***" : title;
        }
    }

    @ViewOf(Doc.class)
    public record Classified(int id, @VisibleTo("admin") boolean secret, String title) {
        public Classified {
            title = secret ? "***" : title;
        }
    }

    @ViewOf(Doc.class)
    public record Filed(
            int id,
            @VisibleTo("admin") boolean secret,
            @JsonbTransient @From("title") String raw) {
        public String getTitle() {
            return secret ? "***" : raw;
        }
    }

    @ViewOf(Shelf.class)
    public record Labelled(
            int id, Classified doc, @From("doc") Filed file) {
        public String getLabel() {
            return doc.id() + " " + doc.title() + " " + file.getTitle();
        }
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(ViewMasksTest.class, """
            create table DOC (id int primary key, title varchar(20), secret boolean, draft boolean);
            create table SHELF (id int primary key, doc int);
            insert into DOC values (1, 'merger', true, false), (2, 'menu', false, false);
            create table MEMO (id int primary key, title varchar(20), secret boolean);
            insert into MEMO values (1, 'merger', true), (2, 'menu', false);
            insert into SHELF values (1, 1), (2, 2);
            """);

    @TestFactory
    Stream<DynamicTest> theMaskHolds() {
        return SCHEMAS.rows("""
            CallsSuper?fields=title         → [{id:1,title:***},{id:2,title:menu}]
            HasTwinMethod?fields=title      → [{id:1,title:***},{id:2,title:menu}]
            ReadsField?fields=title         → [{id:1,title:***},{id:2,title:menu}]
            CallsAccessor?fields=title      → [{id:1,title:***},{id:2,title:menu}]
            SharesItself?fields=title       → [{id:1,title:***},{id:2,title:menu}]
            AsksLambda?fields=title         → [{id:1,title:***},{id:2,title:menu}]
            ChangesNested?fields=doc(title) → [{id:1,doc:{id:1,title:***}},{id:2,doc:{id:2,title:menu}}]
            ChangesAlias?fields=doc(title)  → [{id:1,doc:{id:1,title:***}},{id:2,doc:{id:2,title:menu}}]
            """, Stack.HIBERNATE);
    }

    @TestFactory
    Stream<DynamicTest> aMaskIsNotLiftedByHidingTheFieldThatItAsks() {
        return SCHEMAS.rows("""
            Labelled?fields=label       → [{id:1,label:1 null null},{id:2,label:2 null null}]
            admin Labelled?fields=label → [{id:1,label:1 *** ***},{id:2,label:2 menu menu}]
            """, Stack.HIBERNATE);
    }

    @TestFactory
    Stream<DynamicTest> theEntitysMaskHoldsThoughItsMapperReadsTheField() {
        return Stream.of(Stack.values()).flatMap(stack -> SCHEMAS.rows("""
            OfMemo?fields=title&sort=-id → [{id:2,title:menu},{id:1,title:***}]
            OfMemo?search[title]=merger  → unsupported
            Memo?fields=title            → [{id:1,title:merger},{id:2,title:menu}]
            """, stack));
    }
}
