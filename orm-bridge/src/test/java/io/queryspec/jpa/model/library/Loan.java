package io.queryspec.jpa.model.library;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import java.time.LocalDate;

@Entity(name = "Loan")
@IdClass(LoanId.class)
public class Loan {
    @Id
    public String branch;

    @Id
    public int ticket;

    public LocalDate due;

    @ManyToOne(fetch = FetchType.LAZY)
    public Book book;
}
