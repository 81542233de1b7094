package io.queryspec.jpa.schemas;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A getter loads its entity, though several cycles of eager to-ones pass through one row. */
class BranchingCyclesTest {
    @Entity(name = "WRITER")
    public static class Writer {
        @Id
        public int id;

        @ManyToOne
        @JoinColumn(name = "pinned")
        public Post pinned;

        public String getGreeting() {
            return "No. " + id;
        }
    }

    @Entity(name = "BLOG")
    public static class Blog {
        @Id
        public int id;

        @ManyToOne
        @JoinColumn(name = "pinned")
        public Post pinned;
    }

    @Entity(name = "POST")
    public static class Post {
        @Id
        public int id;

        @ManyToOne
        @JoinColumn(name = "author")
        public Writer author;

        @ManyToOne
        @JoinColumn(name = "blog")
        public Blog blog;

        @ManyToOne
        @JoinColumn(name = "editor")
        public Writer editor;
    }

    @RegisterExtension
    static final Schemas SCHEMAS = new Schemas(BranchingCyclesTest.class, """
            create table WRITER (id int primary key, pinned int);
            create table BLOG (id int primary key, pinned int);
            create table POST (id int primary key, author int, blog int, editor int);
            insert into WRITER values (1, 1);
            insert into BLOG values (1, 1);
            insert into POST values (1, 1, 1, 1);
            """);

    @TestFactory
    Stream<DynamicTest> answers() {
        return SCHEMAS.table("""
                Writer?fields=greeting       → [{id:1,greeting:No. 1}]
                Post?fields=author(greeting) → [{id:1,author:{id:1,greeting:No. 1}}]
                """, Stack.values());
    }
}
