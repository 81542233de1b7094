package io.queryspec.jpa.model.conversion;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;

/** Stores true before false, to show that the order is the value's and not the column's. */
@Converter
public class YesNo implements AttributeConverter<Boolean, String> {
    @Override
    public String convertToDatabaseColumn(Boolean value) {
        return value == null ? null : value ? "AYE" : "NO";
    }

    @Override
    public Boolean convertToEntityAttribute(String column) {
        return column == null ? null : column.equals("AYE");
    }
}
