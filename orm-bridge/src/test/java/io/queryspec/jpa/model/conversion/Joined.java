package io.queryspec.jpa.model.conversion;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import java.util.List;

@Converter
public class Joined implements AttributeConverter<List<String>, String> {
    @Override
    public String convertToDatabaseColumn(List<String> value) {
        return value == null ? null : String.join(",", value);
    }

    @Override
    public List<String> convertToEntityAttribute(String column) {
        return column == null ? null : List.of(column.split(",", -1));
    }
}
