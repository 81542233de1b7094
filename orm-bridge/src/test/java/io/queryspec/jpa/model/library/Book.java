package io.queryspec.jpa.model.library;

import io.queryspec.jpa.model.conversion.Joined;
import io.queryspec.jpa.model.conversion.Reversed;
import io.queryspec.jpa.model.conversion.YesNo;
import jakarta.json.bind.annotation.JsonbProperty;
import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderBy;
import jakarta.persistence.OrderColumn;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

@Entity(name = "Book")
public class Book {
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
