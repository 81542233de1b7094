package io.queryspec.jpa.model.library;

import jakarta.persistence.Embeddable;
import java.io.Serializable;
import java.util.Objects;

@Embeddable
public class ReviewId implements Serializable {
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
