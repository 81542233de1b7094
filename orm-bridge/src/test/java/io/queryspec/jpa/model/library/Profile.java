package io.queryspec.jpa.model.library;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OrderColumn;
import java.util.ArrayList;
import java.util.List;

@Embeddable
public class Profile {
    public String city;

    @ManyToOne(fetch = FetchType.LAZY)
    public Book favourite;

    @ElementCollection
    @OrderColumn(name = "place")
    public List<Education> education = new ArrayList<>();

    public String getGreeting() {
        return "Hello from " + city;
    }
}
