package io.queryspec.jpa.internal.load;

import io.queryspec.internal.declared.OrmMapping;
import io.queryspec.internal.model.ObjectType;
import io.queryspec.internal.plan.Filter;
import io.queryspec.internal.plan.Grouping;
import io.queryspec.internal.plan.Hop;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Operand;
import io.queryspec.internal.plan.Step;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.run.Run;
import io.queryspec.jpa.internal.column.AttributePath;
import io.queryspec.jpa.internal.execute.Executor;
import io.queryspec.jpa.internal.statement.Statement;
import java.util.List;
import java.util.Optional;

/** Reads a group's key object from the statement that makes the groups, where that needs only a few more columns to group by. */
record GroupKeyReader(Executor executor, Run run) {

    /** Empty where the objects need a statement of their own. */
    Optional<RowReaderFactory.Reader> in(SelectList columns, Grouping.Key key) {
        Grouping.Related related = key.related();
        if (related == null
                || !key.spread().isEmpty()
                || related.routes().routes().size() > 1) {
            return Optional.empty();
        }
        List<Hop> route = related.routes().routes().get(0);
        return !route.isEmpty() && route.stream().allMatch(this::isOpen) && isPlain(related.view())
                ? Optional.of(new RowReaderFactory(columns, run, executor.vendor())
                        .entity(related.view().level(), route))
                : Optional.empty();
    }

    /** Whether neither a rule nor the provider hides anything that the step leads to. */
    private boolean isOpen(Hop hop) {
        return hop.guard().equals(Filter.TRUE)
                && hop.step() instanceof Step.Read read
                && read.property().storage() == OrmMapping.Storage.TO_ONE
                && Statement.joinsExactly(read.property(), executor.vendor());
    }

    private boolean isPlain(View.One view) {
        ObjectType entity = view.level().type();
        return view.filter().equals(Filter.TRUE)
                && view.veil() == null
                && entity.subtypes().isEmpty()
                && Operand.key(entity).size() == 1
                && executor.isGroupable(
                        AttributePath.of(entity).after(Operand.key(entity).get(0)))
                && view.level().shapes().get(0).members().stream()
                        .allMatch(member -> member.isConstant() || isColumn(entity, member));
    }

    private boolean isColumn(ObjectType entity, Member member) {
        return member.hasProperty()
                && member.view() instanceof View.Plain
                && member.property().storage() == OrmMapping.Storage.COLUMN
                && executor.isGroupable(AttributePath.of(entity).at(member.property()));
    }
}
