package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.queryspec.annotation.VisibleTo;
import io.queryspec.internal.query.Query;
import jakarta.json.Json;
import java.io.StringReader;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What front ends really send is followed, refused or remarked on, and never passed over. */
class HabitsTest {
    public record Note(
            int id,
            String name,
            int price,
            LocalDate day,
            LocalDateTime at,
            List<String> tags,
            List<Part> parts,
            @VisibleTo("admin") String desc) {}

    public record Part(int id, String name, String desc) {}

    public sealed interface Item {}

    public record Disc(int id) implements Item {}

    public record Ticket(int id, String venue) implements Item {}

    private static final List<Part> PARTS =
            List.of(new Part(1, "x", "b"), new Part(2, "x", "a"), new Part(3, "y", "c"));
    private static final List<Note> NOTES = List.of(
            note(1, "Caf\u00e9 noir", 5, "2024-03-04T23:30"),
            note(2, "Cafe\u0301 au lait", 5, "2024-03-05T00:30"),
            note(3, "cafe (a.b)", 7, "2024-03-06T12:00"),
            note(4, "Tea", 9, "2024-04-01T12:00"),
            note(5, "Water", 1, "2025-01-01T12:00"));

    private static Note note(int id, String name, int price, String at) {
        LocalDateTime time = LocalDateTime.parse(at);
        return new Note(id, name, price, time.toLocalDate(), time, List.of("a", "b"), PARTS, "secret");
    }

    private static QuerySpec parse(String query, String settings) {
        QuerySetup.Builder setup = QuerySetup.builder().set("zone", "Europe/Berlin");
        for (String setting : settings == null ? new String[0] : settings.split(" ", -1)) {
            setup = setup.set(setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
        }
        return setup.build().parse(query, Caller.anonymous());
    }

    private static String ids(QuerySpec query) {
        return Pattern.compile("\"id\":(\\d+)")
                .matcher(query.applyTo(NOTES, Note.class).toJson())
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.joining(" "));
    }

    private static List<String> notices(QuerySpec query) {
        assertThat(Json.createReader(new StringReader(
                                query.applyTo(NOTES, Note.class).toJson()))
                        .read())
                .isNotNull();
        return Query.of(query).exchange().policy().notices().messages();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            page=2&size=2                                   → 3 4       →
            page=3&per_page=2                               → 5         →
            page=2&perPage=2&pageSize=2                     → 3 4       →
            page=2                                          → 4 5       → limit=3
            page=2&fields=id                                → 3 4       → limit=2 passthrough=true
            page=1&limit=*                                  → 1 2 3 4 5 → max-limit=*
            page=2&limit=*                                  → ``        → max-limit=*
            page=99999999999999&size=1000                   → ``        →
            page=0&size=2                                   → 1 2       → first-page=0
            page=0&skip=1&take=2&pageSize=NaN               → 2 3       →
            page=2&fields=items(limit=2)                    → 3 4       →
            page=2&fields=items(last=2)                     → 2 3       →
            p=2&page=9&size=2                               → 3 4       → parameter.page=p
            page=2&size=2                                   → 1 2       → parameter.page=none
            page=2&size=2                                   → 3 4       → parameter.skip=page
            limit=1&fields=parts&page.parts=2&pageSize.parts=2 → 1 3    →
            sort=price,desc                                 → 4 3 1 2 5 →
            sort=price,DESC&sort=id,desc                    → 4 3 2 1 5 →
            sort=["price","DESC"]                           → 4 3 1 2 5 →
            sort=price+desc,id:desc                         → 4 3 2 1 5 →
            sort=price:asc,-id                              → 5 2 1 3 4 →
            sort=price&order=desc                           → 4 3 1 2 5 →
            sort=price&sortDir=desc                         → 4 3 1 2 5 →
            sort=price,asc,id,desc                          → 5 2 1 3 4 → max.sort-keys=2
            limit=1&fields=parts&sort.parts=name,desc       → 1 2 1 3   →
            limit=1&fields=parts&sort.parts=name:desc       → 1 3 1 2   →
            limit=1&fields=parts&sort.parts=id&sortDir.parts=desc → 1 3 2 1 →
            limit=1&fields[parts][$][limit]=1&fields[name]=True → 1 1   →
            search[name]=^cafe%CC%81                        → 1 2       →
            search[name]=!*e%CC%81                          → 3 4 5     →
            search[name]=Cafe%CC%81+noir                    → 1         →
            search[name]=~cafe%CC%81+noir                   → 1         →
            search[name]=~noir+-cafe%CC%81                  → ``        →
            search[name]=/^Cafe%CC%81/                      → 1 2       →
            search[at]=2024-03-04T23:30:00.000Z             → 2         →
            search[at]=2024-03-04T23:30:00%2B05:00          → 1         →
            search[day]=2024-03-04T23:00:00.000Z            → 2         →
            search[at]=<9999-12-31T23:59:59Z                → 1 2 3 4 5 →
            filters={"field":"name","operator":"contains","value":"caf","ignoreCase":false}        → 3     →
            filters={"field":"name","operator":"contains","value":"caf"}                           → 1 2 3 →
            filters={"field":"name","operator":"endsWith","value":"(a.b)","ignoreCase":false}      → 3     →
            filters={"field":"name","operator":"startsWith","value":".","ignoreCase":false}        → ``    →
            filters={"field":"name","operator":"doesNotStartWith","value":"C","ignoreCase":false}  → 3 4 5 →
            """)
    void aHabitMeansWhatItsSenderMeant(String query, String expected, String settings) {
        QuerySpec parsed = parse(query, settings);
        assertThat(ids(parsed)).isEqualTo(expected);
        assertThat(parse(parsed.toQueryString(), settings)).isEqualTo(parsed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            page=0                     → bad-value        → first-page=0
            page=-1                    → bad-value        → counted from 1
            page=1&page=2              → conflict         → twice
            pageSize=1&per_page=2      → conflict         → twice
            pageSize=1001              → limit-exceeded   → max-limit
            page[number]=2             → syntax           → as in page=2&limit=20
            limit[parts]=2             → syntax           → no brackets
            sort=desc                  → unknown-property → 'desc'
            sort=name,desc,desc        → unknown-property → 'desc'
            sort=nmae+desc             → unknown-property → Did you mean 'name'?
            sort=-name,asc             → conflict         → both
            sort=-name&sortDir=asc     → conflict         → Keep one
            sort=name&sortDir=down     → syntax           → 'asc' or 'desc'
            fields[name]=yes           → syntax           → true, false
            """)
    void whatCannotBeFollowedIsRefused(String query, String code, String message) {
        assertThatThrownBy(() -> ids(parse(query, null)))
                .isInstanceOfSatisfying(
                        QueryException.class, e -> assertThat(e.code()).hasToString(code))
                .hasMessageContaining(message);
    }

