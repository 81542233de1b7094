package io.queryspec.jaxrs;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndpointsTest {
    private static final TestServer SERVER = new TestServer(Films.class);

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            GET /films?fields=title&sort=-title&limit=1          → 200 {result:{items:[{id:2,title:Faces}]}}
            GET /films/array?search[director.name]=^ag           → 200 {result:{items:[{id:1}]}}
            GET /films/stream?fields=count                       → 200 {result:{count:2}}
            GET /films/response?fields=title&skip=1              → 203 {result:{items:[{id:2,title:Faces}]}}
            GET /films/1?fields=director(name,fee)               → 200 {result:{id:1,director:{id:7,name:Agnes,fee:null}}}
            GET /films/scalar                                    → 200 {result:42}
            GET /films/csv?limit=7                               → 200 limit,7
            GET /films/page?fields=items,count&skip=1&after=     → 200 {result:{items:[{id:2}],count:99}}
            GET /films/claimed?size=large&take=1                 → 200 {result:{items:[{id:1}]}}
            GET /films/derived?fields=title                      → 200 {result:{items:[{id:2,title:Faces}]}}
            POST /films/query?limit=1 {"fields":{"title":true}}  → 200 {result:{items:[{id:1,title:Cleo}]}}
            POST /films/query?skip=1                             → 200 {result:{items:[{id:2}]}}
            PATCH /films/1?fields=title {"film_title":"ok"}      → 200 {result:{id:1,title:Cleo}}
            DELETE /films                                        → 204
            GET /films/plain?fields=(                            → 200 {id:2,slogan:{},title:Faces}
            GET /films/other/stale                               → 409 {friends:[],id:8,name:Jacques}
            GET /films/other/result?fields=title                 → 412 {result:{id:2,title:Faces}}
            GET /films/other/job                                 → 202 {result:{job:1}}
            GET /films/other/optional                            → 200 {result:{id:2}}
            GET /films/other/csv?fields=title                    → 200 a,b
            GET /films/fail/418                                  → 418 own
            GET /films/9                                         → 404 {error:{code:404.not-found,message:There is no such object.,data:{fields:[]}}}
            GET /films/fail/403                                  → 403 {error:{code:403.forbidden,message:Forbidden.,data:{fields:[]}}}
            GET /films/fail/500                                  → 500 {error:{code:500.internal,message:The server could not answer.,data:{fields:[]}}}
            GET /films/broken                                    → 500 {error:{code:500.internal,message:The server could not answer.,data:{fields:[]}}}
            GET /films/detached                                  → 500 {error:{code:500.internal,message:The server could not answer.,data:{fields:[]}}}
            """)
    void answers(String request, String expected) {
        assertThat(SERVER.answer(request)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            fields=*,director(*)&limit=1                   → 200 [{id:1,type:film,director:{id:7,type:person,name:Agnes},title:Cleo}]
            fields=slogan,director(friends(name,fee))&limit=1 → 200 [{id:1,director:{id:7,friends:[{id:8,name:Jacques,fee:null}]},slogan:null}]
            search[director.friends.name]=Jacques          → 200 [{id:1}]
            search[slogan]=Wait                            → 400 {error:{code:400.unknown-property,message:film has no property 'slogan'.,
            sort=director.fees                             → 400 {error:{code:400.unknown-property,message:person has no property 'fees'.,
            """)
    void anAllowListHidesTheRestEvenFromAnAdmin(String query, String expected) {
        assertThat(SERVER.answer("GET /films/allowed?" + query, "Role", "admin"))
                .startsWith(expected);
    }

    @Test
    void faultsOfReadingAndOfCheckingComeTogether() {
        assertThat(SERVER.send("GET /films?fields=title(&sort=titel").body()).isEqualTo("""
                {"error":{"code":"400.syntax","message":"Expected a comma or ')' but found the end. (at position 6)","data":{"fields":[\
                {"path":"fields","code":"syntax","message":"Expected a comma or ')' but found the end. (at position 6)","position":6},\
                {"path":"sort","code":"unknown-property","message":"film has no property 'titel'. Did you mean 'title'?"}]}}}""");
    }

    @Test
    void aClientThatAcceptsProblemsGetsOne() {
        HttpResponse<String> response =
                SERVER.send("GET /films?limit=x", "Accept", "application/json, application/problem+json");
        assertThat(response.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        assertThat(response.body().replace("\"", ""))
                .startsWith("{type:about:blank,title:Bad Request,status:400,detail:Expected a whole number");
    }

    @Test
    void aBadQueryOrBodyChangesNothing() {
        int before = Films.CHANGES.get();
        assertThat(SERVER.answer("PATCH /films/1?fields=title(x) {}")).startsWith("400 {error:{code:400.unsupported");
        assertThat(SERVER.answer("PATCH /films/1 {\"film_title\":\"X\"}").split("path:film_title,code:bad-value", -1))
                .as("one entry for each violation")
                .hasSize(3);
        assertThat(SERVER.answer("PATCH /films/1?search[title]=x {}")).startsWith("400 {error:{code:400.unsupported");
        assertThat(Films.CHANGES).hasValue(before);
    }

    @Test
    void anOwnBackEndNeverSeesAHiddenName() {
        String request = "GET /films/backend?fields=director(fee,name),nothing&search[title]=a;b";
        assertThat(SERVER.answer(request))
                .startsWith("200 fields=director(name)&")
                .contains(" false true ", "operator=EQUAL, values=[a;b]");
        assertThat(SERVER.answer(request, "Role", "admin"))
                .startsWith("200 fields=director(fee,name)&")
                .contains(" true true ");
    }

    @Test
    void anObjectIsJsonWhateverElseTheMethodProduces() {
        assertThat(SERVER.answer("GET /films/1?fields=director(fee)", "Accept", "application/xml"))
                .isEqualTo("200 {result:{id:1,director:{id:7,fee:null}}}");
    }

    @Test
    void theAnswerSaysWhenItVariesByLanguage() {
        HttpResponse<String> negotiated =
                SERVER.send("GET /films/1?fields=slogan", "Accept-Language", "de;q=0.1, fr-CA");
        assertThat(negotiated.body()).contains("Attendre");
        assertThat(negotiated.headers().allValues("Vary")).contains("Accept-Language");
        assertThat(SERVER.send("GET /films/1?fields=slogan&lang=fr").headers().allValues("Vary"))
                .doesNotContain("Accept-Language");
        assertThat(SERVER.answer("GET /films/1?fields=slogan", "Accept-Language", ";;q=x"))
                .contains("Wait");
    }
}
