package io.queryspec.jpa.model.conversion;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import java.time.Instant;

@Converter
public class InstantColumn implements AttributeConverter<Instant, java.sql.Timestamp> {
    @Override
    public java.sql.Timestamp convertToDatabaseColumn(Instant value) {
        return value == null ? null : java.sql.Timestamp.from(value);
    }

    @Override
    public Instant convertToEntityAttribute(java.sql.Timestamp column) {
        return column == null ? null : column.toInstant();
    }
}
