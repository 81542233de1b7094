package io.queryspec.store.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.queryspec.store.model.Album;
import io.queryspec.store.model.Artist;
import io.queryspec.store.model.Comment;
import io.queryspec.store.model.Customer;
import io.queryspec.store.model.Employee;
import io.queryspec.store.model.Favorite;
import io.queryspec.store.model.Genre;
import io.queryspec.store.model.Invoice;
import io.queryspec.store.model.InvoiceLine;
import io.queryspec.store.model.MediaType;
import io.queryspec.store.model.Playlist;
import io.queryspec.store.model.Product;
import io.queryspec.store.model.Track;
import jakarta.persistence.EntityManager;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A folder of {@code TYPE.jsonl} files, in which keys are JSON names and a relation is an id. */
public final class DataFolder {
    /** Each after those that it refers to. */
    private static final List<Class<?>> TYPES = List.of(
            Artist.class,
            Album.class,
            Genre.class,
            MediaType.class,
            Track.class,
            Playlist.class,
            Employee.class,
            Customer.class,
            Invoice.class,
            InvoiceLine.class,
            Comment.class,
            Product.class,
            Favorite.class);

    private static final int BATCH = 2_000;

    private final @Nullable String folder;

    /** With no folder, it is the store's own small, invented catalogue. */
    public DataFolder(@Nullable String folder) {
        if (folder != null && !Files.isDirectory(Path.of(folder))) {
            throw new IllegalArgumentException("STORE_DATA is not a folder: " + folder);
        }
        this.folder = folder;
    }

    /** Loads all files. {@code transaction} runs one piece of work in a transaction of its own. */
    public void load(Consumer<Consumer<EntityManager>> transaction) {
        for (Class<?> type : TYPES) {
            read(type, transaction, (rows, line) -> rows.insert(type, line));
            // A manager or a parent may come later in its own file.
            if (type == Employee.class || type == Comment.class) {
                read(type, transaction, (rows, line) -> rows.linkToOwnType(type, line));
            }
        }
    }

    private void read(Class<?> type, Consumer<Consumer<EntityManager>> transaction, BiConsumer<Rows, String> action) {
        String file = Character.toLowerCase(type.getSimpleName().charAt(0))
                + type.getSimpleName().substring(1) + ".jsonl";
        try (BufferedReader reader = new BufferedReader(new InputStreamReader(open(file), UTF_8.newDecoder()))) {
            Iterator<String> lines = reader.lines()
                    .map(line -> line.replaceFirst("^\uFEFF", ""))
                    .filter(line -> !line.isBlank())
                    .iterator();
            while (lines.hasNext()) {
                transaction.accept(em -> {
                    Rows rows = new Rows(em);
                    for (int i = 0; i < BATCH && lines.hasNext(); i++) {
                        action.accept(rows, lines.next());
                    }
                });
            }
        } catch (IOException | RuntimeException e) {
            throw new IllegalStateException("Cannot load " + file + ": " + e.getMessage(), e);
        }
    }

    private InputStream open(String file) throws IOException {
        if (folder == null) {
            return requireNonNull(DataFolder.class.getResourceAsStream("/catalogue/" + file));
        }
        Path path = Path.of(folder, file);
        return Files.exists(path) ? Files.newInputStream(path) : InputStream.nullInputStream();
    }
}
