package io.queryspec.it.server.legacy;

import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import jakarta.validation.constraints.NotNull;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

@Entity
@Table(name = "legacy_product")
@XmlRootElement
public class Product {
    @Entity(name = "Maker")
    @Table(name = "legacy_maker")
    public static class Maker {
        @Id
        public int id;

        public String makerName;
    }

    @Id
    public int id;

    @NotNull
    public String productName;

    public String note;
    public String buyingPrice;

    @ManyToOne
    public Maker maker;

    @ElementCollection(fetch = FetchType.EAGER)
    @OrderColumn(name = "place")
    public List<String> tags = new ArrayList<>();

    public String getLabel() {
        return "#" + id;
    }

    static List<Product> samples() {
        Maker maker = new Maker();
        maker.id = 1;
        maker.makerName = "Zoë 😀";
        return IntStream.rangeClosed(1, 120)
                .mapToObj(id -> {
                    Product product = new Product();
                    product.id = id;
                    product.productName = "p" + (1000 - id);
                    product.buyingPrice = "cost " + id;
                    product.maker = id % 2 == 0 ? null : maker;
                    product.tags.add("t" + id);
                    return product;
                })
                .toList();
    }
}
