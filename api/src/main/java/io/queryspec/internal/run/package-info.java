/** The third stage: a plan meets the data. One walk serves every engine; memory is here, and a database plugs in. */
@NullMarked
package io.queryspec.internal.run;

import org.jspecify.annotations.NullMarked;
