package io.lloyd.internal;

import java.lang.annotation.Documented;

/** Marks what is public only so that the library's own packages can reach it. It may change in any release. */
@Documented
public @interface Internal {}
