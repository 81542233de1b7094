package io.queryspec.it.server.app;

import io.queryspec.Caller;
import io.queryspec.Condition;
import io.queryspec.RowRule;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Alternative;

@Alternative
@ApplicationScoped
public class SelectedRule implements RowRule {
    public static final String BEANS_XML = """
            <beans xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0" bean-discovery-mode="annotated">
              <alternatives><class>%s</class></alternatives>
            </beans>
            """.formatted(SelectedRule.class.getName());

    @Override
    public Class<?> type() {
        return Pet.class;
    }

    @Override
    public Condition condition(Caller caller) {
        return Condition.equal("id", 2);
    }
}
