package io.queryspec.jpa.schemas;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** EclipseLink's batch along a join table fails for an owner with a composite id. */
class CompositeOwnersTest {
    public static class PostKey implements Serializable {
        private static final long serialVersionUID = 1;

        public int blog;
        public int place;

        @Override
        public boolean equals(Object other) {
            return other instanceof PostKey key && key.blog == blog && key.place == place;
        }

        @Override
        public int hashCode() {
            return 31 * blog + place;
        }
    }

    @Entity(name = "POST")
    @IdClass(PostKey.class)
    public static class Post {
        @Id
        public int blog;

        @Id
        public int place;

        @ManyToMany
        @JoinTable(
                name = "TAGGED",
                joinColumns = {
                    @JoinColumn(name = "blog", referencedColumnName = "blog"),
                    @JoinColumn(name = "place", referencedColumnName = "place")
                },
                inverseJoinColumns = @JoinColumn(name = "tag"))
        public List<Tag> tags;

        public int getWeight() {
            return tags.size();
        }
    }

    @Entity(name = "TAG")
    public static class Tag {
        @Id
        public int id;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(CompositeOwnersTest.class, """
            create table POST (blog int, place int, primary key (blog, place));
            insert into POST values (1, 1), (2, 1);
            create table TAG (id int primary key);
            insert into TAG values (1);
            create table TAGGED (blog int, place int, tag int);
            insert into TAGGED values (1, 1, 1);
            """);

    @TestFactory
    Stream<DynamicTest> aGetterHasItsList() {
        return SCHEMAS.table(
                "Post?fields=weight → [{blog:1,place:1,weight:1},{blog:2,place:1,weight:0}]", Stack.values());
    }
}
