package io.queryspec.internal.memory;

/** The application's objects as one run reads them. */
record Heap(Unwrapper unwrapper, KeyReader keyReader, LoadState loadState, FreshCopies copies) {}
