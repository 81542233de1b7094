package io.queryspec.jpa.schemas;

import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import java.io.Serializable;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.annotations.SoftDelete;
import org.hibernate.annotations.Type;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.usertype.UserType;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Mappings that only Hibernate has. */
class HibernateTypesTest {
    @Entity(name = "ITEM")
    public static class Item {
        @Id
        public int id;

        @OneToMany(mappedBy = "item")
        public List<Review> reviews;

        @ManyToMany
        @JoinTable(
                name = "ITEM_LINK",
                joinColumns = @JoinColumn(name = "item"),
                inverseJoinColumns = @JoinColumn(name = "other"))
        @SoftDelete
        public Set<Item> links;

        @ElementCollection
        @CollectionTable(name = "ITEM_TAG", joinColumns = @JoinColumn(name = "item"))
        @Column(name = "tag")
        @SoftDelete
        public List<String> tags;

        @ElementCollection
        @CollectionTable(name = "ITEM_NOTE", joinColumns = @JoinColumn(name = "item"))
        @MapKeyColumn(name = "topic")
        @Column(name = "note")
        @SoftDelete
        public Map<String, String> notes;

        @ManyToOne
        @JoinColumn(name = "best")
        public Review best;

        @Type(Prefixed.class)
        public String code;

        @Type(Unchanged.class)
        public String name;
    }

    @Entity(name = "REVIEW")
    @SoftDelete
    public static class Review {
        @Id
        public int id;

        public int stars;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "item")
        public Item item;
    }

    @Embeddable
    public static class BinId implements Serializable {
        public int slot;

        @ManyToOne
        @JoinColumn(name = "item")
        public Item item;

        @Override
        public boolean equals(Object other) {
            return other instanceof BinId id && id.slot == slot && id.item.id == item.id;
        }

        @Override
        public int hashCode() {
            return slot;
        }
    }

    @Entity(name = "BIN")
    public static class Bin {
        @EmbeddedId
        public BinId id;
    }

    public static class Unchanged implements UserType<String> {
        String prefix() {
            return "";
        }

        @Override
        public int getSqlType() {
            return Types.VARCHAR;
        }

        @Override
        public Class<String> returnedClass() {
            return String.class;
        }

        @Override
        public boolean equals(String one, String other) {
            return Objects.equals(one, other);
        }

        @Override
        public int hashCode(String text) {
            return text.hashCode();
        }

        @Override
        public String nullSafeGet(ResultSet row, int column, SharedSessionContractImplementor session, Object owner)
                throws SQLException {
            String stored = row.getString(column);
            return stored == null ? null : stored.substring(prefix().length());
        }

        @Override
        public void nullSafeSet(
                PreparedStatement statement, String text, int index, SharedSessionContractImplementor session)
                throws SQLException {
            statement.setString(index, text == null ? null : prefix() + text);
        }

        @Override
        public String deepCopy(String text) {
            return text;
        }

        @Override
        public boolean isMutable() {
            return false;
        }

        @Override
        public Serializable disassemble(String text) {
            return text;
        }

        @Override
        public String assemble(Serializable cached, Object owner) {
            return (String) cached;
        }
    }

    public static class Prefixed extends Unchanged {
        @Override
        String prefix() {
            return "X:";
        }
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(HibernateTypesTest.class, """
            create table ITEM (id int primary key, best int, code varchar(9), name varchar(9));
            insert into ITEM values (1, 1, 'X:ab', 'Tea'), (2, null, 'X:cd', 'Jam'), (3, null, null, null);
            create table REVIEW (id int primary key, stars int, item int, deleted boolean);
            insert into REVIEW values (1, 5, 1, false), (2, 1, 1, true), (3, 2, 2, true);
            create table ITEM_LINK (item int, other int, deleted boolean);
            insert into ITEM_LINK values (1, 2, false), (2, 1, true);
            create table ITEM_TAG (item int, tag varchar(9), deleted boolean);
            insert into ITEM_TAG values (1, 'new', false), (2, 'old', true);
            create table ITEM_NOTE (item int, topic varchar(9), note varchar(9), deleted boolean);
            insert into ITEM_NOTE values (1, 'a', 'new', false), (2, 'a', 'old', true);
            create table BIN (slot int, item int, primary key (slot, item));
            insert into BIN values (7, 1);
            """);

    @TestFactory
    Stream<DynamicTest> softlyDeletedRowsAreGone() {
        return SCHEMAS.table("""
                Item?fields=reviews(items,count)                  → [{id:1,reviews:{items:[{id:1}],count:1}},{id:2,reviews:{items:[],count:0}},{id:3,reviews:{items:[],count:0}}]
                Item?fields=reviews(count),links(count),tags(count)&search[id]=2 → [{id:2,links:{count:0},reviews:{count:0},tags:{count:0}}]
                Item?fields=links,tags,notes&limit=2              → [{id:1,links:[{id:2}],notes:{a:new},tags:[new]},{id:2,links:[],notes:{},tags:[]}]
                Item?search[reviews]=null                         → [{id:2},{id:3}]
                Item?search[links]=null&search[tags]=null&search[notes]=null → [{id:2},{id:3}]
                Item?search[reviews.count]=0&sort=links.count,-id → [{id:3},{id:2}]
                Item?search[reviews.stars]=null                   → []
                """, Stack.HIBERNATE);
    }

    @TestFactory
    Stream<DynamicTest> aUserTypeThatChangesItsTextIsAConverter() {
        return SCHEMAS.table("""
                Item?search[code]=ab                              → [{id:1}]
                Item?search[code]=^a                              → unsupported: This property is stored through a converter
                Item?search[name]=^t|*am&sort=name                → [{id:2},{id:1}]
                """, Stack.HIBERNATE);
    }

    @TestFactory
    Stream<DynamicTest> aRelationInsideAnIdTakesFields() {
        return SCHEMAS.table("""
                Bin?fields=id(item(name))                         → [{id:{item:{id:1,name:Tea},slot:7}}]
                Bin?fields=id(slot)                               → [{id:{item:{id:1,type:item},slot:7}}]
                Bin?fields=id(!slot,item(reviews))                → [{id:{item:{id:1,reviews:[{id:1}]},slot:7}}]
                """, Stack.HIBERNATE);
    }
}
