package io.queryspec.store.model;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.math.BigDecimal;

@Embeddable
public class Price {
    @Column(name = "price_value", precision = 10, scale = 2)
    private BigDecimal value;

    @Column(name = "price_unit")
    private String unit;

    public BigDecimal getValue() {
        return value;
    }

    public String getUnit() {
        return unit;
    }
}
