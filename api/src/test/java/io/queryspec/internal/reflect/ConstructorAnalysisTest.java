package io.queryspec.internal.reflect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Constructors that mask a component without a call. */
class ConstructorAnalysisTest {
    static class Line {
        String price = "";
    }

    record Single(boolean secret, Line line, String price) {
        Single {
            if (secret) {
                line.price = "***";
            }
        }
    }

    record Several(int id, List<Line> lines) {
        Several {
            for (Line line : lines) {
                line.price = "***";
            }
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // it is what is tested
    record Digits(String[] codes) {
        Digits {
            String[] same = codes;
            same[0] = "***";
        }
    }

    @Test
    void assigningToAPartChangesTheComponent() {
        assertThat(ConstructorAnalysis.of(Single.class).changed())
                .containsOnlyKeys("line")
                .containsValue(Set.of("line", "secret"));
        assertThat(ConstructorAnalysis.of(Several.class).changed()).containsOnlyKeys("lines");
        assertThat(ConstructorAnalysis.of(Digits.class).changed()).containsOnlyKeys("codes");
    }
}
