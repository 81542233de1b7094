package io.queryspec.jackson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.JacksonSetup;
import io.queryspec.QueryException;
import io.queryspec.QuerySetup;
import io.queryspec.RowRule;
import io.queryspec.internal.access.AllowLists;
import io.queryspec.internal.access.RequestPolicy;
import io.queryspec.internal.access.Rights;
import io.queryspec.internal.describe.Description;
import io.queryspec.internal.query.Setup;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Queries have Jackson's names and values. */
class JacksonQueriesTest {
    private static final QuerySetup SETUP = QuerySetup.builder()
            .set("mapper", "jackson")
            .set("envelope", "none")
            .with(new JacksonSetup(JsonMapper.builder()
                    .findAndAddModules()
                    .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                    .build()))
            .build();

    private static final Map<String, Object> SAMPLES = Map.of(
            "Names",
            new Zoo.Names(),
            "Plains",
            new Zoo.Plains(),
            "Times",
            new Zoo.Times(),
            "Flat",
            new Zoo.Flat(),
            "Open",
            new Zoo.Open(),
            "Typed",
            new Zoo.Typed(),
            "Parent",
            new Zoo.Parent(),
            "Custom",
            new Zoo.Custom(),
            "Team",
            new Zoo.Team());

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
        Names  → fields=full-name,first-name,firstName → {id:1,first-name:a,full-name:az,firstName:null}
        Plains → fields=nothing,grade&search[grade]=7&search[size]=s → {id:1,nothing:null,grade:7}
        Plains → search[grade]=2 → not-found
        Times  → fields=patterned&search[patterned]=05/03/2024 → {patterned:05/03/2024}
        Times  → fields=index&search[patterned]=2024-03-05&search[index]=1 → {index:1}
        Times  → fields=date&search[date]=1700000000123 → {date:1700000000123}
        Times  → search[patterned]=5/3/24 → bad-value
        Flat   → fields=city,work_lines(count),city_old&search[work_city]=Oslo → {id:1,city:Oslo,work_lines:{count:1},city_old:null}
        Flat   → search[city_old]=null&search[email]=a@b&fields=email → {id:1,email:a@b}
        Flat   → search[home.city]=Oslo → unknown-property
        Flat   → search[code]=secret → unknown-property
        Open   → fields=colour,home(city),nope → {id:1,colour:red,home:{city:Oslo},nope:null}
        Open   → fields=*,!home → {type:open,id:1,name:n,colour:red}
        Typed  → fields=pets(hound:bark)&search.pets[kind]=hound → {pets:[{kind:hound,type:hound,id:1,bark:woof}]}
        Typed  → fields=keyed → {keyed:{Zoo$Keyed:{a:1}}}
        Parent → fields=children(first_parent) → {id:1,children:[{id:2,first_parent:{id:1}}]}
        Custom → fields=tree(c),loud&search[tree.c]=1 → {tree:{c:[1]},loud:A}
        Custom → search[loud]=a → unsupported
        Team   → fields=players(team(name)),captain(club) → {id:5,players:[{team:{id:5,name:t}},{team:{id:5,name:t}}],captain:{club:5}}
        """)
    void answers(String sample, String query, String expected) {
        String answer;
        try {
            answer = SETUP.parse(query, Caller.anonymous())
                    .applyTo(SAMPLES.get(sample))
                    .toJson()
                    .replace("\"", "");
        } catch (QueryException e) {
            answer = e.code().toString();
        }
        assertThat(answer).isEqualTo(expected);
    }

    @Test
    void aRuleMayHaveJavasNames() {
        QuerySetup ruled = SETUP.toBuilder()
                .with(RowRule.of(Zoo.Names.class, caller -> Condition.equal("firstName", "b")))
                .build();
        assertThat(ruled.parse("", Caller.anonymous())
                        .applyTo(List.of(new Zoo.Names()), Zoo.Names.class)
                        .toJson())
                .isEqualTo("[]");
    }

    @Test
    void whatJacksonWritesByItselfHoldsNothingRestricted() {
        QuerySetup restricted = SETUP.toBuilder()
                .visibleTo(Zoo.Point.class, "y", "admin")
                .visibleTo(Zoo.Address.class, "city", "admin")
                .build();
        assertThat(List.of("point", "told"))
                .allSatisfy(name -> assertThatThrownBy(() -> restricted
                                .parse("fields=" + name, Caller.anonymous())
                                .applyTo(name.equals("told") ? new Zoo.Typed() : new Zoo.Custom()))
                        .hasMessageContaining("access rules"));
        assertThat(restricted
                        .parse("fields=*", Caller.anonymous())
                        .applyTo(new Zoo.Flat())
                        .toJson())
                .contains("zip")
                .doesNotContain("Oslo");
    }

    @Test
    void anUnwrappedObjectCannotHaveARowRule() {
        QuerySetup ruled = SETUP.toBuilder()
                .with(RowRule.of(Zoo.Address.class, caller -> Condition.never()))
                .build();
        assertThatThrownBy(() -> ruled.parse("", Caller.anonymous()).applyTo(new Zoo.Flat()))
                .hasMessageContaining("Write it as an object");
    }

    @Test
    void aRestrictedValueOfAnObjectIsNull() {
        QuerySetup restricted =
                SETUP.toBuilder().visibleTo(Zoo.Email.class, "address", "admin").build();
        assertThat(restricted
                        .parse("fields=email&search[email]=!a@b", Caller.anonymous())
                        .applyTo(new Zoo.Flat())
                        .toJson())
                .isEqualTo("{\"id\":1,\"email\":null}");
    }

    @Test
    void aDescriptionSaysWhatClientsGet() {
        Setup setup = (Setup) SETUP;
        Description description = Description.of(
                setup.model().type(Zoo.Times.class),
                setup.model(),
                new RequestPolicy(setup.settings(), Rights.ANONYMOUS, AllowLists.NONE, null));
        assertThat(description.types().get("times").members())
                .extracting(member -> member.name() + " " + member.value().kind())
                .contains("date integer", "day any", "patterned text", "quoted text", "index integer");
    }
}
