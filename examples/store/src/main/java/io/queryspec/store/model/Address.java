package io.queryspec.store.model;

import jakarta.persistence.Embeddable;
import org.jspecify.annotations.Nullable;

@Embeddable
public class Address {
    private String street;

    private String city;

    private @Nullable String state;

    private String country;

    private @Nullable String postalCode;

    public String getStreet() {
        return street;
    }

    public String getCity() {
        return city;
    }

    public @Nullable String getState() {
        return state;
    }

    public String getCountry() {
        return country;
    }

    public @Nullable String getPostalCode() {
        return postalCode;
    }
}
