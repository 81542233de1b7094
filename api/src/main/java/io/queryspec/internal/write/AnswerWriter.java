package io.queryspec.internal.write;

import io.queryspec.internal.engine.Row;
import io.queryspec.internal.engine.Slice;
import io.queryspec.internal.engine.Trail;
import io.queryspec.internal.json.JsonOutput;
import io.queryspec.internal.json.Verbatim;
import io.queryspec.internal.mapper.Omission;
import io.queryspec.internal.mapper.TypeInfo;
import io.queryspec.internal.model.Property;
import io.queryspec.internal.plan.Grid;
import io.queryspec.internal.plan.Grouping;
import io.queryspec.internal.plan.ListParts;
import io.queryspec.internal.plan.Member;
import io.queryspec.internal.plan.Plan;
import io.queryspec.internal.plan.Shape;
import io.queryspec.internal.plan.View;
import io.queryspec.internal.settings.Envelope;
import io.queryspec.internal.settings.Setting;
import io.queryspec.internal.settings.Settings;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes rows and slices that a run has completed. */
final class AnswerWriter {
    private final Plan plan;
    private final Settings settings;
    private final JsonOutput out;
    private final ObjectReferences references = new ObjectReferences();

    AnswerWriter(Plan plan, JsonOutput out) {
        this.plan = plan;
        this.settings = plan.settings();
        this.out = out;
    }

    void answer(@Nullable Object root) {
        if (root instanceof Slice list && !(isUnwrapped(list) && settings.get(Setting.ENVELOPE) == Envelope.NONE)) {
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
                about(list, Setting.TOTAL_KEY, null);
                if (parts.grid() != null) {
                    grid(list, parts.grid()).totals();
                }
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
                about(list, Setting.COUNT_KEY, null);
            }
            out.close('}');
        }
        if (envelope == Envelope.RESULT) {
            out.close('}');
        }
    }

    void items(Slice list, @Nullable Trail parent, @Nullable Member via) {
        Grid grid = list.view().parts().grid();
        if (grid != null && !list.labels().isEmpty()) {
            grid(list, grid).groups(item -> value(list.view().element(), item, parent, via));
        } else if (list.view().parts().items()) {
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
            framed(row.original(), parent, via);
        } else if (value instanceof Verbatim json) {
            json.writeTo(out);
        } else if (value instanceof Slice slice) {
            list(slice, parent, via);
        } else if (value instanceof Row.Typed typed) {
            typed.type().encoder().write(typed.value(), out);
        } else {
            ((View.Plain) view).type().encoder().write(value, out);
        }
    }

    private void framed(Row row, @Nullable Trail parent, @Nullable Member via) {
        Shape.Frame frame = row.shape().frame();
        if (frame.identity() != null && references.writeIfRepeated(row, out)) {
            return;
        }
        TypeInfo.Placement wrapping = frame.wrapping();
        if (wrapping != null) {
            String name = String.join(
                    "", row.shape().shown().typeInfo().discriminators().values());
            if (wrapping == TypeInfo.Placement.AROUND_AS_KEY) {
                out.open('{');
                out.key(name);
            } else {
                out.open('[');
                out.text(name);
            }
        }
        object(Trail.below(parent, via, row), parent != null && via != null && parent.closesCycle(via, row));
        if (wrapping != null) {
            out.close(wrapping == TypeInfo.Placement.AROUND_AS_KEY ? '}' : ']');
        }
    }

    private void object(Trail trail, boolean asReference) {
        Row row = trail.row();
        Shape shape = row.shape();
        out.open('{');
        int i = 0;
        if (shape.frame().identity() != null) {
            for (; i < shape.writtenSize() && shape.member(i).isConstant(); i++) {
                constant(shape.member(i));
            }
            references.introduce(trail, out);
        }
        for (; i < shape.writtenSize(); i++) {
            Member member = shape.member(i);
            if (asReference ? shape.isId(member) : trail.expands(member)) {
                member(member, row.get(i), trail);
            }
        }
        Member typeKey = shape.typeKey();
        if (asReference && typeKey != null) {
            constant(typeKey);
        }
        out.close('}');
    }

    private void member(Member member, @Nullable Object slot, Trail trail) {
        Property shown = member.shown();
        if (member.isConstant()) {
            constant(member);
        } else if (shown != null && shown.isSpread()) {
            if (slot instanceof Row entries) {
                spread(Trail.below(trail, member, entries), trail.row().shape());
            } else if (slot instanceof Verbatim object) {
                object.writeKeysTo(out);
            }
        } else if (!isOmitted(member.omission(), slot)) {
            out.key(member.encodedKey());
            if (slot == null) {
                member.omission().ofNull().writeTo(out);
            } else {
                value(member.view(), slot, trail, member);
            }
        }
    }

    private void spread(Trail entries, Shape holder) {
        Shape shape = entries.row().shape();
        for (int i = 0; i < shape.size(); i++) {
            Member entry = shape.member(i);
            if (entries.expands(entry)
                    && holder.members().stream()
                            .noneMatch(
                                    other -> other.isConstant() && other.key().equals(entry.key()))) {
                member(entry, entries.row().get(i), entries);
            }
        }
    }

    private static boolean isOmitted(Omission omission, @Nullable Object slot) {
        if (!omission.applies()) {
            return false;
        }
        if (slot == null || slot instanceof Verbatim) {
            return (slot instanceof Verbatim json ? json : omission.ofNull()).isAbsent();
        }
        if (slot instanceof Slice list) {
            return omission.ofEmpty()
                    && list.view().parts().bare()
                    && list.items().isEmpty();
        }
        if (slot instanceof Row row) {
            return omission.ofEmpty()
                    && row.instance() instanceof Map
                    && row.shape().size() == 0;
        }
        return omission.ofPlain() != null
                && omission.ofPlain().test(slot instanceof Row.Typed typed ? typed.value() : slot);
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
        if (isUnwrapped(list)) {
            items(list, parent, via);
            return;
        }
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
            about(list, Setting.COUNT_KEY, parent);
            out.close('}');
        }
    }

    /** The list's own properties, other than its items. */
    private void about(Slice list, Setting<String> countKey, @Nullable Trail parent) {
        ListParts parts = list.view().parts();
        if (parts.count()) {
            out.key(settings.get(countKey));
            out.number(list.count());
        }
        summaries(parent).write(parts.summary(), list.figures());
        if (parts.cursors() != null) {
            constant(Member.constant("next", list.next()));
        }
    }

    private SummaryWriter summaries(@Nullable Trail parent) {
        return new SummaryWriter(plan, out, row -> framed(row.original(), parent, Grouping.KEY));
    }

    private GridWriter grid(Slice list, Grid grid) {
        return new GridWriter(list, grid, out, summaries(null));
    }

    private boolean isUnwrapped(Slice list) {
        return plan.passesThrough()
                && list.view().parts().bare()
                && list.items().size() == 1
                && plan.model().mapper().unwrapsSingleElements();
    }
}
