package io.queryspec.it.tenants.model;

import io.queryspec.annotation.VisibleTo;
import jakarta.persistence.Column;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import java.util.List;

/** What the clients and bills of every mapping have. */
public final class Columns {

    private Columns() {}

    @MappedSuperclass
    public abstract static class OfClient {
        @Id
        int id;

        @Column(length = 40)
        String name;

        public int getId() {
            return id;
        }

        public String getName() {
            return name;
        }

        public void rename(String name) {
            this.name = name;
        }

        public abstract List<? extends OfBill> getBills();

        public int getTotal() {
            return getBills().stream().mapToInt(OfBill::getAmount).sum();
        }
    }

    @MappedSuperclass
    public abstract static class OfBill {
        @Id
        int id;

        String title;
        int amount;

        public int getId() {
            return id;
        }

        public String getTitle() {
            return title;
        }

        public int getAmount() {
            return amount;
        }

        @VisibleTo("admin")
        public String getRemark() {
            return "for admins";
        }
    }
}
