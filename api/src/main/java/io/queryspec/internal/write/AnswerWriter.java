package io.queryspec.internal.write;

import io.queryspec.internal.engine.Row;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.engine.Trail;
import io.queryspec.internal.json.JsonOutput;
import io.queryspec.internal.mapper.Formats;
import io.queryspec.internal.model.PlainType;
import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.plan.Shape;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.settings.Envelope;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes rows and slices that a run has completed. */
final class AnswerWriter {
    private final Plan plan;
    private final Settings settings;
    private final JsonOutput out;

    AnswerWriter(Plan plan, JsonOutput out) {
        this.plan = plan;
        this.settings = plan.settings();
        this.out = out;
    }

    void answer(@Nullable Object root) {
        if (root instanceof Slice list) {
            beginList(list);
            items(list, null, null);
            endList(list);
            return;
        }
        Envelope envelope = settings.get(Setting.ENVELOPE);
        boolean wrapped = envelope != Envelope.NONE && (envelope != Envelope.ITEMS || !(root instanceof Row));
        if (wrapped) {
            openWith(Setting.RESULT_KEY);
        }
        value(plan.root(), root, null, null);
        if (wrapped) {
            out.close('}');
        }
    }

    /** All that comes before the first item of the root list. */
    void beginList(Slice list) {
        ListParts parts = list.view().parts();
        Envelope envelope = settings.get(Setting.ENVELOPE);
        if (envelope == Envelope.RESULT) {
            openWith(Setting.RESULT_KEY);
        }
        if (envelope != Envelope.NONE || !parts.bare()) {
            out.open('{');
            if (envelope == Envelope.GRID && !parts.bare()) {
                out.key(settings.get(Setting.META_KEY));
                out.open('{');
                about(list, Setting.TOTAL_KEY);
                out.close('}');
            }
            if (parts.items()) {
                out.key(settings.get(envelope == Envelope.GRID ? Setting.RESULT_KEY : Setting.ITEMS_KEY));
            }
        }
        if (parts.items()) {
            out.open('[');
        }
    }

    /** All that comes after its last item. */
    void endList(Slice list) {
        ListParts parts = list.view().parts();
        Envelope envelope = settings.get(Setting.ENVELOPE);
        if (parts.items()) {
            out.close(']');
        }
        if (envelope != Envelope.NONE || !parts.bare()) {
            if (envelope != Envelope.GRID) {
                about(list, Setting.COUNT_KEY);
            }
            out.close('}');
        }
        if (envelope == Envelope.RESULT) {
            out.close('}');
        }
    }

    void items(Slice list, @Nullable Trail parent, @Nullable Member via) {
        if (list.view().parts().items()) {
            for (Object item : list.items()) {
                value(list.view().element(), item, parent, via);
            }
        }
    }

    private void openWith(Setting<String> key) {
        out.open('{');
        out.key(settings.get(key));
    }

    private void value(View view, @Nullable Object value, @Nullable Trail parent, @Nullable Member via) {
        if (value == null) {
            out.nothing();
        } else if (value instanceof Row row) {
            object(Trail.below(parent, via, row), parent != null && via != null && parent.closesCycle(via, row));
        } else if (value instanceof Slice slice) {
            list(slice, parent, via);
        } else if (value instanceof Row.Typed typed) {
            typed.type().encoder().write(typed.value(), out);
        } else {
            ((View.Plain) view).type().encoder().write(value, out);
        }
    }

    private void object(Trail trail, boolean asReference) {
        Row row = trail.row();
        Shape shape = row.shape();
        out.open('{');
        for (int i = 0; i < shape.size(); i++) {
            Member member = shape.member(i);
            Object slot = row.get(i);
            if (asReference ? !shape.isId(member) : !trail.expands(member)) {
                continue;
            }
            if (slot != null && member.view() instanceof View.Plain plain && !(slot instanceof Row.Typed)) {
                out.key(member.encodedKey());
                plain.type().encoder().write(slot, out);
            } else if (member.view() instanceof View.Constant) {
                constant(member);
            } else if (slot != null || member.nulls() == Member.Nulls.WRITTEN) {
                out.key(member.encodedKey());
                value(member.view(), slot, trail, member);
            }
        }
        Member typeKey = shape.typeKey();
        if (asReference && typeKey != null) {
            constant(typeKey);
        }
        out.close('}');
    }

    private void constant(Member member) {
        out.key(member.encodedKey());
        String text = ((View.Constant) member.view()).text();
        if (text == null) {
            out.nothing();
        } else {
            out.text(text);
        }
    }

    private void list(Slice list, @Nullable Trail parent, @Nullable Member via) {
        ListParts parts = list.view().parts();
        if (!parts.bare()) {
            out.open('{');
        }
        if (parts.items()) {
            if (!parts.bare()) {
                out.key(settings.get(Setting.ITEMS_KEY));
            }
            out.open('[');
            items(list, parent, via);
            out.close(']');
        }
        if (!parts.bare()) {
            about(list, Setting.COUNT_KEY);
            out.close('}');
        }
    }

    /** The list's own properties, other than its items. */
    private void about(Slice list, Setting<String> countKey) {
        ListParts parts = list.view().parts();
        if (parts.count()) {
            out.key(settings.get(countKey));
            out.number(list.count());
        }
        List<ListParts.Aggregate> aggregates = parts.aggregates();
        for (int i = 0; i < aggregates.size(); i++) {
            ListParts.Aggregate aggregate = aggregates.get(i);
            if (i == 0 || aggregates.get(i - 1).kind() != aggregate.kind()) {
                out.key(aggregate.kind().toString());
                out.open('{');
            }
            out.key(aggregate.key());
            aggregate(aggregate, list.aggregates().get(i));
            if (i + 1 == aggregates.size() || aggregates.get(i + 1).kind() != aggregate.kind()) {
                out.close('}');
            }
        }
        if (parts.cursors() != null) {
            constant(Member.constant("next", list.next()));
        }
    }

    /** A minimum or maximum is one of the property's values, and has its format; a sum or average is a plain number. */
    private void aggregate(ListParts.Aggregate aggregate, @Nullable Object value) {
        PlainType type = aggregate.operand().type();
        if (value == null) {
            out.nothing();
        } else if (aggregate.kind() == ListParts.Kind.SUM || aggregate.kind() == ListParts.Kind.AVG) {
            out.raw(value.toString());
        } else {
            (type != null ? type : (PlainType) plan.model().typeOf(value, Formats.NONE))
                    .encoder()
                    .write(value, out);
        }
    }
}
