package io.queryspec.jpa.model.conversion;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;

@Converter
public class Reversed implements AttributeConverter<String, String> {
    @Override
    public String convertToDatabaseColumn(String value) {
        return value == null ? null : new StringBuilder(value).reverse().toString();
    }

    @Override
    public String convertToEntityAttribute(String column) {
        return convertToDatabaseColumn(column);
    }
}
