package io.queryspec.jpa.model;

import io.queryspec.annotation.PathAlias;
import io.queryspec.annotation.SelectOnly;
import io.queryspec.annotation.Selectable;
import io.queryspec.annotation.Translated;
import io.queryspec.annotation.VisibleTo;
import jakarta.json.bind.adapter.JsonbAdapter;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbNumberFormat;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;

/** A model that has one of every mapping that both providers share. */
public final class Library {
    private Library() {}

    @MappedSuperclass
    public abstract static class Identified<K extends Serializable> {
        public abstract K getId();

        @JsonbTransient
        public String audit;
    }

    @MappedSuperclass
    public abstract static class Numbered extends Identified<Long> {
        @Id
        private Long id;

        @Override
        public Long getId() {
            return id;
        }

        public void setId(Long id) {
            this.id = id;
        }
    }

    @Entity(name = "Author")
    @PathAlias(name = "mentorName", path = "mentor.name")
    public static class Author extends Numbered {
        @Column(nullable = false)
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

    @Embeddable
    public static class Profile {
        public String city;

        @ManyToOne(fetch = FetchType.LAZY)
        public Book favourite;

        @ElementCollection
        @OrderColumn(name = "place")
        public List<Education> education = new ArrayList<>();

        public String getGreeting() {
            return "Hello from " + city;
        }
    }

    @Embeddable
    public static class Education {
        public String school;
        public int startYear;
    }

    @Entity(name = "Passport")
    public static class Passport {
        @Id
        public Long id;

        public String serial;

        @MapsId
        @OneToOne(fetch = FetchType.LAZY)
        public Author holder;
    }

    public enum Binding {
        PAPER,
        CLOTH,
        DIGITAL
    }

    @Embeddable
    public static class Dimensions {
        public Integer width;
        public Integer height;
    }

    @Entity(name = "Book")
    public static class Book {
        @Id
        public String isbn;

        public String title;
        public Integer pages;

        @JsonbProperty("price")
        @Column(precision = 10, scale = 2)
        public BigDecimal listPrice;

        public Binding cover;
        public LocalDate released;

        @JsonbTransient
        public boolean draft;

        @Convert(converter = YesNo.class)
        public Boolean signed;

        @Convert(converter = Reversed.class)
        public String shelfMark;

        @Convert(converter = Joined.class)
        public List<String> keywords;

        @Embedded
        public Dimensions dimensions;

        @ManyToOne(fetch = FetchType.LAZY)
        public Author author;

        @OneToMany
        @JoinColumn(name = "book_isbn")
        @OrderColumn(name = "place")
        public List<Chapter> chapters = new ArrayList<>();

        @ManyToMany
        public List<Topic> topics = new ArrayList<>();

        @OneToMany(mappedBy = "book")
        public List<Review> reviews = new ArrayList<>();

        @OneToMany(mappedBy = "book")
        @OrderBy("due DESC")
        public List<Loan> loans = new ArrayList<>();

        public int publishedChapters() {
            return draft ? 0 : chapters.size();
        }
    }

    @Entity(name = "Chapter")
    public static class Chapter extends Numbered {
        public String heading;

        @ManyToOne(fetch = FetchType.LAZY)
        public Moment written;
    }

    @Entity(name = "Topic")
    public static class Topic {
        @Id
        public UUID id;

        public String label;

        @JsonbTransient
        @Selectable
        @ManyToMany(mappedBy = "topics")
        public List<Book> books = new ArrayList<>();
    }

    @Embeddable
    public static class ReviewId implements Serializable {
        public String isbn;
        public int serial;

        @Override
        public boolean equals(Object other) {
            return other instanceof ReviewId id && id.isbn.equals(isbn) && id.serial == serial;
        }

        @Override
        public int hashCode() {
            return Objects.hash(isbn, serial);
        }
    }

    @Entity(name = "Review")
    public static class Review {
        @EmbeddedId
        public ReviewId id;

        public Integer stars;

        @JsonbTransient
        public boolean withheld;

        @MapsId("isbn")
        @ManyToOne(fetch = FetchType.LAZY)
        public Book book;
    }

    public static class LoanId implements Serializable {
        public String branch;
        public int ticket;

        @Override
        public boolean equals(Object other) {
            return other instanceof LoanId id && id.branch.equals(branch) && id.ticket == ticket;
        }

