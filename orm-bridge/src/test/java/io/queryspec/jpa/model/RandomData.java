package io.queryspec.jpa.model;

import io.queryspec.jpa.model.library.Author;
import io.queryspec.jpa.model.library.Binding;
import io.queryspec.jpa.model.library.Book;
import io.queryspec.jpa.model.library.Cheque;
import io.queryspec.jpa.model.library.Instalment;
import io.queryspec.jpa.model.library.Payment;
import io.queryspec.jpa.model.library.Topic;
import io.queryspec.jpa.model.library.Transfer;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Many ties and nulls. What an anonymous caller may not see comes from a seed of its own. */
public final class RandomData extends Data {
    public static final List<String> WORDS =
            List.of("ash", "Ash tree", "birch", "Cedar", "élm", "fir 50%", "oak_leaf", "Ива");

    private final Random open = new Random(1);
    private final Random hidden;

    public RandomData(long hiddenSeed) {
        hidden = new Random(hiddenSeed);
        List<Author> authors = new ArrayList<>();
        for (int id = 1; id <= 12; id++) {
            authors.add(author(id, id < 3 || open.nextInt(4) == 0 ? null : pick(open, authors)));
        }
        List<Topic> topics = IntStream.range(0, 5)
                .mapToObj(i -> topic("%x0000000-0000-4000-8000-00000000000%x".formatted(i * 3, 9 - i), WORDS.get(i)))
                .toList();
        List<Book> published = new ArrayList<>();
        List<Book> drafts = new ArrayList<>();
        for (int number = 10; number < 50; number++) {
            if (number % 4 != 0) {
                published.add(published("n" + number, authors, topics));
            } else if (number == 12 || hidden.nextBoolean()) {
                drafts.add(fill(hidden, "n" + number, authors, topics));
                drafts.get(drafts.size() - 1).draft = true;
            }
        }
        Supplier<Book> anyBook = () -> open.nextBoolean() ? pick(open, published) : maybe(hidden, pick(hidden, drafts));
        authors.forEach(author -> author.profile.favourite = anyBook.get());
        for (int id = 1; id <= 20; id++) {
            payment(id, pick(open, authors), anyBook);
        }
    }

    private Author author(long id, Author mentor) {
        Author author = author(id, pick(open, WORDS), word(open), mentor);
        author.salary = hidden.nextInt(1000);
        author.audit = word(hidden);
        author.setCard(hidden.nextInt(9999) + "0" + open.nextInt(10));
        IntStream.range(0, open.nextInt(4)).forEach(i -> author.nicknames.add(pick(open, WORDS)));
        IntStream.rangeClosed(0, open.nextInt(3)).forEach(i -> education(author, word(open), 2000 + open.nextInt(3)));
        Stream.of("en", "de")
                .filter(language -> open.nextInt(3) > 0)
                .forEach(language -> author.motto.put(language, pick(open, WORDS)));
        if (open.nextBoolean()) {
            passport(author, word(open));
        }
        return author;
    }

    private Book published(String isbn, List<Author> authors, List<Topic> topics) {
        Book book = fill(open, isbn, authors, topics);
        IntStream.range(0, open.nextInt(4)).forEach(i -> firstChapter(book, word(open)));
        for (int i = open.nextInt(4); i > 0; i--) {
            boolean withheld = open.nextInt(3) == 0;
            review(book, number(withheld ? hidden : open)).withheld = withheld;
            loan(book, isbn, i, LocalDate.of(2024, 1, 1 + i * 7 % 5));
        }
        return book;
    }

    private Book fill(Random random, String isbn, List<Author> authors, List<Topic> topics) {
        Book book = book(isbn, word(random), number(random), maybe(random, pick(random, authors)));
        book.listPrice = maybe(random, BigDecimal.valueOf(random.nextInt(8) * 50L, 2));
        book.cover = maybe(random, pick(random, List.of(Binding.values())));
        book.signed = maybe(random, random.nextBoolean());
        book.released = maybe(random, LocalDate.of(2024, 1, 1 + random.nextInt(5)));
        if (random.nextBoolean()) {
            dimensions(book, random.nextInt(5), number(random));
        }
        topics.stream().filter(topic -> random.nextInt(3) == 0).forEach(topic -> file(book, topic));
        return book;
    }

    private void payment(long id, Author payee, Supplier<Book> anyBook) {
        if (open.nextInt(3) == 0) {
            Cheque cheque = payment(new Cheque(), id, open.nextInt(5), payee);
            cheque.reference = word(open);
            cheque.advanceFor = anyBook.get();
            return;
        }
        Payment earlier = id == 1 ? null : maybe(open, pick(open, all(Payment.class)));
        Transfer transfer = payment(open.nextBoolean() ? new Transfer() : new Instalment(), id, open.nextInt(5), payee);
        transfer.reference = word(open);
        transfer.corrects = earlier;
        if (transfer instanceof Instalment instalment) {
            instalment.part = number(open);
        }
    }

    public static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static <T> T maybe(Random random, T value) {
        return random.nextInt(4) == 0 ? null : value;
    }

    private static String word(Random random) {
        return maybe(random, pick(random, WORDS));
    }

    private static Integer number(Random random) {
        return maybe(random, random.nextInt(5));
    }
}
