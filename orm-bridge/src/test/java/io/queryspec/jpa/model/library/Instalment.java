package io.queryspec.jpa.model.library;

import jakarta.persistence.Entity;

@Entity(name = "Instalment")
public class Instalment extends Transfer {
    public Integer part;
}
