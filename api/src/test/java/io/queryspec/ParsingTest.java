package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every spelling becomes the same query. */
class ParsingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            fields=a{b},c.d, 'e' ,                                → fields=a(b),c(d),e
            data=a(b)&props=a(c),d                                → fields=a(b,c),d
            fields=!a(b),!c.d,!v:e                                → fields=!a,c(!d),!v:e
            fields=a(b(^2))                                       → fields=a(b(^^))
            fields=a(take=2,order=-n){b}                          → fields=a(b,sort=-n,limit=2)
            fields={"a":{"b":true,"$":{"first":2}},"c":false}     → fields=a(b,limit=2),!c
            fields={"a":{"_opt":{"sort":"n","sortDir":"desc"}}}   → fields=a(sort=-n)
            where[a][b]=1                                         → search[a.b]=1
            search[a]=*x&*y                                       → search[a]=*x&search[a]=*y
            search[a][]=x&search[a][]=y                           → search[a]=x|y
            search[a]=>>1                                         → search[a]=>=1
            search[a]=!!x                                         → search[a]="x
            search[a]=R%26B                                       → search[a]="R%26B
            filters={"field":"a","operator":"NEQ","value":null}   → search[a]=!null
            filters=[{"field":"a","value":1},{"logic":"or"}]      → search[a]=1
            filter[logic]=or&filter[filters][0][field]=a&filter[filters][0][value]=1&filter[filters][1][field]=a&filter[filters][1][operator]=gt&filter[filters][1][value]=5 → search[a]=1|>5
            sort=+a&order=-b                                      → sort=a,-b
            sort=["a",{"field":"b","dir":"desc"}]                 → sort=a,-b
            sort[1][field]=b&sort[1][dir]=desc&sort[0][field]=a   → sort=a,-b
            take=2&size=2&offset=1&level.a=*                      → limit=2&skip=1&depth.a=*
            fields=&limit=&search[a]=&utm=1&%zz=%zz               → ``
            """)
    void spellingsAgree(String one, String other) {
        assertThat(QuerySpec.parse(one))
                .isEqualTo(QuerySpec.parse(other))
                .isNotEqualTo(QuerySpec.parse(other + "&sort.x=y"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            fields=a(b                       → syntax    → fields     → 3
            fields=a b                       → syntax    → fields     → 2
            select=a,,b                      → syntax    → select     → 2
            fields=a(^^)                     → syntax    → fields     → 2
            fields="a                        → syntax    → fields     → 0
            fields={"a":1}                   → syntax    → fields     → -1
            search[a]=1||2                   → syntax    → search[a]  → 2
            search[a]=/usr/bin               → syntax    → search[a]  → 0
            search[a]>=1                     → syntax    → search[a]> → -1
            search[a]=100%                   → syntax    → search[a]  → -1
            search[a]=%C3                    → syntax    → search[a]  → -1
            search=text                      → syntax    → search     → 0
            filters={"field":"a","op":"gt","value":1} → syntax → filters → -1
            sort=a,,b                        → syntax    → sort       → 2
            limit=1e3                        → bad-value → limit      → -1
            limit=1&take=2                   → conflict  → take       → -1
            after=x&skip=1                   → conflict  → after      → -1
            fields=a(first=1,last=1)         → conflict  → fields     → -1
            """)
    void faultsHaveACodeAParameterAndAPosition(String query, String code, String parameter, int position) {
        Fault fault = catchThrowableOfType(QueryException.class, () -> QuerySpec.parse(query))
                .faults()
                .get(0);
        assertThat(List.of(
                        fault.code().toString(), fault.path(), fault.position().orElse(-1)))
                .isEqualTo(List.of(code, parameter, position));
    }

    @Test
    void allFaultsAreReported() {
        assertThat(catchThrowableOfType(
                                QueryException.class, () -> QuerySpec.parse("fields=(&limit=x&search[a]=>&search[b]=<"))
                        .faults())
                .extracting(Fault::path)
                .containsExactly("fields", "limit", "search[a]", "search[b]");
    }

    @Test
    void parametersCanBeRenamed() {
        QuerySetup setup =
                QuerySetup.builder().set("parameter.limit", "per_page").build();
        QuerySpec query = setup.parse("per_page=3&limit=9", Caller.anonymous());
        assertThat(query.window().limit()).isEqualTo(3);
        assertThat(query.toQueryString()).isEqualTo("per_page=3");
    }

    @Test
    void anApplicationsOwnBackEndCanReadIt() {
        QuerySpec query = QuerySpec.parse(
                "fields=items(title,artist(*,!born),tracks(name,limit=3,format=short)),count&search[title]=^a&sort=-title&skip=5&sort.tracks=name");
        assertThat(Stream.of("title", "artist.name", "tracks.name", "count", "artist.born", "tracks.bytes", "year")
                        .map(query::selects))
                .containsExactly(true, true, true, true, false, false, false);
        assertThat(query.option("tracks", "format", "long")).isEqualTo("short");
        assertThat(query.option("artist", "format", "long")).isEqualTo("long");
        assertThat(query.options("tracks").asMap()).isEqualTo(Map.of("limit", "3", "sort", "name", "format", "short"));
        assertThat(query.search()).isEqualTo(Condition.test("title", Condition.Operator.STARTS_WITH, "a"));
        assertThat(query.sort()).containsExactly(new SortKey("title", SortKey.Direction.DESCENDING));
        assertThat(query.window()).isEqualTo(new Window(5, 100, Window.End.FIRST));
    }

    @Test
    void aClientCanBuildIt() {
        QuerySpec query = QuerySpec.builder()
                .fields("title,tracks(name)")
                .search(Condition.equal("title", "a&b|{c}"))
                .sort("-title")
                .at("tracks")
                .limit(3)
                .build();
        assertThat(query.toQueryString())
                .isEqualTo("fields=title,tracks(name)&search%5Btitle%5D=%22a%26b%7C%7Bc%7D&sort=-title&limit.tracks=3");
        assertThat(query.toJson().toString()).isEqualTo("""
                {"fields":{"title":true,"tracks":{"name":true}},"filters":{"field":"title","operator":"eq","value":"a&b|{c}"},"sort":"-title","limit.tracks":3}""");
        assertThat(query.toBuilder()
                        .at("tracks")
                        .limit(4)
                        .build()
                        .options("tracks")
                        .limit())
                .hasValue(4);
    }
}