        @Override
        public int hashCode() {
            return Objects.hash(branch, ticket);
        }
    }

    @Entity(name = "Loan")
    @IdClass(LoanId.class)
    public static class Loan {
        @Id
        public String branch;

        @Id
        public int ticket;

        public LocalDate due;

        @ManyToOne(fetch = FetchType.LAZY)
        public Book book;
    }

    @Entity(name = "Payment")
    public abstract static class Payment extends Numbered {
        public long amount;

        @ManyToOne
        public Author payee;

        private String batch = "7";

        public Integer getBatch() {
            return Integer.valueOf(batch);
        }
    }

    @Entity(name = "Cheque")
    public static class Cheque extends Payment {
        @Column(name = "cheque_reference")
        public String reference;

        @ManyToOne(fetch = FetchType.LAZY)
        public Book advanceFor;
    }

    @Entity(name = "Transfer")
    public static class Transfer extends Payment {
        @Column(name = "transfer_reference")
        public String reference;

        @ManyToOne(fetch = FetchType.LAZY)
        public Payment corrects;
    }

    @Entity(name = "Instalment")
    public static class Instalment extends Transfer {
        public Integer part;
    }

    /** Has property access, and properties named like the language's own. */
    @Entity(name = "Basket")
    public static class Basket {
        private int number;
        private String kind;
        private int pieces;
        private List<Book> contents = new ArrayList<>();

        @Id
        public int getId() {
            return number;
        }

        public void setId(int id) {
            number = id;
        }

        @Column(name = "kind")
        public String getType() {
            return kind;
        }

        public void setType(String type) {
            kind = type;
        }

        @Column(name = "pieces")
        public int getCount() {
            return pieces;
        }

        public void setCount(int count) {
            pieces = count;
        }

        @ManyToMany
        public List<Book> getItems() {
            return contents;
        }

        public void setItems(List<Book> items) {
            contents = items;
        }
    }

    @Entity(name = "Moment")
    @SuppressWarnings("deprecation") // Jakarta Persistence 3.2 deprecates @Temporal, and models still have it
    public static class Moment {
        @Id
        public int id;

        public LocalDate onDay;
        public LocalTime atTime;
        public LocalDateTime wall;
        public OffsetDateTime shifted;

        @Convert(converter = InstantColumn.class)
        public Instant instant;

        @Temporal(TemporalType.TIMESTAMP)
        public Date legacy;

        @Temporal(TemporalType.DATE)
        public Date legacyDay;

        @JsonbDateFormat("dd.MM.yyyy")
        public LocalDate dotted;

        @JsonbNumberFormat(value = "0.0", locale = "en")
        public Double ratio;

        @JsonbTypeAdapter(Initial.class)
        public String masked;
    }

    public static class Initial implements JsonbAdapter<String, String> {
        @Override
        public String adaptToJson(String text) {
            return text.charAt(0) + ".";
        }

        @Override
        public String adaptFromJson(String text) {
            return text;
        }
    }

    @Converter
    public static class InstantColumn implements AttributeConverter<Instant, java.sql.Timestamp> {
        @Override
        public java.sql.Timestamp convertToDatabaseColumn(Instant value) {
            return value == null ? null : java.sql.Timestamp.from(value);
        }

        @Override
        public Instant convertToEntityAttribute(java.sql.Timestamp column) {
            return column == null ? null : column.toInstant();
        }
    }

    /** Stores true before false, to show that the order is the value's and not the column's. */
    @Converter
    public static class YesNo implements AttributeConverter<Boolean, String> {
        @Override
        public String convertToDatabaseColumn(Boolean value) {
            return value == null ? null : value ? "AYE" : "NO";
        }

        @Override
        public Boolean convertToEntityAttribute(String column) {
            return column == null ? null : column.equals("AYE");
        }
    }

    @Converter
    public static class Reversed implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String value) {
            return value == null ? null : new StringBuilder(value).reverse().toString();
        }

        @Override
        public String convertToEntityAttribute(String column) {
            return convertToDatabaseColumn(column);
        }
    }

    @Converter
    public static class Joined implements AttributeConverter<List<String>, String> {
        @Override
        public String convertToDatabaseColumn(List<String> value) {
            return value == null ? null : String.join(",", value);
        }

        @Override
        public List<String> convertToEntityAttribute(String column) {
            return column == null ? null : List.of(column.split(",", -1));
        }
    }
}
