package io.queryspec.internal.plan;

import io.queryspec.internal.model.Model;
import io.queryspec.internal.settings.Settings;

/**
 * What to compute and write for one request.
 *
 * @param root the view of what the method returns
 * @param passesThrough whether it writes what the mapper would
 */
public record Plan(View root, Model model, Settings settings, boolean passesThrough) {
    public Plan(View root, Model model, Settings settings) {
        this(root, model, settings, false);
    }

    /** The view of the root list. */
    public View.Many list() {
        return (View.Many) root;
    }

    /** This plan, with its root objects narrowed further. */
    public Plan where(Filter filter) {
        if (root instanceof View.Many many) {
            return new Plan(many.where(filter), model, settings, passesThrough);
        }
        View.One one = (View.One) root;
        return new Plan(
                new View.One(one.level(), Filter.all(one.filter(), filter), one.veil()),
                model,
                settings,
                passesThrough);
    }
}
