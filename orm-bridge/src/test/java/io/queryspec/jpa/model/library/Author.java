package io.queryspec.jpa.model.library;

import io.queryspec.annotation.PathAlias;
import io.queryspec.annotation.SelectOnly;
import io.queryspec.annotation.Translated;
import io.queryspec.annotation.VisibleTo;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

@Entity(name = "Author")
@PathAlias(name = "mentorName", path = "mentor.name")
public class Author extends Numbered {
    @Column(nullable = false, length = 200)
    public String name;

    @VisibleTo("admin")
    public Integer salary;

    @SelectOnly
    public String email;

    private String card;

    @Embedded
    public Profile profile;

    @ManyToOne(fetch = FetchType.LAZY)
    public Author mentor;

    @OneToMany(mappedBy = "mentor")
    public List<Author> pupils = new ArrayList<>();

    @OneToOne(mappedBy = "holder", fetch = FetchType.LAZY)
    public Passport passport;

    @OneToMany(mappedBy = "author")
    private List<Book> books = new ArrayList<>();

    @OneToMany(mappedBy = "payee")
    public List<Payment> payments = new ArrayList<>();

    @ElementCollection
    @OrderColumn(name = "place")
    public List<String> nicknames = new ArrayList<>();

    @Translated
    @ElementCollection
    @MapKeyColumn(name = "lang")
    public Map<String, String> motto = new HashMap<>();

    @ElementCollection
    @MapKeyColumn(name = "site")
    public Map<String, String> links = new HashMap<>();

    @ManyToMany
    @JoinTable(name = "author_shelf")
    @MapKeyColumn(name = "shelf")
    public Map<String, Book> shelves = new HashMap<>();

    public String getCard() {
        return card == null ? null : "****" + card.substring(card.length() - 2);
    }

    public void setCard(String card) {
        this.card = card;
    }

    public List<Book> getBooks() {
        return Collections.unmodifiableList(books);
    }

    public void addBook(Book book) {
        books.add(book);
        book.author = this;
    }

    @jakarta.persistence.Transient
    @JsonbTransient
    public String title = "";

    /** Reads a value that is not stored, and two relations deep. */
    public String getSummary() {
        return title + name + " "
                + books.stream().mapToInt(Book::publishedChapters).sum();
    }

    public int getNicknameCount() {
        return nicknames.size();
    }
}
