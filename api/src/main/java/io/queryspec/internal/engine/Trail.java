package io.queryspec.internal.engine;

import io.queryspec.Window;
import io.queryspec.internal.plan.Member;
import org.jspecify.annotations.Nullable;

/** One occurrence of a row in the answer, with the way to it. A row can occur many times, and end differently each. */
public record Trail(@Nullable Trail parent, @Nullable Member via, Row row, int depth) {
    public static Trail below(@Nullable Trail parent, @Nullable Member via, Row row) {
        return new Trail(parent, via, row, parent == null ? 1 : parent.depth + 1);
    }

    /** False where a recursion has reached its depth, and the member's key is absent. */
    public boolean expands(Member member) {
        Member.Recursion recursion = member.recursion();
        return recursion == null || recursion.depth() == Window.UNLIMITED || levels(recursion) < recursion.depth();
    }

    /** How often this branch has gone through a recursion. */
    public int levels(Member.Recursion recursion) {
        int levels = 0;
        for (Trail at = this; at != null; at = at.parent) {
            Member.Recursion passed = at.via == null ? null : at.via.recursion();
            levels += passed != null && passed.name().equals(recursion.name()) ? 1 : 0;
        }
        return levels;
    }

    /** Whether a row under this member is written as a reference, because an endless recursion has come back to it. */
    public boolean closesCycle(Member member, Row child) {
        Member.Recursion recursion = member.recursion();
        if (recursion != null && recursion.depth() == Window.UNLIMITED) {
            // An object that the mapper refers to by its id ends a cycle by itself.
            for (Trail at = this; at != null && at.row.shape().frame().identity() == null; at = at.parent) {
                if (recursion.perShape()
                        ? at.row.shape() == child.shape() && at.row.identity().equals(child.identity())
                        : at.row.isSameObject(child)) {
                    return true;
                }
            }
        }
        return false;
    }
}
