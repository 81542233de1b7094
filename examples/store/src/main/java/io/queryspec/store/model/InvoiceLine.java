package io.queryspec.store.model;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Index;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.math.BigDecimal;

@Entity
@Table(indexes = {@Index(columnList = "invoice_id")})
public class InvoiceLine {
    @Id
    private int id;

    @Column(precision = 10, scale = 2)
    private BigDecimal price;

    private int quantity;

    @ManyToOne(fetch = FetchType.LAZY)
    private Track track;

    @ManyToOne(fetch = FetchType.LAZY)
    private Invoice invoice;

    public int getId() {
        return id;
    }

    public BigDecimal getPrice() {
        return price;
    }

    public int getQuantity() {
        return quantity;
    }

    public Track getTrack() {
        return track;
    }

    public Invoice getInvoice() {
        return invoice;
    }
}
