package io.queryspec.jpa.model.library;

import jakarta.persistence.Embeddable;

@Embeddable
public class Dimensions {
    public Integer width;
    public Integer height;
}
