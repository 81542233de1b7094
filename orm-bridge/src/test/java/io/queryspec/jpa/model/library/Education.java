package io.queryspec.jpa.model.library;

import jakarta.persistence.Embeddable;

@Embeddable
public class Education {
    public String school;
    public int startYear;
}
