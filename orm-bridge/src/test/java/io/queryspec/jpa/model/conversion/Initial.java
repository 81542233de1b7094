package io.queryspec.jpa.model.conversion;

import jakarta.json.bind.adapter.JsonbAdapter;

public class Initial implements JsonbAdapter<String, String> {
    @Override
    public String adaptToJson(String text) {
        return text.charAt(0) + ".";
    }

    @Override
    public String adaptFromJson(String text) {
        return text;
    }
}
