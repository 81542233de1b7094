package io.queryspec.jpa.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queryspec.QueryException;
import io.queryspec.jpa.JpaQuery;
import io.queryspec.jpa.support.Explained;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.persistence.annotations.Multitenant;
import org.eclipse.persistence.annotations.MultitenantType;
import org.eclipse.persistence.annotations.TenantTableDiscriminator;
import org.junit.jupiter.api.Test;

/** EclipseLink with tables for each tenant. */
class TablePerTenantTest {

    @Entity(name = "SHOP")
    @Multitenant(MultitenantType.TABLE_PER_TENANT)
    @TenantTableDiscriminator(contextProperty = "tenant")
    public static class Shop {
        @Id
        public int id;

        @OneToMany(mappedBy = "shop")
        public List<Item> items;

        @ElementCollection
        @CollectionTable(name = "NOTE", joinColumns = @JoinColumn(name = "shop"))
        public List<String> notes;
    }

    @Entity(name = "ITEM")
    @Multitenant(MultitenantType.TABLE_PER_TENANT)
    @TenantTableDiscriminator(contextProperty = "tenant")
    public static class Item {
        @Id
        public int id;

        public String name;

        @ManyToOne
        public Shop shop;
    }

    private static final String OF_ONE = """
        create table SHOP_# (id int primary key);
        create table ITEM_# (id int primary key, name varchar(9), shop_id int);
        create table NOTE_# (shop int, notes varchar(9));
        insert into SHOP_# values (1);
        insert into ITEM_# values (1, 'of #', 1);
        insert into NOTE_# values (1, 'of #');
        """;

    private static Schema start(Map<String, Object> properties) {
        return new Schema(
                Stack.ECLIPSELINK,
                TablePerTenantTest.class,
                OF_ONE.replace("#", "A") + OF_ONE.replace("#", "B"),
                properties);
    }

    private static EntityManager manager(Schema schema, String tenant) {
        EntityManager em = schema.unit.factory().createEntityManager(new HashMap<>(Map.of("tenant", tenant)));
        assertThat(em.find(Item.class, 1).name).isEqualTo("of " + tenant);
        return em;
    }

    private static String shops(Schema schema, EntityManager em, String query) {
        return JpaQuery.of(em, Shop.class).list(schema.parse(query)).toJson().replace("\"", "");
    }

    @Test
    void aTableThatMayBeAnotherTenantsIsNotRead() {
        try (Schema schema = start(Map.of());
                EntityManager first = manager(schema, "A");
                EntityManager later = manager(schema, "B")) {
            assertThat(shops(schema, first, "fields=items(name)")).isEqualTo("[{id:1,items:[{id:1,name:of A}]}]");
            assertThat(shops(schema, later, "fields=items(name)")).isEqualTo("[{id:1,items:[{id:1,name:of B}]}]");
            for (String query : List.of("fields=notes", "search[notes]=*B", "fields=by(notes)", "sort=notes.count")) {
                assertThatThrownBy(() -> shops(schema, first, query))
                        .isInstanceOf(QueryException.class)
                        .cause()
                        .hasMessageContaining("a factory of its own");
            }
        }
    }

    @Test
    void itIsReadWhereTheFactoryIsOneTenants() {
        try (Schema schema = start(Map.of("tenant", "A"))) {
            assertThat(schema.rows("Shop?fields=notes")).isEqualTo("[{id:1,notes:[of A]}]");
        }
    }

    @Test
    void explainHasTheTenantsTables() {
        try (Schema schema = start(Map.of());
                EntityManager em = manager(schema, "B")) {
            assertThat(Explained.of(em, Item.class, schema.parse(""), "fields=name")
                            .statements())
                    .singleElement()
                    .satisfies(statement -> assertThat(statement.text()).contains("ITEM_B"));
        }
    }
}
