/** The settings, their presets, and the names of the parameters. */
@NullMarked
package io.queryspec.internal.settings;

import org.jspecify.annotations.NullMarked;
