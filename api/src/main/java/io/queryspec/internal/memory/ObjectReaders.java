package io.queryspec.internal.memory;

/** The readers of the application's objects that one run shares. */
record ObjectReaders(Unwrapper unwrapper, KeyReader keyReader, LoadState loadState, FreshCopies copies) {}
