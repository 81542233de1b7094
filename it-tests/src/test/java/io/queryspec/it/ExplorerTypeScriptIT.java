package io.queryspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What "Copy as TypeScript" gives. */
@EnabledIfSystemProperty(named = "browser", matches = ".*")
@ExtendWith(ExplorerPage.Shared.class)
class ExplorerTypeScriptIT {
    private final ExplorerPage page;

    ExplorerTypeScriptIT(ExplorerPage page) {
        this.page = page;
    }

    @Test
    void theCopyImportsWhatItCalls() {
        page.go(
                "/albums?fields=items(title,tracks(name)),count&search[title]=*x&search[id]=>1&sort=-title&limit=20&limit.tracks=3");
        assertThat(page.copied("copy-typescript")).isEqualTo("""
                import { contains, createClient, gt } from './client.js';

                const api = createClient({ baseUrl: '%s' });
                const answer = await api.albums.list({
                  fields: { title: true, tracks: { name: true, $: { limit: 3 } } },
                  search: { title: contains('x'), id: gt(1) },
                  sort: ['-title'],
                  limit: 20,
                  count: true,
                });
                """.formatted(page.store.api.base()));
    }

    @Test
    @EnabledIfSystemProperty(named = "node", matches = ".*")
    void copiesCompileAgainstTheStoresClient() throws Exception {
        NodeProject project = new NodeProject("client");
        project.write("client.ts", page.store.api.get("/_client.ts").body());
        List<String> arguments = new ArrayList<>(
                List.of("--strict", "--noEmit", "--skipLibCheck", "--target", "es2022", "--module", "nodenext"));
        for (String address : List.of(
                "/albums?fields=items(title,tracks(items(name),count)),count&search[title]=*x&sort=-title&limit.tracks=3",
                "/document/albums/2?fields=*",
                "/products?fields=*&search[price.value]=>1",
                "/tracks?fields=sum(price),by(price,album.artist(key(name),sum(bytes),limit=5))&search[q]=love",
                "/tracks?search[price]=1;2&search[genre]=1|2&search[artistName]=^a&sort=album.title",
                "/albums?search[tracks._some.name]=!^a&search[tracks._some.composer]=null&search[tracks.count]=>1",
                "/comments?fields=tags,mood&search[mood]=CALM|HAPPY&search[approved]=true&search[createdAt]=>2020-01-01",
                "/root?fields=genres(title)&lang=de")) {
            page.go(address);
            String copy = page.copied("copy-typescript");
            assertThat(copy).contains("await api.");
            String file = "copy" + arguments.size() + ".ts";
            project.write(file, copy);
            arguments.add(file);
        }
        project.compile(arguments.toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            /document/albums/2?fields=title => api.document.albums.get(2, { fields: { title: true } });
            /albums?fields=*,!type => { fields: { artist: { type: true }, title: true } }
            /products?fields=vinyl:rpm => { fields: { rpm: true } }
            /tracks?fields=sum(price),by(price,album.artist(key(name),sum(bytes),limit=5)) => { sum: ['price'], by: { price: true, 'album.artist': { key: { name: true }, sum: ['bytes'], limit: 5 } }, }
            /tracks?search[price]=1;2&search[genre]=1|2&search[name]=a;b' => { price: between(1, 2), genre: oneOf([1, 2]), name: 'a;b\\'' }
            /albums?search[tracks._some.name]=!^a&search[tracks._some.composer]=null => { tracks: some({ name: not(startsWith('a')), composer: null }) }
            /albums?search[tracks.count]=>1&search[tracks.name]=x => { tracks: { $count: gt(1) }, $and: [{ tracks: { name: 'x' } }] }
            /albums?search[id]=9007199254740993&sort=title.lower => { params: { 'search[id]': '9007199254740993', sort: 'title.lower' }, }
            /albums?search[tracks._some.name]=a&search[tracks._some.name.lower]=b => { params: { 'search[tracks._some.name]': 'a', 'search[tracks._some.name.lower]': 'b' }, }
            /genres?fields=title&lang=it,ru => cannot ask exactly this: it takes one language.
            /employees?fields=reports(^) => cannot ask exactly this: it has no recursion. const response = await fetch('http
            """)
    void whatCannotBeTranslatedExactlyIsPassedOnAsItIs(String address, String copy) {
        page.go(address);
        assertThat(page.copied("copy-typescript").replaceAll("\\s+", " ")).contains(copy);
    }
}
