package io.queryspec.store.api;

import io.queryspec.annotation.From;
import io.queryspec.annotation.ViewOf;
import io.queryspec.store.model.Invoice;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.List;

/** The customer's row rule and the role of the billing address hold here too. */
@ViewOf(Invoice.class)
public record InvoiceSummary(
        int id,
        LocalDateTime date,
        BigDecimal total,
        @From("customer.lastName") String customerName,
        @From("billing.country") String country,
        @From("lines.count") long lineCount,
        List<LineSummary> lines) {}
