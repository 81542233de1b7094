package io.queryspec.jpa.model.library;

import jakarta.json.bind.annotation.JsonbTransient;
import jakarta.persistence.MappedSuperclass;
import java.io.Serializable;

@MappedSuperclass
public abstract class Identified<K extends Serializable> {
    public abstract K getId();

    @JsonbTransient
    public String audit;
}
