package io.queryspec.it.server.app;

import io.queryspec.annotation.VisibleTo;
import java.util.List;

public class Pet {
    public static final List<Pet> ALL = List.of(new Pet(1, "Rex"), new Pet(2, "Zoë"));

    public int id;
    public String petName;

    @VisibleTo("vet")
    public String diagnosis = "secret";

    public Pet(int id, String petName) {
        this.id = id;
        this.petName = petName;
    }
}
