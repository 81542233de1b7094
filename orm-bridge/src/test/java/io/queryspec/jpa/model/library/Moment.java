package io.queryspec.jpa.model.library;

import io.queryspec.jpa.model.conversion.Initial;
import io.queryspec.jpa.model.conversion.InstantColumn;
import jakarta.json.bind.annotation.JsonbDateFormat;
import jakarta.json.bind.annotation.JsonbNumberFormat;
import jakarta.json.bind.annotation.JsonbTypeAdapter;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Date;

@Entity(name = "Moment")
@SuppressWarnings("deprecation") // Jakarta Persistence 3.2 deprecates @Temporal, and models still have it
public class Moment {
    @Id
    public int id;

    public LocalDate onDay;
    public LocalTime atTime;
    public LocalDateTime wall;
    public OffsetDateTime shifted;

    @Convert(converter = InstantColumn.class)
    public Instant instant;

    @Temporal(TemporalType.TIMESTAMP)
    public Date legacy;

    @Temporal(TemporalType.DATE)
    public Date legacyDay;

    @JsonbDateFormat("dd.MM.yyyy")
    public LocalDate dotted;

    @JsonbNumberFormat(value = "0.0", locale = "en")
    public Double ratio;

    @JsonbTypeAdapter(Initial.class)
    public String masked;
}
