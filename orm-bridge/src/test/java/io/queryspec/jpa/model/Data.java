package io.queryspec.jpa.model;

import io.queryspec.jpa.model.library.Author;
import io.queryspec.jpa.model.library.Book;
import io.queryspec.jpa.model.library.Chapter;
import io.queryspec.jpa.model.library.Dimensions;
import io.queryspec.jpa.model.library.Education;
import io.queryspec.jpa.model.library.Loan;
import io.queryspec.jpa.model.library.Passport;
import io.queryspec.jpa.model.library.Payment;
import io.queryspec.jpa.model.library.Profile;
import io.queryspec.jpa.model.library.Review;
import io.queryspec.jpa.model.library.ReviewId;
import io.queryspec.jpa.model.library.Topic;
import jakarta.persistence.EntityManager;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** A graph of objects, with both sides of each relation set and each list in the order that a database gives it. */
public class Data {
    private final List<Object> objects = new ArrayList<>();
    private long chapters;

    public <T> List<T> all(Class<T> type) {
        return objects.stream().filter(type::isInstance).map(type::cast).toList();
    }

    public void persist(EntityManager em) {
        // Profiles come second: they refer to books, and EclipseLink cannot insert a list of embeddables inside one.
        List<Runnable> afterwards = new ArrayList<>();
        for (Author author : all(Author.class)) {
            Book favourite = author.profile.favourite;
            List<Education> education = List.copyOf(author.profile.education);
            author.profile.favourite = null;
            author.profile.education.clear();
            afterwards.add(() -> {
                author.profile.favourite = favourite;
                author.profile.education.addAll(education);
            });
        }
        Stream.concat(all(Chapter.class).stream(), objects.stream().filter(object -> !(object instanceof Chapter)))
                .forEach(em::persist);
        em.flush();
        afterwards.forEach(Runnable::run);
    }

    protected <T> T add(T object) {
        objects.add(object);
        return object;
    }

    public Author author(long id, String name, String city, Author mentor) {
        Author author = add(new Author());
        author.setId(id);
        author.name = name;
        author.profile = new Profile();
        author.profile.city = city;
        author.mentor = mentor;
        if (mentor != null) {
            mentor.pupils.add(author);
        }
        return author;
    }

    protected void education(Author author, String school, int startYear) {
        Education education = new Education();
        education.school = school;
        education.startYear = startYear;
        author.profile.education.add(education);
    }

    protected void passport(Author holder, String serial) {
        holder.passport = add(new Passport());
        holder.passport.id = holder.getId();
        holder.passport.serial = serial;
        holder.passport.holder = holder;
    }

    public Book book(String isbn, String title, Integer pages, Author author) {
        Book book = add(new Book());
        book.isbn = isbn;
        book.title = title;
        book.pages = pages;
        if (author != null) {
            author.addBook(book);
        }
        return book;
    }

    protected void dimensions(Book book, Integer width, Integer height) {
        book.dimensions = new Dimensions();
        book.dimensions.width = width;
        book.dimensions.height = height;
    }

    /** Goes before the others, so that a book's order is not that of the ids. */
    protected void firstChapter(Book book, String heading) {
        Chapter chapter = add(new Chapter());
        chapter.setId(++chapters);
        chapter.heading = heading;
        book.chapters.add(0, chapter);
    }

    protected Topic topic(String id, String label) {
        Topic topic = add(new Topic());
        topic.id = UUID.fromString(id);
        topic.label = label;
        return topic;
    }

    protected void file(Book book, Topic topic) {
        book.topics.add(topic);
        topic.books.add(book);
    }

    protected Review review(Book book, Integer stars) {
        Review review = add(new Review());
        review.id = new ReviewId();
        review.id.isbn = book.isbn;
        review.id.serial = book.reviews.size() + 1;
        review.stars = stars;
        review.book = book;
        book.reviews.add(review);
        return review;
    }

    protected void loan(Book book, String branch, int ticket, LocalDate due) {
        Loan loan = add(new Loan());
        loan.branch = branch;
        loan.ticket = ticket;
        loan.due = due;
        loan.book = book;
        book.loans.add(loan);
        book.loans.sort(Comparator.comparing((Loan each) -> each.due).reversed());
    }

    protected <P extends Payment> P payment(P payment, long id, long amount, Author payee) {
        payment.setId(id);
        payment.amount = amount;
        payment.payee = payee;
        payee.payments.add(payment);
        return add(payment);
    }
}
