package io.queryspec.jpa.model;

import io.queryspec.jpa.model.library.Author;
import io.queryspec.jpa.model.library.Basket;
import io.queryspec.jpa.model.library.Binding;
import io.queryspec.jpa.model.library.Book;
import io.queryspec.jpa.model.library.Cheque;
import io.queryspec.jpa.model.library.Instalment;
import io.queryspec.jpa.model.library.Moment;
import io.queryspec.jpa.model.library.Topic;
import io.queryspec.jpa.model.library.Transfer;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;

/** The few objects that the written cases are about. */
public final class SampleData extends Data {
    public SampleData() {
        Author ann = author(1, "Ann", "Oslo", null);
        ann.salary = 900;
        ann.email = "ann@example.com";
        ann.setCard("411122");
        ann.nicknames.addAll(List.of("Nan", "Annie", "A"));
        ann.motto.putAll(Map.of("en", "Onward", "de", "Vorwärts"));
        ann.links.putAll(Map.of("blog", "ann.example", "shop", "buy.example"));
        education(ann, "Polytechnic", 2004);
        education(ann, "Grammar", 1996);
        passport(ann, "N-1");
        Author bob = author(2, "Bob", null, ann);
        bob.motto.put("en", "Slowly");
        education(bob, "Academy", 2010);
        author(3, "Cy", "Rome", bob);

        Book sea = book("a", "The Sea", 300, ann);
        sea.listPrice = new BigDecimal("12.50");
        sea.cover = Binding.PAPER;
        sea.signed = true;
        sea.shelfMark = "AB1";
        sea.keywords = List.of("salt", "wind", "gulls");
        dimensions(sea, 12, null);
        List.of("Ashore", "Adrift", "Aboard").forEach(heading -> firstChapter(sea, heading));
        Book sky = book("b", "The Sky", null, ann);
        sky.listPrice = new BigDecimal("8.00");
        sky.cover = Binding.DIGITAL;
        sky.signed = false;
        Book secret = book("c", "Unfinished", 10, bob);
        secret.draft = true;
        book("d", "Anonymous 100%_!", 50, null).cover = Binding.CLOTH;
        ann.profile.favourite = sky;
        bob.profile.favourite = secret;
        bob.shelves.putAll(Map.of("top", sea, "drawer", secret));

        Topic water = topic("10000000-0000-4000-8000-00000000000f", "water");
        Topic blue = topic("f0000000-0000-4000-8000-000000000001", "blue");
        file(sea, water);
        file(sea, blue);
        file(sky, blue);
        file(secret, blue);
        review(sea, 5);
        review(sea, 1).withheld = true;
        review(sea, 4);
        loan(sea, "east", 1, LocalDate.of(2024, 1, 5));
        loan(sea, "west", 1, LocalDate.of(2024, 3, 5));

        Cheque cheque = payment(new Cheque(), 1, Long.MAX_VALUE, ann);
        cheque.reference = "m";
        cheque.advanceFor = sea;
        Transfer transfer = payment(new Transfer(), 2, 20, ann);
        transfer.reference = "z";
        Instalment instalment = payment(new Instalment(), 3, 30, bob);
        instalment.reference = "a";
        instalment.part = 2;
        instalment.corrects = transfer;

        Basket basket = add(new Basket());
        basket.setId(1);
        basket.setType("gift");
        basket.setCount(7);
        basket.getItems().addAll(List.of(sea, sky));

        moment(1, "2024-03-01T23:30:00Z");
        moment(2, "2024-03-02T00:30:00Z");
        Room attic = room("a", 3, null);
        room("c", 2, attic);
        attic.parts.add(0, attic.parts.remove(attic.parts.indexOf(room("d", 9, attic))));
    }

    private void moment(int id, String instant) {
        Moment moment = add(new Moment());
        OffsetDateTime time = OffsetDateTime.parse(instant);
        moment.id = id;
        moment.onDay = time.toLocalDate();
        moment.dotted = time.toLocalDate();
        moment.atTime = time.toLocalTime();
        moment.wall = time.toLocalDateTime();
        moment.shifted = time;
        moment.instant = time.toInstant();
        moment.legacy = Date.from(time.toInstant());
        moment.legacyDay = java.sql.Date.valueOf(time.toLocalDate());
        moment.ratio = id / 4.0;
        moment.masked = "Secret";
    }

    private Room room(String code, int storey, Room within) {
        Room room = add(new Room());
        room.code = code;
        room.storey = storey;
        room.within = within;
        if (within != null) {
            within.parts.add(room);
        }
        return room;
    }
}
