package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;

import io.queryspec.internal.access.Lens;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.describe.BinderProbe;
import io.queryspec.internal.model.Model;
import io.queryspec.internal.query.Query;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import java.net.URI;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Totals, letter case, periods and groups on plain objects. */
class GroupsTest {
    private static final QuerySetup SETUP =
            QuerySetup.builder().set("envelope", "none").build();

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            sort=-actors.sum.id                                   → [{id:2},{id:1},{id:3}]
            search[actors.avg.id]=1.5|null                        → [{id:1},{id:3}]
            sort=title.lower,-id                                  → [{id:3},{id:1},{id:2}]
            sort=[{"field":"title","ignoreCase":true},{"field":"id","dir":"desc","ignoreCase":true}] → [{id:3},{id:1},{id:2}]
            search[title.lower][]=ALIEN&search[title.lower][]=x   → [{id:1},{id:3}]
            search[title.lower]=>B                                → [{id:2}]
            search[shown]=2024-03                                 → [{id:1}]
            search[shown]=>2023                                   → [{id:1},{id:2}]
            search[shown]=0000                                    → bad-value
            search[shown.month]=2024-03                           → unknown-property: A date has 'month' only inside 'by'
            fields=by(title.lower(count,max(length),by(shown.year))) → {by:{title:{lower:[{key:alien,count:2,max:{length:90},by:{shown:{year:[{key:2024,count:1},{key:null,count:1}]}}},{key:brazil,count:1,max:{length:120},by:{shown:{year:[{key:2024,count:1}]}}}]}}}
            fields=by(shown.month)&search.by.shown.month[key]=2024-04; → {by:{shown:{month:[{key:2024-04,count:1}]}}}
            fields=by(actors(key(last,fee),count))&search.by.actors[count]=2 → {by:{actors:[{key:{id:2,last:Chase,fee:null},count:2}]}}
            fields=by(actors.$count)                              → {by:{actors:[{key:{id:1},count:1},{key:{id:2},count:2},{key:{id:3},count:1},{key:null,count:1}]}}
            fields=by(length(last=1))                             → {by:{length:[{key:null,count:1}]}}
            fields=title&limit.by.length=1&limit=1                → [{id:1,title:alien}]
            fields=title&limit.by.lenght=1                        → unknown-property: film has no property 'lenght'
            fields=title&limit.by=1                               → unsupported: Aim at the end of a path
            fields=by(title,title.lower)                          → syntax: 'title' and a path that goes on from it
            fields=by.shown.year&fields=by.shown                  → syntax: 'shown' and a path that goes on from it
            fields={"by":{"actors":true,"actors.last":true}}      → syntax: 'actors' and a path that goes on from it
            fields=by(length,length(max(id),limit=1))             → {by:{length:[{key:90,count:1,max:{id:1}}]}}
            fields=by(facts.tags)                                 → unsupported: A value of no declared type
            fields=by(facts.range.lower)                          → {by:{facts:{range:{lower:[{key:4,count:1},{key:null,count:2}]}}}}
            fields=by(shown.day(key))&search.by.shown.day[key]=2024-03      → {by:{shown:{day:[{key:2024-03-05}]}}}
            fields=by(shown.day(key))&search.by.shown.day[key]=2023;2024-04 → {by:{shown:{day:[{key:2024-03-05},{key:2024-04-01}]}}}
            fields=by(shown.month(key))&search.by.shown.month[key]=>2024    → {by:{shown:{month:[]}}}
            fields=by(shown.year(key))&search.by.shown.year[key]=2024-04    → {by:{shown:{year:[{key:2024}]}}}
            fields=by(shown.day)&search.by.shown.day[key]=banana;x          → bad-value: Expected a period
            fields=by(actors.last)&limit.by.actors=1              → {by:{actors:{last:
            fields=by(length)&sort.by.length=title                → unknown-property: A group has no property 'title'
            fields=by(actors)&sort.by.actors=sum.length           → unsupported: The groups of a path through a list
            fields=by(actors(last,limit=1))                       → syntax: Inside 'by', options stand where a path ends
            fields=by(length(key(x)))                             → unsupported: This key is a plain value
            fields=by(actors.fee)                                 → unknown-property
            fields=by(!title)                                     → syntax
            fields=sum(actors.max.fee)                            → unknown-property
            """)
    void answers(String query, String expected) {
        assertThat(Cinema.answer(SETUP, query)).startsWith(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            fields=changes(by)&limit=1             → [{id:1,changes:[{by:ann}]}]
            fields=changes($by(by))&limit=1        → [{id:1,changes:{by:{by:[{key:ann,count:1}]}}}]
            fields=notes(by)&limit=1               → [{id:1,notes:[{by:bob}]}]
            fields=notes(count,by(by))&limit=1     → [{id:1,notes:{count:1,by:{by:[{key:bob,count:1}]}}}]
            fields=title,by&limit=1                → [{id:1,title:alien,by:null}]
            fields=changes(by,by.x)&limit=1        → unsupported: 'changes.by' is a plain value: nothing can be selected inside it.
            search[changes.max]=3                  → [{id:1}]
            search[changes.$max.max]=3             → [{id:1}]
            search[notes.sum]=2                    → [{id:1}]
            search[facts.range.lower]=4            → [{id:1}]
            """)
    void aWordYieldsToAPropertyOfItsName(String query, String expected) {
        assertThat(Cinema.answer(SETUP, query)).isEqualTo(expected);
    }

    public record Post(
            int id, @JsonbTypeAdapter(Names.class) List<Cinema.Actor> cast) {}

    public static class Names implements JsonbAdapter<List<Cinema.Actor>, String> {
        @Override
        public String adaptToJson(List<Cinema.Actor> actors) {
            return actors.stream().map(Cinema.Actor::last).collect(Collectors.joining("/"));
        }

        @Override
        public List<Cinema.Actor> adaptFromJson(String names) {
            throw new UnsupportedOperationException();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            fields=by(cast)         → {by:{cast:[{key:Guiness,count:1},{key:null,count:1}]}}
            search[cast]=*Chase     → []
            sort=cast&fields=cast   → [{id:2,cast:Guiness},{id:1,cast:null}]
            """)
    void anAdapterIsNotGivenADeniedElement(String query, String expected) {
        List<Post> posts =
                List.of(new Post(1, List.of(Cinema.CHASE, Cinema.GUINESS)), new Post(2, List.of(Cinema.GUINESS)));
        QuerySetup ruled = SETUP.toBuilder()
                .with(RowRule.of(Cinema.Actor.class, caller -> Condition.equal("id", 1)))
                .build();

        assertThat(ruled.parse(query, Caller.anonymous())
                        .applyTo(posts, Post.class)
                        .toJson()
                        .replace("\"", ""))
                .isEqualTo(expected);
    }

    @Test
    void groupingsAndGroupsAreLimited() {
        assertThat(Cinema.answer(
                        SETUP.toBuilder().set("max.groupings", "2").build(), "fields=by(id,title(by(length)))"))
                .startsWith("limit-exceeded")
                .contains("max.groupings");
        assertThat(Cinema.answer(SETUP.toBuilder().set("max.objects", "5").build(), "fields=by(id,title)"))
                .startsWith("limit-exceeded")
                .contains("max.objects");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            aggregate[0][field]=length&aggregate[0][aggregate]=average&take=1 → {meta:{total:3,aggregates:{length:{average:105}}},result:[{id:1}]}
            group=[{"field":"length","dir":"desc"}]&skip=1 → {meta:{total:3},result:[{field:length,value:90,hasSubgroups:false,aggregates:{},items:[{id:1}]},{field:length,value:null,hasSubgroups:false,aggregates:{},items:[{id:3}]}]}
            group=admins&aggregate=&take=1                 → {meta:{total:3},result:[{id:1}]}
            group[]=a&group[]=b&aggregate[kind]=x&take=1   → {meta:{total:3},result:[{id:1}]}
            group[0][field]=actors.last                    → unsupported: A grid groups by one plain value
            group[0][field]=title&fields=count             → conflict
            aggregate={"field":"titel","aggregate":"count"} → unknown-property
            aggregate={"field":"title","aggregate":"sum"}  → unsupported: 'sum' takes numbers
            aggregate={"field":"id","aggregate":"median"}  → syntax: There is no aggregate 'median'
            """)
    void theStyleGridTakesKendosParameters(String query, String expected) {
        assertThat(Cinema.answer(QuerySetup.builder().set("style", "grid").build(), query))
                .startsWith(expected);
        assertThat(Cinema.answer(SETUP, query)).as("in another style").doesNotContain("aggregates", ": ");
    }

    @Test
    void theyAreKeptByTheBuilderAndThePrinters() {
        QuerySetup grid = QuerySetup.builder().set("style", "grid").build();
        QuerySpec query = grid.parse("group[0][field]=title&group[0][dir]=desc", Caller.anonymous()).toBuilder()
                .limit(1)
                .build();
        assertThat(grid.parse(query.toQueryString(), Caller.anonymous())).isEqualTo(query);
        assertThat(Cinema.answer(query)).contains("value:alien");
    }

    public record Link(int id, URI target) {}

    @Test
    void theToolsCallGroupableWhatByTakes() {
        Query query = Query.of(SETUP.parse("fields=by(target)", Caller.anonymous()));
        Model model = query.exchange().setup().model();
        RequestPolicy policy = query.exchange().policy();

        assertThat(query.applyTo(List.of(new Link(1, URI.create("a"))), Link.class)
                        .toJson())
                .contains("\"key\":\"a\"");
        assertThat(new BinderProbe(model, policy)
                        .canGroup(new BinderProbe.Reached(model.type(Link.class), Lens.client(policy)), "target"))
                .isTrue();
    }
}