    @Test
    void aBackEndSeesWhatTheHabitsStandFor() {
        QuerySpec query = QuerySpec.parse("page=3&pageSize=20&sort=name,desc&sort=id+asc");
        assertThat(query.window()).isEqualTo(new Window(40, 20, Window.End.FIRST));
        assertThat(query.sort()).map(SortKey::toString).containsExactly("-name", "id");
    }

    @Test
    void oneObjectIsAnsweredWhateverPageIsAskedFor() {
        QuerySpec query = QuerySpec.parse("page=2&pageSize=5&fields=name");
        assertThat(query.applyTo(NOTES.get(3)).toJson()).isEqualTo("{\"result\":{\"id\":4,\"name\":\"Tea\"}}");
        assertThat(Query.of(query).exchange().policy().notices().messages()).hasSize(2);
    }

    @Test
    void soItIsAfterTheApplicationHasAddedToTheQuery() {
        QuerySpec query = QuerySpec.parse("page=2&pageSize=1&fields=name").toBuilder()
                .search("price", ">6")
                .build();
        assertThat(query.applyTo(NOTES.get(3)).toJson()).isEqualTo("{\"result\":{\"id\":4,\"name\":\"Tea\"}}");
        assertThatThrownBy(() -> query.applyTo(NOTES.get(0)).toJson()).hasMessageContaining("no such object");
        assertThat(ids(query)).isEqualTo("4");
    }

    @Test
    void aNameIsNotSuggestedForItself() {
        QuerySpec query = QuerySpec.parse("fields=disc:venue");
        query.applyTo(List.of(new Disc(1)), Item.class).toJson();
        assertThat(Query.of(query).exchange().policy().notices().messages())
                .containsExactly("In fields: disc has no property 'venue'. Leave it out.");
    }

