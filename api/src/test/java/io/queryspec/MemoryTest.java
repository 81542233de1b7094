package io.queryspec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import jakarta.json.Json;
import jakarta.json.JsonValue;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The language on plain objects. Answers are written here without their quotes. */
class MemoryTest {
    private static final QuerySetup SETUP = QuerySetup.builder()
            .set("envelope", "none")
            .set("variants", "unit:metric")
            .build();
    private static final JsonValue DOCUMENT =
            Json.createReader(new StringReader("""
            [{"n":"b","size":{"w":2},"parts":[{"n":"c","parts":[]}]},{"n":"a","size":{"w":10.5},"flag":true},{"n":null}]""")).readValue();

    private static Result<?> answer(String data, QuerySpec query) {
        return switch (data) {
            case "favourites" -> query.applyTo(Shop.FAVOURITES, Shop.Favourite.class);
            case "users" -> query.applyTo(List.of(Shop.BO, Shop.ADA), Shop.User.class);
            case "pets" ->
                query.applyTo(List.of(new Shop.Dog(2, "Rex", true), new Shop.Cat(1, "Tom", 9)), Shop.Pet.class);
            case "ring" -> query.applyTo(Shop.ring(), Shop.Node.class);
            case "lamp" -> query.applyTo(Shop.LAMP);
            case "json" -> query.applyTo(DOCUMENT);
            default -> query.applyTo(Stream.of(3, 1, 2));
        };
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            users      → fields=surname                                         → [{id:2,surname:Diddley},{id:1,surname:Lovelace}]
            users      → fields=profile(education(limit=1,sort=startYear))      → [{id:2,profile:null},{id:1,profile:{education:[{school:Home,startYear:1820}]}}]
            users      → search[profile.education.count]=0                      → [{id:2}]
            users      → fields=*&limit=1                                       → [{id:2,type:user,profile:null,surname:Diddley}]
            favourites → fields=relative(user:surname,product:price)&limit=3    → [{id:1,relative:{id:1,type:user,surname:Lovelace}},{id:2,relative:{id:1,type:product,price:9.90}},{id:3,relative:null}]
            favourites → fields=*&skip=2                                        → [{id:3,type:favourite,anything:[{id:2,type:user},{k:1}],relative:null},{id:4,type:favourite,anything:{id:1,type:user},relative:{id:2,type:user}}]
            favourites → search[relative.surname]=*e&sort=relative.surname      → [{id:4},{id:1}]
            favourites → search[relative.surname]=null                          → [{id:2},{id:3}]
            favourites → search[relative.type]=product                          → [{id:2}]
            favourites → search[relative]=1                                     → [{id:1},{id:2}]
            favourites → search[anything]=7|text                                → [{id:1},{id:2}]
            favourites → search[anything.surname]=Diddley                       → [{id:3}]
            favourites → search[relative.salary]=70                             → []
            favourites → fields=relative(salary)&sort=relative.salary&limit=1   → [{id:1,relative:{id:1,type:user,salary:null}}]
            pets       → fields=cat:lives,name&sort=name                        → [{id:2,type:dog,name:Rex},{id:1,type:cat,lives:9,name:Tom}]
            pets       → search[lives]=9                                        → [{id:1,type:cat}]
            ring       → fields=length&search[length]=3&sort=-length,-id        → [{id:3,length:3},{id:1,length:3}]
            ring       → fields=next(^)&depth=*&limit=1                         → [{id:1,next:[{id:2,next:[{id:3,next:[{id:1,type:node}]}]}]}]
            ring       → fields=count,avg(length),max(id)                       → {count:3,avg:{length:4},max:{id:3}}
            lamp       → fields=weight                                          → {id:1,weight:2}
            lamp       → fields=weight&unit=imperial&search[weight]=4           → {id:1,weight:4}
            json       → fields=n,size(w)&sort=-size.w&limit=2                  → [{n:a,size:{w:10.5}},{n:b,size:{w:2}}]
            json       → search[flag]=true                                      → [{n:a,size:{w:10.5},flag:true}]
            json       → fields=n,parts(^)&search[parts.n]=c                    → [{n:b,parts:[{n:c,parts:[]}]}]
            json       → fields=!size,!parts&search[n]=null|b                   → [{n:b},{n:null}]
            numbers    → fields=items,count&skip=1                              → {items:[1,2],count:3}
            """)
    void answers(String data, String query, String expected) {
        assertThat(answer(data, SETUP.parse(query, Caller.anonymous())).toJson().replace("\"", ""))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            users → sort=surnme                   → unknown-property → user has no property 'surnme'. Did you mean 'surname'?
            users → search[id]=1;9%265;20         → bad-value        → repeat the parameter
            users → search[surname]=a%00          → bad-value        → U+0000
            users → search[surname]=/a(?=b)/      → bad-value        → look-around
            users → search[surname]=/ᲀ/i          → bad-value        → U+1C80
            users → search[surname]=/[я-€]/i      → bad-value        → U+1C80
            users → search[surname]=/(a{99}){99}/ → bad-value        → multiply
            users → fields=surname,count          → syntax           → write items(surname),count
            users → fields=next&after=AQAAAAA     → bad-value        → damaged
            users → lang=en;drop                  → bad-value        → Expected one name
            pets  → fields=cow:name               → unknown-property → pet has no subtype 'cow'
            lamp  → limit=2                       → unsupported      → needs a list
            lamp  → search[price]=1               → not-found        → no such object
            """)
    void refuses(String data, String query, String code, String message) {
        QueryException fault =
                catchThrowableOfType(QueryException.class, () -> answer(data, SETUP.parse(query, Caller.anonymous())));
        assertThat(fault.code()).hasToString(code);
        assertThat(fault).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            style=standard                          → limit=1                → {result:{items:[{id:2}]}}
            style=document                          → limit=1                → {items:[{_id:2,_type:user}]}
            style=grid                              → fields=items,max(id)&limit=1 → {meta:{total:2,max:{id:2}},result:[{id:2}]}
            style=record                            → fields=*&search[__id]=2 → {items:[{__id:2,profile:null,surname:Diddley}]}
            key.result=data;key.items=rows;key.count=n → fields=items,count&limit=1 → {data:{rows:[{id:2}],n:2}}
            style=grid;key.meta=page;key.total=all  → limit=0                → {page:{all:2},result:[]}
            envelope=items;always-count=true;limit=1 → ``                    → {items:[{id:2}],count:2}
            envelope=none;key.id=key;key.type=kind  → fields=kind&limit=1    → [{key:2,kind:user}]
            envelope=none;passthrough=true;limit=1  → ``                     → [{id:2,surname:Diddley},{id:1,profile:{education:[{school:College,startYear:1840},{school:Home,startYear:1820}]},surname:Lovelace}]
            """)
    void eachSettingShapesTheAnswer(String settings, String query, String expected) {
        QuerySetup.Builder builder = QuerySetup.builder();
        Arrays.stream(settings.split(";", -1))
                .map(setting -> setting.split("=", 2))
                .forEach(parts -> builder.set(parts[0], parts[1]));
        assertThat(answer("users", builder.build().parse(query, Caller.anonymous()))
                        .toJson()
                        .replace("\"", ""))
                .isEqualTo(expected);
    }

    @Test
    void strictRefusesANameThatNoSubtypeHas() {
        QuerySetup strict = SETUP.toBuilder().set("strict", "true").build();
        assertThat(answer("pets", strict.parse("fields=lives", Caller.anonymous()))
                        .toJson())
                .contains("\"lives\":9");
        assertThatThrownBy(() -> answer("pets", strict.parse("fields=livs", Caller.anonymous())))
                .hasMessageContaining("Did you mean 'lives'?");
    }

    @Test
    void aCursorFitsOnlyItsOwnSortAndNoDamageGoesUnnoticed() {
        String cursor = answer("ring", SETUP.parse("fields=$next&sort=name&limit=1", Caller.anonymous()))
                .toJson()
                .split("\"", -1)[3];
        QuerySetup otherInstance = SETUP.toBuilder().build();
        assertThat(answer("ring", otherInstance.parse("sort=name&after=" + cursor, Caller.anonymous()))
                        .toJson())
                .isEqualTo("[{\"id\":1},{\"id\":2}]");
        List<String> wrong = new ArrayList<>(List.of("sort=-name&after=" + cursor, "after=" + cursor));
        for (int i = 0; i < cursor.length(); i++) {
            wrong.add("sort=name&after=" + cursor.substring(0, i) + (cursor.charAt(i) == 'B' ? 'C' : 'B')
                    + cursor.substring(i + 1));
            wrong.add("sort=name&after=" + cursor.substring(0, i) + cursor.substring(i + 1));
        }
        assertThat(wrong)
                .allSatisfy(query -> assertThatThrownBy(() -> answer("ring", SETUP.parse(query, Caller.anonymous())))
                        .hasMessageContaining("cursor"));
    }

    @Test
    void aPageIsOnlyProjected() {
        QuerySpec query =
                SETUP.parse("fields=items(surname),count,next&search[surname]=other&skip=40", Caller.anonymous());
        assertThat(query.applyTo(Page.of(List.of(Shop.BO), 41).withNext("mine"), Shop.User.class)
                        .toJson()
                        .replace("\"", ""))
                .isEqualTo("{items:[{id:2,surname:Diddley}],count:41,next:mine}");
    }
}
