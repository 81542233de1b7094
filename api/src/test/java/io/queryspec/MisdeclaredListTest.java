package io.queryspec;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A list whose elements are not of the declared type, in a container that cannot be looked into beforehand. */
class MisdeclaredListTest {
    public record Folder(int id) {}

    public record Paper(int id, boolean open) {}

    private static final List<Paper> PAPERS = List.of(new Paper(1, false), new Paper(2, true));

    @Test
    @SuppressWarnings("unchecked") // the mistake under test
    void theirOwnRowRuleIsNotPassedOver() {
        QuerySpec query = QuerySetup.builder()
                .with(RowRule.of(Paper.class, caller -> Condition.equal("open", true)))
                .build()
                .parse("", Caller.anonymous());
        Iterable<Paper> own = () -> PAPERS.stream().iterator();
        for (Iterable<?> list : List.of(own, PAPERS.stream().map(Optional::of).toList())) {
            assertThatThrownBy(() -> query.applyTo((Iterable<Folder>) list, Folder.class))
                    .hasMessageContaining("whose row rule would not hold");
        }
    }
}