    @Test
    void aConditionOfTheApplicationsAdmitsOnlyTheFormThatItHas() {
        assertThat(ids(QuerySpec.builder()
                        .search(Condition.equal("name", "Cafe\u0301 noir"))
                        .build()))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            fields=nmae                                  → Did you mean 'name'?
            fields=*,!prize                              → Did you mean 'price'?
            fields=parts(weight)                         → part has no property 'weight'
            limt=2                                       → Did you mean 'limit'?
            Sort=name                                    → Did you mean 'sort'?
            serach.parts[name]=x                         → Did you mean 'search'?
            page_size=2                                  → Did you mean 'pageSize'?
            sortDir=desc                                 → there is no sort
            sortDir.parts=desc                           → Name a property in 'sort.parts'.
            sort=price,name,desc                         → turns only 'name'
            search[name]=~tea*                           → ends in *, which is no wildcard
            search[id]=1&search[id]=2                    → 'id' has one value
            search[at]=2024-03-04&search[at]=2024-03-05  → 'at' has one value
            search[parts._some.name]=x&search[parts._some.name]=y → 'name' has one value
            filters=[{"field":"name","value":"a"},{"field":"name","value":"b"}] → 'name' has one value
            search[name]=*tea*                           → ends in *
            search[name]=Te*|Water                       → ends in *
            search[name]="Tea"                           → ends in a quote
            search[name]='Tea'                           → stands in quotes
            search[day]=>2024-03-05T10:00                → search[day] is a date
            search[day]=2024-03-05T00:00:00Z             → search[day] is a date
            """)
    void whatWasProbablyNotMeantGetsANotice(String query, String notice) {
        assertThat(notices(parse(query, null))).singleElement().asString().contains(notice);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fields=name,type,parts(*),_defaults&_=17&utm_source=mail&callback=f",
                "search[id]=1&search[id]=1.0",
                "sort=price,asc&sort=name,desc",
                "sort=price,name+desc",
                "sort=price,name,asc",
                "sort=-price,name,desc",
                "search[at]=2024&search[at]=2024-03-05",
                "search[name.lower]=TEA&search[name.lower]=tea",
                "search[tags]=a&search[tags]=b&search[parts]=1&search[parts]=2",
                "search[name]=\"5*&search[name]=12\"|/a*/",
                "filters={\"field\":\"name\",\"value\":\"a*\"}",
                "search[day]=2024-03-04T23:00:00Z&search[at]=2024-03-05T10:00"
            })
    void whatIsPlainlyMeantGetsNone(String query) {
        assertThat(notices(parse(query, null))).isEmpty();
    }

    @Test
    void thereAreFiveNoticesAtMost() {
        assertThat(notices(QuerySpec.parse("fields=a,b,c,d,e,f,g"))).hasSize(5);
    }

    @Test
    void aNoticeShowsNothingThatIsHidden() {
        assertThat(notices(QuerySpec.parse("fields=desc,dsec")))
                .containsExactly(
                        "In fields: note has no property 'desc'. Leave it out.",
                        "In fields: note has no property 'dsec'. Leave it out.");
        assertThat(notices(QuerySpec.parse("search[price]=7").toBuilder()
                        .search(Condition.equal("price", 5))
                        .build()))
                .isEmpty();
    }

    @Test
    void amongMapsADirectionAloneIsAKey() {
        List<Map<String, Integer>> maps = List.of(Map.of("a", 1), Map.of("a", 2));
        assertThat(QuerySpec.parse("sort=a+desc").applyTo(maps, Object.class).toJson())
                .contains("[{\"a\":2},{\"a\":1}]");
        QuerySpec word = QuerySpec.parse("sort=a,desc");
        assertThat(word.applyTo(maps, Object.class).toJson()).contains("[{\"a\":1},{\"a\":2}]");
        assertThat(Query.of(word).exchange().policy().notices().messages()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            name,count,sum(price)                    → items(name),count,sum(price)
            items(price),name,max(day)               → items(price,name),max(day)
            name,count,by(price(count,limit=1))      → items(name),count,by(price(count,limit=1))
            name,parts(name),next,limit=2            → items(name,parts(name)),next,limit=2
            """)
    void theSpellingThatAFaultSuggestsIsValidAndAsksForAll(String wrong, String right) {
        Matcher remedy = Pattern.compile("write (.*)\\.$")
                .matcher(catchThrowableOfType(QueryException.class, () -> ids(QuerySpec.parse("fields=" + wrong)))
                        .faults()
                        .get(0)
                        .message());
        assertThat(remedy.find()).isTrue();
        assertThat(remedy.group(1)).isEqualTo(right);
        assertThat(ids(QuerySpec.parse("fields=" + remedy.group(1)))).startsWith("1 ");
    }
}
